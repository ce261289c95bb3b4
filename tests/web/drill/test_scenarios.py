"""The shipped scenarios on validity, with each auction played again through the routes."""

from collections import Counter, defaultdict
from datetime import timedelta

import pytest

from auction_terms.acceptance.running import trials
from auction_terms.cases.writing import row_data
from auction_terms.formats.files import shipped
from auction_terms.model.case import Ruling
from auction_terms.model.exact import percent
from tests.web.drill.rooms import CLOSE, OPERATOR, START

TIMING = {"2.8", "3.7", "3.11"}
FEATURES = {
    "common/2.9-minimum-size": {"2.9"},
    "common/3.5-all-or-nothing": {"3.5"},
    "common/3.7-window": TIMING,
    "common/3.8-void-bids": {"3.8", "3.9"},
    "readings/validity": {"2.8", "3.8"},
}
NOT_SENT = ("id", "bidder", "received_at", "submission", "ruling")


def can_be_played(result):
    """A drill stops an undersized bid before it can be admitted, and too long a postponement."""
    admitted = any(bid.ruling is Ruling.ADMITTED for bid in result.case.bids)
    return not admitted and not any("more than 1 hour" in it.message for it in result.findings)


def submit(room, results):
    rows = [row_data("bids", each.bid) for each in results]
    bids = [{key: row[key] for key in row if key not in NOT_SENT} for row in rows]
    return room.script(results[0].bid.bidder).put("/api/submission", json={"bids": bids})


def stands(each):
    """A ruling comes after the close, so the bid is taken first."""
    return each.size == each.bid.size or each.bid.ruling is not None


def play(room, result, stopped):
    """Each submission at its time. If it is refused, the bids that were sound are sent again."""
    times, operator = result.case.auction, room.script(OPERATOR)
    opens, closes = times.opens_at or START, times.closes_at or CLOSE
    sent = defaultdict(list)
    for each in result.bids:
        sent[each.bid.received_at or opens, each.bid.bidder].append(each)
    opened = False
    for (room.clock.time, _), results in sorted(sent.items()):
        if room.clock.time >= opens and not opened:
            at, room.clock.time, opened = room.clock.time, opens, True
            operator.post("/api/open", json={"closes_at": closes.isoformat()}).raise_for_status()
            if later := times.postponed_to:
                body = {"closes_at": later.isoformat()}
                operator.post("/api/postpone", json=body).raise_for_status()
            room.clock.time = at
        answer = submit(room, results)
        if sound := [each for each in results if stands(each)]:
            submit(room, sound).raise_for_status()
        faults = {each.void_under or "3.8" for each in results if not stands(each)}
        assert answer.status_code == (200 if not faults else 409 if faults & TIMING else 422)
        assert {each["paragraph"] for each in answer.json().get("findings", [])} == faults
        stopped.update(faults)
    room.clock.time = closes + timedelta(hours=2)
    for bid in (bid for bid in result.case.bids if bid.ruling):
        [held] = (
            it for it in operator.get("/api/review").json()["bids"] if it["bidder"] == bid.bidder
        )
        operator.put(
            "/api/ruling", json={"bid": held["id"], "ruling": bid.ruling}
        ).raise_for_status()
    operator.post("/api/publish").raise_for_status()


@pytest.mark.parametrize("feature", FEATURES)
def test_the_routes_stop_just_the_void_bids_and_give_the_scenarios_allocations(rooms, feature):
    stopped = set()
    for scenario, trial in trials([shipped("features") / f"{feature}.feature"], None, None, ()):
        assert scenario.passed  # so that its results are those written in it
        for result in filter(can_be_played, (each.result for each in trial.auctions)):
            earliest = (result.case.auction.opens_at or START) - timedelta(days=1)
            room = rooms(result.case, edition=scenario.editions[result.terms], start=earliest)
            play(room, result, stopped)
            if any(0 < each.size < each.bid.size for each in result.bids):
                continue  # a bid that would be trimmed is refused, so it wins nothing here
            won = Counter()
            for each in result.bids:
                won[each.bid.bidder, each.bid.lot] += each.allocated
            for (bidder, lot), share in won.items():
                told = room.script(bidder).get("/api/result").json()["lots"]
                [allocated] = (each["allocated"] for each in told if each["id"] == lot)
                assert allocated == percent(share), scenario.id
    assert stopped == FEATURES[feature]
