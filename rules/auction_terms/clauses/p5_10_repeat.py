"""5.10: what follows when Contracts are left unsold."""

from auction_terms.citation import clause
from auction_terms.model.exact import Share
from auction_terms.model.workings import Remainder


@clause(initial="5.10")
@clause(initial="5.5", part="(i)")
def remainder_goes_to(filled: Share, final_day: bool) -> Remainder:
    """The rest of a part-sold Lot goes to a Second Auction. A Failed Lot may, or to a new one."""
    return Remainder.SECOND_AUCTION if filled else Remainder.FURTHER_AUCTION
