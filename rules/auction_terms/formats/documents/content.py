"""What a reader takes from a file, whatever its format."""

from typing import Literal, NamedTuple

from auction_terms.model.problems import InputError, Problem

Changes = Literal["accepted", "rejected"]
"""The two sides of a file with tracked changes."""

LEFT_OUT = "Its struck-out or hidden words are left out."
PICTURES = "Its pictures, charts and embedded objects are not read."


class Footnote(NamedTuple):
    """A footnote or an endnote. `anchor` is the line or paragraph that refers to it."""

    anchor: str
    text: str


class Content(NamedTuple):
    """`remarks` tell a user what was not read. `tracked` if the file has tracked changes."""

    text: str
    footnotes: tuple[Footnote, ...] = ()
    remarks: tuple[str, ...] = ()
    tracked: bool = False


def unresolved(place: str, why: str) -> InputError:
    """The refusal of a file in which the words that stand cannot be told from the rest."""
    cause = f"{why}, so it is not certain which of its words stand"
    return InputError(Problem(place, cause, "Give a clean copy, or one with Word's Track Changes."))
