"""Find the rows that sum or average others, by their labels, formulas and figures."""

import re
from collections.abc import Collection, Mapping
from enum import Enum, auto
from typing import NamedTuple

from auction_terms.cases.sheets.headings import folded
from auction_terms.formats.sheets.grid import Cell, strip_markup
from auction_terms.formats.written_numbers import WrittenNumber
from auction_terms.model.exact import WHOLE, ZERO, Exact
from auction_terms.model.keys import PRICE_KEYS, keys_of

_LABEL = re.compile(
    r"(?i)((grand |sub-? ?)?totals?|sum|(w(eighte|t)d\.? )?(average|avg\.?|mean)|[vw]wap|count):?"
)
_LOOSE_LABEL = re.compile(r"(?i)\b((sub)?totals?|average|avg)\b")  # but also "Total Energy"
_AGGREGATE = re.compile(
    r"(?i)[-+(]*(?:(?:ROUND\w*|IFERROR)\()?(?:SUM|AVERAGE|SUBTOTAL|AGGREGATE|MEDIAN|MIN|MAX)\w*\("
)
_SUMMED = {"participants": "required_contribution", "lots": "pri"}  # elsewhere, size
_PRICES = (*PRICE_KEYS, "size_x_price")
_NAMES = ("id", "bidder", "lot", "rank")

Record = Mapping[str, Cell]  # a row, by key: every column of the sheet, blank or not


class RowRole(Enum):
    """Whether a row belongs to the table, sums or averages others, or could do either."""

    ROW = auto()
    TOTALS = auto()
    UNCLEAR = auto()


class SheetRow(NamedTuple):
    """A row, with what its place on the sheet shows."""

    record: Record
    label: Cell  # its first cell that is not blank, in whatever column
    apart: bool  # a blank row is above it
    computed: Collection[str]  # the keys whose formulas aggregate other rows


def is_totals_label(text: str) -> bool:
    """Whether the text is Total, Average or the like, and nothing more."""
    return _LABEL.fullmatch(strip_markup(text)) is not None


def aggregates(formula: str, column: str, row: int) -> bool:
    """Whether the formula of a cell sums or averages other cells of its own column."""
    rows = {int(each) for each in re.findall(rf"(?<![A-Z!])\$?{column}\$?([0-9]+)", formula)}
    if "!" in formula:
        return False
    if re.fullmatch(r"[$A-Z0-9]+(\+[$A-Z0-9]+)+", formula):
        return len(rows - {row}) > 1
    whole_column = re.search(rf"\[[^@\]]+\]|\b{column}:\$?{column}\b", formula)
    return bool(_AGGREGATE.match(formula) and (rows - {row} or whole_column))


class _RunningSums:
    """The sums and averages of some rows, to compare with a row that may total them."""

    def __init__(self, summed: str) -> None:
        self.summed, self.count = summed, 0
        self.sums = dict.fromkeys([summed, *_PRICES], ZERO)
        self.weighted = dict(self.sums)
        self.seen: dict[str, set[Exact]] = {key: set() for key in self.sums}
        self.waiting: list[Record] = []  # most tables never need their sums

    def _add_waiting_rows(self) -> None:
        for record in self.waiting:
            self.count += 1
            weight = _number(record.get(self.summed))
            for key in self.sums.keys() & record.keys():
                value = _number(record[key])
                self.sums[key] += value
                self.weighted[key] += value * weight
                self.seen[key].add(value)
        self.waiting.clear()

    def adds_up(self, record: Record, key: str) -> bool:
        self._add_waiting_rows()
        value = _number(record.get(key))
        return self.count > 1 and value != 0 and value == self.sums[key]

    def averages(self, record: Record, key: str) -> bool:
        """Whether the figure is the plain or weighted mean, and repeats no figure above it."""
        self._add_waiting_rows()
        value, weight = _number(record.get(key)), self.sums[self.summed]
        if len(self.seen[key]) < 2 or not value or value in self.seen[key]:
            return False
        means = [self.sums[key] / self.count, self.weighted[key]]
        means += [self.weighted[key] / weight] if weight else []
        return any(_rounds_to(mean, value) for mean in means)

    def is_summarised(self, record: Record, apart: bool) -> bool:
        size = _number(record.get(self.summed))
        adds_up = self.adds_up(record, self.summed)
        if not (adds_up or apart or size in (ZERO, WHOLE) or self.averages(record, self.summed)):
            return False
        prices = [key for key in _PRICES if record.get(key) is not None]
        if not prices:
            return adds_up
        if adds_up and apart and _number(record[prices[0]]) in self.seen[prices[0]]:
            return True
        may_sum = adds_up or size != WHOLE
        return any(
            self.averages(record, key) or (may_sum and self.adds_up(record, key)) for key in prices
        )


