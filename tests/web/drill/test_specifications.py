"""The drill follows the Auction Specifications, and checks each round's minimums."""

from unittest.mock import patch

import pytest
from attrs import evolve

from auction_terms.dms.drill import deciding
from auction_terms.dms.drill.errors import DrillError
from tests.web.drill.pages.forms import text
from tests.web.drill.rooms import CASE, OPERATOR, bid


def without(rule):
    return CASE | {"specifications": [{"disapplies": rule, "lot": "1"}]}


def valid(room):
    return [it["valid"] for it in room.script(OPERATOR).get("/api/review").json()["result"]["bids"]]


def test_a_minimum_bid_size_that_is_off_is_neither_shown_nor_applied(rooms):
    room = rooms(without("minimum_bid_size"))
    room.open()
    assert room.script("A").get("/api/status").json()["lots"][0]["minimum_bid_size"] is None
    assert "no bid under" not in text(room.browser("A").get("/bidder/bid"))
    room.bid("A", bid("1%", "-5"))
    room.close()
    assert valid(room) == [True]


def test_an_early_bid_is_taken_on_the_lot_that_allows_it(rooms):
    room = rooms(without("early_bids"))
    assert "Lot 1: bid for at least" in text(room.browser("A").get("/bidder/bid"))
    with pytest.raises(DrillError, match="refused as a whole"):
        room.bid("A", bid("40%", "-5", "2"))
    room.bid("A", bid("40%", "-5"))
    room.open()
    room.close()
    assert valid(room) == [True]


def test_a_late_bid_is_taken_on_the_lot_that_allows_it_until_the_result_is_published(rooms):
    room = rooms(without("late_bids"))
    room.open()
    room.close()
    with pytest.raises(DrillError, match="refused as a whole"):
        room.bid("A", bid("40%", "-5", "2"))
    room.bid("A", bid("40%", "-5"))
    assert valid(room) == [True]
    room.publish()
    with pytest.raises(DrillError):
        room.bid("B", bid("40%", "-5"))
    assert valid(room) == [True]


@pytest.mark.parametrize("kept", [3, 2])
def test_the_operator_is_told_of_minimums_that_do_not_follow(room, kept):
    """A round that an earlier release announced may hold other minimums than today's."""
    room.open()
    room.bid("A", bid("50%", "-5"))
    room.close()
    operator, usual = room.script(OPERATOR), deciding.next_case
    operator.put("/api/decisions", json={"lot": "1", "fill": "50%"})
    room.publish()

    def announced(*arguments):
        case = usual(*arguments)
        return evolve(case, minimum_bids=case.minimum_bids[:kept] + case.minimum_bids[3:])

    with patch.object(deciding, "next_case", announced):
        operator.post("/api/next", json={"kind": "second"}).raise_for_status()
    # A's win passes its third of the 50 points to B and C, who then owe half each.
    said = "on Lot 1 are not those of a Second Auction. 5.6 gives 50% for C"
    assert (said in text(room.browser(OPERATOR).get("/operator"))) is (kept == 2)
    assert "Check the minimums" not in text(room.browser("A").get("/bidder"))
