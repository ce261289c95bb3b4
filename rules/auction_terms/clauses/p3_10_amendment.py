"""3.10: resubmitting and withdrawing bids."""

from collections.abc import Collection, Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid, Ruling
from auction_terms.model.submissions import in_order


@clause(initial="3.10", secondary="3.10")
def superseded(timely: Sequence[Bid]) -> list[Bid]:
    """A bidder's last timely Bid Submission cancels its earlier ones, on every Lot."""
    order = in_order((bid.submission, bid.received_at) for bid in timely) or []
    earlier = set(order[:-1])
    return [bid for bid in timely if bid.submission in earlier]


@clause(initial="3.10", secondary="3.10")
def cancelled_bids(rules: Rules, bids: Sequence[Bid], out_of_time: Collection[str]) -> list[Bid]:
    """A resubmission that is out of time cancels nothing. A timely one does, even if it is void."""
    return rules.superseded([bid for bid in bids if bid.id not in out_of_time])


@clause(initial="3.10", secondary="3.10")
def is_withdrawn_as_mistaken(bid: Bid) -> bool:
    """A mistaken bid that ICC lets the bidder withdraw is treated as never made."""
    return bid.ruling is Ruling.WITHDRAWN
