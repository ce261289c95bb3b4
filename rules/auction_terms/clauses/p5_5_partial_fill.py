"""5.5: selling part of a Lot, or none of it."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import WHOLE, Money, Share
from auction_terms.model.readings import Readings


@clause(initial="5.5", part="(i)")
def chosen_fill(lot: Lot) -> Share:
    """ICC may sell less than the whole Lot, where selling it all would move the cost materially."""
    return WHOLE if lot.fill is None or isinstance(lot.fill, str) else lot.fill


@clause(initial="5.5", secondary="5.5", part="Failed Lot")
def is_failed_lot(lot: Lot, price: Money | None) -> bool:
    """A Lot fails if ICC says so. With no clearing price, ICC is assumed to have said so."""
    return lot.failed or price is None


@clause(initial="5.5", secondary="5.7", part="All or Nothing Bid")
def bids_for_partial_fill(ranked: Sequence[Bid]) -> list[Bid]:
    """A partial fill is priced and allocated without the All or Nothing Bids."""
    return [bid for bid in ranked if not bid.all_or_nothing]


@clause(initial="5.5", secondary="5.7", part="All or Nothing Bid")
def all_or_nothing_still_counts(readings: Readings) -> bool:
    """After a partial fill, an All or Nothing Bid still counts for its bidder's minimum and BP."""
    return readings.partial_fill_aon == "price-only"


@clause(initial="5.5", part="(i)")
def unsold_weighting(weighting: Share, filled: Share) -> Share:
    """The unsold part of a Lot ranks as a Failed Lot, and takes its share of the weighting."""
    return weighting * (WHOLE - filled)
