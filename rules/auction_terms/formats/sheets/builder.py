"""Build a Grid cell by cell, within the limits on a file's size."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from auction_terms.formats import limits
from auction_terms.formats.documents.marked_digits import shifted
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.limits import past_limit
from auction_terms.formats.sheets.grid import Cell, Grid, GridRow, SheetNote, StruckCell

# Markdown, HTML, and the combining strokes that stand in for a struck font.
_TYPED_STRIKE = re.compile(r"(?i)~~.+~~|<(?:s|strike|del)>|[\u0335\u0336]").search


class CellRange(NamedTuple):
    """A block of cells, edges included. Rows count from 1 and columns from 0."""

    top: int
    left: int
    bottom: int
    right: int


class CellText(NamedTuple):
    """All of a cell's text, and whether any of it has a line through it."""

    words: str
    struck: bool = False


class SizeBudget:
    """Counts the cells and characters of one file, over all its sheets."""

    def __init__(self, file: str) -> None:
        self.file = file
        self._cells = self._characters = 0

    def spend(self, cells: int, characters: int = 0) -> None:
        """Add to the counts, and refuse the file if either passes its limit."""
        self._cells += cells
        self._characters += characters
        if self._cells > limits.CELLS:
            raise past_limit(self.file, f"{limits.CELLS:,} cells")
        if self._characters > limits.FILE_BYTES:
            raise past_limit(self.file, f"{limits.FILE_BYTES // 2**20} MB of text")


class SheetBuilder:
    """Collects one sheet's cells, which must be put in row by row, from left to right."""

    def __init__(self, budget: SizeBudget, name: str = "", hidden: bool = False) -> None:
        self.budget = budget
        self.lines: list[GridRow] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.merges: list[CellRange] = []
        self.formulas: dict[tuple[int, int], str] = {}
        self.notes: list[SheetNote] = []
        self._grid = Grid(budget.file, self.lines, name, hidden=hidden)

    def put(self, row: int, column: int, cell: Cell) -> None:
        """Add a cell, unless it is blank."""
        if cell is None:
            return
        length = len(cell) if isinstance(cell, str) else 0
        for size, limit, what in (
            (row, limits.ROWS, "rows"),
            (column + 1, limits.COLUMNS, "columns"),
            (length, limits.CELL_LENGTH, "characters in a cell"),
        ):
            if size > limit:
                raise past_limit(self._grid.place(row, column), f"{limit:,} {what}")
        if not self.lines or self.lines[-1].number < row:
            self.lines.append(GridRow(row, []))
        last, cells = self.lines[-1]
        if row < max(last, 1) or column < len(cells):
            raise ValueError("cells out of order")
        self.budget.spend(column + 1 - len(cells), length)
        cells += [*[None] * (column - len(cells)), check_typed_strike(cell)]

    def columns(self, first: int, last: int) -> range:
        """The columns from `first` to `last`, as far as the limit allows."""
        span = range(max(first, 0), min(last + 1, limits.COLUMNS))
        self.budget.spend(len(span))
        return span

    def at(self, row: int, column: int) -> Cell:
        """The cell at this row and column, or None."""
        index = bisect_left(self.lines, row, key=_number)
        found = index < len(self.lines) and self.lines[index].number == row
        return self.lines[index].at(column) if found else None

    def within(self, area: CellRange) -> Iterator[tuple[GridRow, int]]:
        """Each row and column in the range, skipping the empty rows."""
        start = bisect_left(self.lines, area.top, key=_number)
        for line in self.lines[start : bisect_right(self.lines, area.bottom, key=_number)]:
            self.budget.spend(1)
            for column in self.columns(area.left, area.right):
                yield line, column

    def grid(self) -> Grid:
        """The finished sheet."""
        merged = {
            (line.number, column): (anchor, column == area.left)
            for area in self.merges
            if (anchor := self.at(area.top, area.left)) is not None
            for line, column in self.within(area)
            if (line.number, column) != (area.top, area.left)
        }
        return self._grid._replace(
            hidden_rows=self.hidden_rows & {line.number for line in self.lines},
            hidden_columns=self.hidden_columns,
            merged=merged,
            formulas=self.formulas,
            notes=[note for note in dict.fromkeys(self.notes) if note.text],
        )


def _number(line: GridRow) -> int:
    return line.number


def as_struck(cell: Cell) -> Cell:
    """Mark a cell as struck through, unless it is blank."""
    if cell is None:
        return None
    return StruckCell(cell, "is struck through", "Delete it, or remove the line through it.")


def check_typed_strike(cell: Cell) -> Cell:
    """Mark a cell as struck through if its own characters say so, as in ~~text~~."""
    return as_struck(cell) if isinstance(cell, str) and _TYPED_STRIKE(cell) else cell


def superscript(text: str) -> str:
    """Raise the digits, so that a footnote's mark cannot pass for one more digit of a number."""
    return shifted(text, raised=True)


def parse_reference(reference: str) -> tuple[int, int]:
    """The row and the column of a reference such as B7."""
    found = re.fullmatch(r"\$?([A-Z]{1,3})\$?([0-9]{1,7})", reference.upper())
    if not found:
        raise ValueError(reference)
    column = 0
    for letter in found[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]), column - 1


def parse_range(reference: str) -> CellRange:
    """The range that B7, B2:D9, B:D or 2:9 stands for."""
    first, _, last = reference.replace("$", "").partition(":")
    if first.isalpha():
        first, last = f"{first}1", f"{last}{limits.ROWS}"
    elif first.isdigit():
        first, last = f"A{first}", f"XFD{last}"
    return CellRange(*parse_reference(first), *parse_reference(last or first))


def no_saved_value() -> BadValue:
    """The error for a formula that was never calculated."""
    advice = "Open the file in a spreadsheet program, recalculate, and save it."
    return BadValue("is a formula with no saved value", advice)


def formula_error(error: str) -> BadValue:
    """The error for a cell that shows #REF! or the like."""
    return BadValue(f"holds the error {shown(error)}", "Correct the formula.")
