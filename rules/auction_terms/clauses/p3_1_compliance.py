"""3.1: meeting the minimum bid."""

from auction_terms.citation import clause
from auction_terms.model.exact import Share


@clause(initial="3.1", secondary="3.1")
def applicable_minimum(computed: Share, notified: Share | None) -> Share:
    """The minimum that binds is the one ICC notified. Without one, the computed figure stands."""
    return computed if notified is None else notified


@clause(initial="3.1", secondary="3.1")
def meets_minimum(offered: Share, minimum: Share) -> bool:
    """A bidder complies if its bids on the Lot come to its minimum or more, with no rounding."""
    return offered >= minimum
