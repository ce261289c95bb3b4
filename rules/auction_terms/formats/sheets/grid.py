"""Grid: the cells of one sheet, whatever kind of file they came from."""

import re
from collections.abc import Collection, Mapping, Sequence
from datetime import date, time
from typing import NamedTuple
from unicodedata import normalize

from auction_terms.formats.faults import BadValue
from auction_terms.formats.written_numbers import WrittenNumber
from auction_terms.model.problems import Place

Cell = str | bool | WrittenNumber | date | time | BadValue | None  # None is blank
_MAY_HAVE_MARKUP = re.compile(r"[<*\\\s]").search
_MARKUP = re.compile(
    r"</?(?:b|i|u|em|strong|br|input)\b[^<>]{0,40}>|\*\*|\\(?=[$%_*])|[\u200b\ufeff]"
)


class GridRow(NamedTuple):
    """A row that is not blank. `number` is the row number that a spreadsheet shows."""

    number: int
    cells: list[Cell]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else None

    def filled(self) -> dict[int, Cell]:
        """The cells that are not blank, by column."""
        return {column: cell for column, cell in enumerate(self.cells) if cell is not None}


class StruckCell(BadValue):
    """A cell that is struck through, in whole or in part. `cell` is the value under the line."""

    def __init__(self, cell: Cell, cause: str, suggestion: str) -> None:
        super().__init__(cause, suggestion)
        self.cell = cell


class SheetNote(NamedTuple):
    """Text that a sheet shows outside its cells. A comment has its cell's row and column."""

    kind: str  # comment, text box, header, footer, picture, number format or input message
    text: str
    row: int | None = None
    column: int | None = None


class Grid(NamedTuple):
    """One worksheet, or one text file. Columns count from 0."""

    file: str
    lines: list[GridRow]
    name: str = ""  # of a worksheet
    delimiter: str = ""  # of a text file
    hidden: bool = False
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()
    # For each cell that a merge covers: the cell that it shows, and whether that is straight above.
    merged: Mapping[tuple[int, int], tuple[Cell, bool]] = {}
    formulas: Mapping[tuple[int, int], str] = {}  # by row and column, without the equals sign
    notes: Sequence[SheetNote] = ()
    pivot: bool = False  # whether it holds a pivot table

    def place(self, row: int | None = None, column: int | None = None) -> Place:
        """The Place of a row or a cell, for an error message."""
        letters = "" if column is None else column_letters(column)
        return Place.on_sheet(self.file, self.name, row, letters)


def column_letters(column: int) -> str:
    """A column's letters: A for 0, B for 1, AA for 26."""
    above, last = divmod(column, 26)
    return (column_letters(above - 1) if above else "") + chr(ord("A") + last)


def strip_markup(text: str) -> str:
    """Text without the emphasis, escapes and spacing that it picks up from a web page or a PDF."""
    if text.isascii() and not _MAY_HAVE_MARKUP(text):
        return text
    return normalize("NFC", " ".join(_MARKUP.sub("", text.replace("<br", " <br")).split()))
