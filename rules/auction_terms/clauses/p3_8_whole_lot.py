"""3.8: a bid is for a share of the whole Lot, and no bidder may bid for more than all of it."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid
from auction_terms.model.exact import WHOLE, ZERO, Share, total
from auction_terms.model.grouping import price_levels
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
    valid_standard_bids = rules.standard_bids(valid)
    if not rules.over_bid(valid_standard_bids):
        return {}
    surviving_size_by_bid = rules.surviving_over_bid(valid_standard_bids, readings)
    return {bid.id: surviving_size_by_bid.get(bid.id, ZERO) for bid in valid_standard_bids}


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
    """The bids' sizes, taken best first up to the whole Lot. Tied bids are cut back pro rata."""
    surviving_size_by_bid: dict[str, Share] = {}
    room = WHOLE
    for group in price_levels(ranked):
        size_bid = total(bid.size for bid in group)
        size_kept = min(size_bid, room)
        for bid in group:
            surviving_size_by_bid[bid.id] = bid.size * size_kept / size_bid
        room -= size_kept
    return surviving_size_by_bid


def _without_the_worst(ranked: Sequence[Bid]) -> dict[str, Share]:
    # At one price the smaller bid goes first, so that row order decides nothing.
    surviving_size_by_bid: dict[str, Share] = {}
    room = WHOLE
    for bid in sorted(ranked, key=lambda bid: (-bid.price, -bid.size, bid.id)):
        room -= bid.size
        if room >= 0:
            surviving_size_by_bid[bid.id] = bid.size
    return surviving_size_by_bid
