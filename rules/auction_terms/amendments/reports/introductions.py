"""How a report names the two sides, and warns of one that is at odds with itself."""

from collections.abc import Iterator

from auction_terms.amendments.reports.outline import Alert
from auction_terms.amendments.sides import Side
from auction_terms.model.words import terms_label

_HEADING_LENGTH = 20


def headings(old: Side, new: Side) -> tuple[str, str]:
    """What to call the two sides over a column."""
    fits = old.name != new.name and max(len(old.name), len(new.name)) <= _HEADING_LENGTH
    return (old.name, new.name) if fits else ("Old", "New")


def introductions(old: Side, new: Side) -> list[str]:
    """A line on what each side is."""
    return [f"{role}: {_described(side)}." for role, side in (("Old", old), ("New", new))]


def _described(side: Side) -> str:
    edition = side.edition
    if side.kind == "draft" and edition.predecessor:
        base = terms_label(edition.predecessor.id, edition.reconstructed)
        return f"{edition.id}, a draft that amends {base}"
    label = terms_label(edition.id, edition.reconstructed)
    if side.kind == "document":
        return f"{side.name}, a document whose nearest edition is {label}"
    return f"{label}, {edition.title}"


def alerts(*sides: Side) -> Iterator[Alert]:
    """Each inconsistency, with its example."""
    for side in sides:
        for paragraph, fault, example, remedy in side.inconsistencies:
            title = f"{side.name} is inconsistent in {paragraph}. {fault}"
            yield Alert(title, f"{example} {remedy}")
