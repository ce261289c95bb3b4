"""Secondary 5.11: what follows when Contracts are left unsold."""

from auction_terms.citation import clause
from auction_terms.model.exact import Share
from auction_terms.model.workings import Remainder


@clause(secondary="5.11")
@clause(secondary="5.7", part="Final Auction Partial Fill")
def torn_up_on_final_day(filled: Share, final_day: bool) -> Remainder:
    """Unsold Contracts may be auctioned again, until the final day. Then they are torn up."""
    return Remainder.PARTIAL_TEAR_UP if final_day else Remainder.FURTHER_AUCTION
