"""3.5: Standard Bids and All or Nothing Bids."""

from collections.abc import Sequence

from attrs import evolve

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid
from auction_terms.model.exact import WHOLE, Share, total
from auction_terms.model.readings import Readings


@clause(initial="3.5", secondary="3.5", part="Standard Bids")
def standard_bids(bids: Sequence[Bid]) -> list[Bid]:
    """Every bid is a Standard Bid unless its bidder marks it as All or Nothing."""
    return [bid for bid in bids if not bid.all_or_nothing]


@clause(initial="3.5", secondary="3.5", part="All or Nothing Bid")
def is_all_or_nothing_bid(bid: Bid) -> bool:
    """A bidder may mark a bid as All or Nothing, and it must then be for the whole Lot."""
    return bid.all_or_nothing and bid.size == WHOLE


@clause(initial="3.5", secondary="3.5", part="All or Nothing Bid")
def too_many_all_or_nothing(bids: Sequence[Bid]) -> bool:
    """A bidder gets one All or Nothing Bid on a Lot. If it makes more, all of them are void."""
    return len(bids) > 1


@clause(initial="3.5", secondary="3.5", part="All or Nothing Bid")
def void_all_or_nothing(rules: Rules, valid: Sequence[Bid]) -> list[Bid]:
    """Only bids that are otherwise valid count toward that limit. The Standard Bids stand."""
    marked_bids = [bid for bid in valid if bid.all_or_nothing]
    if marked_bids and rules.second_all_or_nothing and rules.second_all_or_nothing(marked_bids):
        return marked_bids
    return []


@clause(initial="3.5", secondary="3.5", part="Standard Bids")
def offered_above_minimum_size(
    bids: Sequence[Bid], minimum_bid_size: Share | None, readings: Readings
) -> Share:
    """Several bids may together meet the minimum.

    The older text wants each to be larger than the minimum size; one of just that size is read
    as counting.
    """
    return total(
        bid.size
        for bid in bids
        if bid.size != minimum_bid_size or readings.exact_minimum_size == "counts"
    )


@clause(initial="3.5", secondary="3.5", part="Standard Bids")
def offered_in_aggregate(
    bids: Sequence[Bid], minimum_bid_size: Share | None, readings: Readings
) -> Share:
    """Several bids, for the house or for Customers, may together meet the minimum."""
    return total(bid.size for bid in bids)


@clause(initial="3.5", secondary="3.5", part="Standard Bids")
def in_one_submission(standing: Sequence[Bid]) -> bool:
    """A bidder's bids on a Lot must come together: under one label or, with none, at one time."""
    if all(bid.submission is not None for bid in standing):
        return True
    return len({bid.received_at for bid in standing if bid.received_at}) <= 1


@clause(initial="3.5", secondary="3.5", part="All or Nothing Bid")
def surplus_all_or_nothing(ranked: Sequence[Bid], readings: Readings) -> Sequence[Bid]:
    """Of several All or Nothing Bids from one bidder, not even the best survives."""
    return ranked[1:] if readings.faulty_all_or_nothing == "best" else ranked


@clause(initial="3.5", secondary="3.5", part="Standard Bids")
def bid_as_it_stands(rules: Rules, bid: Bid) -> Bid:
    """A bid that stands is a Standard Bid if its mark cannot make it an All or Nothing Bid."""
    if rules.all_or_nothing_bid and rules.all_or_nothing_bid(bid):
        return bid
    return evolve(bid, all_or_nothing=False)
