"""Find the table on a sheet: its header, its rows, and the remarks around it."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from itertools import count
from typing import NamedTuple

from auction_terms.cases.rows import RawRows
from auction_terms.cases.sheets import headings
from auction_terms.cases.sheets.columns import ERROR
from auction_terms.cases.sheets.headings import (
    MONEY,
    Heading,
    count_keys,
    folded,
)
from auction_terms.cases.sheets.totals import is_totals_label
from auction_terms.formats import written_numbers
from auction_terms.formats.sheets.grid import Cell, Grid, GridRow, column_letters, strip_markup
from auction_terms.formats.written_numbers import WrittenNumber
from auction_terms.model.case import Kind
from auction_terms.model.keys import PRICE_KEYS
from auction_terms.model.problems import Place, Problem

NUMERIC = (*MONEY, Kind.SHARE)
_LABELLED = re.compile(r"[^:]*[^:0-9]:")  # as in "Signed by:"
_STATISTIC = re.compile(
    r"(?i)(best|worst|highest|lowest|largest|smallest|min(imum)?|max(imum)?|median|cover(age)?)"
    r"( (bid|price|size|ticket|ratio)s?)?|(price )?(range|spread)|page"
)


class SheetTable(NamedTuple):
    """The table on one sheet."""

    name: str
    grid: Grid
    header: GridRow
    columns: Mapping[str, tuple[int, Heading]]  # by key
    lines: Sequence[GridRow]
    records: Sequence[dict[str, Cell]]  # one for each line, without its blanks
    remarks: Sequence[GridRow]  # titles, captions and footnotes

    def locate(self, position: int, key: str | None) -> str:
        """The place of a row, or of one key in it."""
        number = self.lines[position].number
        if key == "price":  # a missing price belongs in whichever column gives prices
            key = next((each for each in PRICE_KEYS if each in self.columns), key)
        if key is None or key not in self.columns:
            return f"{self.grid.place(number)}, {key}" if key else self.grid.place(number)
        column, heading = self.columns[key]
        letters = column_letters(column)
        return Place.on_sheet(self.grid.file, self.grid.name, number, letters, heading.text)

    def sheet(self) -> RawRows:
        """The rows, ready to be checked."""
        return RawRows(self.name, self.records, self.locate)


def find_header(grid: Grid, table: str) -> GridRow | None:
    """The first of the rows that name most of the table's keys, if any names two."""
    top = [line for line in grid.lines[: headings.HEADER_WITHIN] if not _is_label(line)]
    header = max(top, key=lambda line: count_keys(table, line.cells), default=None)
    return header if header and count_keys(table, header.cells) > 1 else None


def split_rows_from_remarks(
    grid: Grid,
    table: str,
    header: GridRow,
    columns: Mapping[str, tuple[int, Heading]],
    names: Collection[str],
    problems: list[Problem],
) -> tuple[list[GridRow], list[GridRow]]:
    """The rows of the table, and the remarks around and among them. `names` are the case's."""
    full = {line.number for line in grid.lines if _holds_figures(line, columns)}
    upward = (line for line in reversed(grid.lines) if line.number in full)
    last = next((it for it in upward if not _sums_up(it, names)), grid.lines[-1]).number
    wide = {line.number for line in grid.lines if line.number > last and len(line.filled()) > 1}
    apart = next(row for row in count(last + 1) if row not in wide)  # it is blank, or one cell
    # Headings may be repeated, as after a page break, where each row says whose it is.
    may_repeat = table != "bids" or {"bidder", "lot"} <= columns.keys()
    body: list[GridRow] = []
    remarks: list[GridRow] = []
    for line in grid.lines:
        if line is header or (may_repeat and line.cells == header.cells):
            continue
        if line.number < header.number:
            if line.number in full:
                cause = "looks like a row of the table, but is above its headings"
                problems.append(Problem(grid.place(line.number), cause, "Move it, or delete it."))
            remarks.append(line)
        elif line.number > last and _is_footer(
            line,
            table,
            columns,
            names,
            line.number > apart,
            any(it.number > last for it in remarks[-1:]),
        ):
            remarks.append(line)
        elif line.number in full:
            body.append(line)
        elif count_keys(table, line.cells) > 1:
            advice = "Keep one table, under one row of headings, on each sheet."
            problems.append(Problem(grid.place(line.number), "begins a second table", advice))
            break
        else:
            (remarks if _is_remark(line, table, columns) else body).append(line)
    return body, remarks


