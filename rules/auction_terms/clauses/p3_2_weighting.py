"""3.2: how much of the Guaranty Fund stands behind each Lot."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.model.case import Lot
from auction_terms.model.exact import Share, total


@clause(initial="3.2", secondary="3.2", part="Lot Guaranty Fund Weighting")
def lot_weightings(lots: Sequence[Lot]) -> dict[str, Share]:
    """Each Lot weighs its PRI over the PRIs of all the Lots in the auction."""
    aggregate_pri = total(lot.pri for lot in lots)
    return {lot.id: lot.pri / aggregate_pri for lot in lots}
