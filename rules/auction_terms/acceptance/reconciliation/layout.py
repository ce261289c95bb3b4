"""The tables on a sheet of results: under their headings, or beside their labels."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.headings import (
    ANSWER,
    INPUT,
    LABEL,
    Title,
    read_title,
)
from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.headings import folded
from auction_terms.formats import figures
from auction_terms.formats.sheets.grid import Cell, Grid, column_letters
from auction_terms.model.problems import InputError, Place, Problem
from auction_terms.results.figures.register import FIGURES

IGNORED = "ignored"
VOID_NOTE = "void_note"
# Headings that mean something of their own on one sheet of our workbook, by the end of its title.
_OUR_SHEETS = {
    "winners": {"Share": "won"},
    "bidders": {"Bid": "offered"},
    "bids": {"Price per 100%": INPUT, "Note": VOID_NOTE},
    "Priority, USD": {"Share used": INPUT},
}


class Spot(NamedTuple):
    """A cell that is not blank, and where it is."""

    cell: Cell
    row: int
    column: int

    def on(self, grid: Grid) -> Place:
        return grid.place(self.row, self.column)

    @property
    def is_figure(self) -> bool:
        return isinstance(self.cell, figures.Figure) or figures.is_figure(str(self.cell))


Row = dict[int, Spot]  # by position along it


class Block(NamedTuple):
    """One table. `titles` has those of its `headings` that are understood."""

    headings: Row
    titles: dict[int, Title]
    rows: list[Row]
    lot: str  # if the sheet's title names one


def blocks_of(
    grid: Grid, bidders: Collection[str], intake: Intake
) -> tuple[list[Block], list[Spot]]:
    """A sheet's tables, and the cells ahead of them. `bidders` are the case's, in lower case."""
    spots = [
        Spot(cell, line.number, column)
        for line in grid.lines
        for column, cell in line.filled().items()
    ]
    across: dict[int, Row] = {}
    down: dict[int, Row] = {}
    for spot in spots:
        across.setdefault(spot.row, {})[spot.column] = spot
        down.setdefault(spot.column, {})[spot.row] = spot
    finder = _Finder(grid, bidders, intake)
    for least in (2, 1):
        for rows in (across, dict(sorted(down.items()))):
            blocks, ahead = finder.split(rows, least)
            if any(block.rows for block in blocks):
                return [finder.settled(block) for block in blocks], ahead
    return [], spots


class _Finder:
    def __init__(self, grid: Grid, bidders: Collection[str], intake: Intake) -> None:
        self._grid, self._bidders, self._intake = grid, bidders, intake
        title = str(grid.lines[0].at(0)) if grid.lines else ""
        of_lot = re.fullmatch("Lot (.+): (winners|bidders|bids)", title)
        self._lot = of_lot[1] if of_lot else ""
        self._own = _OUR_SHEETS.get(of_lot[2] if of_lot else title, {})

    def split(self, rows: Mapping[int, Row], least: int) -> tuple[list[Block], list[Spot]]:
        """A table starts at a row with `least` known headings: the first, or one after a gap."""
        blocks: list[Block] = []
        ahead: list[Spot] = []
        for number, row in rows.items():
            may_start = not blocks or (number - 1 not in rows and blocks[-1].rows)
            titles = dict(self._titles(row)) if may_start else {}
            names = [title.name for title in titles.values()]
            has_figures = any(name in FIGURES for name in names) or {LABEL, ANSWER} <= {*names}
            if has_figures and len(names) >= least and not any(it.is_figure for it in row.values()):
                blocks.append(Block(row, titles, [], self._lot))
            elif blocks:
                blocks[-1].rows.append(row)
            else:
                ahead += row.values()
        return blocks, ahead

    def _titles(self, row: Row) -> Iterator[tuple[int, Title]]:
        for at, spot in row.items():
            spellings = (spot.cell, column_letters(spot.column))
            if self._intake.names("ignore_columns", self._grid, *spellings):
                yield at, Title(IGNORED)
            elif entry := self._intake.names("columns", self._grid, *spellings):
                if title := read_title(self._intake.columns[entry]):
                    yield at, title
            elif own := self._own.get(str(spot.cell).partition(",")[0]):
                yield at, Title(own)
            elif title := read_title(spot.cell):
                yield at, title

    def settled(self, block: Block) -> Block:
        """The table with the options that it uses noted, and any column of members found."""
        for at, spot in block.headings.items():
            spellings = (spot.cell, column_letters(spot.column))
            self._intake.takes("ignore_columns", self._grid, *spellings)
            entry = self._intake.takes("columns", self._grid, *spellings)
            if entry and at not in block.titles:
                cause = f"'{self._intake.columns[entry]}' is not a figure of a result"
                advice = "Give one such as charge, bp, tier or clearing_price; or bidder or lot."
                raise InputError(Problem("--column", cause, advice))
        names = {title.name for title in block.titles.values()}
        for at, title in block.titles.items():
            if LABEL in names and ANSWER not in names and title.name == "total_charge":
                block.titles[at] = title._replace(name=ANSWER)  # as in Item, Amount
        members = [
            at
            for row in block.rows[:1]
            for at, spot in row.items()
            if at not in block.titles and folded(spot.cell) in self._bidders
        ]
        if "bidder" not in names and len(members) == 1:
            block.titles[members[0]] = Title("bidder")
        return block
