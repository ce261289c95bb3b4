"""The steps about the next auction can fail, and say why."""

import pytest

from auction_terms.acceptance.running import run_scenarios
from tests.acceptance.writing_features import write_feature

HALF_SOLD = """Given the edition initial-1.2
And the Lots:
|fill|
|50%|
And the bids:
|bidder|size|price|
|A|100%|-$2m|
When the auction is run
Then """
START = "a Second Auction would start from"


def attempt(folder, steps):
    return run_scenarios([write_feature(folder, steps)])[0]


@pytest.mark.parametrize(
    ("then", "said"),
    [
        (f"{START} the Lots:\n|id|PRI|\n|1|$10m|", "pri: expected $10m, actual 5000000"),
        (f"{START} the Lots:\n|id|failed|\n|1|Yes|", "expected Yes, actual No"),
        (f"{START} the Lots:\n|id|\n|1|\n|2|", "expected this row, actual no such row"),
        (f"{START} the Lots:\n|PRI|\n|$5m|", "id: is missing"),
        (f"{START} the Participants:\n|id|available contribution|\n|A|$10m|", "actual $9,000,000"),
        (f"{START} the auction:\n|loss|\n|$1m|", "expected $1m, actual none"),
        (f"{START} no notified minimum bids", "expected no such row, actual A, 1"),
        ("no new Auction can follow, saying sold", "actual no refusal"),
        ("no third Auction can follow, saying sold", "'third' is not a kind of auction"),
    ],
)
def test_a_wrong_expectation_fails(tmp_path, then, said):
    result = attempt(tmp_path, HALF_SOLD + then)
    assert not result.passed
    assert said in result.message


@pytest.mark.parametrize("then", [f"{START} no excusals", "no new Auction can follow, saying day"])
def test_where_nothing_follows_the_reason_is_given(tmp_path, then):
    result = attempt(tmp_path, HALF_SOLD.replace("|50%|", "|100%|") + then)
    assert "every Lot was sold in full" in result.message
