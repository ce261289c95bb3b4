"""2.10, before the 2019 changes: defective Bid Forms."""

from collections.abc import Collection, Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid


@clause(initial="2.10", secondary="2.10")
def on_spoiled_form(bids: Sequence[Bid]) -> list[Bid]:
    """Of one bidder's bids, all those on an unreadable, spoiled or unfinished form are void."""
    spoiled_forms = {bid.submission for bid in bids if bid.spoiled}
    return [bid for bid in bids if bid.submission in spoiled_forms]


@clause(initial="2.10", secondary="2.10")
def on_spoiled_forms(rules: Rules, bids: Sequence[Bid], out_of_time: Collection[str]) -> list[Bid]:
    """A spoiled bid that is out of time is void already, and does not spoil the timely ones."""
    timely = [bid for bid in bids if bid.id not in out_of_time]
    return rules.spoiled_form(timely) if rules.spoiled_form else []
