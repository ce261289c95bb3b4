"""3.1: meeting the minimum bid."""

from auction_terms.citation import clause
from auction_terms.model.exact import Share, rounded_down
from auction_terms.model.readings import Readings


@clause(initial="3.1", secondary="3.1")
def applicable_minimum(computed: Share, notified: Share | None) -> Share:
    """The minimum that binds is the one ICC notified. Without one, the computed figure stands."""
    return computed if notified is None else notified


@clause(initial="3.1", secondary="3.1")
def meets_minimum(offered: Share, minimum: Share) -> bool:
    """A bidder complies if its bids on the Lot come to its minimum or more, with no rounding."""
    return offered >= minimum


@clause(initial="3.1", secondary="3.1")
def minimum_to_meet(minimum: Share, offered: Share, readings: Readings) -> Share:
    """A minimum is not rounded, however narrowly the bids fall short of it."""
    if offered < minimum and rounded_down(minimum, 4) <= offered and readings.rounding != "last":
        return rounded_down(minimum, 4)
    return minimum
