"""The order in which one bidder's Bid Submissions were made."""

from collections.abc import Iterable
from datetime import datetime

from auction_terms.model.names import closing_number, numbered_alike


def in_order(receipts: Iterable[tuple[str | None, datetime | None]]) -> list[str] | None:
    """The submissions' labels, earliest first, or None if nothing settles the order.

    `receipts` gives each bid's label and time. Times settle the order. Failing those, labels that
    differ only in a closing number do.
    """
    labels: set[str] = set()
    last_receipt_by_label: dict[str, datetime] = {}
    for label, time in receipts:
        if label is not None:
            labels.add(label)
            if time and (label not in last_receipt_by_label or time > last_receipt_by_label[label]):
                last_receipt_by_label[label] = time
    if len(labels) < 2:
        return list(labels)
    if len(set(last_receipt_by_label.values())) == len(labels):
        return sorted(labels, key=lambda label: last_receipt_by_label[label])
    if not numbered_alike(labels):
        return None
    if all(label in last_receipt_by_label for label in labels):
        return sorted(
            labels, key=lambda label: (last_receipt_by_label[label], closing_number(label))
        )
    return sorted(labels, key=lambda label: closing_number(label))
