"""The shipped scenarios on validity, with each auction played again through the routes."""

from collections import Counter, defaultdict
from datetime import UTC, timedelta

import pytest

from auction_terms.acceptance.running import trials
from auction_terms.cases.writing import row_data
from auction_terms.formats.files import shipped
from auction_terms.model.case import Ruling
from auction_terms.model.exact import percent
from tests.web.drill.rooms import CLOSE, OPERATOR

TIMING = {"2.8", "3.7", "3.11"}
FEATURES = {
    "common/2.9-minimum-size": {"2.9"},
    "common/3.5-all-or-nothing": {"3.5"},
    "common/3.7-window": TIMING,
    "common/3.8-void-bids": {"3.8", "3.9"},
    "readings/validity": {"2.8", "3.5", "3.8"},
}
NOT_SENT = ("id", "bidder", "received_at", "submission", "ruling")


def can_be_played(result):
    """A drill stops a void bid before a ruling can cure it, and too long a postponement."""
    cured = any({Ruling.ADMITTED, Ruling.ESTABLISHED} & {*bid.rulings} for bid in result.case.bids)
    return not cured and not any("more than 1 hour" in it.message for it in result.findings)


def submit(room, results):
    rows = [row_data("bids", each.bid) for each in results]
    bids = [{key: row[key] for key in row if key not in NOT_SENT} for row in rows]
    return room.script(results[0].bid.bidder).put("/api/submission", json={"bids": bids})


def stands(each):
    """A ruling comes after the close, so the bid is taken first."""
    return each.size == each.bid.size or each.bid.ruling is not None


def zoned(moment):
    return moment and moment.replace(tzinfo=UTC)


def window(case):
    closes = zoned(case.auction.closes_at) or CLOSE
    return zoned(case.auction.opens_at) or closes - timedelta(hours=2), closes


def open_bidding(room, case):
    room.clock.time, closes = window(case)
    for action, close in (("open", closes), ("postpone", zoned(case.auction.postponed_to))):
        if close:
            body = {"closes_at": close.isoformat()}
            room.script(OPERATOR).post(f"/api/{action}", json=body).raise_for_status()


def send(room, results):
    """The paragraphs under which it is refused. If it is, the sound bids are sent again."""
    answer = submit(room, results)
    faults = {each.void_under or "3.8" for each in results if not stands(each)}
    assert answer.status_code == (200 if not faults else 409 if faults & TIMING else 422)
    assert {each["paragraph"] for each in answer.json().get("findings", [])} == faults
    if faults and (sound := [each for each in results if stands(each)]):
        submit(room, sound).raise_for_status()
    return faults


def play(room, result):
    """Each submission at its time, then the rulings. It gives the paragraphs that stopped a bid."""
    (opens, closes), operator = window(result.case), room.script(OPERATOR)
    sent, stopped, opened = defaultdict(list), set(), False
    for each in result.bids:
        sent[zoned(each.bid.received_at) or opens, each.bid.bidder].append(each)
    for (at, _), results in sorted(sent.items()):
        if at >= opens and not opened:
            open_bidding(room, result.case)
            opened = True
        room.clock.time = at
        stopped |= send(room, results)
    room.clock.time = closes + timedelta(hours=2)
    for bid in (bid for bid in result.case.bids if bid.ruling):
        held = operator.get("/api/review").json()["bids"]
        [name] = (each["id"] for each in held if each["bidder"] == bid.bidder)
        operator.put("/api/ruling", json={"bid": name, "ruling": bid.ruling}).raise_for_status()
    operator.post("/api/publish").raise_for_status()
    return stopped


@pytest.mark.parametrize("feature", FEATURES)
def test_the_routes_stop_just_the_void_bids_and_give_the_scenarios_allocations(rooms, feature):
    stopped = set()
    for scenario, trial in trials([shipped("features") / f"{feature}.feature"], None, None, ()):
        assert scenario.passed  # so that its results are those written in it
        for result in filter(can_be_played, (each.result for each in trial.auctions)):
            earliest = window(result.case)[0] - timedelta(days=1)
            room = rooms(result.case, edition=scenario.editions[result.terms], start=earliest)
            stopped |= play(room, result)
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
