import pytest

from auction_terms import EDITIONS, Exact, run
from auction_terms.procedure import observing, run_auction
from tests.procedure.cases import M, bid, case, lot, member

SECONDARY = EDITIONS["secondary-pre-2019"]
DRAWS = {"from_failed_lots": "max"}


@pytest.mark.parametrize("election", [{}, {"fill": "max"}])
@pytest.mark.parametrize(("short", "unbid"), [("L1", "L2"), ("L2", "L1")])
def test_a_lot_that_fails_can_save_another_whatever_their_ids(election, short, unbid):
    # Each Lot has 10m. The one with bids costs 12m, and takes 2m from the other.
    result = run(
        case(
            terms="secondary-pre-2019",
            auction={"final_day": True},
            lots=[lot(short, **DRAWS, **election), lot(unbid, **DRAWS)],
            bids=[bid("A", "100%", -12, on=short), bid("B", "100%", -12, on=short)],
        )
    )
    assert [each.filled for each in result.lots] == [1, 0]
    assert result.lots[0].funding.from_failed_lots == 2 * M


@pytest.mark.parametrize(("price", "saved"), [(-12, "L1"), (-30, "L2")])
def test_of_two_short_lots_the_first_is_saved_unless_it_is_hopeless(price, saved):
    result = run(
        case(
            terms="secondary-pre-2019",
            lots=[lot(name, from_failed_lots="max") for name in ("L2", "L1")],
            bids=[bid("A", "100%", price, on="L1"), bid("A", "100%", -12, on="L2")],
        )
    )
    assert [each.id for each in result.lots if each.status == "cleared"] == [saved]


def test_capitals_do_not_decide_which_lot_is_first():
    names = ("Beta", "alpha")
    lots = [lot(name, from_failed_lots="max") for name in names]
    bids = [bid("A", "100%", -12, on=name) for name in names]
    result = run(case(terms="secondary-pre-2019", lots=lots, bids=bids))
    assert [each.id for each in result.lots if each.status == "cleared"] == ["alpha"]


def test_a_rule_inside_the_rescue_is_observed_for_its_own_lot():
    lots = [lot(name, from_failed_lots="max") for name in ("L1", "L2")]
    bids = [bid("A", "100%", -12, on="L1"), bid("A", "100%", -30, on="L2")]
    calls = []
    with observing(calls.append):
        run_auction(case(terms="secondary-pre-2019", lots=lots, bids=bids), SECONDARY)
    covered = {(each.lot, each.answer) for each in calls if each.provision == "covered"}
    assert covered == {("L1", False), ("L1", True), ("L2", False)}


def test_a_minimum_from_an_initial_auction_is_questioned():
    stated = [{"bidder": "A", "lot": lot()["id"], "size": "72%", "worked_out": True}]
    result = run(case(terms="secondary-pre-2019", minimum_bids=stated))
    assert any("for a Second Auction alone" in each.message for each in result.findings)


def test_the_largest_affordable_fill_leaves_no_cent_uncovered():
    # The Lot has 30% of 20.02, which is 6.006.
    result = run(
        case(
            terms="secondary-pre-2019",
            auction={"final_day": True},
            participants=[member(name) | {"required_contribution": "10.01"} for name in "AB"],
            lots=[lot("L1", 3, fill="max"), lot("L2", 7, failed=True)],
            bids=[bid("A", "100%", -12)],
        )
    )
    assert (result.loss, result.uncovered) == (Exact("6.01"), 0)
