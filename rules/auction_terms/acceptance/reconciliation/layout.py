"""Find the tables on a sheet of results, with their headings above or beside the figures."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import takewhile
from math import inf
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.headings import (
    ANSWER,
    INPUT,
    LABEL,
    column_key,
    figure_labelled,
    result_heading,
)
from auction_terms.acceptance.reconciliation.prose_figures import holds_figure
from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.headings import NOTES, Heading, folded, squashed
from auction_terms.cases.sheets.layout import is_figure
from auction_terms.cases.sheets.mappings import mapped_heading
from auction_terms.cases.sheets.totals import is_totals_label
from auction_terms.formats.sheets.grid import Cell, Grid
from auction_terms.model.problems import InputError, Place, Problem
from auction_terms.results import result_tables as ours
from auction_terms.results.figures.register import FIGURES

IGNORED = "ignored"
VOID_NOTE = "void_note"
# Headings that have a meaning of their own in one table of our workbook.
_OUR_LOT_TABLES = {
    ours.WINNERS: {ours.SHARE_WON: "won"},
    ours.BIDDERS: {FIGURES["offered"].heading: "offered"},
    ours.BIDS: {ours.BID_PRICE: INPUT, ours.BID_NOTE: VOID_NOTE},
}
_OUR_TABLES = {**_OUR_LOT_TABLES, ours.PRIORITY: {ours.SHARE_USED: INPUT}}
_AMOUNTS = ("total_charge", "charged", "used", ANSWER)
_LOOK_AHEAD = 12  # rows, for a column that says what each row is


def fields_in(text: str, template: str, **patterns: str) -> re.Match[str] | None:
    """Match text that our report made from a template, given a pattern for each of its fields."""
    pattern = re.escape(template)
    for field, allowed in patterns.items():
        pattern = pattern.replace(re.escape(f"{{{field}}}"), f"(?P<{field}>{allowed})")
    return re.fullmatch(pattern, text)


class PlacedCell(NamedTuple):
    """A cell that is not blank, and where it is."""

    cell: Cell
    row: int
    column: int

    def on(self, grid: Grid) -> Place:
        return grid.place(self.row, self.column)

    @property
    def is_figure(self) -> bool:
        return is_figure(self.cell)


CellsByPosition = dict[int, PlacedCell]  # one row of a table, which may run down the sheet


class ResultTable(NamedTuple):
    """One table. `headings` has the columns that are understood."""

    header: CellsByPosition
    headings: dict[int, Heading]
    rows: list[CellsByPosition]
    lot: str  # if the sheet's title names one

    def has(self, *names: str) -> bool:
        """Whether it has a column for any of these."""
        return any(heading.name in names for heading in self.headings.values())

    def column_at(self, at: int) -> str:
        """The name of a column, which is empty if the column is not understood."""
        return self.headings[at].name if at in self.headings else ""

    def said_in(self, row: CellsByPosition) -> dict[str, PlacedCell]:
        """A row's cells, by the names of their columns."""
        return {heading.name: row[at] for at, heading in self.headings.items() if at in row}


def placed_cells(grid: Grid) -> list[PlacedCell]:
    """Every cell of a sheet that is not blank, row by row."""
    return [
        PlacedCell(cell, line.number, column)
        for line in grid.lines
        for column, cell in line.filled().items()
    ]


def find_tables(grid: Grid, bidders: Collection[str], intake: Intake) -> list[ResultTable]:
    """A sheet's tables, less any lines of prose. `bidders` are the case's, in lower case."""
    across: dict[int, CellsByPosition] = {}
    down: dict[int, CellsByPosition] = {}
    for spot in placed_cells(grid):
        across.setdefault(spot.row, {})[spot.column] = spot
        down.setdefault(spot.column, {})[spot.row] = spot
    finder = _TableFinder(grid, bidders, intake)
    for least in (2, 1):
        for rows in (across, dict(sorted(down.items()))):
            if tables := [table for table in finder.split(rows, least) if table.rows]:
                return [finder.completed(table) for table in tables]
    return []


