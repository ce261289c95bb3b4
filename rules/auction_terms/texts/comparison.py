"""A document against the fingerprints of a held edition."""

from collections.abc import Iterator, Mapping
from typing import Literal

from attrs import frozen

from auction_terms.model.problems import InputError, Problem
from auction_terms.texts.alignment import align, differing_parts, parts_in
from auction_terms.texts.document import Document, Provision, Unplaced
from auction_terms.texts.held import fingerprints, held_fingerprints


@frozen
class Difference:
    """One paragraph, or one `part` of it, that is not as the edition has it.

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
class Comparison:
    """How a document stands to an edition.

    `same` has the paragraphs that match in number and wording. In `differences`, a changed
    paragraph comes first (with no part), then each of its parts that differs.
    """

    edition_id: str
    same: tuple[str, ...]
    differences: tuple[Difference, ...]
    unplaced: tuple[Unplaced, ...]

    @property
    def exact(self) -> bool:
        """Whether the document is this edition, word for word."""
        return not self.differences and not self.unplaced


def identify(document: Document) -> Comparison:
    """Compare with the held edition that has most paragraphs and parts in common with `document`.

    If `same` is empty, the document is not close to any of them.
    """
    found = set(document.fingerprints().values())
    held = {edition_id: text for edition_id, text in held_fingerprints().items() if text}
    return compare(document, max(held, key=lambda each: len(found & set(held[each].values()))))


def compare(document: Document, edition_id: str) -> Comparison:
    """Compare with one edition. Raises InputError if its text is not held."""
    held, found = fingerprints(edition_id), document.fingerprints()
    if not held:
        others = " or ".join(each for each, text in held_fingerprints().items() if text)
        cause = "is reconstructed, so there is no wording to compare a document with"
        raise InputError(Problem(edition_id, cause, f"Use {others}, or a second document."))
    same = [each for each in document.paragraphs if held.get((each, None)) == found[each, None]]
    return Comparison(edition_id, tuple(same), tuple(_differences(held, found)), document.unplaced)


def _differences(
    held: Mapping[Provision, str], found: Mapping[Provision, str]
) -> Iterator[Difference]:
    for was, now in align(held, found):
        if was and not now:
            yield Difference("missing", was, None, None)
        elif now and not was:
            yield Difference("extra", now, None, now)
        elif was and now and held[was, None] != found[now, None]:
            yield Difference("changed", was, None, now)
            old, new = parts_in(held, was), parts_in(found, now)
            for part in differing_parts(old, new):
                if part in old and part in new:
                    yield Difference("changed", was, part, now)
                else:
                    yield Difference("missing" if part in old else "extra", was, part, now)
        elif was and was != now:
            yield Difference("renumbered", was, None, now)
