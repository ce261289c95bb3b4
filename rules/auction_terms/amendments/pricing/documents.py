"""Build the edition that a document stands for: its nearest, with each priced edit made."""

from collections.abc import Iterator
from pathlib import Path
from textwrap import shorten

from attrs import evolve

from auction_terms.amendments.edits import Flag, Pricing
from auction_terms.amendments.pricing.find_edits import (
    between_documents,
    from_edition,
    in_reading_order,
    with_tracked_marks,
)
from auction_terms.amendments.pricing.numbers import numbers_of, with_offers_priced
from auction_terms.amendments.pricing.redline_draft import RedlineDraft
from auction_terms.editions import Edition
from auction_terms.formats.phrases import joined
from auction_terms.model.problems import InputError
from auction_terms.texts import Document, aside_redline, compare, read_document, redline
from auction_terms.texts.asides import new_outer_matter
from auction_terms.texts.outer_matter import unofficial_lines

_NAMED = 8
_QUOTED = 200


def priced(
    document: Document,
    held: Edition,
    old: tuple[Document, Edition] | None = None,
    draft: Path | None = None,
) -> tuple[Edition, Pricing]:
    """Price the edits from `old`, a text with its own rules, or else from the held edition."""
    name, start = Path(document.name).name, old[1] if old else held
    rejected = _rejected(document)
    if old:
        found = between_documents(old[0], document, held)
        flags = list(_other_base(rejected, old[0])) if rejected else []
        is_tracked_from_old = not flags and old[0].typed != document.typed
    else:
        found = _from_held(document, rejected, held)
        flags, is_tracked_from_old = list(_unofficial_margin(rejected or document, held)), True
    found = evolve(found, flags=[*flags, *found.flags])
    if rejected and is_tracked_from_old:
        found = with_tracked_marks(found, rejected, document)
    if document.tracked and not found.edits:
        title = f"{name} has tracked changes, and none is in the words that are compared."
        text = "They may be to the layout, the spacing or hidden words. None is priced."
        found = evolve(found, flags=[*found.flags, Flag("base", title, text)])
    edits = with_offers_priced(found.edits, start)
    alone = {e.id: start.amended(id=name, parameters=e.parameters) for e in edits if e.parameters}
    pricing = evolve(found, edits=edits, start=start, alone=alone)
    if draft:
        edition, pricing = RedlineDraft(draft, held, start).applied(pricing)
        return evolve(edition, id=name), pricing
    numbers = numbers_of(edits)
    return start.amended(id=name, parameters=numbers) if numbers else start, pricing


def _rejected(document: Document) -> Document | None:
    """The text with its changes rejected. None if none is tracked, or nothing would be left."""
    try:
        return read_document(document.name, "rejected") if document.tracked else None
    except InputError:
        return None


def _from_held(document: Document, rejected: Document | None, held: Edition) -> Pricing:
    """The edits from a held edition, with any that were made while tracking was off."""
    if not rejected:
        return from_edition(held, document)
    tracked = between_documents(rejected, document, held)
    is_held = compare(rejected, held.id).exact and not any(new_outer_matter(rejected))
    untracked = Pricing() if is_held else from_edition(held, rejected)
    if not untracked.edits:
        return evolve(tracked, rejected=rejected)
    again = {name for each in tracked.edits for name in each.offered}
    earlier = [each for each in untracked.edits if again.isdisjoint(each.offered)]
    places = [each.paragraph or each.place.lower() for each in untracked.edits]
    flag = _not_old(document, held.id, places)
    edits = in_reading_order([*earlier, *tracked.edits])
    return Pricing(edits, [flag, *dict.fromkeys([*untracked.flags, *tracked.flags])])


def _other_base(rejected: Document, old: Document) -> Iterator[Flag]:
    changes = redline(old, rejected)
    places = [each.old_number or each.new_number or "" for each in changes]
    if places := places + [each.name for each in aside_redline(old, rejected, changes)]:
        yield _not_old(rejected, Path(old.name).name, places)


def _unofficial_margin(document: Document, held: Edition) -> Iterator[Flag]:
    """A copy often has a page header of its own, so it is quoted, and is no edit."""
    if words := unofficial_lines(document.outer.get("margin", "")):
        yield Flag(
            "base",
            f'A page header or footer says "{shorten(words, _QUOTED, placeholder=" …")}".',
            f"These words are not in {held.id} as it is held. They are not counted as an edit.",
        )


def _not_old(document: Document, old: str, places: list[str]) -> Flag:
    places = list(dict.fromkeys(places))
    rest = [f"{len(places) - _NAMED} more"] if places[_NAMED:] else []
    named = joined(places[:_NAMED] + rest)
    return Flag(
        "base",
        f"With its tracked changes rejected, {Path(document.name).name} is not {old}.",
        f"The two differ in {named}. The edits here are all that differs from {old}, whether "
        "tracked or not.",
    )