class _TableFinder:
    def __init__(self, grid: Grid, bidders: Collection[str], intake: Intake) -> None:
        self._grid, self._bidders, self._intake = grid, bidders, intake
        title = str(grid.lines[0].at(0)) if grid.lines else ""
        of_lot = fields_in(title, ours.LOT_TITLE, lot=".+", table="|".join(_OUR_LOT_TABLES))
        self._lot = of_lot["lot"] if of_lot else ""
        self._our_headings = _OUR_TABLES.get(of_lot["table"] if of_lot else title, {})

    def split(self, rows: Mapping[int, CellsByPosition], least: int) -> list[ResultTable]:
        """A table starts at a row with `least` known headings: the first, or one after a break."""
        tables: list[ResultTable] = []
        lines, after_break = list(rows.values()), True
        for index, (number, row) in enumerate(rows.items()):
            last = tables[-1] if tables else None
            after_break |= bool(last and last.rows and number - 1 not in rows)
            may_start = (
                not last or not last.rows or after_break or _texts(row) == _texts(last.header)
            )
            table = ResultTable(row, dict(self._headings(row)) if may_start else {}, [], self._lot)
            if not any(spot.is_figure for spot in row.values()):
                self._find_labels(table, lines[index + 1 : index + _LOOK_AHEAD])
                has_figures = table.has(*FIGURES) or (table.has(LABEL) and table.has(ANSWER))
                # Of two rows of headings, one straight under the other, the fuller is the table's.
                rival = len(last.headings) if last and not last.rows else 0
                if has_figures and len(table.headings) >= max(least, rival + 1):
                    tables.append(table)
                    after_break = False
                    continue
            if last and not self._is_prose(last, row, after_break):
                last.rows.append(row)
                after_break = is_totals_label(_texts(row)[0])
        return tables

    def _headings(self, row: CellsByPosition) -> Iterator[tuple[int, Heading]]:
        for at, spot in row.items():
            mapped = mapped_heading(self._grid, spot.column, spot.cell, self._intake)
            own = self._our_headings.get(str(spot.cell).partition(",")[0])
            if mapped and mapped.is_ignored:
                yield at, Heading(column_key(IGNORED))
            elif own and not mapped:
                yield at, Heading(column_key(own))
            elif heading := result_heading(spot.cell if mapped is None else mapped):
                yield at, heading

    def _find_labels(self, table: ResultTable, below: Sequence[CellsByPosition]) -> None:
        """Take a column whose cells name steps or figures for the labels, whatever its heading."""
        amounts = [at for at, it in table.headings.items() if it.name in _AMOUNTS]
        if not amounts or table.has(LABEL, "step"):
            return
        rows = list(takewhile(lambda row: not _heads(row, amounts), below))
        names = [str(said.cell) for row in rows if (said := table.said_in(row).get("bidder"))]
        # To the right of one amount for each member, the name of a step is only a comment.
        last = max(amounts) if names and len(names) == len({*names}) else inf
        free = {}
        for at in sorted({at for row in rows for at in row if at < last}):
            cells = [str(row[at].cell) for row in rows if at in row and _has_amount(row, amounts)]
            if table.column_at(at) in ("", NOTES):
                free[at] = cells
        members = [at for at in free if any(folded(it) in self._bidders for it in free[at])]
        found = [at for at in free if at not in members and any(map(_names_a_figure, free[at]))]
        if not (names or members or table.has("lot")):
            found += [at for at in free if any(map(is_totals_label, free[at]))]
        if found:
            table.headings[found[0]] = Heading(column_key(LABEL))

    def _is_prose(self, table: ResultTable, row: CellsByPosition, after_break: bool) -> bool:
        """Whether a row is a line of words or a label with its value, such as a footnote."""
        (at, first), *more = row.items()
        if not isinstance(first.cell, str) or first.is_figure:
            return False
        if not more:
            return not (at in table.headings and len(table.headings) == 1 and table.has(*FIGURES))
        name = first.cell.removesuffix(":")
        if folded(name) in self._bidders or figure_labelled(name) or "total" in folded(name):
            return False
        has_figures = any(holds_figure(str(spot.cell)) for _, spot in more)
        is_named = table.column_at(at) in ("lot", "bid")
        return name != first.cell or (after_break and not has_figures and not is_named)

    def completed(self, table: ResultTable) -> ResultTable:
        """The table with the options that it uses noted, and its column of bidders found."""
        for at, spot in table.header.items():
            if (mapped := mapped_heading(self._grid, spot.column, spot.cell, self._intake)) is None:
                continue
            self._intake.takes(mapped.option, self._grid, mapped.entry)
            if at not in table.headings:
                cause = f"'{mapped}' is not a figure of a result"
                advice = "Give one such as charge, bp, tier or clearing_price; or bidder or lot."
                raise InputError(Problem(Place.of_option("columns"), cause, advice))
        self._choose_bidder_column(table)
        return table

    def _choose_bidder_column(self, table: ResultTable) -> None:
        """Failing a heading for bidders, take the one column that starts with a bidder's name."""
        headings = table.headings
        named = [at for at, spot in table.rows[0].items() if folded(spot.cell) in self._bidders]
        headed = [at for at, heading in headings.items() if heading.name == "bidder"]
        # A column such as Member ID may hold a desk's own codes, beside a column of names.
        codes = [
            at for at in headed if at not in named and squashed(headings[at].text).endswith("id")
        ]
        unheaded = [at for at in named if at not in headings]
        if headed == codes:
            if len(unheaded) != 1:
                return
            headings[unheaded[0]] = Heading(column_key("bidder"))
        for at in codes:
            headings[at] = Heading(column_key(IGNORED))


def _texts(row: CellsByPosition) -> list[str]:
    return [str(spot.cell) for spot in row.values()]


def _names_a_figure(text: str) -> bool:
    """Amount and Total do not count: they could head or close any column."""
    heading = figure_labelled(text)
    return heading is not None and heading.name != "total_charge"


def _has_amount(row: CellsByPosition, amounts: Collection[int]) -> bool:
    return any(row[at].is_figure for at in amounts if at in row)


def _heads(row: CellsByPosition, amounts: Collection[int]) -> bool:
    """Whether a row has a heading where the amounts would be, and so starts another table."""
    return any(result_heading(row[at].cell) for at in amounts if at in row)
