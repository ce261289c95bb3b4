"""Where provisions meet, with each figure worked on paper. Money is in millions."""

import pytest
from attrs import evolve

from auction_terms import EDITIONS, Exact, InputError, run
from auction_terms.model.workings import Next
from auction_terms.procedure import run_auction
from auction_terms.procedure.sequence import next_case
from auction_terms.results.readings import doubts
from tests.procedure.cases import M, bid, case, lot, member


def at(clock):
    return f"2024-03-04T{clock}:00"


def on(bidder, lot="L1", **more):
    return {"bidder": bidder, "lot": lot, **more}


TIMES = {"opens_at": at("10:00"), "closes_at": at("11:00")}
BOTH = [bid("A", "100%", -8), bid("B", "100%", -9)]


def said(result, concern, words):
    return [it.message for it in result.findings if it.concern == concern and words in it.message]


def second_minimums(**tables):
    """The minimums that the result announces, which the next case must also give when run."""
    result = run(case(**tables))
    second = run(next_case(result, EDITIONS[result.terms], Next.SECOND, result.terms, {}))
    announced = {each.id: each.second_minimum for each in result.lots[0].bidders}
    assert {each.id: each.minimum_bid for each in second.lots[0].bidders} == announced
    return announced


def test_a_transfer_too_late_for_one_auction_is_in_time_for_the_next():
    # Of the 80 points left, A and B owe 40 together and C 40. C won 20, which passes to them.
    late = member("B", transfers_to="A", transfer_notified_at=at("10:30"))
    assert second_minimums(
        readings={"late-transfer": "void"},
        auction=TIMES,
        participants=[member("A"), late, member("C", 20)],
        lots=[lot(fill="20%")],
        bids=[bid("C", "50%", -1)],
    ) == {"A": Exact(60, 80), "B": 0, "C": Exact(20, 80)}


def test_a_pool_that_its_affiliates_excusal_frees_takes_no_increase():
    # Of the 80 points left, C and D owe 20 each. C won 20, which passes to D alone.
    assert second_minimums(
        readings={"excused-affiliate": "all"},
        participants=[member("A"), member("B", transfers_to="A"), member("C"), member("D")],
        excusals=[on("A", ground="a")],
        lots=[lot(fill="20%")],
        bids=[bid("C", "50%", -1)],
    ) == {"A": 0, "B": 0, "C": 0, "D": Exact(40, 80)}


@pytest.mark.parametrize("order", [list, lambda bids: bids[::-1]])
def test_withdrawing_two_resubmissions_revives_the_one_before_both(order):
    # A's first bid takes the Lot at -4, and both are Senior.
    bids = [
        bid("A", "100%", -4, submission="1"),
        bid("A", "100%", -1, submission="2", ruling="withdrawn"),
        bid("A", "100%", -2, submission="3", ruling="withdrawn"),
        bid("B", "100%", -8),
    ]
    result = run(case(bids=order(bids), readings={"withdrawn-resubmission": "revives"}))
    assert result.charges_by_payer() == {"A": 2 * M, "B": 2 * M}


def test_everything_stated_for_a_withdrawn_lot_is_idle_and_nothing_is_late():
    stated = {"fill": "50%", "juniorization": False, "rescue": True}
    result = run(
        case(
            terms="initial-1.2",
            auction=TIMES | {"price_determined_at": at("11:05")},
            lots=[lot(), lot("L2", withdrawn=True, **stated)],
            excusals=[on("A", "L2", ground="a", notified_at=at("09:59"))],
            minimum_bids=[on("B", "L2", size="10%", notified_at=at("10:30"))],
            specifications=[{"lot": "L2", "bars": "B", "issued_at": at("10:30")}],
            bids=[*BOTH, bid("A", "10%", 0, "L2", ruling="withdrawn", ruled_at=at("12:00"))],
        )
    )
    assert len([it for it in result.findings if it.lot == "L2" and it.concern == "no_effect"]) == 7
    assert not said(result, "breach", "") and not said(result, "note", "Specifications")


def test_a_repeated_specification_is_idle_and_the_first_bears_the_price():
    # With its late bid void, A is a non-bidder and pays all of 9, in place of half of 8.
    rows = [{"disapplies": "late_bids", "lot": "L1"}, {"disapplies": "late_bids"}]
    bids = [bid("A", "100%", -8, received_at=at("11:30")), BOTH[1]]
    result = run(case(auction=TIMES, specifications=rows, bids=bids))
    assert said(result, "no_effect", "another Specification says the same")[0].endswith("Lot L1.")
    assert said(result, "note", "on every Lot. Were it not followed, USD 5,000,000.00 moves")


def test_a_specification_that_no_bid_needs_says_so():
    result = run(case(specifications=[{"disapplies": "conditional_bids"}], bids=BOTH))
    assert said(result, "note", "on every Lot. No figure turns on it.")


def test_an_admitted_bid_that_takes_its_bidder_over_the_lot_is_not_called_idle():
    # The 10% voids A's 100% too. B takes the Lot at -9, and A pays it all.
    bids = [*BOTH, bid("A", "10%", -8, ruling="admitted")]
    result = run(case(lots=[lot(minimum_bid_size="25%")], bids=bids))
    assert result.charges_by_payer() == {"A": 9 * M}
    assert not said(result, "no_effect", "")


def test_an_excusal_that_another_outranks_is_idle():
    excusals = [on("A", ground="a"), on("A", ground="c", lowered_to="5%")]
    [idle] = said(run(case(excusals=excusals, bids=BOTH)), "no_effect", "")
    assert "ground (c) has no effect: it is excused under 2.4(a)" in idle


