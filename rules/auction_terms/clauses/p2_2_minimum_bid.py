"""2.2: each Participant's Minimum Bid Requirement."""

from collections.abc import Collection, Mapping

from auction_terms.citation import clause
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, total
from auction_terms.model.parameters import Parameters
from auction_terms.model.readings import Readings
from auction_terms.model.workings import Minimum


@clause(initial="2.2", secondary="2.2")
def is_permitted_total(minimum_bid_total: Share, parameters: Parameters) -> bool:
    """ICC may set the minimum bids to add up to anything from 100% to 150% of the Lot."""
    return (
        parameters.minimum_bid_total_floor
        <= minimum_bid_total
        <= parameters.minimum_bid_total_ceiling
    )


@clause(initial="2.2", secondary="2.2", part="Minimum Bid Requirement")
def pro_rata_minimums(
    contributions: Mapping[str, Money],
    excused: Collection[str],
    minimum_bid_total: Share,
    readings: Readings,
) -> dict[str, Share]:
    """The total is shared among Participants by Required Contribution.

    An excused Participant stays in the denominator, so the others do not take up its share.
    """
    denominator = total(contributions.values())
    excused_total = total(
        amount for participant, amount in contributions.items() if participant in excused
    )
    if excused_total and readings.excused_share == "redistributed":
        denominator -= excused_total
    return {
        participant: minimum_bid_total * amount / denominator if denominator else ZERO
        for participant, amount in contributions.items()
    }


@clause(initial="2.2", secondary="2.2", part="Minimum Bid Requirement")
def capped_minimum(minimum: Share) -> Share:
    """Nobody need bid for more than the whole Lot, which 3.8 would forbid."""
    return min(minimum, WHOLE)


@clause(initial="2.2", secondary="2.2")
@clause(initial="3.3", secondary="3.3", part="Non-Bidding Participant")
def breaks_duty_to_take_part(
    minimum: Minimum, is_participant: bool, has_bid: bool, readings: Readings
) -> bool:
    """A bidder whose minimum comes to nothing is read as free to stay out.

    The question arises only if it is neither excused nor freed by the Auction Specifications.
    """
    bidder_is_freed = minimum.lifted or (minimum.excused_under is not None and not minimum.lowered)
    return (
        (is_participant or minimum.computed > 0)
        and not bidder_is_freed
        and not minimum.size
        and not has_bid
        and readings.zero_minimum == "non-bidding"
    )
