"""3.3: the kinds of bidder."""

from collections.abc import Iterable

from auction_terms.citation import clause
from auction_terms.model.exact import Money, Share
from auction_terms.model.readings import Readings
from auction_terms.model.workings import Thresholds


@clause(initial="3.3", secondary="3.3", part="Non-Bidding Participant")
def is_non_bidding(complied_by_lot: Iterable[bool]) -> bool:
    """Missing the minimum on any one Lot, even a Failed Lot, makes a non-bidder on all of them."""
    return not all(complied_by_lot)


@clause(initial="3.3", secondary="3.3", part="Excused Bidder")
def is_excused_bidder(minimum: Share, has_bid: bool, readings: Readings) -> bool:
    """A bidder with no minimum on the Lot that stays out. One that bids is ranked on price."""
    return not minimum and (not has_bid or readings.excused_volunteer == "excused")


@clause(initial="3.3", secondary="3.3", part="Senior Bidder")
def is_senior_bidder(bp: Money, thresholds: Thresholds) -> bool:
    """A bidder priced above the senior threshold."""
    return bp > thresholds.senior


@clause(initial="3.3", secondary="3.3", part="Split Bidder")
def is_split_bidder(bp: Money, thresholds: Thresholds) -> bool:
    """A bidder priced on either threshold, or anywhere between them."""
    return thresholds.subordinate <= bp <= thresholds.senior


@clause(initial="3.3", secondary="3.3", part="Subordinate Bidder")
def is_subordinate_bidder(bp: Money, thresholds: Thresholds) -> bool:
    """A bidder priced below the subordinate threshold."""
    return bp < thresholds.subordinate
