"""The order in which one bidder's Bid Submissions were made."""

import re
from collections.abc import Iterable
from datetime import datetime

_NUMBERED = re.compile(r"([^0-9]*)([0-9]+)")


def in_order(receipts: Iterable[tuple[str | None, datetime | None]]) -> list[str] | None:
    """The submissions' labels, earliest first, or None if nothing settles the order.

    `receipts` gives each bid's label and time. Times settle the order. Failing those, labels that
    differ only in a closing number do.
    """
    received: dict[str, list[datetime]] = {}
    for label, moment in receipts:
        if label is not None:
            received.setdefault(label, []).extend([moment] if moment else [])
    if len(received) < 2:
        return list(received)
    times = {label: max(moments) for label, moments in received.items() if moments}
    if len(set(times.values())) == len(received):
        return sorted(times, key=times.__getitem__)
    matches = [match for label in received if (match := _NUMBERED.fullmatch(label))]
    numbers = {match[0]: int(match[2]) for match in matches}
    if len(set(numbers.values())) < len(received) or len({match[1] for match in matches}) > 1:
        return None
    by_number = sorted(numbers, key=numbers.__getitem__)
    return sorted(by_number, key=times.__getitem__) if len(times) == len(received) else by_number
