"""5.8 (Secondary 5.9): telling the winners."""

from datetime import datetime

from auction_terms.citation import clause
from auction_terms.model.clock import minutes
from auction_terms.model.parameters import Parameters


@clause(initial="5.8", secondary="5.9")
def winners_told_in_time(notified_at: datetime, close: datetime, parameters: Parameters) -> bool:
    """ICC aims to tell the winners no more than 15 minutes after the close."""
    return notified_at - close <= minutes(parameters.winner_notice_minutes)
