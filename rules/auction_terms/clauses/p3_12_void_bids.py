"""3.12: which bids are void, each with the name of the rule that it breaks, and to what effect."""

from collections.abc import Collection, Sequence
from datetime import datetime

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid, Lot, Ruling
from auction_terms.model.readings import Readings


@clause(initial="3.12", secondary="3.12")
@clause(initial="2.8", secondary="2.8")
@clause(initial="3.7", secondary="3.7")
@clause(initial="3.11", secondary="3.11")
def void_for_its_time(
    rules: Rules,
    received_at: datetime,
    opens_at: datetime | None,
    close: datetime | None,
    readings: Readings,
) -> str | None:
    """A bid is void if it comes before the opening (3.7), after the close (3.11) or on it (2.8)."""
    if opens_at and rules.early_bid(received_at, opens_at):
        return "early_bid"
    if close and rules.late_bid(received_at, close):
        return "late_bid"
    if close and rules.bid_at_close(received_at, close, readings):
        return "bid_at_close"
    return None


@clause(initial="3.12", secondary="3.12")
@clause(initial="2.9", secondary="2.9")
@clause(initial="3.5", secondary="3.5")
@clause(initial="3.8", secondary="3.8")
@clause(initial="3.9", secondary="3.9")
@clause(initial="3.10", secondary="3.10")
@clause(initial="4.4", secondary="4.4")
def void_in_itself(rules: Rules, bid: Bid, lot: Lot) -> str | None:
    """A bid is void if it is withdrawn (3.10) or struck out (4.4), or is not of an allowed form.

    The form is set by the Specifications, 3.8, 3.9, 3.5 and 2.9. The first rule that it breaks is
    the one reported.
    """
    if rules.mistaken_bid(bid):
        return "mistaken_bid"
    if rules.invalidated_bid(bid):
        return "invalidated_bid"
    if bid.ruling and rules.non_compliant_bid(bid):
        return "non_compliant_bid"
    if rules.partial_bid(bid):
        return "partial_bid"
    if rules.conditional_bid(bid, rules.all_or_nothing_bid is not None):
        return "conditional_bid"
    if bid.all_or_nothing and rules.all_or_nothing_bid and not rules.all_or_nothing_bid(bid):
        return "all_or_nothing_bid"
    if lot.minimum_bid_size and rules.undersized_bid(bid, lot.minimum_bid_size):
        return "undersized_bid"
    return None


@clause(initial="3.12", secondary="3.12")
def bids_that_stand(bids: Sequence[Bid], void: Collection[str]) -> list[Bid]:
    """A bid that breaks any rule is left out of everything, the bidder's minimum included."""
    return [bid for bid in bids if bid.id not in void]


@clause(initial="3.12", secondary="3.12")
@clause(initial="2.8", secondary="2.8")
def breaks_specifications(bid: Bid) -> bool:
    """A bid is void if it is not made as the Auction Specifications require."""
    return Ruling.NON_COMPLIANT in bid.rulings
