"""Account for the cells of a sheet of results that gave no figure: note them, or quote them."""

import re
from collections.abc import Collection, Iterable, Iterator
from datetime import date, time

from auction_terms.acceptance.reconciliation.headings import (
    ANSWER,
    INPUT,
    LABEL,
    figure_labelled,
    result_heading,
)
from auction_terms.acceptance.reconciliation.layout import (
    IGNORED,
    CellsByPosition,
    PlacedCell,
    ResultTable,
    placed_cells,
)
from auction_terms.acceptance.reconciliation.prose_figures import holds_figure
from auction_terms.acceptance.reconciliation.steps import step_named
from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.cases.sheets.headings import HEADER_WITHIN, NOTES, folded
from auction_terms.cases.sheets.layout import is_figure
from auction_terms.cases.sheets.remarks import Remark
from auction_terms.cases.sheets.totals import is_totals_label
from auction_terms.formats.faults import shown
from auction_terms.formats.phrases import joined
from auction_terms.formats.sheets.grid import Cell, Grid, strip_markup
from auction_terms.model.case import Case
from auction_terms.model.problems import Problem

# Columns of numbers that are no figures, with what their cells look like.
_REFERENCES = {"#": r"\d\d?"} | dict.fromkeys(["paragraph", "under"], r"\d\.\d\d?(\(\w+\))?")
_NAMED = 8  # headings of a sheet that is not understood


class Leftovers:
    """Notes in `theirs` what one sheet has that is not compared."""

    def __init__(self, grid: Grid, case: Case, theirs: Theirs) -> None:
        self._grid, self._theirs = grid, theirs
        self._names = [each.id for each in (*case.bidders, *case.lots)]

    def note(self, place: str, what: str, has_figures: bool = True) -> None:
        """Note a cell, a column or a sheet that might have been compared."""
        self._theirs.leave_unread(f"{self._theirs.within(place)} ({what})", has_figures)

    def note_aside(self, place: str, cell: Cell) -> None:
        """Note a figure that is no figure of a result: one in prose, or a fact of the case."""
        self._theirs.unread_figures.append(f"{self._theirs.within(place)} ({shown(cell)})")

    def _holds_figure(self, cell: Cell) -> bool:
        return not isinstance(cell, date | time) and holds_figure(cell, self._names)

    def sheet_has_figures(self) -> bool:
        """Whether any cell of the sheet, or any comment on it, holds a figure."""
        cells = [spot.cell for spot in placed_cells(self._grid)]
        return any(map(self._holds_figure, [*cells, *(note.text for note in self._grid.notes)]))

    def note_sheet(self) -> None:
        """Note a sheet with no table, taking its first widest row for the unknown headings."""
        rows = (line.filled().values() for line in self._grid.lines[:HEADER_WITHIN])
        words = (it for it in max(rows, key=len, default=()) if isinstance(it, str))
        unknown = [shown(it) for it in words if not (is_figure(it) or result_heading(it))][:_NAMED]
        what = f"headed {joined(unknown)}" if unknown else "with no figure under a known heading"
        self.note(self._grid.place(), what, self.sheet_has_figures())

    def note_outside(self, spots: Iterable[PlacedCell], margins: Iterable[Remark]) -> None:
        """Note the figures in cells that are in no table, and in the sheet's margins."""
        for spot in spots:
            if spot.is_figure:
                self.note(spot.on(self._grid), shown(spot.cell))
            elif self._holds_figure(spot.cell):
                self.note_aside(spot.on(self._grid), spot.cell)
        for remark in (each for each in margins if self._holds_figure(each.text)):
            self.note_aside(self._grid.place(remark.row, remark.column), remark.text)

    def note_columns(self, table: ResultTable) -> Iterator[Problem]:
        """Note each column of a table that is not read, and refuse figures with no heading."""
        grid = self._grid
        for at in sorted({at for row in table.rows for at in row}):
            spots = [row[at] for row in table.rows if at in row and _says_more(table, row, at)]
            name, top = table.column_at(at), table.header.get(at)
            figure = next((spot for spot in spots if self._holds_figure(spot.cell)), None)
            is_unlabelled = name == ANSWER and not table.has(LABEL, "step")
            if top and (name in ("", IGNORED) or is_unlabelled):
                self.note(
                    top.on(grid), shown(top.cell), bool(figure) or self._holds_figure(top.cell)
                )
            elif not name and (number := next((it for it in spots if it.is_figure), None)):
                advice = "Head its column. If it is the end of a number, put the number in quotes."
                yield Problem(number.on(grid), f"{shown(number.cell)} is under no heading", advice)
            elif top and name == INPUT:
                self.note_aside(top.on(grid), top.cell)
            elif figure and name in ("", NOTES, LABEL):
                self.note_aside(figure.on(grid), figure.cell)

    def text_under(self, tables: Iterable[ResultTable], columns: Collection[str]) -> list[Remark]:
        """The words in the columns of these names. One that is not understood has an empty name."""
        return [
            Remark(self._grid, strip_markup(spot.cell), spot.row, spot.column)
            for table in tables
            for row in table.rows
            for at, spot in row.items()
            if table.column_at(at) in columns
            and isinstance(spot.cell, str)
            and not spot.is_figure
            and _says_more(table, row, at)
        ]


def _says_more(table: ResultTable, row: CellsByPosition, at: int) -> bool:
    """Whether a cell says more than which step, figure or total its row is."""
    if table.column_at(at) not in ("", NOTES, LABEL):
        return True
    said, text = table.said_in(row), str(row[at].cell)
    if table.column_at(at) == LABEL and figure_labelled(text):
        return False
    heading = folded(table.header[at].cell) if at in table.header else ""
    if heading in _REFERENCES and re.fullmatch(_REFERENCES[heading], text):
        return False
    step = step_named(str(said["step"].cell), True) if "step" in said else 0
    return not (is_totals_label(text) or (step and step_named(text) == step))