def is_figure(cell: Cell) -> bool:
    return isinstance(cell, WrittenNumber) or (
        isinstance(cell, str) and written_numbers.is_figure(strip_markup(cell))
    )


def _holds_figures(line: GridRow, columns: Mapping[str, tuple[int, Heading]]) -> bool:
    """Whether a row has numbers in two of the table's columns of numbers, or in its only one."""
    numeric = [column for column, heading in columns.values() if heading.key.kind in NUMERIC]
    found = sum(is_figure(line.at(column)) for column in numeric)
    return found >= min(len(numeric), 2) > 0 and not _is_label(line)


def _is_label(line: GridRow) -> bool:
    return _LABELLED.fullmatch(str(next(iter(line.filled().values())))) is not None


def _is_footer(
    line: GridRow,
    table: str,
    columns: Mapping[str, tuple[int, Heading]],
    names: Collection[str],
    is_apart: bool,
    follows_text: bool,
) -> bool:
    """Whether several cells under the table are a label and its value, or a signature."""
    first, *others = line.filled().values()
    whose = [first, line.at(columns["bidder"][0])] if "bidder" in columns else [first]
    if not others or is_figure(first) or _names_any(whose, names):
        return False
    if is_totals_label(str(first)):  # the table's own total is checked against its rows
        return table == "bids" and is_apart and follows_text
    if _is_label(line) or table != "bids":
        return _is_label(line) and sum(map(is_figure, others)) < 2
    if (is_apart or follows_text) and _sums_up(line, names):
        return True
    return (is_apart or " " in str(first)) and not _may_be_a_bid(line, columns)


def _may_be_a_bid(line: GridRow, columns: Mapping[str, tuple[int, Heading]]) -> bool:
    """Whether a line has a size or a price, or digits in the places of both."""
    cells = {it.key.kind: line.at(at) for at, it in columns.values() if line.at(at) is not None}
    size, price = cells.get(Kind.SHARE), cells.get(Kind.PRICE)
    has_digits = all(isinstance(it, str) and re.match(r"\W*\d", it) for it in (size, price))
    return is_figure(price) or ("%" in str(size) if is_figure(size) else has_digits)


def _names_any(cells: Sequence[Cell], names: Collection[str]) -> bool:
    texts = (folded(cell).removesuffix(":")[:100] for cell in cells if cell is not None)
    return any(get_close_matches(text, names, 1, 0.8) for text in texts)


def _sums_up(line: GridRow, names: Collection[str]) -> bool:
    """Whether a line is labelled as a total or a statistic of the bids."""
    first = str(next(iter(line.filled().values())))
    is_labelled = is_totals_label(first) or _STATISTIC.fullmatch(first)
    return bool(is_labelled) and folded(first) not in names


def _is_remark(line: GridRow, table: str, columns: Mapping[str, tuple[int, Heading]]) -> bool:
    """Whether a row under the header is prose, not a row of the table that is badly filled in."""
    (column, first), *others = line.filled().items()
    if column > max(each for each, _ in columns.values()) + 1:  # wholly beside the table
        return True
    if not isinstance(first, str) or is_figure(first) or ERROR.fullmatch(first):
        return False
    if others:
        labelled = _is_label(line) or first.startswith("# ")
        return labelled and len(others) == 1 and not is_figure(others[0][1])
    words = re.split(r"[\s,;|]+", re.sub(r"(?<=\d) (?=\d{3}\b)", "", strip_markup(first)))
    numbers = sum(map(written_numbers.is_figure, words[:100]))
    run_together = "%" in first or len(re.findall("[,;|\t]", first)) > 1
    if run_together and numbers > 1 and 3 * numbers >= len(words):
        return False
    if table == "bids" or column not in (each for each, _ in columns.values()):
        return True
    return len(words) > 5 or ":" in first or first[0] == "*" or headings.is_note(first)


def hidden_problem(place: str) -> Problem:
    """The problem with a row, column or sheet that would count, but is hidden."""
    cause = "is hidden, so it is unclear whether it counts"
    return Problem(place, cause, "Unhide it (clearing any filter), or delete it.")
