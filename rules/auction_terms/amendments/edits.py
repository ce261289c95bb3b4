"""An edit to the words of the Terms, and how far the figures of a diff take account of it."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import Any, Literal, NamedTuple

from attrs import field, frozen

from auction_terms.editions import Edition
from auction_terms.formats.phrases import counted
from auction_terms.model.exact import Money
from auction_terms.model.result import Citation
from auction_terms.texts import Document, Run
from auction_terms.texts.asides import OUTER_NAMES, AsideOf

EditKind = Literal["changed", "added", "deleted", "moved", "renumbered"]


class Status(StrEnum):
    PRICED = "priced"
    UNPRICED = "unpriced"
    NO_EFFECT = "no-effect"


@frozen(kw_only=True)
class Edit:
    """One stretch of changed words. A place has its old number, unless it is new."""

    id: str  # a draft's name for it, which changes whenever its sentence does
    of: Literal["sentence", "step", "paragraph", "other"] | AsideOf = "sentence"
    kind: EditKind
    paragraph: str  # for a heading, its section; empty outside the paragraphs
    sentence: int | None = None
    part: str | None = None  # the defined term or the step
    now: str | None = None  # the paragraph's number in the new text
    before: str = ""  # also empty where the old words are not at hand
    after: str = ""
    runs: tuple[Run, ...] = ()  # its sentence, with this edit alone marked
    status: Status = Status.UNPRICED
    reason: str  # why it has that status, in whole sentences
    provisions: tuple[str, ...] = ()  # those that carry out the old sentence, or the new rule
    parameters: Mapping[str, Any] = field(factory=dict)  # the new values that price it
    offered: Mapping[str, Any] = field(factory=dict)  # those that its words give, priced or not
    may_be_qualified: bool = False  # it is priced, but an edit that is not may bear on it
    rules: tuple[str, ...] = ()  # all that prices it, in words
    scenarios: tuple[str, ...] = ()  # the ids of those that reach its provisions
    moved: Money | None = None  # by it alone, over all cases; None if that was not worked out
    exercised: bool | None = None  # whether it changes anything in a case; None if not known
    shared_with: tuple[int, ...] = ()  # the edits, from 1, whose rule and money are the same

    @property
    def citation(self) -> Citation:
        return Citation(self.paragraph, self.part)

    @property
    def cited(self) -> str:
        """Where a rule that models it would stand. Only a numbered paragraph is such a place."""
        if self.of in ("heading", "footnote") or not self.paragraph[:1].isdigit():
            return ""
        return str(self.citation) if self.of == "sentence" else self.paragraph

    @property
    def place(self) -> str:
        """As a report heads it."""
        if self.of == "heading":
            return f"The heading of section {self.paragraph}"
        if self.of == "footnote":
            return f"A footnote to {self.paragraph or 'no numbered paragraph'}"
        if not self.paragraph:
            return OUTER_NAMES.get(self.of, "words elsewhere in the file").capitalize()
        if self.kind == "added":
            what = "sentence in" if self.of == "sentence" else self.of
            return f"New {what} {self.citation}"
        numbered = f", sentence {self.sentence}" if self.sentence and not self.part else ""
        renumbered = f" (now {self.now})" if self.now not in (None, self.paragraph) else ""
        return f"{self.citation}{numbered}{renumbered}"


class Flag(NamedTuple):
    """Something in a redline or its draft that a reader must not miss."""

    kind: Literal["base", "reference", "term", "number", "tie"]
    title: str
    text: str


@frozen
class Pricing:
    """The edits between two texts, in reading order."""

    edits: Sequence[Edit] = ()
    flags: Sequence[Flag] = ()
    start: Edition | None = None  # the rules before any of the edits
    alone: Mapping[str, Edition] = field(factory=dict)  # and with one made, by its id
    rejected: Document | None = None  # the side before tracked changes, if it is the held text

    def having(self, status: Status) -> list[Edit]:
        return [each for each in self.edits if each.status is status]

    @property
    def extent(self) -> Literal["complete", "partial", "none"]:
        if not self.having(Status.UNPRICED):
            return "complete"
        return "partial" if self.having(Status.PRICED) else "none"

    @property
    def other_counts(self) -> list[str]:
        """The edits that have no price, such as ["3 without effect", "1 not priced"]."""
        words = {Status.NO_EFFECT: "without effect", Status.UNPRICED: "not priced"}
        return [f"{len(self.having(it)):,} {words[it]}" for it in words if self.having(it)]

    @property
    def headline(self) -> str:
        """Such as "2 of 3 edits priced, 1 not priced"."""
        edits = counted(len(self.edits), "edit")
        if self.extent == "none" and not self.having(Status.NO_EFFECT):
            return f"Not priced: {edits}"
        priced = len(self.having(Status.PRICED))
        return ", ".join([f"{priced:,} of {edits} priced", *self.other_counts])
