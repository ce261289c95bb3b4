"""Compare the "asides": headings, footnotes and the matter around, which are in no paragraph.

Keeping them apart leaves a paragraph's fingerprint, and so its sign-offs, as they are.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal

from attrs import frozen

from auction_terms.formats.documents.content import Footnote
from auction_terms.formats.documents.fingerprinting import canonical, fingerprint
from auction_terms.formats.documents.plain_text import plain_text
from auction_terms.formats.phrases import capitalised
from auction_terms.texts.document import Document, OuterPart, Paragraph, Run
from auction_terms.texts.outer_matter import unofficial_lines

AsideKind = Literal["changed", "added", "deleted"]
AsideOf = Literal["heading", "footnote"] | OuterPart

OUTER_NAMES = {
    "front": "the front matter",
    "history": "the revision history or what follows it",
    "margin": "a page header or footer",
}
NOT_COMPARED = (
    "Not compared: the cover and whatever else precedes the first section, page headers and "
    "footers, comments, and the revision history with whatever follows it."
)
NOT_IN_A_REDLINE = (
    "Not compared: comments, page numbers and, unless both texts are Word files, page headers and "
    "footers and a filing's pages before its Exhibit 5. The official title, index and revision "
    "history are no edit where only one file has them."
)
NOT_IN_FINGERPRINTS = (
    "Not compared: comments, page headers and footers, and a filing's pages before its Exhibit 5. "
    "Words left out of the official index or revision history are no edit."
)
OUTSIDE = ""
"""In place of a paragraph's number, for the matter around the Terms and its footnotes."""

_LEADING_NUMBER = re.compile(r"\A\s*(?:\d+\.\d+[A-Z]?\.?|Annex [A-Z]\b)")


@frozen
class AsideChange:
    """A section's heading, a paragraph's footnotes and endnotes, or an outer part, that differ.

    `runs` is the redline, as far as the wordings are at hand.
    """

    of: AsideOf
    number: str
    kind: AsideKind
    runs: tuple[Run, ...] = ()

    @property
    def name(self) -> str:
        if self.of in OUTER_NAMES:
            return OUTER_NAMES[self.of]
        if self.of == "heading":
            return f"the heading of section {self.number}"
        return (
            f"a footnote to {self.number}" if self.number else "a footnote outside the paragraphs"
        )

    def __str__(self) -> str:
        return f"{capitalised(self.name)} is {self.kind}"


def footnotes_by_paragraph(
    footnotes: Iterable[Footnote], paragraphs: Iterable[Paragraph]
) -> dict[str, str]:
    """Group the notes, a line each, by the paragraph that holds the words they are tied to."""
    wordings = [(each.number, f" {canonical(each.wording)}") for each in paragraphs]
    notes: dict[str, list[str]] = {}
    reached = 0
    for footnote in footnotes:
        anchor = canonical(_LEADING_NUMBER.sub("", plain_text(footnote.anchor)))
        later = range(reached, len(wordings)) if anchor else ()
        at = next((at for at in later if f" {anchor}" in wordings[at][1]), None)
        reached = at or reached
        if text := " ".join(plain_text(footnote.text).split()):
            notes.setdefault(OUTSIDE if at is None else wordings[at][0], []).append(text)
    return {number: "\n".join(lines) for number, lines in notes.items()}


def heading_fingerprints(document: Document) -> dict[str, str]:
    """The headings' fingerprints. Capitals do not count, since a style often supplies them."""
    return {number: fingerprint(title.upper()) for number, title in document.headings.items()}


def footnote_fingerprints(footnotes: Mapping[str, str]) -> dict[str, str]:
    """The fingerprint of each paragraph's notes."""
    return {number: fingerprint(text) for number, text in footnotes.items()}


def new_outer_matter(document: Document) -> Iterator[AsideChange]:
    """The lines before and after the Terms that no held text has there."""
    for part, wording in document.outer.items():
        if part != "margin" and (words := unofficial_lines(wording)):
            yield AsideChange(part, OUTSIDE, "changed", (Run("inserted", words),))


def differing_asides(
    of: Literal["heading", "footnote"], old: Mapping[str, str], new: Mapping[str, str]
) -> Iterator[AsideChange]:
    """The headings or footnotes whose fingerprints differ between `old` and `new`."""
    for number in {**old, **new}:
        if number not in old or number not in new:
            yield AsideChange(of, number, "added" if number in new else "deleted")
        elif old[number] != new[number]:
            yield AsideChange(of, number, "changed")
