"""Secondary 5.7: the Final Auction Partial Fill."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import ZERO, Exact, Money, Share


@clause(secondary="5.7", part="Final Auction Partial Fill")
def final_fill_is_elected(lot: Lot, final_day: bool) -> bool:
    """On the final day, and no other, ICC may elect to sell part of a Lot that is short."""
    return final_day and lot.fill is not None


@clause(secondary="5.7", part="Final Auction Partial Fill")
def largest_affordable_fill(ranked: Sequence[Bid], fx_rate: Exact, resources: Money) -> Share:
    """The most that can be sold for the resources there are, clearing afresh at each size.

    Each worse bid reprices all that is sold, so some resources may be left over.
    """
    filled = ZERO
    for bid in ranked:
        cost_of_whole = -bid.price * fx_rate
        if (filled + bid.size) * cost_of_whole > resources:
            return max(filled, resources / cost_of_whole)
        filled += bid.size
    return filled


@clause(secondary="5.7", part="Final Auction Partial Fill")
def final_auction_partial_fill(lot: Lot, affordable: Share) -> Share:
    """ICC sells the share that it chose, or the most it can pay for. It cannot choose more."""
    if not isinstance(lot.fill, Exact):
        return affordable
    return lot.fill if lot.fill <= affordable else ZERO
