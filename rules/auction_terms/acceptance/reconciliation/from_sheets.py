"""Read a result from sheets: our own workbook, a desk's table, or a member's statement.

Every cell ends up read, quoted, or noted as a figure that was not read.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from datetime import date
from functools import cache, partial
from itertools import groupby, pairwise

from auction_terms.acceptance.reconciliation.cells import StatedFigure, read_figures
from auction_terms.acceptance.reconciliation.headings import (
    ANSWER,
    LABEL,
    column_key,
    figure_labelled,
)
from auction_terms.acceptance.reconciliation.layout import (
    PlacedCell,
    ResultTable,
    find_tables,
    placed_cells,
)
from auction_terms.acceptance.reconciliation.leftovers import Leftovers
from auction_terms.acceptance.reconciliation.members import member_named, only_names_member
from auction_terms.acceptance.reconciliation.rows import RowReader
from auction_terms.acceptance.reconciliation.sheet_text import assumed_of, with_stated_units
from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.acceptance.reconciliation.totals import (
    TotalsRow,
    add_members_totals,
    read_totals,
)
from auction_terms.cases.files_read import HOW_READ
from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.headings import HEADER_WITHIN, NOTES, Heading, folded
from auction_terms.cases.sheets.remarks import (
    Remark,
    line_remark,
    margin_remarks,
    quoted,
    unread_sheet,
)
from auction_terms.cases.unread_text import quoted_beside
from auction_terms.formats.sheets.grid import Cell, Grid, GridRow, column_letters
from auction_terms.model.case import ICC, Case
from auction_terms.model.files_read import ColumnRead, FileRead
from auction_terms.model.problems import InputError, Problem
from auction_terms.results.basis import BASIS
from auction_terms.results.run_report import FINDINGS, REASONS

# Sheets of our workbook that state no figure of the result.
_OUR_COMMENTARY = (FINDINGS, HOW_READ, BASIS, REASONS)
_USUAL_NAME = re.compile(r"(?i)statement|charges?|results?|summary|answers")  # of a sheet


def read_grids(grids: Sequence[Grid], case: Case, intake: Intake | None = None) -> Theirs:
    """Read the figures on some sheets. `intake` has what the user says about their headings."""
    theirs, intake = Theirs(grids[0].file if grids else "", from_sheets=True), intake or Intake()
    earlier = len(intake.read)
    sheets: list[_Sheet] = []
    for grid in grids:
        leftovers = Leftovers(grid, case, theirs)
        if intake.takes("ignore_sheets", grid, grid.name) or grid.hidden:
            hidden = ", which is hidden" if grid.hidden else ""
            theirs.leave_unread(f"sheet {grid.name}{hidden}", leftovers.sheet_has_figures())
        elif grid.name in _OUR_COMMENTARY and grid.lines and grid.lines[0].at(0) == grid.name:
            if leftovers.sheet_has_figures():
                theirs.unread_figures.append(f"sheet {grid.name}")
        elif grid.lines or grid.notes:
            sheets.append(_Sheet(grid, case, intake, theirs))
    # A sheet that names no member is about the one that a cover or the other sheets name.
    titles = [line for sheet in sheets for line in sheet.titles_for_others()]
    for sheet in sheets:
        sheet.read(titles)
    if problems := [problem for sheet in sheets for problem in sheet.problems]:
        raise InputError(*dict.fromkeys(problems))
    add_members_totals(theirs)
    assumed = assumed_of((entry for sheet in sheets for entry in sheet.entries), case)
    theirs.sheets = intake.files_read()[earlier:]
    theirs.unread_text = quoted_beside(theirs.sheets, assumed)
    return theirs


class _Sheet:
    def __init__(self, grid: Grid, case: Case, intake: Intake, theirs: Theirs) -> None:
        self.grid, self.case, self.intake, self.theirs = grid, case, intake, theirs
        self.leftovers = Leftovers(grid, case, theirs)
        self.problems: list[Problem] = []
        self.entries: list[StatedFigure] = []
        payers = {folded(each.id) for each in case.bidders} | {folded(ICC)}
        self.tables = find_tables(grid, payers, intake)
        inside = {spot for table in self.tables for spot in _cells_of(table)}
        outside = (spot for spot in placed_cells(self.grid) if spot not in inside)
        self.lines = [list(line) for _, line in groupby(outside, lambda spot: spot.row)]
        rows = [spot.row for table in self.tables for row in table.rows for spot in row.values()]
        self._among_rows = range(min(rows) + 1, max(rows)) if rows else range(0)

    def _remark(self, line: Sequence[PlacedCell]) -> Remark:
        """Some cells of one row, as a remark. One above or below all the tables governs them."""
        row, column = line[0].row, line[0].column
        cells: list[Cell] = [*[None] * column, *(_shown_date(it.cell) for it in line)]
        return line_remark(self.grid, GridRow(row, cells), governs=row not in self._among_rows)

    def _titles(self, table: ResultTable) -> list[Remark]:
        """The sheet's name, and the nearest lines above a table that name a member."""
        tops = [min(spot.row for spot in _cells_of(each)) for each in self.tables]
        for start, end in reversed([*pairwise([0, *tops])][: self.tables.index(table) + 1]):
            lines = [self._remark(line) for line in self.lines if start < line[0].row < end]
            if member_named(lines, self.case):
                break
        return [*lines, Remark(self.grid, self.grid.name)]

    def titles_for_others(self) -> list[Remark]:
        """The lines that may say whose the other sheets are: a cover's, or a statement's."""
        with suppress(InputError):  # a sheet that lists several members speaks for no other
            if not self.tables:
                lines = [self._remark(line) for line in self.lines[:HEADER_WITHIN] if len(line) < 3]
                return lines if member_named(lines, self.case) else []
            if not self.tables[0].has("bidder"):
                return self._titles(self.tables[0])
        return []

    def _member(self, table: ResultTable, elsewhere: Sequence[Remark]) -> str:
        if table.has("bidder"):
            return ""
        found = member_named(self._titles(table), self.case)
        found = found or member_named(elsewhere, self.case)
        if not found:
            return ""
        member, line = found
        self.theirs.members.setdefault(member, line.grid.place(line.row))
        return member

    def read(self, titles: Sequence[Remark]) -> None:
        """Add the sheet's figures to theirs. `titles` are those of the whole workbook."""
        if not self.tables:
            self.leftovers.note_sheet()
            self.intake.read.append(unread_sheet(self.grid, "it has no table", self.intake))
            return
        totals: list[TotalsRow] = []
        for table in self.tables:
            self.problems += self.leftovers.note_columns(table)
            member = cache(partial(self._member, table, titles))
            reader = self._reader(table, member, self.problems)
            labels = [reader.totals_label(row) for row in table.rows]
            rows = [row for row, label in zip(table.rows, labels, strict=True) if not label]
            own = list(reader.figures(rows))
            # A total is the only figure, where the rows that it sums are not understood.
            if not own and labels[-1] and not table.has("bidder") and table.has(LABEL, "step"):
                own, labels[-1] = list(reader.figures(table.rows[-1:])), None
            self.entries += own
            totals += (TotalsRow(table, labels, at) for at, it in enumerate(labels) if it)
        self.entries += self._labelled_figures(titles)
        self._weigh_text()
        self._read_figures(totals)

    def _reader(
        self, table: ResultTable, member: Callable[[], str], problems: list[Problem]
    ) -> RowReader:
        return RowReader(table, self.grid, self.case, self.theirs, member, problems, self.leftovers)

    def _labelled_figures(self, titles: Sequence[Remark]) -> Iterator[StatedFigure]:
        """Figures that stand beside their labels outside any table, as in Amount due: 20m."""
        headings = {0: Heading(column_key(LABEL)), 1: Heading(column_key(ANSWER))}
        for line in [each for each in self.lines if len(each) == 2 and not self.tables[1:]]:
            label = figure_labelled(str(line[0].cell))
            if label and (line[1].is_figure or label.name == "tier"):
                table = ResultTable({}, headings, [dict(enumerate(line))], "")
                member = partial(self._member, self.tables[0], titles)
                for entry in self._reader(table, member, []).figures(table.rows):
                    self.lines.remove(line)
                    yield entry._replace(lenient=True)

    def _weigh_text(self) -> None:
        """Apply the units that the sheet's text states, and record the rest of it to be quoted."""
        grid, leftovers = self.grid, self.leftovers
        margins = [it for it in margin_remarks(grid) if not _USUAL_NAME.fullmatch(it.text)]
        leftovers.note_outside((spot for line in self.lines for spot in line), margins)
        lines = [it for it in map(self._remark, self.lines) if not only_names_member(it, self.case)]
        remarks = [*lines, *leftovers.text_under(self.tables, [""]), *margins]
        self.entries, quotes = with_stated_units(
            self.entries, remarks, self.case, self.intake, self.problems
        )
        # A comment may be about any one row, so it is never taken to state the table's units.
        quotes += (quoted(it, self.intake) for it in leftovers.text_under(self.tables, [NOTES]))
        columns = dict.fromkeys(
            ColumnRead(column_letters(it.spot.column), it.header_cell, it.key.kind.label)
            for it in self.entries
        )
        self.intake.read.append(
            FileRead(grid.file, grid.name, "result", columns=(*columns,), remarks=(*quotes,))
        )

    def _read_figures(self, totals: Sequence[TotalsRow]) -> None:
        grid, theirs = self.grid, self.theirs
        strict = [each for each in self.entries if not each.lenient]
        self.problems += read_figures(strict, grid, self.case, theirs)
        lenient = [each for each in self.entries if each.lenient]
        for problem in read_figures(lenient, grid, self.case, theirs):
            self.leftovers.note(problem.place, problem.cause)
        for row in totals:
            for spot in read_totals(row, self.entries, grid, theirs):
                self.leftovers.note(spot.on(grid), "a total")


def _cells_of(table: ResultTable) -> Iterable[PlacedCell]:
    """A table's rows and headings. Other text among its headings, that heads nothing, is left."""
    used = {at for row in table.rows for at in row} | table.headings.keys()
    yield from (spot for at, spot in table.header.items() if at in used)
    yield from (spot for row in table.rows for spot in row.values())


def _shown_date(cell: Cell) -> Cell:
    return str(cell).removesuffix(" 00:00:00") if isinstance(cell, date) else cell
