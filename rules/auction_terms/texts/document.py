"""Document: a text of the Terms, split into its numbered paragraphs."""

from collections.abc import Mapping
from typing import Literal

from attrs import field, frozen

from auction_terms.formats.documents.fingerprinting import fingerprint
from auction_terms.formats.report.blocks import Run as Run

Provision = tuple[str, str | None]
"""A paragraph's number, with one of its parts or None for the whole: ("3.3", "Split Bidder")."""

Recovery = Literal["fingerprint", "position"]

OuterPart = Literal["front", "history", "margin"]
"""The front matter, the revision history with what follows it, or the page headers and footers."""


@frozen
class Paragraph:
    """A numbered paragraph ("2.4") or an annex ("Annex A").

    `wording` is plain text without the number. Each limb, definition and table row has a line of
    its own, with tabs between a row's cells. `parts` holds the wording of each step ("(ii)") and
    defined term ("Split Bidder") of 3.3. `recovered` says how a lost number was found.
    """

    number: str
    wording: str
    parts: Mapping[str, str] = field(factory=dict, hash=False)
    recovered: Recovery | None = None


@frozen
class Unplaced:
    """Wording with no number, which may hold the absent paragraphs `numbers`.

    It also stays at the end of the paragraph `after` (if there is one), so it is still compared.
    """

    after: str | None
    numbers: tuple[str, ...]
    wording: str

    def __str__(self) -> str:
        where = f"after {self.after}" if self.after else "before the first paragraph"
        guess = f" (it may hold {', '.join(self.numbers)})" if self.numbers else ""
        return (
            f'Text {where} could not be placed{guess}: "{" ".join(self.wording.split()[:8])} ..."'
        )


@frozen
class Document:
    """What was read from the file `name`. `paragraphs` is keyed by number, in the file's order.

    `headings` is keyed by section, and `footnotes` by the paragraph that refers to them. `remarks`
    say what in the file was not read. `tracked` if it is a Word file with tracked changes.
    `outer` has the wording around the Terms. `body` is all of a Word file's body, before anything
    in it is taken for a page header or for a filing. `typed` is the text with its markup.
    """

    name: str
    paragraphs: Mapping[str, Paragraph] = field(hash=False)
    unplaced: tuple[Unplaced, ...] = ()
    headings: Mapping[str, str] = field(factory=dict, hash=False)
    footnotes: Mapping[str, str] = field(factory=dict, hash=False)
    remarks: tuple[str, ...] = ()
    tracked: bool = False
    outer: Mapping[OuterPart, str] = field(factory=dict, hash=False)
    body: str = field(default="", repr=False)
    typed: str = field(default="", repr=False, eq=False)

    @property
    def recovered(self) -> Mapping[str, Recovery]:
        """The numbers that the file had lost, each with how it was found."""
        return {each.number: each.recovered for each in self.paragraphs.values() if each.recovered}

    def wording(self, number: str, part: str | None = None) -> str | None:
        """The wording of a paragraph or of one of its parts, or None if the document lacks it."""
        if (paragraph := self.paragraphs.get(number)) is None:
            return None
        return paragraph.wording if part is None else paragraph.parts.get(part)

    def fingerprints(self) -> Mapping[Provision, str]:
        """The fingerprint of each paragraph, followed by those of its parts."""
        return {
            (number, part): fingerprint(wording)
            for number, paragraph in self.paragraphs.items()
            for part, wording in [(None, paragraph.wording), *paragraph.parts.items()]
        }
