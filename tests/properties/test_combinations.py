"""What must hold when the newer provisions meet, and between rounds. Each check can fail."""

from contextlib import suppress

import pytest
from attrs import evolve

from auction_terms import EDITIONS, Exact, InputError, run
from auction_terms.editions import register
from auction_terms.model.case import Ruling
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Concern
from auction_terms.model.specifications import in_words
from auction_terms.model.workings import Next, Tier
from auction_terms.procedure import run_auction
from auction_terms.procedure.sequence import next_case
from auction_terms.results.readings.reliance import relied_on
from auction_terms.results.result_json import result_data
from tests.properties.broken import broken
from tests.properties.combinations import Maker
from tests.properties.effort import EFFORT
from tests.properties.invariants import INVARIANTS
from tests.properties.runs import reloaded
from tests.properties.test_changes import ROWS, in_no_order

CHECKS = {}


def check(cases, lawful=False):
    """Register a check of (maker, case, edition), with how many cases it is tried on."""

    def registered(function):
        CHECKS[function] = cases, lawful
        return function

    return registered


def figures(result):
    return (
        [(lot.status, lot.clearing_price, lot.filled) for lot in result.lots],
        [(each.size, each.allocated) for each in result.bids if each.bid.lot in offered(result)],
        [(b.minimum_bid, b.bp, b.tier) for lot in result.lots for b in lot.bidders],
        result.charges,
    )


def offered(result):
    return {lot.id for lot in result.lots if lot.bidders}


def minimums(result, figure="minimum_bid"):
    return {(lot.id, it.id): getattr(it, figure) for lot in result.lots for it in lot.bidders}


def following(result, edition, kind):
    """The next auction's case, or None if none of that kind can follow."""
    terms = "secondary-2019" if kind is Next.SECONDARY else result.case.terms
    with suppress(InputError):
        return next_case(result, edition, kind, terms, {})


def rounds(maker, case, edition):
    """The results of up to three auctions, each a Second Auction of the one before."""
    results = [run_auction(case, edition)]
    while len(results) < 3 and (case := following(results[-1], edition, Next.SECOND)):
        results.append(run_auction(maker.played(case), edition))
    return results


@check(150)
def every_round_keeps_the_invariants(maker, case, edition):
    registered = {each.name for each in READINGS if each.paragraph_in(edition)}
    for result in rounds(maker, case, edition):
        assert {*relied_on(result), *result.consulted} <= registered
        for invariant in INVARIANTS:
            invariant(result)


@check(400)
def a_winner_is_not_told_that_it_made_no_bid(maker, case, edition):
    # On this reading a valid bid can win and not count, and the bidder is told just that.
    result = run_auction(case, edition, {"exact-minimum-size": "counts"})
    for lot in result.lots:
        winners = {award.bidder for award in lot.awards}
        for each in lot.bidders:
            if each.id in winners and each.minimum.carried_by == each.id:
                assert each.offered or each.all_or_nothing_price is not None
                assert each.tier is not Tier.EXCUSED or each.bp is not None
                said = (
                    it.message for it in result.findings if (it.lot, it.bidder) == (lot.id, each.id)
                )
                assert not any("has no bid" in message for message in said)


@check(200)
def a_fresh_auctions_minimums_do_not_depend_on_a_second_auction(maker, case, edition):
    first, *later = rounds(maker, case, edition)
    for result in later:
        for kind in (Next.NEW, Next.SECONDARY):
            if fresh := following(result, edition, kind):
                direct = following(first, edition, kind)
                after, without = (
                    minimums(run_auction(it, EDITIONS[it.terms])) for it in (fresh, direct)
                )
                assert after.items() <= without.items()


@check(300)
def a_second_auctions_minimums_do_not_depend_on_the_specifications(maker, case, edition):
    # The same winning bids stand with the Specifications and without them.
    result = run_auction(case, edition)
    won = tuple(
        evolve(it.bid, size=it.allocated, price=Exact(0), all_or_nothing=False).with_rulings(
            {Ruling.ESTABLISHED: None}
        )
        for it in result.bids
        if it.allocated
    )
    plain = run_auction(evolve(case, specifications=(), bids=won), edition)
    assert [lot.filled for lot in plain.lots] == [lot.filled for lot in result.lots] or (
        "successful" in edition.clauses
    )
    assert minimums(plain, "second_minimum") == minimums(result, "second_minimum")


