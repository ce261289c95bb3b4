"""What every report of an amendment says of its two sides: their names, and warnings."""

from collections.abc import Iterator, Sequence

from auction_terms.amendments.edits import Status
from auction_terms.amendments.sides import Side
from auction_terms.formats.phrases import counted
from auction_terms.formats.report.blocks import Alert, Block, Report
from auction_terms.model.words import terms_label

_HEADING_LENGTH = 20
_NAMED = 12
_TEXT_ROWS = 40
_CONFIDENTIAL = "Confidential: this report discloses members' charges."


def headings(old: Side, new: Side) -> tuple[str, str]:
    """What to call the two sides over a column."""
    fits = old.name != new.name and max(len(old.name), len(new.name)) <= _HEADING_LENGTH
    return (old.name, new.name) if fits else ("Old", "New")


def sides_report(
    kicker: str, old: Side, new: Side, blocks: Sequence[Block], *, has_case: bool
) -> Report:
    """A report that is titled with the two sides, and starts by saying what each is."""
    lead = [f"Old: {_described(old)}.", f"New: {_described(new)}."]
    title, warning = f"From {old.name} to {new.name}", _CONFIDENTIAL if has_case else ""
    return Report(kicker, title, blocks, lead, warning=warning, text_rows=_TEXT_ROWS)


def _described(side: Side) -> str:
    edition = side.held
    if side.kind == "draft" and edition.predecessor:
        base = terms_label(edition.predecessor.id, edition.reconstructed)
        return f"{edition.id}, a draft that amends {base}"
    label = terms_label(edition.id, edition.reconstructed)
    if side.kind == "document":
        return f"{side.name}, a document whose nearest edition is {label}"
    return f"{label}, {edition.title}"


def alerts(old: Side, new: Side) -> Iterator[Alert]:
    """Warn of unpriced edits, of faults in the new text or its draft, and of inconsistencies."""
    for side in (old, new):
        if side.pricing and (left := side.pricing.having(Status.UNPRICED)):
            places = list(dict.fromkeys(each.place for each in left))
            named = "; ".join(places[:_NAMED]) + ("; and more" if places[_NAMED:] else "")
            yield Alert(
                f"Not priced: {counted(len(left), 'edit')} in {side.name}.",
                f"No figure below reflects these words: {named}. A draft can give each a rule, or "
                "say why it has no effect.",
            )
    if new.pricing:
        yield from (Alert(each.title, each.text) for each in new.pricing.flags)
    for side in (old, new):
        for paragraph, fault, example, remedy in side.inconsistencies:
            title = f"{side.name} is inconsistent in {paragraph}. {fault}"
            yield Alert(title, f"{example} {remedy}")
