"""Headings that bid sheets share with sheets of results."""

import pytest

from tests.cases.support import refusal, with_text


@pytest.mark.parametrize("heading", ["Member ID", "Bidder id", "Clearing Member"])
def test_a_fallback_heading_gives_the_bidder(tmp_path, heading):
    (bid,) = with_text(tmp_path, f"{heading},Size,Price\nCinder,20%,-5\n")
    assert bid.bidder == "Cinder"


@pytest.mark.parametrize(
    "sheet",
    [
        "Bidder,Clearing member,Size,Price\nAlder,Cinder,20%,-5\n",
        "Counterparty,Name,Size,Price\nCinder,Cinder,20%,-5\n",
    ],
)
def test_a_column_that_was_passed_over_still_is(tmp_path, sheet):
    (bid,) = with_text(tmp_path, sheet, name="Alder.csv")
    assert bid.bidder == "Alder"


@pytest.mark.parametrize(
    "sheet",
    [
        "Member ID,Clearing member,Size,Price\nAlder,Cinder,20%,-5\n",
        "Bidder,Size,Price (negative)\nAlder,20%,5\n",
    ],
)
def test_a_doubtful_bidder_or_sign_is_refused(tmp_path, sheet):
    assert "is not a heading of bids" in refusal(with_text, tmp_path, sheet)
