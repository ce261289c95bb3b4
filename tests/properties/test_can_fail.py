"""Each invariant notices a fault that is put in through an amendment."""

from contextlib import suppress

import pytest

from auction_terms import EDITIONS, Exact
from auction_terms.procedure import run_auction
from tests.properties import invariants as holds
from tests.properties.broken import broken
from tests.properties.effort import first
from tests.properties.generator import cases

SOUND = EDITIONS["initial-1.2"].clauses


def equal_charges(draw):
    return dict.fromkeys(draw.tranche.stakes, draw.used / len(draw.tranche.stakes))


def seniors_first(loss, tranches, parameters):
    swapped = [each._replace(step={2: 3, 3: 2}.get(each.step, each.step)) for each in tranches]
    draws = SOUND["priority"](loss, swapped, parameters)
    return [each._replace(tranche=tranches[swapped.index(each.tranche)]) for each in draws]


FAULTS = {
    holds.allocations_sum_to_the_fill: (
        "standard_allocation",
        lambda ranked, price, filled: {bid.id: bid.size for bid in ranked if bid.price >= price},
    ),
    holds.no_bid_wins_more_or_at_a_worse_price_than_it_offered: (
        "standard_allocation",
        lambda ranked, price, filled: {ranked[-1].id: filled},
    ),
    holds.winners_cash_adds_up_to_the_price: ("cash_due", lambda share, price: price),
    holds.weightings_sum_to_one: (
        "lot_weightings",
        lambda lots: {lot.id: Exact(1, 2) for lot in lots},
    ),
    holds.no_minimum_exceeds_the_lot: ("capped_minimum", lambda minimum: minimum),
    holds.a_missed_minimum_and_nothing_else_makes_a_non_bidder: (
        "non_bidding",
        lambda complied: not any(complied),
    ),
    holds.a_better_bp_never_ranks_lower: (
        "senior_share",
        lambda bp, thresholds, pri: (bp - thresholds.senior) / pri,
    ),
    holds.every_dollar_stands_in_the_priority_once: (
        "failed_lot_contribution",
        lambda amount: 2 * amount,
    ),
    holds.money_is_conserved: ("deposit_returned", lambda deposit, charged: deposit),
    holds.nobody_pays_more_than_it_holds: ("available_amount", lambda nominal, available: nominal),
    holds.no_step_is_touched_before_the_one_above_is_spent: ("priority", seniors_first),
    holds.each_charge_and_subtotal_is_within_a_cent_of_pro_rata: (
        "pro_rata_charges",
        equal_charges,
    ),
    holds.a_secondary_auction_sells_only_what_it_can_pay_for: (
        "successful",
        lambda needed, resources: True,
    ),
}


@pytest.mark.parametrize("check", holds.INVARIANTS, ids=lambda check: check.__name__)
def test_a_broken_clause_is_caught(check, monkeypatch):
    provision, rule = FAULTS[check]
    terms = "initial-1.2" if provision in SOUND else "secondary-2019"
    edition = broken(monkeypatch, terms, provision, rule)

    def caught(case):
        result = run_auction(case, edition)
        with suppress(AssertionError):
            check(result)
            return False
        return True

    case = first(cases(), caught)
    check(run_auction(case, EDITIONS[terms]))
