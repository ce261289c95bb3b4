"""One step of a scenario, whichever parser read it."""

from collections.abc import Sequence
from typing import NamedTuple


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
    def place(self) -> str:
        return f"line {self.line}"
