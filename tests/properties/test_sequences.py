"""Auctions that follow one another."""

from attrs import evolve
from hypothesis import event, given
from hypothesis import strategies as st

from auction_terms import EDITIONS
from auction_terms.model.result import Status
from auction_terms.model.workings import Next
from auction_terms.procedure import run_auction
from auction_terms.procedure.sequence import next_case
from tests.properties.effort import tried
from tests.properties.generator import bids, cases, elections
from tests.properties.invariants import CENT, INVARIANTS, held, is_secondary, summed
from tests.properties.runs import reloaded

INITIAL = st.sampled_from(["initial-1.2", "initial-1.1", "initial-1.0"])
SECONDARY = st.sampled_from(["secondary-2019", "secondary-pre-2019"])


def run(case):
    return run_auction(case, EDITIONS[case.terms])


def may_follow(result):
    """The kinds of auction that 5.6, 5.10 and Secondary 5.11 allow next."""
    statuses = {lot.status for lot in result.lots} - {Status.CLEARED}
    torn_up = is_secondary(result) and result.case.auction.final_day
    if not statuses or (torn_up and Status.WITHDRAWN not in statuses):
        return []
    if is_secondary(result):
        return [Next.SECONDARY]
    return [Next.NEW, Next.SECONDARY] if statuses == {Status.WITHDRAWN} else list(Next)


@tried(80)
@given(cases(), st.data())
def test_no_dollar_is_used_twice(case, data):
    results = [run(case)]
    while len(results) < 4 and (kinds := may_follow(results[-1])):
        kind = data.draw(st.sampled_from(kinds))
        terms = data.draw(SECONDARY if kind is Next.SECONDARY else INITIAL)
        following = next_case(results[-1], EDITIONS[results[-1].terms], kind, terms, {})
        lots = tuple(data.draw(elections(lot)) for lot in following.lots)
        results.append(run(evolve(following, lots=lots, bids=data.draw(bids(following)))))
        for check in INVARIANTS:
            check(results[-1])
    event(f"{sum(bool(each.charges) for each in results)} auctions charged somebody")

    # A direct customer puts up a fresh deposit for each auction.
    customers = {each.id for each in case.direct_customers}
    paid = summed(((c.payer, c.resource), c.amount) for each in results for c in each.charges)
    for (payer, resource), amount in held(results[0]).items():
        assert payer in customers or paid[payer, resource] <= amount
    if case.auction.loss is None:
        # Each loss is rounded, by half a cent at most.
        met_ahead = sum(max(each.cost, 0) - each.loss - CENT / 2 for each in results)
        assert met_ahead <= case.auction.prior_resources


@tried(80)
@given(case=cases(), terms=INITIAL)
def test_the_second_auctions_file_gives_the_minimums_that_the_first_announced(
    case, terms, tmp_path_factory
):
    result = run(evolve(case, terms=terms))
    if Next.SECOND not in may_follow(result):
        event("no Second Auction")
        return
    written = next_case(result, EDITIONS[terms], Next.SECOND, terms, {})
    second = run(reloaded(written, tmp_path_factory.getbasetemp() / "second.toml"))
    announced = {
        (lot.id, b.id): b.second_minimum
        for lot in result.lots
        if lot.remainder
        for b in lot.bidders
    }
    found = {(lot.id, b.id): b.minimum_bid for lot in second.lots for b in lot.bidders}
    assert found.keys() == announced.keys()
    for key, exact in announced.items():
        assert 0 <= (exact - found[key]) * 10**14 < 1
