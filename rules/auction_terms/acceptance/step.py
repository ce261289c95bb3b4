"""One step of a scenario, whichever parser read it, and how its line is named in a problem."""

from collections.abc import Sequence
from typing import NamedTuple


class LinePlace(str):
    """The place of a problem in a feature file, in words, which keeps the number of its line."""

    line = 0


def at_line(line: int, file: str = "", column: str | None = None) -> LinePlace:
    """Such as "drill.feature, line 12, all or nothing"."""
    parts = [file, f"line {line}", column and column.replace("_", " ")]
    place = LinePlace(", ".join(filter(None, parts)))
    place.line = line
    return place


def line_at(place: str) -> int | None:
    """The line of the feature, or None for a place that is elsewhere, such as in a draft."""
    return place.line if isinstance(place, LinePlace) else None


class Step(NamedTuple):
    """One line of a scenario, with its table."""

    kind: str  # given, when or then
    keyword: str
    text: str
    line: int
    table: Sequence[Sequence[str]] = ()  # headings first
    row_lines: Sequence[int] = ()
    comments: Sequence[str] = ()
    has_text_block: bool = False

    @property
    def place(self) -> LinePlace:
        return at_line(self.line)
