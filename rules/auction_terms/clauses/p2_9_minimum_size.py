"""2.9: the minimum bid size."""

from auction_terms.citation import clause
from auction_terms.model.case import Bid, Ruling
from auction_terms.model.exact import Share


@clause(initial="2.9", secondary="2.9")
def is_undersized(bid: Bid, minimum_bid_size: Share) -> bool:
    """A bid under the Lot's minimum size is void, unless ICC admits it."""
    return bid.size < minimum_bid_size and Ruling.ADMITTED not in bid.rulings
