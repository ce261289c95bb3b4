"""4.2: who answers for a customer's bid."""

from auction_terms.citation import clause
from auction_terms.model.case import AuctionParticipant, DirectCustomer


@clause(initial="4.2", secondary="4.2")
def liable_participant(bidder: AuctionParticipant) -> str:
    """A Participant answers for its own bids, its Customers' and its direct customers'."""
    return bidder.participant if isinstance(bidder, DirectCustomer) else bidder.id
