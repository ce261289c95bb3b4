"""3.7: the bidding window."""

from datetime import datetime

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Auction
from auction_terms.model.clock import hours
from auction_terms.model.parameters import Parameters
from auction_terms.model.readings import Readings


@clause(initial="3.7", secondary="3.7")
def is_early(received_at: datetime, opens_at: datetime) -> bool:
    """A bid that comes in before the window opens is void."""
    return received_at < opens_at


@clause(initial="3.7", secondary="3.7")
def bidding_close_time(auction: Auction) -> datetime | None:
    """Bidding ends at the specified time, or at the later one if ICC postpones it."""
    return auction.postponed_to or auction.closes_at


@clause(initial="3.7", secondary="3.7")
def postponement_permitted(
    closes_at: datetime, postponed_to: datetime, parameters: Parameters
) -> bool:
    """ICC may put the close back by an hour at most."""
    return postponed_to - closes_at <= hours(parameters.postponement_hours)


@clause(initial="3.7", secondary="3.7")
def postponement_in_force(
    rules: Rules, auction: Auction, parameters: Parameters, readings: Readings
) -> datetime | None:
    """The close that ICC announced is followed, even if it was put back too far."""
    if not auction.closes_at or not auction.postponed_to:
        return auction.postponed_to
    if rules.postponement(auction.closes_at, auction.postponed_to, parameters):
        return auction.postponed_to
    if rules.beyond_the_limit(rules, auction, readings):
        return auction.postponed_to
    if not auction.adjourned and readings.long_postponement == "as-announced":
        return auction.postponed_to
    return auction.closes_at + hours(parameters.postponement_hours)
