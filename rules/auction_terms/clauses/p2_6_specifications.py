"""2.6: the Auction Specifications, and Direct Participating Customers."""

from collections.abc import Sequence
from datetime import datetime

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid, Lot
from auction_terms.model.clock import hours
from auction_terms.model.exact import Money, Share
from auction_terms.model.parameters import Parameters
from auction_terms.model.readings import Readings
from auction_terms.model.workings import Tier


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


@clause(initial="2.6", part="Direct Participating Customer")
@clause(initial="3.3", secondary="3.3", part="BP")
def bids_of_participant(participant: str, cleared_by_it: Sequence[Bid]) -> list[Bid]:
    """A Participant's minimum and BP rest on its bids for the house and for ordinary Customers.

    What its direct customers bid counts for them alone.
    """
    return [bid for bid in cleared_by_it if bid.bidder == participant]


@clause(initial="2.6", part="juniorization")
def juniorization_disapplied(lot: Lot) -> bool:
    """ICC may rank every bidder on a Lot as Senior, whatever its price."""
    return not lot.juniorization


@clause(initial="2.6", part="juniorization")
def tier_without_juniorization(tier: Tier | None, disapplied: bool) -> Tier | None:
    """Where ICC has done so, every bidder is Senior, a direct customer or an excused one included.

    A non-bidder stays one, as 3.3 prevails. On a Failed Lot nobody has a tier to change.
    """
    if disapplied and tier is not None and tier is not Tier.NON_BIDDING:
        return Tier.SENIOR
    return tier


@clause(initial="2.6", part="juniorization")
def miss_forgiven(readings: Readings) -> bool:
    """Switching juniorization off does not forgive a missed minimum bid on that Lot."""
    return readings.no_juniorization_non_bidder == "senior"


@clause(initial="2.6", part="juniorization")
def counts_as_complying(rules: Rules, complied: bool, disapplied: bool, readings: Readings) -> bool:
    """A miss that is forgiven counts as a minimum met, on the Lot without juniorization only."""
    if disapplied and not complied and rules.miss_forgiven:
        return rules.miss_forgiven(readings)
    return complied
