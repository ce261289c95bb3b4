"""3.9: no referential or conditional bids."""

from auction_terms.citation import clause
from auction_terms.model.case import Bid


@clause(initial="3.9", secondary="3.9")
def is_conditional(bid: Bid, all_or_nothing_allowed: bool) -> bool:
    """A bid with a condition, or priced off another bid, is void.

    Insisting on the whole Lot is a condition, unless 3.5 provides for it.
    """
    return bid.conditional or (bid.all_or_nothing and not all_or_nothing_allowed)
