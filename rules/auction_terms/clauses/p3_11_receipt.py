"""3.11: late bids."""

from datetime import datetime

from auction_terms.citation import clause


@clause(initial="3.11", secondary="3.11")
def is_late(received_at: datetime, close: datetime) -> bool:
    """A bid is timed by its receipt at ICC, and is void if that falls after the close."""
    return received_at > close
