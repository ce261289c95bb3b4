"""Read a result from sheets: our own workbook, or a few figures under a desk's own headings."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.cells import (
    StatedFigure,
    read_figures,
    remark_problems,
)
from auction_terms.acceptance.reconciliation.headings import (
    ANSWER,
    CURRENCY,
    LABEL,
    NEVER_REFUSED,
    WHOSE,
    column_key,
    result_heading,
    step_in,
    with_units_of,
)
from auction_terms.acceptance.reconciliation.layout import (
    IGNORED,
    VOID_NOTE,
    CellsByPosition,
    PlacedCell,
    ResultTable,
    fields_in,
    find_tables,
)
from auction_terms.acceptance.reconciliation.theirs import Theirs, step_of
from auction_terms.cases import values
from auction_terms.cases.files_read import HOW_READ
from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.headings import HEADER_WITHIN, Heading, folded
from auction_terms.cases.sheets.totals import is_totals_label
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.phrases import joined
from auction_terms.formats.sheets.grid import Grid
from auction_terms.formats.written_numbers import WrittenNumber, is_figure
from auction_terms.model.case import ICC, Case
from auction_terms.model.problems import InputError, Problem, Remedy
from auction_terms.results.basis import BASIS
from auction_terms.results.figures.lookup import Key
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.result_tables import RANKS_AHEAD, VOID
from auction_terms.results.run_report import FINDINGS, REASONS

# Sheets of our workbook that state no figure of the result.
_NO_FIGURES = (FINDINGS, HOW_READ, BASIS, REASONS)
_NAMED = 8  # headings of a sheet that is not understood


def read_grids(grids: Sequence[Grid], case: Case, intake: Intake | None = None) -> Theirs:
    """Read the figures on some sheets. `intake` has what the user says about their headings."""
    theirs, intake = Theirs(grids[0].file if grids else "", from_sheets=True), intake or Intake()
    problems: list[Problem] = []
    for grid in grids:
        if intake.takes("ignore_sheets", grid, grid.name) or grid.hidden:
            hidden = ", which is hidden" if grid.hidden else ""
            theirs.unread.append(f"sheet {grid.name}{hidden}")
        elif grid.lines and not (grid.name in _NO_FIGURES and grid.lines[0].at(0) == grid.name):
            _SheetReader(grid, case, intake, theirs, problems).read()
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return theirs


class _SheetReader(NamedTuple):
    grid: Grid
    case: Case
    intake: Intake
    theirs: Theirs
    problems: list[Problem]

    def read(self) -> None:
        payers = {folded(each.id) for each in self.case.bidders} | {folded(ICC)}
        names = {folded(each.id) for each in (*self.case.bidders, *self.case.lots)}
        tables, outside = find_tables(self.grid, payers, self.intake)
        if not tables:
            self._unread(self.grid.place(), self._unknown_headings())
            return
        entries: list[StatedFigure] = []
        for table in tables:
            self._note_columns(table)
            outside += [spot for at, spot in table.header.items() if self._heads_nothing(table, at)]
            for index, row in enumerate(table.rows):
                others = [spot for at, spot in row.items() if at not in table.headings]
                if self._is_prose(table, row):
                    others = list(row.values())
                elif self._is_total(table, row, payers):
                    self._note_total(row, table.rows[:index])
                else:
                    entries += self._figures_in(table, row)
                outside += [spot for spot in others if not spot.is_figure]
        for spot in outside:
            if spot.is_figure:
                self._unread(spot.on(self.grid), shown(spot.cell))
        strict = [each for each in entries if each.key.figure not in NEVER_REFUSED]
        self.problems.extend(remark_problems(self.grid, outside, strict, names, self.intake))
        self.problems.extend(read_figures(strict, self.case, self.theirs))
        lenient = [each for each in entries if each.key.figure in NEVER_REFUSED]
        if doubts := list(remark_problems(self.grid, outside, lenient, names, self.intake)):
            for each in lenient:
                self._unread(each.place, doubts[0].cause)
        else:
            for problem in read_figures(lenient, self.case, self.theirs):
                self._unread(problem.place, problem.cause)

    def _unknown_headings(self) -> str:
        """Name the headings that are not known, taking the first widest row to hold them."""
        row = max((line.filled().values() for line in self.grid.lines[:HEADER_WITHIN]), key=len)
        words = (it for it in row if isinstance(it, str) and not is_figure(it))
        unknown = [shown(it) for it in words if not result_heading(it)][:_NAMED]
        return f"headed {joined(unknown)}" if unknown else "with no figure under a known heading"

    def _heads_nothing(self, table: ResultTable, at: int) -> bool:
        """Whether some text among the headings heads nothing, and so is a remark."""
        return at not in table.headings and not any(at in row for row in table.rows)

    def _is_prose(self, table: ResultTable, row: CellsByPosition) -> bool:
        """Whether a row is a line of words, such as a footnote."""
        (at, spot), *more = row.items()
        name = table.headings[at].name if at in table.headings else ""
        is_answer = name in FIGURES and len(table.headings) == 1
        return isinstance(spot.cell, str) and not (more or spot.is_figure or is_answer)

    def _is_total(self, table: ResultTable, row: CellsByPosition, payers: Iterable[str]) -> bool:
        at, spot = next(iter(row.items()))
        is_lot = at in table.headings and table.headings[at].name == "lot"
        names = [folded(lot.id) for lot in self.case.lots] if is_lot else payers
        return is_totals_label(str(spot.cell)) and folded(spot.cell) not in names

    def _note_total(self, row: CellsByPosition, above: Sequence[CellsByPosition]) -> None:
        """Note a total as unread, unless it is the sum of the rows above it."""
        for at, spot in row.items():
            if spot.is_figure:
                cells = [each[at].cell for each in above if at in each]
                added = sum(cell.value for cell in cells if isinstance(cell, WrittenNumber))
                if not (
                    isinstance(spot.cell, WrittenNumber) and abs(spot.cell.value - added) * 1000 < 1
                ):
                    self._unread(spot.on(self.grid), "a total")

    def _note_columns(self, table: ResultTable) -> None:
        """Note each column that is not read, and refuse figures that have no heading."""
        has_labels = any(heading.name == LABEL for heading in table.headings.values())
        for at in sorted({at for row in table.rows for at in row}):
            spots = [row[at] for row in table.rows if at in row]
            heading, top = table.headings.get(at), table.header.get(at)
            figure = next((spot for spot in spots if spot.is_figure), None)
            unlabelled = heading and heading.name == ANSWER and not has_labels
            if top and (heading is None or heading.name == IGNORED or unlabelled):
                self._unread(top.on(self.grid), shown(top.cell))
            elif heading is None and figure:
                advice = "Head its column. If it is the end of a number, put the number in quotes."
                cause = f"{shown(figure.cell)} is under no heading"
                self.problems.append(Problem(figure.on(self.grid), cause, advice))

    def _unread(self, place: str, what: str) -> None:
        within = place.removeprefix(self.grid.file).lstrip(", ") or Path(self.grid.file).name
        self.theirs.unread.append(f"{within} ({what})")

    def _figures_in(self, table: ResultTable, row: CellsByPosition) -> Iterator[StatedFigure]:
        said = {heading.name: row[at] for at, heading in table.headings.items() if at in row}
        for at, heading in table.headings.items():
            spot = row.get(at)
            try:
                if heading.name == VOID_NOTE and "bid" in said:
                    yield from self._validity(said["bid"], spot)
                elif spot and (
                    heading.name in FIGURES or (heading.name == ANSWER and LABEL in said)
                ):
                    yield from self._figure_at(table, at, spot, said)
            except BadValue as bad:
                place = (spot or said["bid"]).on(self.grid)
                self.problems.append(Problem(place, bad.cause, bad.suggestion))
            except InputError as error:
                self.problems.extend(error.problems)

    def _validity(self, bid: PlacedCell, note: PlacedCell | None) -> Iterator[StatedFigure]:
        void = (
            fields_in(str(note.cell), VOID + "{rest}", paragraph=".+", rest=".*") if note else None
        )
        key, place = Key("valid", bid=self._name("bid", bid)), (note or bid).on(self.grid)
        yield StatedFigure(key, Heading(column_key("valid")), not void, place)
        if void:
            yield StatedFigure(
                key._replace(figure="void_under"),
                Heading(column_key("void_under")),
                void["paragraph"],
                place,
            )

    def _figure_at(
        self, table: ResultTable, at: int, spot: PlacedCell, said: dict[str, PlacedCell]
    ) -> Iterator[StatedFigure]:
        heading = table.headings[at]
        whose = {name: self._name(name, said[name]) for name in WHOSE if name in said}
        whose.setdefault("lot", table.lot)
        if heading.name == ANSWER:
            label = str(said[LABEL].cell)
            named = result_heading(label)
            if label.startswith("Lot ") and label[4:] in (lot.id for lot in self.case.lots):
                named, whose["lot"] = Heading(column_key("cost")), label[4:]  # on our summary
            if named is None or named.name not in FIGURES:
                if label != RANKS_AHEAD:
                    self._unread(spot.on(self.grid), shown(label))
                return
            heading = with_units_of(named, heading)
        if not heading.currency and CURRENCY in said:
            heading = heading._replace(currency=str(said[CURRENCY].cell).upper())
        place, top = spot.on(self.grid), str(table.header[at].cell)
        try:
            key = self._key(heading, whose, place)
        except (BadValue, InputError):
            if heading.name not in NEVER_REFUSED:
                raise
            self._unread(place, "it is unclear whose figure it is")
        else:
            yield StatedFigure(key, heading, spot.cell, place, top, table.headings[at].text)

    def _key(self, heading: Heading, whose: dict[str, str], place: str) -> Key:
        step = step_in(heading.text) or (step_of(whose["step"]) if "step" in whose else 0)
        figure = heading.name
        if figure == "charged" and "bidder" in whose:
            figure = "total_charge"
        if figure == "total_charge" and step:
            figure = "charge" if "bidder" in whose else "used"
        kind, lots = FIGURES[figure], self.case.lots
        about = [name for name in kind.subject.fields if name != "customer"]
        if figure == "loss" and "bidder" in whose:
            advice = (
                "Head it Charge if it is the member's own. If not, give it a row with no member."
            )
            raise BadValue("could be the whole loss, or one member's part of it", advice)
        if whose["lot"] and lots[1:] and not {"lot", "bid"} & {*about}:
            cause = f"is given for one Lot, but the {kind.label} is for all the Lots together"
            raise BadValue(cause, "Give the whole figure, in a row with no Lot.")
        known = whose | {"lot": whose["lot"] or ("" if lots[1:] else lots[0].id)}
        for name in about:
            if not (step if name == "step" else known.get(name)):
                cause = f"does not say which {name.replace('lot', 'Lot')} the {kind.label} is for"
                advice = f"Add a column headed {name.title()}."
                remedy = Remedy("use one with another heading", "columns", "HEADING", (name,))
                raise InputError(Problem(place, cause, advice, (remedy,)))
        lot, bidder, bid = (known[it] if it in about else "" for it in ("lot", "bidder", "bid"))
        customer = whose.get("customer", "") if figure in ("won", "cash") else ""
        return Key(figure, lot, bidder, bid, step if "step" in about else 0, customer)

    def _name(self, what: str, spot: PlacedCell) -> str:
        """The name in a cell, whose place is noted in case the name is unknown."""
        if isinstance(spot.cell, BadValue):
            raise spot.cell
        name = values.name(str(spot.cell))
        self.theirs.name_places.setdefault((what, name), spot.on(self.grid))
        return name
