"""Counts, lists and times, as a sentence has them."""

from collections.abc import Iterable, Sequence
from datetime import datetime, timezone

ORDINALS = (
    *("first", "second", "third", "fourth", "fifth", "sixth"),
    *("seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth"),
)
NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")


def counted(number: int, noun: str) -> str:
    """1 Lot, or 3 Lots."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def capitalised(text: str) -> str:
    """The text with a capital first letter, and its other letters as they are."""
    return text[:1].upper() + text[1:]


def joined(items: Iterable[object]) -> str:
    """A, B and C."""
    *first, last = [*map(str, items)] or [""]
    return f"{', '.join(first)} and {last}" if first else last


def first_few(items: Sequence[object], most: int) -> str:
    """A, B and 3 others."""
    return joined([*items[:most], *([counted(len(items) - most, "other")] if items[most:] else [])])


def when(moment: datetime) -> str:
    """A time as 4 March 2024, 11:00 UTC-05:00."""
    seconds = f":{moment:%S}" if moment.second else ""
    zone = timezone(offset) if (offset := moment.utcoffset()) is not None else ""
    return f"{moment.day} {moment:%B %Y, %H:%M}{seconds} {zone}".rstrip()
