"""What must be true of every result.

Each check works from the case and the Terms, and calls no clause.
"""

from collections import defaultdict
from itertools import pairwise

from auction_terms import Exact
from auction_terms.model.case import ICC
from auction_terms.model.result import Status
from auction_terms.model.workings import Resource, Tier

CENT = Exact(1, 100)
DEPOSIT = 10_000_000
INVARIANTS = []


def invariant(check):
    INVARIANTS.append(check)
    return check


def is_secondary(result):
    return result.terms.startswith("secondary")


def held(result):
    """What each payer holds of each resource, according to the case."""
    case = result.case
    amounts = {(ICC, Resource.ICC_DEPOSIT): case.auction.icc_deposit}
    for each in case.participants:
        fund, assessment = each.available_contribution, each.available_assessment
        add_on = 0 if case.auction.defaulter_wwr else each.wwr_contribution
        nominal = each.required_contribution + add_on
        amounts[each.id, Resource.FUND] = nominal if fund is None else min(fund, nominal)
        amounts[each.id, Resource.ASSESSMENT] = (
            each.assessment_contribution if assessment is None else assessment
        )
    for each in case.direct_customers:
        amounts[each.id, Resource.CUSTOMER_DEPOSIT] = 0 if is_secondary(result) else DEPOSIT
    return amounts


def summed(pairs):
    totals = defaultdict(Exact)
    for key, amount in pairs:
        totals[key] += amount
    return totals


def exact_charges(result):
    """The charges before rounding, by step, payer and resource."""
    return summed(
        ((draw.tranche.step, *holding), stake * draw.used / draw.size)
        for draw in result.draws
        if draw.used
        for holding, stake in draw.tranche.stakes.items()
    )


def _bids_on(result, lot):
    return [each for each in result.bids if each.bid.lot == lot.id]


def _offered(result):
    return [lot for lot in result.lots if lot.status is not Status.WITHDRAWN]


@invariant
def allocations_sum_to_the_fill(result):
    for lot in result.lots:
        assert 0 <= lot.filled <= 1
        assert (lot.filled == 1) == (lot.status is Status.CLEARED)
        assert (lot.filled == 0) == (lot.clearing_price is None)
        assert sum(each.allocated for each in _bids_on(result, lot)) == lot.filled
        assert sum(award.share for award in lot.awards) == lot.filled


def _ruling_disregarded(result, bid):
    said = (each.message for each in result.findings if f" bid {bid.id} " in each.message)
    return any("The figures disregard ICC's ruling" in each for each in said)


@invariant
def no_bid_wins_more_or_at_a_worse_price_than_it_offered(result):
    for lot in result.lots:
        for each in _bids_on(result, lot):
            assert 0 <= each.allocated <= each.size <= each.bid.size
            if each.allocated:
                assert each.valid
                assert not each.bid.left_out_of_sale or _ruling_disregarded(result, each.bid)
                assert each.bid.price >= lot.clearing_price


@invariant
def winners_cash_adds_up_to_the_price(result):
    for lot in result.lots:
        price = lot.clearing_price or 0
        assert sum(award.cash for award in lot.awards) == round(price * lot.filled, 2)
        for award in lot.awards:
            assert abs(award.cash - price * award.share) < CENT


@invariant
def weightings_sum_to_one(result):
    lots = _offered(result)
    assert not lots or sum(lot.weighting for lot in lots) == 1


@invariant
def no_minimum_exceeds_the_lot(result):
    for lot in result.lots:
        for each in lot.bidders:
            assert 0 <= each.minimum_bid <= 1
            assert 0 <= (each.second_minimum or 0) <= 1


@invariant
def a_missed_minimum_and_nothing_else_makes_a_non_bidder(result):
    forgiving = result.readings["no-juniorization-non-bidder"] == "senior"
    missed = {
        each.id
        for lot in result.lots
        for each in lot.bidders
        if not each.complied and (lot.juniorization or not forgiving)
    }
    for lot in result.lots:
        for each in lot.bidders:
            assert (each.tier is Tier.NON_BIDDING) == (each.id in missed)


@invariant
def a_better_bp_never_ranks_lower(result):
    for lot in result.lots:
        ranked = sorted(
            (each.bp, {Tier.SENIOR: 1, Tier.SUBORDINATE: 0}.get(each.tier, each.senior_share))
            for each in lot.bidders
            if lot.juniorization and each.tier in (Tier.SENIOR, Tier.SPLIT, Tier.SUBORDINATE)
        )
        assert all(low <= high for low, high in pairwise([0, *(share for _, share in ranked), 1]))


@invariant
def every_dollar_stands_in_the_priority_once(result):
    stakes = [(d.tranche.step, *stake) for d in result.draws for stake in d.tranche.stakes.items()]
    assert all(stake >= 0 for _, _, stake in stakes)
    everywhere = summed((holding, stake) for _, holding, stake in stakes)
    first_seven = summed((holding, stake) for step, holding, stake in stakes if step < 8)
    sold = sum(lot.weighting for lot in result.lots if lot.filled)
    within_reach = sold if is_secondary(result) or not sold else 1
    for (payer, resource), amount in held(result).items():
        assert everywhere[payer, resource] <= amount
        if resource is not Resource.CUSTOMER_DEPOSIT:  # a Senior customer's stays out
            assert first_seven[payer, resource] == amount * within_reach


@invariant
def money_is_conserved(result):
    assert result.uncovered >= 0
    assert sum(each.amount for each in result.charges) + result.uncovered == result.loss
    for customer, returned in result.deposits_returned.items():
        assert returned + result.charges_by_payer().get(customer, 0) == DEPOSIT


@invariant
def nobody_pays_more_than_it_holds(result):
    holdings = held(result)
    paid = summed(((each.payer, each.resource), each.amount) for each in result.charges)
    for holding, amount in paid.items():
        assert 0 < amount <= holdings[holding]


@invariant
def no_step_is_touched_before_the_one_above_is_spent(result):
    steps = [draw.tranche.step for draw in result.draws]
    assert steps == sorted(steps)
    left = result.loss
    for draw in result.draws:
        assert draw.used == min(left, sum(draw.tranche.stakes.values()))
        left -= draw.used
    assert abs(result.uncovered - left) < CENT


@invariant
def each_charge_and_subtotal_is_within_a_cent_of_pro_rata(result):
    exact = exact_charges(result)
    paid = summed(((c.step, c.payer, c.resource), c.amount) for c in result.charges)
    assert all((amount / CENT).denominator == 1 for amount in paid.values())
    errors = {key: paid.get(key, 0) - exact.get(key, 0) for key in {*exact, *paid}}
    # Strictly less than a cent, so a zero stake pays nothing and whole cents never move.
    for part in (slice(0, 3), slice(0, 2), slice(0, 1), slice(1, 2), slice(1, 3)):
        subtotals = summed((key[part], error) for key, error in errors.items())
        assert all(abs(error) < CENT for error in subtotals.values())


@invariant
def a_secondary_auction_sells_only_what_it_can_pay_for(result):
    if is_secondary(result):
        resources = sum(draw.size for draw in result.draws) + result.case.auction.prior_resources
        assert sum(max(lot.cost, 0) for lot in result.lots) <= resources
        assert result.case.auction.loss is not None or not result.uncovered
