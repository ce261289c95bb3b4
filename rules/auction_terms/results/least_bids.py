"""Round a minimum bid up to a size that a bidder can type, and that complies."""

from math import ceil

from auction_terms.editions import Edition
from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import WHOLE, ZERO, Share
from auction_terms.model.readings import Readings
from auction_terms.model.result import Result

_TICK = WHOLE / 1_000_000  # 0.0001%, the last place that a report shows


def rounded_up(share: Share) -> Share:
    """The share to four decimal places of a percent, and never less than it was."""
    return ceil(share / _TICK) * _TICK


def least_bid(needed: Share, lot: Lot, result: Result, edition: Edition) -> Share:
    """The smallest Standard Bid that is valid on a Lot and counts for `needed` of a minimum."""
    if not needed:
        return ZERO
    size = rounded_up(max(needed, lot.minimum_bid_size or ZERO))
    bid = Bid(id="", bidder="", lot=lot.id, size=size, price=ZERO)
    # On one reading of the older 3.5, a bid of just the minimum size does not count.
    counts = edition.clauses["offered"]([bid], lot.minimum_bid_size, Readings(result.readings))
    return min(size if counts else size + _TICK, WHOLE)
