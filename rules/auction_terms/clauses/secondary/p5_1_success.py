"""Secondary 5.1: when a Lot succeeds."""

from collections.abc import Iterable

from auction_terms.citation import clause
from auction_terms.model.exact import ZERO, Money, Share, total
from auction_terms.model.readings import Readings
from auction_terms.model.sale import Sale


@clause(secondary="5.1")
def share_of_cost(cost: Money, costs: Iterable[Money]) -> Share:
    """A Lot's part of all that ICC pays. A Lot that brings money in counts as costing nothing."""
    total_paid = total(max(lot_cost, ZERO) for lot_cost in costs)
    return max(cost, ZERO) / total_paid if total_paid else ZERO


@clause(secondary="5.1")
def prior_resources_for_lot(
    prior_resources: Money, weighting: Share, share_of_cost: Share, readings: Readings
) -> Money:
    """Resources that rank ahead of the priority are spread over the Lots by weighting."""
    if prior_resources and readings.prior_resources_spread == "cost":
        return prior_resources * share_of_cost
    return prior_resources * weighting


@clause(secondary="5.1")
def amount_needed(cost: Money, prior_resources: Money) -> Money:
    """A Lot needs from its Lot Resources whatever of its cost the prior resources leave."""
    return max(cost - prior_resources, ZERO)


@clause(secondary="5.1")
def is_put_to_the_test(sale: Sale) -> bool:
    """A Lot with no clearing price, or one that ICC declares failed, cannot succeed at any cost."""
    return sale.price is not None and not sale.lot.failed


@clause(secondary="5.1")
def is_successful(needed: Money, lot_resources: Money) -> bool:
    """A Lot succeeds if its Lot Resources meet that need, even exactly."""
    return needed <= lot_resources
