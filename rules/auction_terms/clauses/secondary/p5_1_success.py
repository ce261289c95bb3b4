"""Secondary 5.1: when a Lot succeeds."""

from auction_terms.citation import clause
from auction_terms.model.exact import ZERO, Money, Share
from auction_terms.model.readings import Readings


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
def is_successful(needed: Money, lot_resources: Money) -> bool:
    """A Lot succeeds if its Lot Resources meet that need, even exactly."""
    return needed <= lot_resources
