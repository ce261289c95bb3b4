"""A workbook's single values: its top-level keys, the auction's facts and the readings."""

from collections.abc import Iterator
from typing import NamedTuple

from auction_terms.intake.faults import shown
from auction_terms.intake.sheets.columns import Column, read_columns
from auction_terms.intake.sheets.grid import Cell, Grid, Line
from auction_terms.intake.sheets.headings import (
    NOTES,
    SETTINGS,
    Heading,
    columns_of,
    read_heading,
    recognised,
    squashed,
)
from auction_terms.intake.sheets.layout import hidden_problem, stated_scales
from auction_terms.model.problems import Problem, nearest

_VALUE_HEADINGS = ("value", "choice")


class Setting(NamedTuple):
    """One value, and where it is."""

    value: Cell
    place: str


class _Entry(NamedTuple):
    label: Cell
    value: Cell
    row: int  # of the value, like the column
    column: int


def read_settings(grids: list[Grid], problems: list[Problem]) -> dict[str, Setting]:
    """By key, from sheets of keys beside their values, or of keys above their values."""
    columns: dict[str, Column] = {}
    places: dict[str, str] = {}
    for grid in grids:
        entries = list(_entries(grid, problems))
        for label, value, row, column in entries:
            heading, place = _heading(label), grid.place(row, column)
            if value is None or (heading and heading.key.name == NOTES):
                continue
            if heading is None:
                advice = nearest(str(label or ""), columns_of(SETTINGS))
                cause = f"{shown(label)} is not a key of a case" if label else "has no key"
                problems.append(Problem(place, cause, advice))
            elif (key := heading.key.name) in columns:
                cause = f"gives {key} again, after {places[key]}"
                problems.append(Problem(place, cause, "Keep one of them."))
            else:
                columns[key], places[key] = Column(heading, [value]), f"{place} ({heading.text})"
                if row in grid.hidden_rows or column in grid.hidden_columns:
                    problems.append(hidden_problem(place))
        titles = [line for line in grid.lines if not recognised(SETTINGS, line.cells)]
        problems += stated_scales(grid, titles, [each.heading for each in columns.values()])
    return {key: Setting(cells[0], places[key]) for key, cells in read_columns(columns).items()}


def _heading(cell: Cell) -> Heading | None:
    return read_heading(SETTINGS, cell) if isinstance(cell, str) else None


def _entries(grid: Grid, problems: list[Problem]) -> Iterator[_Entry]:
    lines = [line for line in grid.lines if not _is_caption(line)]
    start = next((n for n, line in enumerate(lines) if recognised(SETTINGS, line.cells)), None)
    if start is not None and _is_header(*lines[start : start + 2]):
        header, *rows = lines[start:]
        for line in rows[:1]:
            for column, value in line.filled().items():
                yield _Entry(header.at(column), value, line.number, column)
        for line in rows[1:]:
            cause = "is a second row of values"
            problems.append(Problem(grid.place(line.number), cause, "Keep one."))
        return
    for line in lines:
        column, label = next(iter(line.filled().items()))
        if line.at(column + 1) is None and not isinstance(label, str):
            label, column = None, column - 1
        yield _Entry(label, line.at(column + 1), line.number, column + 1)
        # Help may stand to the right of a value, but a figure there is one that has strayed.
        for stray, value in line.filled().items():
            if stray > column + 1 and not (isinstance(value, str) and " " in value):
                yield _Entry(None, value, line.number, stray)


def _is_caption(line: Line) -> bool:
    """Whether the row only heads two columns, as Key and Value do."""
    cells = list(line.filled().values())
    return len(cells) > 1 and squashed(str(cells[1])) in _VALUE_HEADINGS


def _is_header(line: Line, below: Line | None = None) -> bool:
    """Whether the first row that names a key has its values underneath."""
    if recognised(SETTINGS, line.cells) > 1:
        return True
    if below is None or recognised(SETTINGS, below.cells):
        return False
    return len(line.filled()) == 1 and below.filled().keys() == line.filled().keys()
