"""DocumentContent: the text and footnotes that a reader takes from a file of any format."""

from typing import Literal, NamedTuple

from auction_terms.model.problems import InputError, Problem

TrackedChanges = Literal["accepted", "rejected"]
"""Whether a Word file is read with all its tracked changes accepted, or all rejected."""

LEFT_OUT = "Its struck-out or hidden words are left out."
PICTURES = "Its pictures, charts and embedded objects are not read."


class Footnote(NamedTuple):
    """A footnote or an endnote. `anchor` is the line or paragraph that refers to it."""

    anchor: str
    text: str


class DocumentContent(NamedTuple):
    """A file's text. `remarks` say what was not read; `tracked` if it has tracked changes.

    Only a Word file keeps its `margins`, the page headers and footers, apart from its body, and
    has its `pictures` counted.
    """

    text: str
    footnotes: tuple[Footnote, ...] = ()
    remarks: tuple[str, ...] = ()
    tracked: bool = False
    margins: str | None = None
    pictures: int = 0


def uncertain_wording(place: str, why: str) -> InputError:
    """The error for a file whose standing words cannot be told from its deleted ones."""
    cause = f"{why}, so it is not certain which of its words stand"
    return InputError(Problem(place, cause, "Give a clean copy, or one with Word's Track Changes."))
