"""Read the value in each cell of a sheet of results, and refuse one that is doubtful."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.headings import NEVER_REFUSED
from auction_terms.acceptance.reconciliation.layout import PlacedCell
from auction_terms.acceptance.reconciliation.theirs import Theirs, value_of
from auction_terms.cases import values
from auction_terms.cases.sheets.columns import Column, read_columns
from auction_terms.cases.sheets.headings import Heading, folded
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.sheets.grid import Cell, Grid
from auction_terms.model.case import Case, Kind
from auction_terms.model.exact import Exact
from auction_terms.model.problems import Problem, Remedy
from auction_terms.results.figures.figure import Measure, Value
from auction_terms.results.figures.lookup import Key

_MONEY = (Measure.USD, Measure.LOT_CURRENCY)
_NEVER_NEGATIVE = {"loss", "charge", "total_charge", "used", "charged", "uncovered"}
_NONE_IS_ZERO = NEVER_REFUSED - {"may_follow", "quoted_per"}
_NONE = ("none", "null", "no tier")
_NO_CHARGE = ("-", "–", "—", "nil", "n/a")
_VALIDITY = {"valid": True, "void": False}


class StatedFigure(NamedTuple):
    """A cell that states a figure, under a heading or beside a label."""

    key: Key
    heading: Heading
    cell: Cell
    spot: PlacedCell
    header_cell: str = ""  # above it, as the sheet has it
    header_text: str = ""  # the same, as the user maps it
    lenient: bool = False  # a fault in it leaves it unread, and does not refuse the file


def read_figures(
    entries: Sequence[StatedFigure], grid: Grid, case: Case, theirs: Theirs
) -> Iterator[Problem]:
    """Add each figure to `theirs`, and yield what is wrong with the rest."""
    # Cells under one heading are read together, since one may show how another was written.
    alike: dict[str, list[StatedFigure]] = defaultdict(list)
    for entry in entries:
        alike[repr(entry.heading)].append(entry)
    read = read_columns({name: _column(group) for name, group in alike.items()})
    currencies = {folded(lot.id): lot.currency for lot in case.lots}
    seen = set()
    for name, group in alike.items():
        for entry, cell in zip(group, read[name], strict=True):
            key, place = entry.key, entry.spot.on(grid)
            try:
                if key in seen and key.figure in ("charge", "total_charge"):
                    raise BadValue(f"gives {key} a second time", "Give it once, as one sum.")
                seen.add(key)
                value = _value(entry, cell, currencies.get(folded(key.lot)))
                if isinstance(value, Exact) and value < 0 and key.figure in _NEVER_NEGATIVE:
                    yield _sign_problem(entry, place)
                else:
                    theirs.add(key, value, place)
            except BadValue as bad:
                yield Problem(place, bad.cause, bad.suggestion)


def amounts_in(entries: Sequence[StatedFigure]) -> Iterator[Exact | None]:
    """The number in each cell of one column, or None for a cell that has none."""
    for entry, cell in zip(entries, read_columns({"": _column(entries)})[""], strict=True):
        try:
            value = _value(entry, cell, None)
        except BadValue:
            value = None
        yield value if isinstance(value, Exact) else None


def _column(group: Sequence[StatedFigure]) -> Column:
    heading = group[0].heading
    if heading.key.kind is not Kind.PRICE:  # a row's currency says nothing of its shares or words
        heading = heading._replace(currency="")
    return Column(heading, [entry.cell for entry in group])


def _value(entry: StatedFigure, cell: Cell, currency: str | None) -> Value:
    key, heading = entry.key, entry.heading
    if folded(entry.cell) in _NONE:
        return Exact(0) if key.figure in _NEVER_NEGATIVE | _NONE_IS_ZERO else None
    if folded(entry.cell) in _NO_CHARGE and key.figure in ("charge", "total_charge"):
        return Exact(0)
    if isinstance(cell, BadValue):
        raise cell
    if cell is None:
        raise BadValue(f"{shown(entry.cell)} is not an answer", "Write none, or leave it blank.")
    if heading.percent and key.kind.measure in _MONEY:
        raise BadValue(f"is headed as a percentage, but the {key.kind.label} is money", "")
    if key.kind.measure is Measure.FLAG:
        cell = _VALIDITY.get(folded(cell), cell)
    if key.kind.measure is Measure.COUNT:
        return values.number(cell)
    return value_of(key, cell, currency)


def _sign_problem(entry: StatedFigure, place: str) -> Problem:
    cause = f"{shown(entry.cell)} has a sign that could mean a payment or a receipt"
    negative = f"{entry.header_text} (negative)"
    purpose = "say that this column shows it as negative"
    remedy = Remedy(purpose, "columns", entry.header_cell, (negative,))
    return Problem(place, cause, "Give what is paid as a positive figure.", (remedy,))
