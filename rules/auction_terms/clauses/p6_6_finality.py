"""6.6: Contracts are final."""

from auction_terms.citation import clause
from auction_terms.model.case import Bid, Ruling


@clause(initial="6.6", secondary="6.6")
def is_established(bid: Bid) -> bool:
    """A bid on which Contracts have been formed is valid, whatever was wrong with it."""
    return bid.ruling is Ruling.ESTABLISHED
