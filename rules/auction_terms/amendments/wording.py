"""Compare the words of two sides, as far as the texts at hand allow."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from attrs import evolve

from auction_terms.amendments.sides import Side
from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.differences import by_paragraph, differences
from auction_terms.model.result import Citation
from auction_terms.texts import (
    AsideChange,
    Change,
    Run,
    TextComparison,
    aside_redline,
    compare,
    fingerprints,
    redline,
)
from auction_terms.texts.asides import (
    NOT_COMPARED,
    NOT_IN_A_REDLINE,
    NOT_IN_FINGERPRINTS,
    AsideKind,
    new_outer_matter,
)

_KINDS = {"missing": "deleted", "extra": "added"}
_REVERSED: dict[str, AsideKind] = {"deleted": "added", "added": "deleted", "changed": "changed"}


class WordChange(NamedTuple):
    """A paragraph that was changed, added, deleted or renumbered."""

    kind: str
    old_number: str | None
    new_number: str | None
    parts: tuple[str, ...]
    runs: tuple[Run, ...]  # the redline, where both wordings are at hand
    paragraph: str  # as `edition` numbers it
    edition: Edition | None  # whose rules carry it out; None if no edition has the paragraph

    @property
    def places(self) -> list[Citation]:
        """What has new words: the parts that differ, or else the paragraph."""
        parts = self.parts if self.kind == "changed" else ()
        places = [Citation(self.paragraph, part) for part in parts] or [Citation(self.paragraph)]
        return [] if self.kind == "renumbered" else places


class Wording(NamedTuple):
    """The changes, and what a reader must know of how they were found."""

    compared: bool
    changes: list[WordChange]
    notes: list[str]
    asides: Sequence[AsideChange] = ()  # the headings, footnotes and outer parts that differ
    not_compared: str = NOT_COMPARED  # also among the notes


def wording(old: Side, new: Side) -> Wording:
    """A redline of two documents, or one document against an edition's fingerprints."""
    notes = [note for side in (old, new) for note in _about(side)]
    rejected = new.pricing.rejected if new.pricing and old.edition is new.held else None
    if (old_text := old.document or rejected) and new.document:
        found = redline(old_text, new.document)
        asides = aside_redline(old_text, new.document, found)
        redlined = list(_redlined(old, new, found))
        return Wording(True, redlined, [*notes, NOT_IN_A_REDLINE], asides, NOT_IN_A_REDLINE)
    notes.append(NOT_IN_FINGERPRINTS)
    written, other = (new, old) if new.document else (old, new)
    if not written.document:
        why = [_why_not_held(each) for each in (old, new) if not _is_held(each)]
        advice = "Give two documents for a redline, or one to check against an edition."
        said = ["The words are not compared.", *(why or ["No wording is shipped."]), advice]
        return Wording(False, [], [" ".join(dict.fromkeys(said))])
    edition = other.edition if _is_held(other) else written.held
    if not _is_held(other):
        notes.append(f"{_why_not_held(other)} So the words are compared with {edition.id} instead.")
    comparison = compare(written.document, edition.id)
    changes = list(_differing(comparison, edition))
    asides = [*comparison.asides, *new_outer_matter(written.document)]
    notes += [f"{written.name}: {each}" for each in comparison.uncompared]
    if written is old:
        changes = [_reversed(each) for each in changes]
        asides = [_reversed_aside(each) for each in asides]
    return Wording(True, changes, notes, asides, NOT_IN_FINGERPRINTS)


def _is_held(side: Side) -> bool:
    return side.kind == "edition" and bool(fingerprints(side.edition.id))


def _why_not_held(side: Side) -> str:
    if side.kind == "draft":
        return f'The draft "{side.name}" has rules but no wording.'
    return f"The text of {side.name} is not held."


def _about(side: Side) -> Iterator[str]:
    if not (nearest := side.nearest) or not side.document:
        return
    reworded = [each for each in nearest.differences if each.kind != "renumbered"]
    differing = dict.fromkeys(each.paragraph for each in reworded or nearest.differences)
    if nearest.exact and side.pricing and side.pricing.edits:
        yield f"The paragraphs of {side.name} are those of {nearest.edition_id}."
    elif nearest.exact:
        yield f"{side.name} is {nearest.edition_id}, word for word."
    elif not nearest.same:
        yield (
            f"{side.name} matches no paragraph of any held edition. Rules and money are those of "
            f"{nearest.edition_id}, and may have little to do with it."
        )
    elif differing:
        yield (
            f"{side.name} departs from {nearest.edition_id} in {', '.join(differing)}. It runs as "
            "that edition, with the edits that are priced."
        )
        for other in () if side.document.tracked else _lookalikes(side.held, differing):
            yield f"If it is {other}, whose text is not held, give that id for its rules instead."
    yield from (f"{side.name}: {each}" for each in (*nearest.unplaced, *side.document.remarks))


def _lookalikes(nearest: Edition, differing: Collection[str]) -> Iterator[str]:
    """Reconstructed editions whose rules differ only where a document's words do."""
    for other in EDITIONS.values():
        amended = by_paragraph(differences(nearest, other))
        if other.reconstructed and all(number in differing for number in amended):
            yield other.id


def _redlined(old: Side, new: Side, changes: Sequence[Change]) -> Iterator[WordChange]:
    for each in changes:
        in_editions = [
            (number, side.held)
            for side, own in ((new, each.new_number), (old, each.old_number))
            if own and (number := side.number_in_edition(own))
        ]
        number, edition = next(iter(in_editions), (each.new_number or each.old_number or "", None))
        yield WordChange(
            each.kind, each.old_number, each.new_number, each.parts, each.runs, number, edition
        )


def _differing(comparison: TextComparison, edition: Edition) -> Iterator[WordChange]:
    for _, group in groupby(comparison.differences, lambda each: (each.paragraph, each.found_as)):
        whole, *parts = group
        known = whole.kind != "extra"
        yield WordChange(
            _KINDS.get(whole.kind, whole.kind),
            whole.paragraph if known else None,
            whole.found_as,
            tuple(each.part for each in parts if each.part),
            (),
            whole.paragraph,
            edition if known else None,
        )


def _reversed_aside(change: AsideChange) -> AsideChange:
    runs = tuple(Run("deleted", run.text) for run in change.runs)
    return evolve(change, kind=_REVERSED[change.kind], runs=runs)


def _reversed(change: WordChange) -> WordChange:
    return change._replace(
        kind=_REVERSED.get(change.kind, change.kind),
        old_number=change.new_number,
        new_number=change.old_number,
    )
