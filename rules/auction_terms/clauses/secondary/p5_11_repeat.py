"""Secondary 5.11: what follows when Contracts are left unsold."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.model.case import Lot
from auction_terms.model.exact import Share
from auction_terms.model.workings import Next, Remainder


@clause(secondary="5.11")
@clause(secondary="5.7", part="Final Auction Partial Fill")
def torn_up_on_final_day(filled: Share, final_day: bool) -> Remainder:
    """Unsold Contracts may be auctioned again, until the final day. Then they are torn up."""
    return Remainder.PARTIAL_TEAR_UP if final_day else Remainder.FURTHER_AUCTION


@clause(secondary="5.11")
def only_secondary_follows(unsold: Sequence[Lot], final_day: bool) -> set[Next]:
    """Only another Secondary Auction may follow. After the final day, only for a withdrawn Lot."""
    if final_day and not any(lot.withdrawn for lot in unsold):
        return set()
    return {Next.SECONDARY}
