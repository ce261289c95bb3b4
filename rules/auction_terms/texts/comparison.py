"""Compare a document with an edition's shipped fingerprints."""

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Literal

from attrs import evolve, frozen

from auction_terms.model.problems import InputError, Problem
from auction_terms.texts.asides import AsideChange, differing_asides, heading_fingerprints
from auction_terms.texts.document import Document, Provision, Run, Unplaced
from auction_terms.texts.paragraph_pairing import (
    Likeness,
    differing_parts,
    pair_paragraphs,
    parts_in,
)
from auction_terms.texts.sentences import passages
from auction_terms.texts.shipped_fingerprints import (
    fingerprints,
    held_fingerprints,
    held_headings,
    sentence_prints,
)

_NO_HEADINGS = "No section headings were found in it, so they are not compared."


@frozen
class ParagraphDifference:
    """A paragraph, or one `part` of it, that differs from the edition.

    `paragraph` is the edition's number, except for an extra paragraph, which has only the
    document's. `found_as` is the document's number, or None if the paragraph is missing.
    "renumbered" means the same words under another number.
    """

    kind: Literal["changed", "missing", "extra", "renumbered"]
    paragraph: str
    part: str | None
    found_as: str | None

    def __str__(self) -> str:
        moved = f" (now {self.found_as})" if self.found_as not in (None, self.paragraph) else ""
        return f"{self.paragraph}{f' {self.part}' if self.part else ''}: {self.kind}{moved}"


@frozen
class TextComparison:
    """The result of comparing a document with an edition.

    `same` has the paragraphs that match in number and wording. In `differences`, a changed
    paragraph comes first (with no part), then each of its parts that differs. `asides` has
    the headings and footnotes that differ, and `uncompared` says which could not be compared.
    """

    edition_id: str
    same: tuple[str, ...]
    differences: tuple[ParagraphDifference, ...]
    unplaced: tuple[Unplaced, ...]
    asides: tuple[AsideChange, ...] = ()
    uncompared: tuple[str, ...] = ()

    @property
    def exact(self) -> bool:
        """Whether the document is this edition, word for word."""
        return not (self.differences or self.unplaced or self.asides)


def identify(document: Document) -> TextComparison:
    """Compare with the held edition that has most paragraphs and parts in common with `document`.

    If `same` is empty, the document is not close to any of them.
    """
    found = set(document.fingerprints().values())
    held = {edition_id: text for edition_id, text in held_fingerprints().items() if text}
    return compare(document, max(held, key=lambda each: len(found & set(held[each].values()))))


def compare(document: Document, edition_id: str) -> TextComparison:
    """Compare with one edition. Raises InputError if its text is not held."""
    held, found = fingerprints(edition_id), document.fingerprints()
    if not held:
        others = " or ".join(each for each, text in held_fingerprints().items() if text)
        cause = "is reconstructed, so there is no wording to compare a document with"
        raise InputError(Problem(edition_id, cause, f"Use {others}, or a second document."))
    same = [each for each in document.paragraphs if held.get((each, None)) == found[each, None]]
    differences = tuple(_differences(held, found, _shared_sentences(document, edition_id)))
    asides = tuple(_asides(document, edition_id))
    uncompared = () if document.headings else (_NO_HEADINGS,)
    return TextComparison(
        edition_id, tuple(same), differences, document.unplaced, asides, uncompared
    )


def _asides(document: Document, edition_id: str) -> Iterator[AsideChange]:
    """The headings and footnotes that differ. No held text has a footnote, so each is new."""
    held = held_headings()[edition_id] if document.headings else {}
    for each in differing_asides("heading", held, heading_fingerprints(document)):
        title = document.headings.get(each.number)
        yield evolve(each, runs=(Run("inserted", title),) if title else ())
    for number, text in document.footnotes.items():
        yield AsideChange("footnote", number, "added", (Run("inserted", text),))


def _shared_sentences(document: Document, edition_id: str) -> Likeness:
    """How alike a held paragraph and the document's are, by how their sentences open."""

    @cache
    def held(number: str) -> set[str]:
        prints = sentence_prints(edition_id).items()
        return {each.opening for key, each in prints if key.startswith(f"{number}/")}

    @cache
    def found(number: str) -> set[str]:
        return {each.opening for each in passages(document.paragraphs[number])}

    return lambda was, now: (
        200 * len(held(was) & found(now)) // (len(held(was)) + len(found(now)) or 1)
    )


def _differences(
    held: Mapping[Provision, str], found: Mapping[Provision, str], likeness: Likeness
) -> Iterator[ParagraphDifference]:
    for was, now in pair_paragraphs(held, found, likeness, by_neighbour=True):
        if was and not now:
            yield ParagraphDifference("missing", was, None, None)
        elif now and not was:
            yield ParagraphDifference("extra", now, None, now)
        elif was and now and held[was, None] != found[now, None]:
            yield ParagraphDifference("changed", was, None, now)
            old, new = parts_in(held, was), parts_in(found, now)
            for part in differing_parts(old, new):
                if part in old and part in new:
                    yield ParagraphDifference("changed", was, part, now)
                else:
                    yield ParagraphDifference("missing" if part in old else "extra", was, part, now)
        elif was and was != now:
            yield ParagraphDifference("renumbered", was, None, now)
