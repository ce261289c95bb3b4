"""What a change to a case may and may not do to its result."""

from attrs import evolve
from hypothesis import given
from hypothesis import strategies as st

from auction_terms import EDITIONS, Exact
from auction_terms.model.case import ICC, Bid, Participant
from auction_terms.model.keys import TABLES
from auction_terms.model.readings import CHOICES
from auction_terms.procedure import run_auction
from auction_terms.results.result_json import result_data
from tests.properties.effort import tried
from tests.properties.generator import cases
from tests.properties.invariants import exact_charges
from tests.properties.runs import under_every_edition

ROWS = [table for table in TABLES if table != "auction"]
NAMING_KEYS = {
    "specifications": ["bars"],
    "participants": ["id", "transfers_to"],
    "direct_customers": ["id", "participant"],
    "excusals": ["bidder"],
    "minimum_bids": ["bidder"],
    "bids": ["bidder"],
}


def in_no_order(data):
    if isinstance(data, dict):
        return {key: in_no_order(value) for key, value in data.items()}
    return sorted(map(in_no_order, data), key=repr) if isinstance(data, list) else data


def exact_outcome(result, name=str):
    """Every figure that is not rounded, with each bidder known by `name`."""
    return (
        [(lot.status, lot.clearing_price, lot.filled, lot.thresholds) for lot in result.lots],
        [(each.void, each.allocated) for each in result.bids],
        {
            (lot.id, name(b.id)): (b.minimum_bid, b.bp, b.tier, b.senior_share, b.second_minimum)
            for lot in result.lots
            for b in lot.bidders
        },
        {
            (step, name(who), kind): paid
            for (step, who, kind), paid in exact_charges(result).items()
        },
    )


def renamed(case, names):
    def rename(row, keys):
        return evolve(row, **{key: names.get(getattr(row, key)) for key in keys})

    return evolve(
        case,
        **{
            table: tuple(rename(row, keys) for row in getattr(case, table))
            for table, keys in NAMING_KEYS.items()
        },
    )


@tried(50)
@given(cases(), st.data())
def test_the_order_of_rows_changes_no_cent_and_no_finding(case, data):
    rows = {table: tuple(data.draw(st.permutations(getattr(case, table)))) for table in ROWS}
    shuffled = under_every_edition(evolve(case, **rows))
    for before, after in zip(under_every_edition(case), shuffled, strict=True):
        assert in_no_order(result_data(after)) == in_no_order(result_data(before))
        assert after.charges == before.charges


@tried(50)
@given(cases(), st.permutations(["A", "B", "M10", "M9", "zeta", "Émile"]))
def test_bidders_names_change_no_exact_figure(case, new_names):
    names = dict(zip((each.id for each in case.bidders), new_names, strict=False))
    others = under_every_edition(renamed(case, names))
    for before, after in zip(under_every_edition(case), others, strict=True):
        assert exact_outcome(after) == exact_outcome(before, (names | {ICC: ICC}).get)


@tried(50)
@given(cases(), st.tuples(*map(st.sampled_from, CHOICES.values())))
def test_readings_that_were_not_consulted_change_nothing(case, choices):
    for before in under_every_edition(case):
        others = {n: c for n, c in zip(CHOICES, choices, strict=True) if n not in before.consulted}
        after = run_auction(case, EDITIONS[before.terms], others)
        assert evolve(after, readings=before.readings, findings=before.findings) == before


@tried(50)
@given(cases(), st.integers(1, 10**9))
def test_a_larger_loss_lowers_no_exact_charge(case, more_cents):
    for before in under_every_edition(case):
        auction = evolve(case.auction, loss=before.loss + Exact(more_cents, 100))
        after = exact_charges(run_auction(evolve(case, auction=auction), EDITIONS[before.terms]))
        assert all(after[key] >= paid for key, paid in exact_charges(before).items())


@tried(50)
@given(cases(), st.integers(1, 100), st.integers(-50, 5), st.booleans())
def test_a_newcomers_bid_never_lowers_an_initial_price(case, percent, millions, all_or_nothing):
    bid = Bid(
        id="new",
        bidder="New",
        lot=case.lots[0].id,
        size=Exact(1 if all_or_nothing else Exact(percent, 100)),
        price=Exact(millions * 10**6),
        all_or_nothing=all_or_nothing,
    )
    newcomer = Participant(id="New", required_contribution=Exact(0))
    joined = evolve(case, participants=(*case.participants, newcomer), bids=(*case.bids, bid))
    for terms in ("initial-1.0", "initial-1.1", "initial-1.2"):
        before, after = (run_auction(c, EDITIONS[terms]).lots[0] for c in (case, joined))
        assert before.clearing_price is None or after.clearing_price >= before.clearing_price
