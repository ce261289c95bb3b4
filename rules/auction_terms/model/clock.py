"""Arithmetic on times."""

from datetime import datetime, timedelta

from auction_terms.model.case import Auction
from auction_terms.model.exact import Exact


def minutes(number: Exact) -> timedelta:
    """So many minutes, to the microsecond."""
    return timedelta(microseconds=round(number * 60_000_000))


def hours(number: Exact) -> timedelta:
    """So many hours, to the microsecond."""
    return minutes(number * 60)


def after_business_time(start: datetime, length: timedelta, auction: Auction) -> datetime:
    """The moment at which `length` of business hours has run, on the auction's calendar."""
    day = start.date()
    while True:
        opens = max(start, datetime.combine(day, auction.business_day_starts, start.tzinfo))
        ends = datetime.combine(day, auction.business_day_ends, start.tzinfo)
        if day.weekday() < 5 and day not in auction.holidays and opens < ends:
            if length <= ends - opens:
                return opens + length
            length -= ends - opens
        day += timedelta(days=1)


def stamp(moment: datetime) -> str:
    """A time as a finding gives it."""
    return moment.isoformat(" ", "seconds")
