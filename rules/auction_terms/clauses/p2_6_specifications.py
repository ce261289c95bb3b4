"""2.6: the Auction Specifications, and Direct Participating Customers."""

from datetime import datetime

from auction_terms.citation import clause
from auction_terms.model.case import Lot
from auction_terms.model.clock import hours
from auction_terms.model.exact import Money, Share
from auction_terms.model.parameters import Parameters
from auction_terms.model.readings import Readings


@clause(initial="2.6", secondary="2.6", part="Auction Specifications")
def specifications_in_time(sent_at: datetime, opens_at: datetime, parameters: Parameters) -> bool:
    """Bidders get the Specifications an hour or more before the opening."""
    return opens_at - sent_at >= hours(parameters.specifications_notice_hours)


@clause(initial="2.6", part="Direct Auction Participant Deposit")
def direct_customer_deposit(parameters: Parameters) -> Money:
    """A direct customer puts up USD 10 million, once for all the Lots of an auction."""
    return parameters.direct_customer_deposit


@clause(initial="2.6", part="Direct Participating Customer")
def direct_customer_minimum(parameters: Parameters) -> Share:
    """A direct customer must bid for 1% of each Lot, on top of what the Participants must."""
    return parameters.direct_customer_minimum_bid


@clause(initial="2.6", part="juniorization")
def juniorization_disapplied(lot: Lot) -> bool:
    """ICC may rank every bidder on a Lot as Senior, whatever its price."""
    return not lot.juniorization


@clause(initial="2.6", part="juniorization")
def miss_forgiven(readings: Readings) -> bool:
    """Switching juniorization off does not forgive a missed minimum bid on that Lot."""
    return readings.no_juniorization_non_bidder == "senior"
