import pytest

from auction_terms.files import shipped
from auction_terms.impact import amendment, reach


@pytest.fixture
def quick(monkeypatch):
    """Only the amendments' own scenarios, and a few made-up auctions, to save time."""
    monkeypatch.setattr(reach, "shipped", lambda folder: shipped(folder) / "amendments")
    monkeypatch.setattr(amendment, "WATCHED", 3)
