"""2.1: notice of an auction."""

from datetime import datetime

from auction_terms.citation import clause
from auction_terms.model.clock import hours
from auction_terms.model.parameters import Parameters


@clause(initial="2.1", secondary="2.1")
def enough_notice(announced_at: datetime, opens_at: datetime, parameters: Parameters) -> bool:
    """Participants hear of the auction an hour or more before it opens."""
    return opens_at - announced_at >= hours(parameters.notice_hours)
