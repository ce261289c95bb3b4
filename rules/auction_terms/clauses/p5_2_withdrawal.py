"""5.2: withdrawing a Lot."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.model.case import Lot


@clause(initial="5.2", secondary="5.2")
def lots_in_auction(lots: Sequence[Lot]) -> list[Lot]:
    """A Lot that ICC withdraws before the close has no weighting and no minimum bids."""
    return [lot for lot in lots if not lot.withdrawn]
