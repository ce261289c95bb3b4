"""What a read-back says, as plain values, and the same as plain text."""

from collections.abc import Iterable, Iterator
from enum import StrEnum, auto
from typing import TypeAlias

from attrs import frozen

from auction_terms.citation import Clause

CODE_ONLY = "This rule cannot be put into English, so it is shown as code for an engineer to check."


class Unreadable(Exception):
    """The code uses something for which there is no English. The argument says what."""


class Role(StrEnum):
    """What a stretch of words is."""

    WORDS = auto()
    TERM = auto()
    LINK = auto()
    PARAMETER = auto()  # with its value in this edition
    READING = auto()
    VALUE = auto()  # on one case


@frozen
class Span:
    """A stretch of words. A link has its `rule`, and its `provision` unless that is a helper."""

    text: str
    role: Role = Role.WORDS
    rule: Clause | None = None
    provision: str = ""


@frozen
class Items:
    """An indented list."""

    lines: tuple["Line", ...]


Line: TypeAlias = tuple[Span | Items, ...]


@frozen
class Branch:
    """One row of a decision table. `applies` marks the one taken on a case."""

    condition: Line
    outcome: Line
    applies: bool = False


@frozen
class DecisionTable:
    """Outcomes under a heading, of which the first whose condition holds applies."""

    heading: str
    branches: tuple[Branch, ...]


@frozen
class ReadingChoices:
    """A choice that the Terms leave open: what we take by default, and what else can be taken."""

    name: str
    ours: str
    others: tuple[str, ...]

    @property
    def summary(self) -> str:
        return f"Our reading, where the Terms leave it open, is that {self.ours}."

    @property
    def alternatives(self) -> str:
        return f"It can instead be taken that {'; or that '.join(self.others)}."


@frozen
class ReadBack:
    """One rule in English. One that cannot be read has its `code` and the `obstacle` instead."""

    name: str
    parts: tuple[Line | DecisionTable, ...]
    readings: tuple[ReadingChoices, ...] = ()
    helpers: tuple["ReadBack", ...] = ()  # all that it reaches, each once
    rule: Clause | None = None
    code: str = ""
    obstacle: str = ""
    answer: tuple[str, ...] = ()  # on a case, a line for each entry

    @property
    def own_text(self) -> str:
        """The text without that of its helpers."""
        lines = [*map(_part_text, self.parts), self.code]
        lines += [f"{each.summary} {each.alternatives}" for each in self.readings]
        if self.answer:
            lines.append(f"On this case: {'; '.join(self.answer)}.")
        return "\n".join(filter(None, lines))

    @property
    def caption(self) -> str:
        """Its name, to stand over it as a helper. Empty if its first words are that name."""
        name = self.name.removeprefix("Whether ").lower()
        return "" if self.own_text.lower().removeprefix("whether ").startswith(name) else self.name

    @property
    def text(self) -> str:
        """Plain text, with each helper's read-back after it."""
        helpers = (
            f"{each.caption}:\n{each.own_text}" if each.caption else each.own_text
            for each in self.helpers
        )
        return "\n\n".join([self.own_text, *helpers])

    @property
    def links(self) -> tuple[Span, ...]:
        """The first link to each rule or helper that it or its helpers mention."""
        found: dict[Clause, Span] = {}
        for each in (self, *self.helpers):
            for span in _spans(each.parts):
                if span.rule:
                    found.setdefault(span.rule, span)
        return tuple(found.values())


def _spans(parts: Iterable[Line | DecisionTable]) -> Iterator[Span]:
    for part in parts:
        if isinstance(part, DecisionTable):
            yield from _spans(row.condition + row.outcome for row in part.branches)
        else:
            for piece in part:
                yield from _spans(piece.lines) if isinstance(piece, Items) else [piece]


def line_text(line: Line, indent: str = "") -> str:
    """A line as text, with each item of a list on a line of its own."""
    text, after_list = "", False
    for piece in line:
        if isinstance(piece, Items):
            deeper = indent + "    "
            text += "".join(f"\n{indent}  - {line_text(each, deeper)}" for each in piece.lines)
        elif piece.role is Role.VALUE:
            text += f" ({piece.text})"
        else:
            text += f"\n{indent}{piece.text.lstrip()}" if after_list else piece.text
        after_list = isinstance(piece, Items)
    return text


def _part_text(part: Line | DecisionTable) -> str:
    if not isinstance(part, DecisionTable):
        return line_text(part)
    rows = [f"{part.heading}:"]
    for number, row in enumerate(part.branches, 1):
        condition, outcome = (line_text(each, " " * 5) for each in (row.condition, row.outcome))
        then = "\n     then:" if "\n" in condition else ":"
        outcome = outcome if outcome.startswith("\n") else f" {outcome}"
        mark = "THIS APPLIES. " if row.applies else ""
        rows.append(f"  {number}. {mark}{condition}{then}{outcome}")
    return "\n".join(rows)
