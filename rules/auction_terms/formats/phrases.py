"""Counts, lists and times, as a sentence has them."""

from collections.abc import Iterable
from datetime import datetime, timezone


def counted(number: int, noun: str) -> str:
    """1 Lot, or 3 Lots."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def joined(items: Iterable[object]) -> str:
    """A, B and C."""
    *first, last = [*map(str, items)] or [""]
    return f"{', '.join(first)} and {last}" if first else last


def when(moment: datetime) -> str:
    """A time as 4 March 2024, 11:00 UTC-05:00."""
    seconds = f":{moment:%S}" if moment.second else ""
    zone = timezone(offset) if (offset := moment.utcoffset()) is not None else ""
    return f"{moment.day} {moment:%B %Y, %H:%M}{seconds} {zone}".rstrip()
