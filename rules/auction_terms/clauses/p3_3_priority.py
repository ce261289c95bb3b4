"""3.3: the steps of the priority, and how a loss runs down them."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.model.exact import Money, Share, total
from auction_terms.model.grouping import totals_by
from auction_terms.model.parameters import Parameters
from auction_terms.model.workings import Draw, Resource, Slice, Stakes, Tranche

_FUND_AND_DEPOSITS = (Resource.FUND, Resource.CUSTOMER_DEPOSIT)


@clause(initial="3.3", part="(i)")
def non_bidders_contributions(non_bidders: Stakes, sold_weighting: Share) -> Stakes:
    """First, in one pool, the whole contributions and deposits of the non-bidders."""
    return {
        holding: amount
        for holding, amount in non_bidders.items()
        if amount and holding.resource in _FUND_AND_DEPOSITS
    }


@clause(initial="3.3", secondary="3.3", part="(ii)")
@clause(initial="3.3", secondary="3.3", part="Subordinate Guaranty Fund Tranche")
def subordinate_guaranty_fund_tranche(slices: Sequence[Slice]) -> Stakes:
    """Second, the subordinate parts of contributions and deposits, pooled over the Lots."""
    return totals_by(
        (lot_slice.holding, lot_slice.subordinate)
        for lot_slice in slices
        if lot_slice.holding.resource in _FUND_AND_DEPOSITS and lot_slice.subordinate
    )


@clause(initial="3.3", secondary="3.3", part="(iii)")
@clause(initial="3.3", secondary="3.3", part="Senior Guaranty Fund Tranche")
def senior_guaranty_fund_tranche(slices: Sequence[Slice]) -> Stakes:
    """Third, the senior parts of contributions and deposits, pooled over the Lots."""
    return totals_by(
        (lot_slice.holding, lot_slice.senior)
        for lot_slice in slices
        if lot_slice.holding.resource in _FUND_AND_DEPOSITS and lot_slice.senior
    )


@clause(initial="3.3", part="(iv)")
def icc_deposit(deposit: Money, sold_weighting: Share) -> Money:
    """Fourth, the whole of ICC's own additional deposit."""
    return deposit


@clause(initial="3.3", part="(v)")
def non_bidders_assessments(non_bidders: Stakes, sold_weighting: Share) -> Stakes:
    """Fifth, the whole assessments of the non-bidders."""
    return {
        holding: amount
        for holding, amount in non_bidders.items()
        if amount and holding.resource is Resource.ASSESSMENT
    }


@clause(initial="3.3", secondary="3.3", part="(vi)")
@clause(initial="3.3", secondary="3.3", part="Subordinate Assessment Contribution Tranche")
def subordinate_assessment_tranche(slices: Sequence[Slice]) -> Stakes:
    """Sixth, the subordinate parts of assessments, pooled over the Lots."""
    return totals_by(
        (lot_slice.holding, lot_slice.subordinate)
        for lot_slice in slices
        if lot_slice.holding.resource is Resource.ASSESSMENT and lot_slice.subordinate
    )


@clause(initial="3.3", secondary="3.3", part="(vii)")
@clause(initial="3.3", secondary="3.3", part="Senior Assessment Contribution Tranche")
def senior_assessment_tranche(slices: Sequence[Slice]) -> Stakes:
    """Seventh, the senior parts of assessments, pooled over the Lots."""
    return totals_by(
        (lot_slice.holding, lot_slice.senior)
        for lot_slice in slices
        if lot_slice.holding.resource is Resource.ASSESSMENT and lot_slice.senior
    )


@clause(initial="3.3", secondary="3.3")
def auction_priority(
    loss: Money, tranches: Sequence[Tranche], parameters: Parameters
) -> list[Draw]:
    """The loss uses up each step before it touches the next."""
    draws: list[Draw] = []
    loss_left = loss
    for step in parameters.priority_order:
        for tranche in tranches:
            if tranche.step == step:
                amount_held = total(tranche.stakes.values())
                amount_used = min(loss_left, amount_held)
                draws.append(Draw(tranche, amount_held, amount_used))
                loss_left -= amount_used
    return draws


@clause(initial="3.3", secondary="3.3")
def pro_rata_charges(draw: Draw) -> Stakes:
    """Within a step, each payer bears the same proportion of its stake."""
    proportion = draw.used / draw.size
    return {holding: stake * proportion for holding, stake in draw.tranche.stakes.items()}


@clause(initial="3.3", part="unused deposits")
def deposit_returned(deposit: Money, charged: Money) -> Money:
    """A direct customer gets back whatever of its deposit was not used."""
    return deposit - charged
