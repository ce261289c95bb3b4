"""2.8: bids come in before the close."""

from datetime import datetime

from auction_terms.citation import clause
from auction_terms.model.readings import Readings


@clause(initial="2.8", secondary="2.8")
def is_void_at_close(received_at: datetime, close: datetime, readings: Readings) -> bool:
    """A bid must come before the close, so one stamped with that very moment is void."""
    return received_at == close and readings.bid_at_close == "void"
