"""3.8: a bid is for a share of the whole Lot, and no bidder may bid for more than all of it."""

from collections.abc import Sequence
from itertools import groupby

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid
from auction_terms.model.exact import WHOLE, ZERO, Share, total
from auction_terms.model.readings import Readings


@clause(initial="3.8", secondary="3.8")
def is_partial_bid(bid: Bid) -> bool:
    """A bid that picks out a Contract is void."""
    return bid.contract is not None


@clause(initial="3.8", secondary="3.8")
def is_over_bid(standard_bids: Sequence[Bid]) -> bool:
    """One bidder's Standard Bids on a Lot, its Customers' included, may not total over 100%."""
    return total(bid.size for bid in standard_bids) > WHOLE


@clause(initial="3.8", secondary="3.8")
def sizes_after_over_bid(
    rules: Rules, valid: Sequence[Bid], readings: Readings
) -> dict[str, Share]:
    """Only valid Standard Bids count toward the 100%. A breach spares an All or Nothing Bid.

    After a breach each bid that counted keeps only the size that survives. With none it is void.
    """
    counted = rules.standard_bids(valid)
    if not rules.over_bid(counted):
        return {}
    surviving = rules.surviving_over_bid(counted, readings)
    return {bid.id: surviving.get(bid.id, ZERO) for bid in counted}


@clause(initial="3.12", secondary="3.12")
@clause(initial="3.8", secondary="3.8")
def surviving_over_bid(ranked: Sequence[Bid], readings: Readings) -> dict[str, Share]:
    """The sizes that still stand after an over-bid: none, as the bids break the rule together."""
    if readings.over_bid == "trim":
        return _trimmed(ranked)
    if readings.over_bid == "void-worst":
        return _without_the_worst(ranked)
    return {}


def _trimmed(ranked: Sequence[Bid]) -> dict[str, Share]:
    sizes: dict[str, Share] = {}
    room = WHOLE
    for _, group in groupby(ranked, key=lambda bid: bid.price):
        tied = list(group)
        wanted = total(bid.size for bid in tied)
        kept = min(wanted, room)
        sizes |= {bid.id: bid.size * kept / wanted for bid in tied}
        room -= kept
    return sizes


def _without_the_worst(ranked: Sequence[Bid]) -> dict[str, Share]:
    # At one price the smaller bid goes first, so that row order decides nothing.
    sizes: dict[str, Share] = {}
    room = WHOLE
    for bid in sorted(ranked, key=lambda bid: (-bid.price, -bid.size, bid.id)):
        room -= bid.size
        if room >= 0:
            sizes[bid.id] = bid.size
    return sizes
