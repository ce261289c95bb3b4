"""2.10, before the 2019 changes: defective Bid Forms."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.model.case import Bid


@clause(initial="2.10", secondary="2.10")
def on_spoiled_form(bids: Sequence[Bid]) -> list[Bid]:
    """Of one bidder's bids, all those on an unreadable, spoiled or unfinished form are void."""
    spoiled = {bid.submission for bid in bids if bid.spoiled}
    return [bid for bid in bids if bid.submission in spoiled]
