"""6.6: Contracts are final."""

from auction_terms.citation import clause
from auction_terms.model.case import Bid, Ruling
from auction_terms.model.readings import Readings


@clause(initial="6.6", secondary="6.6")
def is_established(bid: Bid) -> bool:
    """A bid on which Contracts have been formed is valid, whatever was wrong with it."""
    return Ruling.ESTABLISHED in bid.rulings


@clause(initial="6.6", secondary="6.6")
def cured_bid_counts_in_total(readings: Readings) -> bool:
    """Being treated as valid, such a bid counts toward its bidder's limits in 3.5 and 3.8."""
    return readings.established_in_total == "counts"
