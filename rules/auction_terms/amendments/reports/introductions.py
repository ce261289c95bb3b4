"""How a report names the two sides, and warns of one that is at odds with itself."""

from collections.abc import Iterator

from auction_terms.amendments.edits import Status
from auction_terms.amendments.sides import Side
from auction_terms.formats.phrases import counted
from auction_terms.formats.report.blocks import Alert
from auction_terms.model.words import terms_label

_HEADING_LENGTH = 20
_NAMED = 12


def headings(old: Side, new: Side) -> tuple[str, str]:
    """What to call the two sides over a column."""
    fits = old.name != new.name and max(len(old.name), len(new.name)) <= _HEADING_LENGTH
    return (old.name, new.name) if fits else ("Old", "New")


def introductions(old: Side, new: Side) -> list[str]:
    """A line on what each side is."""
    return [f"{role}: {_described(side)}." for role, side in (("Old", old), ("New", new))]


def _described(side: Side) -> str:
    edition = side.held
    if side.kind == "draft" and edition.predecessor:
        base = terms_label(edition.predecessor.id, edition.reconstructed)
        return f"{edition.id}, a draft that amends {base}"
    label = terms_label(edition.id, edition.reconstructed)
    if side.kind == "document":
        return f"{side.name}, a document whose nearest edition is {label}"
    return f"{label}, {edition.title}"


def alerts(*sides: Side) -> Iterator[Alert]:
    """The edits that no figure reflects, what else is amiss in them, and each inconsistency."""
    for side in sides:
        if side.pricing and (left := side.pricing.having(Status.UNPRICED)):
            places = list(dict.fromkeys(each.place for each in left))
            named = "; ".join(places[:_NAMED]) + ("; and more" if places[_NAMED:] else "")
            yield Alert(
                f"Not priced: {counted(len(left), 'edit')} in {side.name}.",
                f"No figure below reflects these words: {named}. A draft can give each a rule, or "
                "say why it has no effect.",
            )
    flags = (each for side in sides[-1:] if side.pricing for each in side.pricing.flags)
    yield from (Alert(each.title, each.text) for each in flags)
    for side in sides:
        for paragraph, fault, example, remedy in side.inconsistencies:
            title = f"{side.name} is inconsistent in {paragraph}. {fault}"
            yield Alert(title, f"{example} {remedy}")
