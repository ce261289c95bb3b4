"""5.9 (Secondary 5.10): altering the procedure of an auction that is under way."""

from datetime import datetime

from auction_terms.citation import clause


@clause(initial="5.9", secondary="5.10")
def altered_in_time(altered_at: datetime, winners_told_at: datetime | None) -> bool:
    """ICC may alter the procedure until Contracts are formed, which is when winners are told."""
    return winners_told_at is None or altered_at < winners_told_at