@check(300)
def the_next_case_gives_the_minimums_that_were_announced(maker, case, edition):
    for result in rounds(maker, case, edition):
        if second := following(result, edition, Next.SECOND):
            announced = minimums(result, "second_minimum")
            found = minimums(run_auction(second, edition))
            assert found.keys() == {key for key in announced if announced[key] is not None}
            assert all(0 <= (announced[key] - found[key]) * 10**14 < 1 for key in found)


def replaced(case, table, index, *instead):
    rows = getattr(case, table)
    return evolve(case, **{table: (*rows[:index], *instead, *rows[index + 1 :])})


# Each of the next three gives, for every input of some kinds: its Lot and bidder, words that name
# it, the case without it, and whether the result itself shows it in force.


def inputs_on_minimums(result):
    case, held = result.case, minimums(result, "minimum")
    for n, row in enumerate(case.excusals):
        minimum = held.get((row.lot, row.bidder))
        shown = bool(minimum) and minimum.excused_under is row.ground
        words = [f"on ground ({row.ground}) has no effect"]
        if not (shown and row.lowered_to):  # then a notified minimum may displace that figure
            yield row.lot, row.bidder, words, replaced(case, "excusals", n), shown
    for n, row in enumerate(case.minimum_bids):
        minimum = held.get((row.lot, row.bidder))
        shown = bool(minimum) and minimum.own == row.size
        yield row.lot, row.bidder, ["notified to"], replaced(case, "minimum_bids", n), shown
    for n, row in enumerate(case.participants):
        if row.transfers_to:
            shown = any(it.carried_by != row.id for key, it in held.items() if row.id in key)
            alone = replaced(case, "participants", n, evolve(row, transfers_to=None))
            yield None, row.id, ["transfer"], alone, shown


def rulings(result):
    for n, bid in enumerate(result.case.bids):
        for ruling in bid.rulings:
            # Both keep a bid from winning, so one of them speaks for the pair.
            gone = {ruling, Ruling.EXCLUDED} if ruling is Ruling.NOT_ESTABLISHED else {ruling}
            unruled = bid.with_rulings({it: at for it, at in bid.rulings.items() if it not in gone})
            words = [each.format(bid.id, ruling) for each in RULING_WORDS[ruling]]
            yield bid.lot, bid.bidder, words, replaced(result.case, "bids", n, unruled), False


def specifications_and_elections(result):
    case = result.case
    said = [evolve(row, lot=None, issued_at=None) for row in case.specifications]
    for n, row in enumerate(case.specifications):
        if said.count(said[n]) == 1:
            yield row.lot, row.bars, [in_words(row)], replaced(case, "specifications", n), False
    for n, lot in enumerate(case.lots):
        for key, (usual, words) in ELECTIONS.items():
            if getattr(lot, key) != usual:
                shown = key == "juniorization" and not result.lots[n].juniorization
                unelected = replaced(case, "lots", n, evolve(lot, **{key: usual}))
                yield lot.id, None, words, unelected, shown


READINGS = register.readings()
RULING_WORDS = {ruling: ["bid {} is {}", "bid {} was {} at"] for ruling in Ruling}
RULING_WORDS[Ruling.EXCLUDED].append("bid {} out of the price")
RULING_WORDS[Ruling.CORRECTED].append("bid {} as a correction")
RULING_WORDS[Ruling.NOT_ESTABLISHED].append("bid {}, so it sets no price")
RULING_WORDS[Ruling.ESTABLISHED] += ["bid {}. That has no", "bid {}, but", "bid {}, so it stands"]
COVER = ["Covering a shortfall on", "cover that the case elects is too small"]
ELECTIONS = {
    "juniorization": (True, ["Switching juniorization off"]),
    "fill": (None, ["fill on Lot", "fill that the case states", "Bids that can win"]),
    "rescue": (False, [*COVER, "from excess on"]),
    "from_failed_lots": (None, [*COVER, "from Failed Lots on"]),
}
IDLE = ("No figure turns", "No charge turns", "disregard", "too small", "no clearing price")


def everything_shown(result):
    others = minimums(result, "offered"), minimums(result, "second_minimum")
    return figures(result), [each.void for each in result.bids], others


