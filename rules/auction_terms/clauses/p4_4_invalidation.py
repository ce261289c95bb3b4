"""4.4: bids that ICC invalidates."""

from datetime import datetime

from auction_terms.citation import clause
from auction_terms.model.case import Bid, Ruling


@clause(initial="4.4", secondary="4.4")
def is_invalidated(bid: Bid) -> bool:
    """ICC may strike out a bid that it thinks will not be cleared, or would break a risk limit."""
    return Ruling.INVALIDATED in bid.rulings


@clause(initial="4.4", secondary="4.4")
def invalidated_in_time(ruled_at: datetime, first_notice_at: datetime) -> bool:
    """ICC must do so before it tells anyone the outcome."""
    return ruled_at < first_notice_at