@pytest.mark.parametrize("row", [{"bars": "A"}, {"disapplies": "minimum_bids"}])
def test_the_specifications_free_a_bidder_whose_lowered_minimum_fell_to_nothing(row):
    # A may stay out, so it is Excused and shares the 9 with B.
    stated = case(
        readings={"zero-minimum": "non-bidding"},
        specifications=[row],
        excusals=[on("A", ground="c", lowered_to="5%")],
        minimum_bids=[on("A", size="0%", worked_out=True)],
        bids=BOTH[1:],
    )
    assert run(stated).charges_by_payer() == {"A": Exact(9, 2) * M, "B": Exact(9, 2) * M}


def test_cover_that_is_not_needed_is_idle():
    lots = [lot(rescue=True, from_failed_lots="max")]
    result = run(case(terms="secondary-2019", lots=lots, bids=BOTH))
    assert len(said(result, "no_effect", "Covering a shortfall")) == 2


LATE_BID = [bid("A", "100%", -8, received_at=at("12:15")), BOTH[1]]
LATE_ACTS = {
    # With no auction, nobody pays the 8.
    "Notice of the auction": (8, {"auction": TIMES | {"announced_at": at("09:30")}, "bids": BOTH}),
    # In the rest A would be a non-bidder, and pay all of 9 in place of half of 8.
    "was postponed": (5, {"auction": TIMES | {"postponed_to": at("12:30")}, "bids": LATE_BID}),
    "so it stands": (
        5,
        {"auction": TIMES, "bids": [LATE_BID[0] | {"ruling": "established"}, BOTH[1]]},
    ),
}


@pytest.mark.parametrize("words", LATE_ACTS)
def test_a_late_act_that_is_followed_gives_the_sum_that_turns_on_it(words):
    millions, tables = LATE_ACTS[words]
    stated = case(**tables, readings={"long-postponement": "one-hour"})
    [message] = said(run(stated, readings={"long-postponement": "as-announced"}), "breach", words)
    assert f"Were it not followed, USD {millions},000,000.00 moves" in message


def test_if_the_case_without_a_late_act_is_refused_all_the_charges_rest_on_it():
    edition = EDITIONS["initial-1.2"]
    result = run_auction(case(**LATE_ACTS["Notice of the auction"][1]), edition)
    refused = evolve(result.case, auction=evolve(result.case.auction, minimum_bid_total=Exact(2)))
    with pytest.raises(InputError):
        run_auction(refused, edition)
    late = evolve(result.findings[0], otherwise=refused)
    [priced] = doubts.with_prices(evolve(result, findings=(late,)), edition)
    assert "all of the USD 8,000,000.00 that is charged rests on it" in priced.message


def test_pricing_stops_in_a_large_case_and_says_so(monkeypatch):
    monkeypatch.setattr(doubts, "_ROWS_RERUN", 1)
    rows = [{"disapplies": "late_bids"}, {"disapplies": "early_bids"}]
    result = run(case(specifications=rows, bids=BOTH))
    assert len(said(result, "note", "No figure")) == len(said(result, "note", "too large")) == 1


def minimum_of_b(**tables):
    return run(case(bids=BOTH, **tables)).lots[0].bidders[1].minimum_bid


@pytest.mark.parametrize(
    ("excusal", "percent"),
    [
        ({}, 0),
        ({"lowered_to": "5%"}, 5),
        ({"lowered_to": "90%"}, 80),
        ({"lowered_to": "5%", "carried": True}, 80),
    ],
)
def test_a_new_excusal_prevails_over_a_minimum_under_5_6(excusal, percent):
    stated = [on("B", size="80%", worked_out=True)]
    found = minimum_of_b(excusals=[on("B", ground="c", **excusal)], minimum_bids=stated)
    assert found == Exact(percent, 100)


def test_an_excusal_never_raises_a_minimum():
    assert minimum_of_b(excusals=[on("B", ground="c", lowered_to="70%")]) == Exact(1, 2)


def test_the_latest_update_of_a_figure_prevails():
    rows = [
        {"changes": "minimum_bid_total", "share": "120%", "issued_at": at("09:00")},
        {"changes": "minimum_bid_total", "share": "150%", "issued_at": at("08:00")},
    ]
    assert minimum_of_b(specifications=rows) == Exact(3, 5)


def test_a_total_has_no_effect_where_every_minimum_is_stated():
    rows = [{"changes": "minimum_bid_total", "share": "150%"}]
    stated = [on(each, size="50%") for each in "AB"]
    assert said(run(case(specifications=rows, minimum_bids=stated)), "no_effect", "every such")


@pytest.mark.parametrize(
    ("rulings", "valid"), [(["withdrawn", "corrected"], True), (["corrected", "withdrawn"], False)]
)
def test_a_withdrawn_bid_stands_if_it_is_then_corrected(rulings, valid):
    assert run(case(bids=[bid("A", "100%", -8, ruling=rulings)])).bids[0].valid is valid


def test_an_exclusion_after_the_winners_are_told_is_late_and_priced():
    late = bid("A", "100%", -8, ruling="excluded", ruled_at=at("12:00"))
    result = run(case(auction=TIMES | {"winners_notified_at": at("11:10")}, bids=[late, BOTH[1]]))
    assert said(result, "breach", "The loss itself would be USD 1,000,000.00 less")