class TotalsDetector:
    """Judges a table's rows in order, keeping the sums that a totals row would show."""

    def __init__(self, table: str, known: Collection[str]) -> None:
        """`known` are the names that the rest of the case uses, in lower case."""
        self.table, self.known = table, known
        self.summed = _SUMMED.get(table, "size")
        self.naming = "bidder" if "bidder" in keys_of(table) else "id"
        self.required = [name for name, key in keys_of(table).items() if key.required]
        self.whole, self.latest, self.of_lot = (_RunningSums(self.summed) for _ in range(3))
        self.lot: Cell = None
        self.names: set[Cell] = set()
        self.rows_are_named = False

    def role_of(self, row: SheetRow, following: SheetRow | None) -> RowRole:
        """A row's role, given the rows before it and the next."""
        record, label = row.record, row.label
        text = strip_markup(label) if isinstance(label, str) else ""
        if is_totals_label(text) or _LOOSE_LABEL.search(text):
            role = self._role_by_label(record, label, following is None)
        else:
            role = RowRole.ROW
        if role is RowRole.ROW:
            role = self._role_by_figures(row, following)
        if role is not RowRole.ROW:
            self.latest = _RunningSums(self.summed)
            return role
        if record.get("lot") != self.lot:
            self.lot, self.of_lot = record.get("lot"), _RunningSums(self.summed)
        self.names.add(record.get(self.naming))
        self.rows_are_named |= any(map(record.get, _NAMES))
        for sums in self._all_sums():
            sums.waiting.append(record)
        return role

    def _all_sums(self) -> tuple[_RunningSums, ...]:
        return self.whole, self.latest, self.of_lot

    def _role_by_label(self, record: Record, label: Cell, last: bool) -> RowRole:
        name, lot = record.get(self.naming), record.get("lot")
        adds_up = any(sums.adds_up(record, self.summed) for sums in self._all_sums())
        complete = self._is_complete(record)
        # The label is a name in the case, so only a sum and a missing Lot speak against it.
        if label in (name, lot) and folded(label) in self.known:
            if not adds_up or (lot and complete):
                return RowRole.ROW
            return RowRole.UNCLEAR if complete else RowRole.TOTALS
        if not adds_up and not is_totals_label(str(label)):
            return RowRole.ROW
        if not complete or name is None:
            return RowRole.TOTALS
        if lot or name != label:
            return RowRole.UNCLEAR if adds_up else RowRole.ROW
        return RowRole.TOTALS if adds_up and last else RowRole.UNCLEAR

    def _role_by_figures(self, row: SheetRow, following: SheetRow | None) -> RowRole:
        record, name = row.record, row.record.get(self.naming)
        if self._is_plainly_a_row(record):
            return RowRole.UNCLEAR if len(row.computed) > 1 else RowRole.ROW
        if self.summed in row.computed:
            return RowRole.TOTALS if name is None else RowRole.UNCLEAR
        if row.computed:
            return RowRole.UNCLEAR if self._is_complete(record) else RowRole.TOTALS
        if not self._summarises(row):
            return RowRole.ROW
        if name is None and self.names - {None}:
            return RowRole.TOTALS
        if self.table != "bids":
            return RowRole.ROW if name else RowRole.UNCLEAR
        if self.rows_are_named and not any(map(record.get, _NAMES)):
            return RowRole.TOTALS
        closes = (
            following is None
            or following.apart
            or following.record.get("lot") != record.get("lot")
            or self._summarises(following)
        )
        # Among other bids, and set out like them, it is one of them.
        return RowRole.UNCLEAR if closes or row.apart else RowRole.ROW

    def _summarises(self, row: SheetRow) -> bool:
        return any(sums.is_summarised(row.record, row.apart) for sums in self._all_sums())

    def _is_plainly_a_row(self, record: Record) -> bool:
        """Whether it has what only a bid would: a bidder known from elsewhere, a number, a time."""
        name = record.get(self.naming)
        if name is not None and (name in self.names or folded(name) in self.known):
            return True
        numbered = any(re.search("[0-9]", str(record.get(key) or "")) for key in ("id", "rank"))
        keys = ("received_at", "submission", "customer", "all_or_nothing")
        return numbered or any(map(record.get, keys))

    def _is_complete(self, record: Record) -> bool:
        """Whether it has all that a row of the table needs, as far as the sheet has columns."""
        prices = [record[key] is not None for key in _PRICES if key in record]
        needed = [record[key] is not None for key in self.required if key in record]
        return all(needed) and (any(prices) or not prices)


def _rounds_to(mean: Exact, value: Exact) -> bool:
    """Whether a figure is the mean, rounded to no fewer than three significant digits."""
    gap = abs(mean - value)
    if gap * 200 > abs(value):
        return False
    step = Exact(1, 10**9)
    while (value / (step * 10)).denominator == 1:
        step *= 10
    return 2 * gap <= step


def _number(cell: Cell) -> Exact:
    return cell.value if isinstance(cell, WrittenNumber) else ZERO
