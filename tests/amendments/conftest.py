import pytest

from auction_terms.amendments import amendment, scenario_runs
from auction_terms.formats.files import shipped


@pytest.fixture
def quick(monkeypatch):
    """Only the amendments' own scenarios, and a few made-up auctions, to save time."""
    monkeypatch.setattr(scenario_runs, "shipped", lambda folder: shipped(folder) / "amendments")
    monkeypatch.setattr(amendment, "WATCHED", 3)
