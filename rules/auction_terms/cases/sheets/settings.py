"""A workbook's single values: its top-level keys, the auction's facts and the readings."""

from collections.abc import Iterator
from typing import NamedTuple

from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.columns import Column, read_columns
from auction_terms.cases.sheets.headings import (
    HEADER_WITHIN,
    NOTES,
    SETTINGS,
    Heading,
    columns_of,
    read_heading,
    recognised,
    squashed,
)
from auction_terms.cases.sheets.layout import hidden_problem
from auction_terms.cases.sheets.remarks import Remark, line_remark, margin_remarks, weigh
from auction_terms.formats.faults import shown
from auction_terms.formats.sheets.grid import Cell, Grid, Line
from auction_terms.model.files_read import FileRead
from auction_terms.model.problems import Problem, nearest

_KEY_CAPTIONS = ("key", "name", "setting", "field", "reading")
_VALUE_CAPTIONS = ("value", "choice")


class Setting(NamedTuple):
    """One value, and where it is."""

    value: Cell
    place: str


class _Entry(NamedTuple):
    label: Cell
    value: Cell
    row: int  # of the value, like the column
    column: int


def read_settings(grids: list[Grid], intake: Intake, problems: list[Problem]) -> dict[str, Setting]:
    """By key, from sheets of keys beside their values, or of keys above their values."""
    columns: dict[str, Column] = {}
    places: dict[str, str] = {}
    for grid in grids:
        for label, value, row, column in list(_entries(grid, problems)):
            heading, place = _heading(label), grid.place(row, column)
            if value is None or (heading and heading.key.name == NOTES):
                continue
            if heading is None:
                problems.append(_unknown(label, value, place))
            elif (key := heading.key.name) in columns:
                cause = f"gives {key} again, after {places[key]}"
                problems.append(Problem(place, cause, "Keep one of them."))
            else:
                columns[key], places[key] = Column(heading, [value]), f"{place} ({heading.text})"
                if row in grid.hidden_rows or column in grid.hidden_columns:
                    problems.append(hidden_problem(place))
        own = {
            key: column.heading
            for key, column in columns.items()
            if places[key].startswith(f"{grid.place()},")
        }
        passed = weigh(
            [*titles(grid), *margin_remarks(grid)], own, (), intake, problems
        ).passed_over
        intake.read.append(FileRead(grid.file, grid.name, "settings", passed_over=(*passed,)))
    return {key: Setting(cells[0], places[key]) for key, cells in read_columns(columns).items()}


def titles(grid: Grid) -> Iterator[Remark]:
    """Rows that hold no key, no value and no caption, less any column of help."""
    taken = {entry.row for entry in _entries(grid, []) if entry.value is not None}
    helping: set[int] = set()
    for line in grid.lines:
        captions = {squashed(str(cell)): column for column, cell in line.filled().items()}
        if captions.keys() & _VALUE_CAPTIONS:
            helping = {column for name, column in captions.items() if name == "help"}
            continue
        is_entry = line.number in taken or recognised(SETTINGS, line.cells)
        if not is_entry and line.filled().keys() - helping:
            yield line_remark(grid, line)


def _unknown(label: Cell, value: Cell, place: str) -> Problem:
    if label is None:
        return Problem(place, f"{shown(value)} is next to no key", "Move it, or delete it.")
    advice = nearest(str(label), columns_of(SETTINGS))
    return Problem(place, f"{shown(label)} is not a key of a case", advice)


def _heading(cell: Cell) -> Heading | None:
    return read_heading(SETTINGS, cell) if isinstance(cell, str) else None


def _entries(grid: Grid, problems: list[Problem]) -> Iterator[_Entry]:
    lines = grid.lines
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        captions = {squashed(str(cell)): column for column, cell in line.filled().items()}
        if beside := [captions[name] for name in _VALUE_CAPTIONS if name in captions]:
            named = [captions[name] for name in _KEY_CAPTIONS if name in captions]
            return _down(lines[index + 1 :], (named or [max(beside[0] - 1, 0)])[0], beside[0])
        if recognised(SETTINGS, line.cells):
            if _is_header(*lines[index : index + 2]):
                return _across(grid, lines[index:], problems)
            keys = next(column for column, cell in line.filled().items() if _heading(cell))
            return _down(lines, keys, keys + 1)
    return _down(lines, 0, 1)


def _across(grid: Grid, lines: list[Line], problems: list[Problem]) -> Iterator[_Entry]:
    header, *rows = lines
    for line in rows[:1]:
        for column, value in line.filled().items():
            yield _Entry(header.at(column), value, line.number, column)
    for line in rows[1:]:
        problems.append(Problem(grid.place(line.number), "is a second row of values", "Keep one."))


def _down(lines: list[Line], keys: int, values: int) -> Iterator[_Entry]:
    for line in lines:
        label, value = line.at(keys), line.at(values)
        yield _Entry(label, value, line.number, values)
        # Help and titles are prose. A lone word or figure may be a value that has strayed.
        if value is None and label is not None:
            for column, cell in line.filled().items():
                if column > keys and not (isinstance(cell, str) and cell.count(" ") > 2):
                    yield _Entry(None, cell, line.number, column)


def _is_header(line: Line, below: Line | None = None) -> bool:
    """Whether the first row that names a key has its values underneath."""
    if recognised(SETTINGS, line.cells) > 1:
        return True
    if below is None or recognised(SETTINGS, below.cells):
        return False
    return len(line.filled()) == 1 and below.filled().keys() == line.filled().keys()
