"""The charges if each Lot ran down a priority of its own. 3.3 pools the Lots instead."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from attrs import evolve

from auction_terms.model.exact import ZERO, Exact, Money, Share, to_cents, total
from auction_terms.model.result import Charge, LotResult, Result
from auction_terms.model.workings import Holding, Stakes, Tranche

_SUBORDINATE_STEPS, _SENIOR_STEPS = (2, 6), (3, 7)
Losses = Callable[[Result, Sequence[LotResult]], list[Money]]


def own_cost(result: Result, lots: Sequence[LotResult]) -> list[Money]:
    """Each Lot's cost, less its weighting's share of what ranks ahead."""
    ahead = result.case.auction.prior_resources
    shares = zip(lots, _weightings(lots), strict=True)
    return [max(lot.cost - ahead * share, ZERO) for lot, share in shares]


def by_cost(result: Result, lots: Sequence[LotResult]) -> list[Money]:
    """The one loss, divided as the costs are."""
    costs = [max(lot.cost, ZERO) for lot in lots]
    return [result.loss * cost / (total(costs) or 1) for cost in costs]


def by_weighting(result: Result, lots: Sequence[LotResult]) -> list[Money]:
    """The one loss, divided as the weightings are."""
    return [result.loss * share for share in _weightings(lots)]


def by_weighting_if_sold(result: Result, lots: Sequence[LotResult]) -> list[Money]:
    """The loss by weighting, with a Failed Lot's share charged to nobody."""
    shares = zip(lots, by_weighting(result, lots), strict=True)
    return [share if lot.filled else ZERO for lot, share in shares]


def _weightings(lots: Sequence[LotResult]) -> list[Share]:
    whole = total(lot.weighting or ZERO for lot in lots)
    return [(lot.weighting or ZERO) / (whole or 1) for lot in lots]


def unpooled(losses: Losses, result: Result) -> Result:
    """The result with each Lot's loss charged to that Lot's slices alone."""
    at_stake = {each.lot for each in result.slices if each.senior or each.subordinate}
    lots = [lot for lot in result.lots if lot.filled or lot.id in at_stake]
    if not (result.draws and lots[1:]):
        return result
    owed: dict[tuple[int, Holding], Money] = defaultdict(Exact)
    own = losses(result, lots)
    for lot, share, left in zip(lots, _weightings(lots), own, strict=True):
        for draw in result.draws:
            stakes = _stakes(result, draw.tranche, lot.id, share)
            size = total(stakes.values())
            used = min(left, size)
            left -= used
            for holding, stake in stakes.items() if used else ():
                owed[draw.tranche.step, holding] += stake * used / size
    charges = [Charge(step, *holding, it, to_cents(it)) for (step, holding), it in owed.items()]
    loss = max(to_cents(total(own)), result.loss)
    uncovered = to_cents(loss - total(owed.values()))
    returned = {
        customer: amount
        + total(each.amount for each in result.charges if each.payer == customer)
        - total(each.amount for each in charges if each.payer == customer)
        for customer, amount in result.deposits_returned.items()
    }
    return evolve(
        result, loss=loss, uncovered=uncovered, charges=tuple(charges), deposits_returned=returned
    )


def _stakes(result: Result, tranche: Tranche, lot: str, weighting: Share) -> Stakes:
    if tranche.step not in (*_SUBORDINATE_STEPS, *_SENIOR_STEPS):
        return {holding: stake * weighting for holding, stake in tranche.stakes.items()}
    stakes: dict[Holding, Money] = defaultdict(Exact)
    for each in result.slices:
        if each.lot == lot and each.holding in tranche.stakes:
            senior = tranche.step in _SENIOR_STEPS
            stakes[each.holding] += each.senior if senior else each.subordinate
    return stakes
