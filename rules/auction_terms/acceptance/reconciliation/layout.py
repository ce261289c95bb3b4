"""Find the tables on a sheet of results, with their headings above or beside the figures."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.headings import (
    ANSWER,
    INPUT,
    LABEL,
    column_key,
    result_heading,
)
from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.headings import Heading, folded, squashed
from auction_terms.cases.sheets.mappings import mapped_heading
from auction_terms.formats import written_numbers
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
        return isinstance(self.cell, written_numbers.WrittenNumber) or written_numbers.is_figure(
            str(self.cell)
        )


CellsByPosition = dict[int, PlacedCell]  # by position along it


class ResultTable(NamedTuple):
    """One table. `headings` has the cells of its `header` that are understood."""

    header: CellsByPosition
    headings: dict[int, Heading]
    rows: list[CellsByPosition]
    lot: str  # if the sheet's title names one


def find_tables(
    grid: Grid, bidders: Collection[str], intake: Intake
) -> tuple[list[ResultTable], list[PlacedCell]]:
    """A sheet's tables, and the cells ahead of them. `bidders` are the case's, in lower case."""
    spots = [
        PlacedCell(cell, line.number, column)
        for line in grid.lines
        for column, cell in line.filled().items()
    ]
    across: dict[int, CellsByPosition] = {}
    down: dict[int, CellsByPosition] = {}
    for spot in spots:
        across.setdefault(spot.row, {})[spot.column] = spot
        down.setdefault(spot.column, {})[spot.row] = spot
    finder = _TableFinder(grid, bidders, intake)
    for least in (2, 1):
        for rows in (across, dict(sorted(down.items()))):
            tables, ahead = finder.split(rows, least)
            if any(table.rows for table in tables):
                return [finder.completed(table) for table in tables], ahead
    return [], spots


class _TableFinder:
    def __init__(self, grid: Grid, bidders: Collection[str], intake: Intake) -> None:
        self._grid, self._bidders, self._intake = grid, bidders, intake
        title = str(grid.lines[0].at(0)) if grid.lines else ""
        of_lot = fields_in(title, ours.LOT_TITLE, lot=".+", table="|".join(_OUR_LOT_TABLES))
        self._lot = of_lot["lot"] if of_lot else ""
        self._our_headings = _OUR_TABLES.get(of_lot["table"] if of_lot else title, {})

    def split(
        self, rows: Mapping[int, CellsByPosition], least: int
    ) -> tuple[list[ResultTable], list[PlacedCell]]:
        """A table starts at a row with `least` known headings: the first, or one after a gap."""
        tables: list[ResultTable] = []
        ahead: list[PlacedCell] = []
        for number, row in rows.items():
            may_start = not tables or (number - 1 not in rows and tables[-1].rows)
            headings = dict(self._headings(row)) if may_start else {}
            names = [heading.name for heading in headings.values()]
            has_figures = any(name in FIGURES for name in names) or {LABEL, ANSWER} <= {*names}
            if has_figures and len(names) >= least and not any(it.is_figure for it in row.values()):
                tables.append(ResultTable(row, headings, [], self._lot))
            elif tables:
                tables[-1].rows.append(row)
            else:
                ahead += row.values()
        return tables, ahead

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
        names = {heading.name for heading in table.headings.values()}
        for at, heading in table.headings.items():
            if LABEL in names and ANSWER not in names and heading.name == "total_charge":
                table.headings[at] = heading._replace(key=column_key(ANSWER))  # Item, Amount
        self._choose_bidder_column(table)
        return table

    def _choose_bidder_column(self, table: ResultTable) -> None:
        """Failing a heading for bidders, take the one column that starts with a bidder's name."""
        headings, first = table.headings, table.rows[0] if table.rows else {}
        named = [at for at, spot in first.items() if folded(spot.cell) in self._bidders]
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
