"""The drill follows the Auction Specifications, and checks each round's minimums."""

import re
from unittest.mock import patch

import pytest
from attrs import evolve

from auction_terms.dms.drill import deciding
from auction_terms.dms.drill.errors import DrillError
from tests.web.drill.pages.forms import press, text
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


def unsold(room):
    """Lot 1, with its minimum bid size of 10%, has no bids. Lot 2 is sold."""
    room.open()
    room.bid("A", bid("100%", "-5", "2"))
    room.close()
    room.publish()
    return room.script(OPERATOR)


@pytest.mark.parametrize(
    ("stated", "size", "void"),
    [
        ({}, None, []),
        ({"minimum_bid_size": {"1": None}}, None, []),
        ({"minimum_bid_size": {"1": "1/5"}}, "20%", [1, 2]),
    ],
)
def test_the_next_auction_has_only_the_minimum_bid_size_that_is_stated(room, stated, size, void):
    status = unsold(room).post("/api/next", json={"kind": "new"} | stated).json()
    assert [lot["minimum_bid_size"] for lot in status["lots"]] == [size]
    room.script(OPERATOR).post("/api/open", json={"closes_at": "2030-03-04T12:00:00Z"})
    bids = [bid(each, "-5") for each in ("1%", "15%", "25%")]
    checked = room.script("A").post("/api/check", json={"bids": bids}).json()
    assert [each["row"] for each in checked["refusals"]] == void


def test_a_minimum_bid_size_that_cannot_be_used_announces_nothing(room):
    operator = unsold(room)
    for stated, words in [
        ("5%", "under its Lot"),
        ({"1": "5"}, "Lot 1, minimum bid size: '5' has no percent sign"),
        ({"1": "101%"}, "Lot 1, minimum bid size: is more than the whole Lot"),
        ({"2": "5%"}, "Lot 2 is not in the next auction"),
        ({"3": "5%"}, "no such Lot"),
    ]:
        refused = operator.post("/api/next", json={"kind": "new", "minimum_bid_size": stated})
        assert refused.status_code == 422
        assert words in refused.json()["findings"][0]["message"]
    assert operator.get("/api/status").json()["round"] == 1


@pytest.mark.parametrize(
    ("typed", "size"), [({}, "10%"), ({"size:1": ""}, None), ({"size:1": " 2.5% "}, "2.5%")]
)
def test_the_page_offers_the_last_minimum_bid_size_to_keep_or_change(room, typed, size):
    script, operator = unsold(room), room.browser(OPERATOR)
    page = operator.get("/operator/result")
    assert "This round's was 10%." in text(page)
    page = press(operator, page, "Announce the next auction", **typed | {"pri:1": "-1"})
    assert "Lot 1, new PRI: '-1' is not above zero" in text(page)
    assert page.status_code == 422  # and the form comes back as it was typed
    press(operator, page, "Announce the next auction", **{"pri:1": ""})
    assert [lot["minimum_bid_size"] for lot in script.get("/api/status").json()["lots"]] == [size]


def test_the_page_asks_nothing_about_a_lot_that_is_torn_up(rooms):
    room = rooms(CASE | {"terms": "secondary-2019", "auction": {"final_day": True}})
    room.script(OPERATOR).post("/api/withdraw", json={"lot": "2"})
    room.open()
    room.close()
    room.publish()
    operator = room.browser(OPERATOR)
    page = operator.get("/operator/result")
    assert re.findall(r"(?:PRI of|size on) Lot (\d)", text(page)) == ["2", "2"]
    assert "Round 2" in text(press(operator, page, "Announce the next auction"))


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
