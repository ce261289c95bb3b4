"""Read a workbook's single values: its top-level keys, the auction's facts and the readings."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.columns import Column, read_columns
from auction_terms.cases.sheets.headings import (
    HEADER_WITHIN,
    NOTES,
    SETTINGS,
    columns_of,
    count_keys,
    read_heading,
    squashed,
)
from auction_terms.cases.sheets.layout import hidden_problem
from auction_terms.cases.sheets.remarks import Remark, line_remark, margin_remarks, weigh
from auction_terms.formats.faults import shown
from auction_terms.formats.sheets.grid import Cell, Grid, GridRow
from auction_terms.model.files_read import FileRead
from auction_terms.model.problems import Problem, nearest

_KEY_CAPTIONS = ("key", "name", "setting", "field", "reading")
_VALUE_CAPTIONS = ("value", "choice")


class Setting(NamedTuple):
    """One value, and where it is."""

    value: Cell
    place: str


class _LabelledValue(NamedTuple):
    label: Cell
    value: Cell
    row: int  # of the value, like the column
    column: int


def read_settings(grids: list[Grid], intake: Intake, problems: list[Problem]) -> dict[str, Setting]:
    """Each setting by its key, from sheets with the keys beside or above the values."""
    columns: dict[str, Column] = {}
    places: dict[str, str] = {}
    for grid in grids:
        for label, value, row, column in list(_labelled_values(grid, problems)):
            heading, place = read_heading(SETTINGS, label), grid.place(row, column)
            if value is None or (heading and heading.name == NOTES):
                continue
            if heading is None:
                problems.append(_unknown_key(label, value, place))
            elif (key := heading.name) in columns:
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
        _, passed, quoted = weigh([*titles(grid), *margin_remarks(grid)], own, (), intake, problems)
        record = FileRead(grid.file, grid.name, "settings", passed_over=(*passed,))
        intake.read.append(record._replace(remarks=(*quoted,)))
    return {key: Setting(cells[0], places[key]) for key, cells in read_columns(columns).items()}


def titles(grid: Grid) -> Iterator[Remark]:
    """All the text that is no key, value or caption, and is not in a column of help."""
    values = {(it.row, it.column) for it in _labelled_values(grid, []) if it.value is not None}
    rows, helping = {row for row, _ in values}, set[int]()
    for line in grid.lines:
        captions = {squashed(str(cell)): column for column, cell in line.filled().items()}
        if captions.keys() & _VALUE_CAPTIONS:
            helping = {column for name, column in captions.items() if name == "help"}
        elif line.number in rows or count_keys(SETTINGS, line.cells):
            for column, cell in line.filled().items():
                is_used = (line.number, column) in values or read_heading(SETTINGS, cell)
                if isinstance(cell, str) and not is_used and column not in helping:
                    yield Remark(grid, cell, line.number, column)
        elif line.filled().keys() - helping:
            yield line_remark(grid, line)


def _unknown_key(label: Cell, value: Cell, place: str) -> Problem:
    if label is None:
        return Problem(place, f"{shown(value)} is next to no key", "Move it, or delete it.")
    advice = nearest(str(label), columns_of(SETTINGS))
    return Problem(place, f"{shown(label)} is not a key of a case", advice)


def _labelled_values(grid: Grid, problems: list[Problem]) -> Iterator[_LabelledValue]:
    lines = grid.lines
    for index, line in enumerate(lines[:HEADER_WITHIN]):
        captions = {squashed(str(cell)): column for column, cell in line.filled().items()}
        if beside := [captions[name] for name in _VALUE_CAPTIONS if name in captions]:
            named = [captions[name] for name in _KEY_CAPTIONS if name in captions]
            keys = (named or [max(beside[0] - 1, 0)])[0]
            others = {column for name, column in captions.items() if name != "help"}
            return _values_beside_keys(lines[index + 1 :], keys, beside[0], others)
        if count_keys(SETTINGS, line.cells):
            if _is_header(*lines[index : index + 2]):
                return _values_under_keys(grid, lines[index:], problems)
            keys = next(
                column for column, cell in line.filled().items() if read_heading(SETTINGS, cell)
            )
            return _values_beside_keys(lines, keys, keys + 1)
    return _values_beside_keys(lines, 0, 1)


def _values_under_keys(
    grid: Grid, lines: list[GridRow], problems: list[Problem]
) -> Iterator[_LabelledValue]:
    header, *rows = lines
    for line in rows[:1]:
        for column, value in line.filled().items():
            yield _LabelledValue(header.at(column), value, line.number, column)
    for line in rows[1:]:
        problems.append(Problem(grid.place(line.number), "is a second row of values", "Keep one."))


def _values_beside_keys(
    lines: list[GridRow], keys: int, values: int, captioned: Collection[int] = ()
) -> Iterator[_LabelledValue]:
    for line in lines:
        label, value = line.at(keys), line.at(values)
        yield _LabelledValue(label, value, line.number, values)
        # Help and titles are prose. A lone word or figure may be a value that has strayed.
        if value is None and label is not None:
            for column, cell in line.filled().items():
                is_prose = isinstance(cell, str) and cell.count(" ") > 2
                if column > keys and column not in captioned and not is_prose:
                    yield _LabelledValue(None, cell, line.number, column)


def _is_header(line: GridRow, below: GridRow | None = None) -> bool:
    """Whether the first row that names a key has its values underneath."""
    if count_keys(SETTINGS, line.cells) > 1:
        return True
    if below is None or count_keys(SETTINGS, below.cells):
        return False
    return len(line.filled()) == 1 and below.filled().keys() == line.filled().keys()
