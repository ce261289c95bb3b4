"""7.5: adjourning an auction."""

from auction_terms.citation import clause
from auction_terms.model.case import Auction


@clause(initial="7.5", secondary="7.5")
def is_adjournment(auction: Auction) -> bool:
    """Merely delaying the close is limited by 3.7. Adjourning the auction itself is not."""
    return auction.adjourned
