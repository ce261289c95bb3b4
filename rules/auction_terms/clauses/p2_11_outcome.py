"""2.11: telling every bidder the outcome."""

from datetime import datetime

from auction_terms.citation import clause


@clause(initial="2.11", secondary="2.11")
def outcome_told_in_time(notified_at: datetime, close: datetime | None, due_at: datetime) -> bool:
    """Bidders learn whether anyone won after the close, and within the specified period."""
    return (close is None or close <= notified_at) and notified_at <= due_at
