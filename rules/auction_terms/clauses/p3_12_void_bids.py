"""3.12: the effect of a void bid."""

from collections.abc import Collection, Sequence

from auction_terms.citation import clause
from auction_terms.model.case import Bid


@clause(initial="3.12", secondary="3.12")
def bids_that_stand(bids: Sequence[Bid], void: Collection[str]) -> list[Bid]:
    """A bid that breaks any rule is left out of everything, the bidder's minimum included."""
    return [bid for bid in bids if bid.id not in void]
