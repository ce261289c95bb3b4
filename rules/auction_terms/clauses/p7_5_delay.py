"""7.5: adjourning an auction."""

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Auction
from auction_terms.model.readings import Readings


@clause(initial="7.5", secondary="7.5")
def is_adjournment(auction: Auction) -> bool:
    """Whether ICC adjourned the auction, or merely delayed its close, is for ICC to say."""
    return auction.adjourned


@clause(initial="7.5", secondary="7.5")
def beyond_the_limit(rules: Rules, auction: Auction, readings: Readings) -> bool:
    """Merely delaying the close is limited by 3.7. Adjourning the auction itself is not."""
    return rules.adjournment(auction) and readings.adjournment == "by-adjourning"
