"""5.7 (Secondary 5.8): the Winning Bidder."""

from auction_terms.citation import clause
from auction_terms.model.case import Bid
from auction_terms.model.workings import Account, WinningBidder


@clause(initial="5.7", secondary="5.8", part="Winning Bidder")
def winning_bidder(bid: Bid, liable_participant: str) -> WinningBidder:
    """The winner is always a Participant: for a customer on its client account, else its house."""
    customer_concerned = bid.customer if bid.bidder == liable_participant else bid.bidder
    account = Account.HOUSE if customer_concerned is None else Account.CLIENT
    return WinningBidder(liable_participant, account, customer_concerned)
