"""Round a minimum bid up to a size that a bidder can type, and that complies."""

from math import ceil

from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import WHOLE, ZERO, Share
from auction_terms.model.result import Standing
from auction_terms.procedure.proceeding import Proceeding

_TICK = WHOLE / 1_000_000  # 0.0001%, the last place that a report shows


def rounded_up(share: Share) -> Share:
    """The share to four decimal places of a percent, and never less than it was."""
    return ceil(share / _TICK) * _TICK


def share_owed(auction: Proceeding, standing: Standing) -> Share:
    """A bidder's minimum. If that is nothing and it must take part all the same, one tick."""
    minimum = standing.minimum
    if minimum.size or minimum.carried_by != standing.id:
        return minimum.size
    is_participant = all(each.id != standing.id for each in auction.case.direct_customers)
    must_bid = auction.rules.duty_to_take_part(minimum, is_participant, False, auction.readings)
    return _TICK if must_bid else ZERO


def least_bid(auction: Proceeding, lot: Lot, needed: Share) -> Share:
    """The smallest Standard Bid that is valid on a Lot and counts for `needed` of a minimum."""
    if not needed:
        return ZERO
    smallest = auction.minimum_bid_size(lot)
    size = rounded_up(max(needed, smallest or ZERO))
    bid = Bid(id="", bidder="", lot=lot.id, size=size, price=ZERO)
    # On one reading of the older 3.5, a bid of just the minimum size does not count.
    counts = auction.rules.offered([bid], smallest, auction.readings)
    return min(size if counts else size + _TICK, WHOLE)
