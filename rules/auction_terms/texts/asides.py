"""Compare section headings and footnotes ("asides"), which belong to no paragraph's wording.

Keeping it apart leaves a paragraph's fingerprint, and so its sign-offs, as they are.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal

from attrs import frozen

from auction_terms.formats.documents.content import Footnote
from auction_terms.formats.documents.fingerprinting import canonical, fingerprint
from auction_terms.formats.documents.plain_text import plain_text
from auction_terms.texts.document import Document, Paragraph, Run

AsideKind = Literal["changed", "added", "deleted"]

NOT_COMPARED = (
    "Not compared: the cover and whatever else precedes the first section, page headers and "
    "footers, comments, and the revision history with whatever follows it."
)
OUTSIDE = ""
"""In place of a paragraph's number, for the footnotes to a title, a heading or a filing."""

_LEADING_NUMBER = re.compile(r"\A\s*(?:\d+\.\d+[A-Z]?\.?|Annex [A-Z]\b)")


@frozen
class AsideChange:
    """A section's heading, or a paragraph's footnotes and endnotes, that differ.

    `runs` is the redline, as far as the wordings are at hand.
    """

    of: Literal["heading", "footnote"]
    number: str
    kind: AsideKind
    runs: tuple[Run, ...] = ()

    @property
    def name(self) -> str:
        if self.of == "heading":
            return f"the heading of section {self.number}"
        return (
            f"a footnote to {self.number}" if self.number else "a footnote outside the paragraphs"
        )

    def __str__(self) -> str:
        return f"{self.name[0].upper()}{self.name[1:]} is {self.kind}"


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


def differing_asides(
    of: Literal["heading", "footnote"], old: Mapping[str, str], new: Mapping[str, str]
) -> Iterator[AsideChange]:
    """The headings or footnotes whose fingerprints differ between `old` and `new`."""
    for number in {**old, **new}:
        if number not in old or number not in new:
            yield AsideChange(of, number, "added" if number in new else "deleted")
        elif old[number] != new[number]:
            yield AsideChange(of, number, "changed")
