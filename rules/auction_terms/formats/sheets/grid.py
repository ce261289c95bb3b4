"""A sheet of cells, whatever file it came from."""

import re
from collections.abc import Collection, Mapping
from datetime import date, time
from typing import NamedTuple
from unicodedata import normalize

from auction_terms.formats.faults import BadValue
from auction_terms.formats.figures import Figure
from auction_terms.model.problems import InputError, Problem

Cell = str | bool | Figure | date | time | BadValue | None  # None is blank
_DRESSED = re.compile(r"[<*\\\s]").search
_MARKUP = re.compile(
    r"</?(?:b|i|u|em|strong|br|input)\b[^<>]{0,40}>|\*\*|\\(?=[$%_*])|[\u200b\ufeff]"
)


class Line(NamedTuple):
    """A row with something in it. `number` is as a spreadsheet program shows it."""

    number: int
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else None

    def filled(self) -> dict[int, Cell]:
        """The cells that are not blank, by column."""
        return {column: cell for column, cell in enumerate(self.cells) if cell is not None}


class Grid(NamedTuple):
    """One worksheet, or one text file. Columns count from 0."""

    file: str
    lines: list[Line]
    name: str = ""  # of a worksheet
    delimiter: str = ""  # of a text file
    hidden: bool = False
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    # For each cell that a merge covers: the cell that it shows, and whether that is straight above.
    merged: Mapping[tuple[int, int], tuple[Cell, bool]] = {}

    def place(self, row: int | None = None, column: int | None = None) -> str:
        """File, sheet, row and column, as far as they are known."""
        parts = [
            self.file,
            self.name and f"sheet {self.name}",
            row and f"row {row}",
            column is not None and f"column {column_letters(column)}",
        ]
        return ", ".join(str(part) for part in parts if part)


def column_letters(column: int) -> str:
    """A, B, and so on to AA and beyond."""
    above, last = divmod(column, 26)
    return (column_letters(above - 1) if above else "") + chr(ord("A") + last)


def plain(text: str) -> str:
    """Text without the emphasis, escapes and spacing that it picks up from a web page or a PDF."""
    if text.isascii() and not _DRESSED(text):
        return text
    return normalize("NFC", " ".join(_MARKUP.sub("", text.replace("<br", " <br")).split()))


def past_limit(place: str, limit: str) -> InputError:
    """The error for a file that is larger in some way than any real one."""
    return InputError(
        Problem(place, f"is past the limit of {limit}", "Check that this is the right file.")
    )