@check(100)
def every_input_changes_something_or_is_reported_as_idle(maker, case, edition):
    result = run(case, terms=edition)
    inputs = *inputs_on_minimums(result), *rulings(result), *specifications_and_elections(result)
    for lot, bidder, words, without, shown in inputs:
        about = [
            each
            for each in result.findings
            if (each.lot, each.bidder) == (lot, bidder) and any(it in each.message for it in words)
        ]
        idle = [each for each in about if each.concern is Concern.NO_EFFECT]
        other = run_auction(without, edition)
        if idle and "fill that the case states" not in idle[0].message:
            assert figures(other) == figures(result), idle
            later = [minimums(each, "second_minimum") for each in (other, result)]
            assert later[0] == later[1] or "Second Auction" in idle[0].message, idle
            assert not shown and all(each.concern is not Concern.NOTE for each in about), about
        elif not (idle or shown) and everything_shown(other) == everything_shown(result):
            assert any(it in each.message for each in about for it in IDLE), (words, about)


@check(400, lawful=True)
def a_lawful_auction_has_no_breach(maker, case, edition):
    for result in rounds(maker, case, edition):
        assert [each for each in result.findings if each.concern is Concern.BREACH] == []


@check(300)
def a_reading_that_was_not_consulted_changes_nothing(maker, case, edition):
    result = run_auction(case, edition)
    others = {
        name: maker.choice([it for it in choices if it != result.readings[name]])
        for name, choices in CHOICES.items()
        if name not in result.consulted
    }
    after = run_auction(case, edition, others)
    assert evolve(after, readings=result.readings, findings=result.findings) == result


@check(200)
def the_order_of_rows_changes_nothing(maker, case, edition):
    rows = {it: tuple(maker.sample(getattr(case, it), len(getattr(case, it)))) for it in ROWS}
    before, after = (run_auction(each, edition) for each in (case, evolve(case, **rows)))
    assert in_no_order(result_data(after)) == in_no_order(result_data(before))


def seeds(count):
    return range(EFFORT * 10**6, EFFORT * 10**6 + count)


def tried(function, seed, edition=None):
    maker = Maker(seed, CHECKS[function][1])
    case = maker.first_round()
    if edition is None or edition.id.startswith(case.terms):
        function(maker, case, edition or EDITIONS[case.terms])


@pytest.mark.parametrize("function", CHECKS, ids=lambda each: each.__name__)
def test_it_holds(function):
    for seed in seeds(CHECKS[function][0] * EFFORT):
        try:
            tried(function, seed)
        except Exception as error:
            error.add_note(f"Maker({seed})")
            raise


@pytest.mark.parametrize("lawful", [False, True])
def test_the_cases_are_ones_that_a_user_could_write(lawful, tmp_path):
    for seed in seeds(30):
        case = Maker(seed, lawful).first_round()
        assert reloaded(case, tmp_path / "case.json") == case


SOUND = EDITIONS["initial-1.2"].clauses


def unnoted_reading(made_in_time, readings):
    return made_in_time or readings.chosen["late-ruling"] == "followed"


FAULTS = {
    every_round_keeps_the_invariants: ("capped_minimum", lambda minimum: minimum),
    a_winner_is_not_told_that_it_made_no_bid: ("bids_counting_for_bidder", lambda *_: []),
    a_fresh_auctions_minimums_do_not_depend_on_a_second_auction: (
        "lowered_minimum",
        lambda excusal, notified: notified.size if notified else excusal.lowered_to,
    ),
    a_second_auctions_minimums_do_not_depend_on_the_specifications: (
        "specifications_carried",
        list,
    ),
    the_next_case_gives_the_minimums_that_were_announced: ("excusal_carried", lambda *_: None),
    every_input_changes_something_or_is_reported_as_idle: ("chosen_fill", lambda lot: Exact(1)),
    a_lawful_auction_has_no_breach: ("alteration", lambda *_: False),
    a_reading_that_was_not_consulted_changes_nothing: ("ruling_stands", unnoted_reading),
    the_order_of_rows_changes_nothing: (
        "specifications_for_lot",
        lambda rows, lot: SOUND["specifications_for_lot"](rows[:1], lot),
    ),
}


@pytest.mark.parametrize("function", CHECKS, ids=lambda each: each.__name__)
def test_it_can_fail(function, monkeypatch):
    edition = broken(monkeypatch, "initial-1.2", *FAULTS[function])
    with pytest.raises(AssertionError):
        for seed in seeds(2000):
            tried(function, seed, edition)
    tried(function, seed)
