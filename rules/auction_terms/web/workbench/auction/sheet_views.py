"""Lay out a case's problems on the cells of the sheets that have them."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from attrs import evolve

from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.bids import read_grids
from auction_terms.cases.sheets.headings import HEADER_WITHIN, columns_of, read_heading
from auction_terms.cases.sheets.workbook import table_named
from auction_terms.formats.sheets.grid import Cell, Grid, StruckCell, column_letters
from auction_terms.formats.written_numbers import WrittenNumber, is_figure
from auction_terms.model.keys import TABLES
from auction_terms.model.problems import SHEET_OPTIONS, BadValue, InputError, Problem
from auction_terms.web.workbench.advice import advice
from auction_terms.web.workbench.desk import OpenCase

_TOP_ROWS, _MOST_COLUMNS, _LONGEST = 6, 60, 60


class NumberedProblem(NamedTuple):
    """A problem, with the number that marks its cell."""

    number: int
    problem: Problem


class SheetView(NamedTuple):
    """The top of a sheet, and the rows about each problem."""

    file: str
    sheet: str
    columns: Sequence[str]
    rows: Sequence[tuple[int, Sequence[str]]]
    problems: Sequence[NumberedProblem]
    unknown: Sequence[str]  # headings that were passed over, and that no problem names
    keys: Sequence[str]  # that a column of it can stand for

    def marks(self, cell: str) -> list[int]:
        """The problems at a cell such as C4, a whole row such as 4, or a column such as C."""
        return [number for number, problem in self.problems if problem.cell == cell]


def sheet_views(opened: OpenCase, problems: Iterable[Problem]) -> list[SheetView]:
    """A view of each sheet with problems. One that is on no sheet has a view with no rows."""
    by_sheet: dict[tuple[str, str], list[NumberedProblem]] = {}
    for number, each in enumerate(problems, start=1):
        on_sheet = by_sheet.setdefault((each.file, each.sheet), [])
        on_sheet.append(NumberedProblem(number, evolve(each, suggestion=advice(each))))
    intake = Intake(**{option: getattr(opened, option) for option in SHEET_OPTIONS})
    grids: dict[tuple[str, str], Grid] = {}
    for file in {file for file, _ in by_sheet if file}:
        with suppress(InputError):  # its fault is among the problems
            grids |= {(file, grid.name): grid for grid in read_grids(Path(file), intake)}
    views = []
    for (file, sheet), marked in by_sheet.items():
        # A fault of a whole workbook is shown on its first sheet.
        first = next((grid for (name, _), grid in grids.items() if name == file), None)
        grid = grids.get((file, sheet)) or (first if file != opened.name else None)
        table = table_named(sheet) if file == opened.name else "bids"
        views.append(_view(grid or Grid(file, [], sheet), table, marked))
    return views


def _view(grid: Grid, table: str | None, marked: Sequence[NumberedProblem]) -> SheetView:
    at_fault = {int(row) for _, it in marked for row in re.findall(r"\d+", it.cell)}
    near = {row + step for row in at_fault for step in (-1, 0, 1)}
    lines = [it for index, it in enumerate(grid.lines) if index < _TOP_ROWS or it.number in near]
    width = min(max((len(line.cells) for line in lines), default=0), _MOST_COLUMNS)
    rows = [(line.number, [_text(line.at(column)) for column in range(width)]) for line in lines]
    letters = [*map(column_letters, range(width))]
    if table is None or table not in TABLES:
        return SheetView(grid.file, grid.name, letters, rows, marked, [], [])
    named = {
        remedy.value for _, it in marked for remedy in it.remedies if remedy.option in SHEET_OPTIONS
    }
    unknown = [it for it in _headings(grid) if it not in named and not read_heading(table, it)]
    return SheetView(grid.file, grid.name, letters, rows, marked, unknown, [*columns_of(table)])


def _headings(grid: Grid) -> list[str]:
    """The wordiest row near the top, since the reader may have known none of its headings."""
    rows = (
        [cell for cell in line.cells if isinstance(cell, str) and not is_figure(cell)]
        for line in grid.lines[:HEADER_WITHIN]
    )
    return max(rows, key=len, default=[])


def _text(cell: Cell) -> str:
    if isinstance(cell, StruckCell):
        return f"{_text(cell.cell)} (struck out)"
    if isinstance(cell, BadValue):
        return "(cannot be read)"
    text = cell.text if isinstance(cell, WrittenNumber) else "" if cell is None else str(cell)
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…"
