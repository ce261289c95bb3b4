"""A result on sheets: our own workbook, or a few figures under a desk's own headings."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from auction_terms.acceptance.reconciliation import headings
from auction_terms.acceptance.reconciliation.cells import Entry, read_entries, refuse_units
from auction_terms.acceptance.reconciliation.headings import ANSWER, LABEL, Title, read_title
from auction_terms.acceptance.reconciliation.layout import (
    IGNORED,
    VOID_NOTE,
    Block,
    Row,
    Spot,
    blocks_of,
)
from auction_terms.acceptance.reconciliation.theirs import Theirs, step_of
from auction_terms.cases import values
from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.headings import folded
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.figures import Figure
from auction_terms.formats.sheets.grid import Grid
from auction_terms.model.case import ICC, Case
from auction_terms.model.problems import InputError, Problem
from auction_terms.results.figures.lookup import Key
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.run_report import REASONS

# Sheets of our workbook that state no figure of the result.
_NO_FIGURES = ("Findings", "How each file was read", "Basis", REASONS)
_INPUT_LABELS = ("Resources that rank ahead",)


def read_grids(grids: Sequence[Grid], case: Case, intake: Intake | None = None) -> Theirs:
    """The figures on some sheets. `intake` has what the user says about their headings."""
    theirs, intake = Theirs(grids[0].file if grids else ""), intake or Intake()
    problems: list[Problem] = []
    for grid in grids:
        if intake.takes("ignore_sheets", grid, grid.name) or grid.hidden:
            theirs.unread.append(f"sheet {grid.name}{', which is hidden' * grid.hidden}")
        elif grid.lines and not (grid.name in _NO_FIGURES and grid.lines[0].at(0) == grid.name):
            _Sheet(grid, case, intake, theirs, problems).read()
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return theirs


class _Sheet(NamedTuple):
    grid: Grid
    case: Case
    intake: Intake
    theirs: Theirs
    problems: list[Problem]

    def read(self) -> None:
        names = {folded(each.id) for each in self.case.bidders} | {folded(ICC)}
        blocks, outside = blocks_of(self.grid, names, self.intake)
        if not blocks:
            self._unread(self.grid.place(), "with no heading that is known")
            return
        entries: list[Entry] = []
        for block in blocks:
            self._note_columns(block)
            outside += [spot for at, spot in block.headings.items() if self._is_idle(block, at)]
            for index, row in enumerate(block.rows):
                others = [spot for at, spot in row.items() if at not in block.titles]
                if self._is_prose(block, row):
                    others = list(row.values())
                elif self._is_total(row, names):
                    self._note_total(row, block.rows[:index])
                else:
                    entries += self._entries(block, row)
                outside += [spot for spot in others if not spot.is_figure]
        for spot in outside:
            if spot.is_figure:
                self._unread(spot.on(self.grid), shown(spot.cell))
        names = {folded(each.id) for each in (*self.case.bidders, *self.case.lots)}
        self.problems.extend(refuse_units(self.grid, outside, entries, names, self.intake))
        self.problems.extend(read_entries(entries, self.case, self.theirs))

    def _is_idle(self, block: Block, at: int) -> bool:
        """Whether some text among the headings heads nothing, and so is a remark."""
        return at not in block.titles and not any(at in row for row in block.rows)

    def _is_prose(self, block: Block, row: Row) -> bool:
        """Whether a row is a line of words, such as a footnote."""
        (at, spot), *more = row.items()
        name = block.titles[at].name if at in block.titles else ""
        is_answer = name in FIGURES and len(block.titles) == 1
        return isinstance(spot.cell, str) and not (more or spot.is_figure or is_answer)

    def _is_total(self, row: Row, names: Iterable[str]) -> bool:
        label = folded(next(iter(row.values())).cell)
        return bool(re.fullmatch("(grand )?totals?:?|sum", label)) and label not in names

    def _note_total(self, row: Row, above: Sequence[Row]) -> None:
        """A total adds nothing if it is the sum of the rows above it."""
        for at, spot in row.items():
            if spot.is_figure:
                cells = [each[at].cell for each in above if at in each]
                added = sum(cell.value for cell in cells if isinstance(cell, Figure))
                if not (isinstance(spot.cell, Figure) and abs(spot.cell.value - added) * 1000 < 1):
                    self._unread(spot.on(self.grid), "a total")

    def _note_columns(self, block: Block) -> None:
        for at in sorted({at for row in block.rows for at in row}):
            spots = [row[at] for row in block.rows if at in row]
            title, heading = block.titles.get(at), block.headings.get(at)
            figure = next((spot for spot in spots if spot.is_figure), None)
            unlabelled = (
                title and title.name == ANSWER and Title(LABEL) not in block.titles.values()
            )
            if heading and (title is None or title.name == IGNORED or unlabelled):
                self._unread(heading.on(self.grid), shown(heading.cell))
            elif title is None and figure:
                advice = "Head its column. If it is the end of a number, put the number in quotes."
                cause = f"{shown(figure.cell)} is under no heading"
                self.problems.append(Problem(figure.on(self.grid), cause, advice))

    def _unread(self, place: str, what: str) -> None:
        within = place.removeprefix(self.grid.file).lstrip(", ") or Path(self.grid.file).name
        self.theirs.unread.append(f"{within} ({what})")

    def _entries(self, block: Block, row: Row) -> Iterator[Entry]:
        said = {title.name: row[at] for at, title in block.titles.items() if at in row}
        for at, title in block.titles.items():
            spot = row.get(at)
            try:
                if title.name == VOID_NOTE and "bid" in said:
                    yield from self._validity(said["bid"], spot)
                elif spot and (title.name in FIGURES or (title.name == ANSWER and LABEL in said)):
                    yield from self._entry(block, title, spot, said)
            except BadValue as bad:
                place = (spot or said["bid"]).on(self.grid)
                self.problems.append(Problem(place, bad.cause, bad.suggestion))

    def _validity(self, bid: Spot, note: Spot | None) -> Iterator[Entry]:
        void = re.match(r"void \[(.+)\]", str(note.cell)) if note else None
        key, place = Key("valid", bid=_name(bid)), (note or bid).on(self.grid)
        yield Entry(key, Title("valid"), not void, place)
        if void:
            yield Entry(key._replace(figure="void_under"), Title("void_under"), void[1], place)

    def _entry(
        self, block: Block, title: Title, spot: Spot, said: dict[str, Spot]
    ) -> Iterator[Entry]:
        whose = {name: _name(said[name]) for name in headings.WHOSE if name in said}
        whose.setdefault("lot", block.lot)
        if title.name == ANSWER:
            label = str(said[LABEL].cell)
            named = read_title(label)
            if label.startswith("Lot ") and label[4:] in (lot.id for lot in self.case.lots):
                named, whose["lot"] = Title("cost"), label[4:]  # on our summary
            if named is None or named.name not in FIGURES:
                if label not in _INPUT_LABELS:
                    self._unread(spot.on(self.grid), shown(label))
                return
            title = named.under(title)
        if not title.currency and headings.CURRENCY in said:
            title = title._replace(currency=str(said[headings.CURRENCY].cell).upper())
        yield Entry(self._key(title, whose), title, spot.cell, spot.on(self.grid))

    def _key(self, title: Title, whose: dict[str, str]) -> Key:
        step = title.step or (step_of(whose["step"]) if "step" in whose else 0)
        figure = title.name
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
                advice = f'Add a column headed {name.title()}, or give --column "HEADING={name}".'
                raise BadValue(cause, advice)
        lot, bidder, bid = (known[it] if it in about else "" for it in ("lot", "bidder", "bid"))
        customer = whose.get("customer", "") if figure in ("won", "cash") else ""
        return Key(figure, lot, bidder, bid, step if "step" in about else 0, customer)


def _name(spot: Spot) -> str:
    if isinstance(spot.cell, BadValue):
        raise spot.cell
    return values.name(str(spot.cell))
