"""Telling a totals row from a row of the table, when a bidder too can be called Total."""

import re
from collections.abc import Collection, Mapping
from enum import Enum, auto

from auction_terms.formats.figures import Figure
from auction_terms.formats.sheets.grid import Cell, plain
from auction_terms.model.exact import ZERO, Exact
from auction_terms.model.keys import PRICE_KEYS, keys_of

_LABEL = re.compile(r"(?i)((grand |sub-? ?)?totals?|sum|(weighted )?average|mean|count):?")
_LOOSE_LABEL = re.compile(r"(?i)\b(sub)?totals?\b")  # "Lot 1 total", but also "Total Energy"
_SUMMED = {"participants": "required_contribution", "lots": "pri"}  # elsewhere, size
_PRICES = (*PRICE_KEYS, "size_x_price")
_NAMES = ("id", "bidder", "lot", "rank")

Record = Mapping[str, Cell]  # a row, by key: every column of the sheet, blank or not


class Verdict(Enum):
    """What a row is."""

    ROW = auto()
    TOTALS = auto()
    UNCLEAR = auto()


class Tally:
    """Judges a table's rows in order, keeping the sums that a totals row would show."""

    def __init__(self, table: str, known: Collection[str]) -> None:
        """`known` are the names that the rest of the case uses, in lower case."""
        self.known = known
        self.summed = _SUMMED.get(table, "size")
        self.naming = "bidder" if "bidder" in keys_of(table) else "id"
        self.required = [name for name, key in keys_of(table).items() if key.required]
        self.totals = dict.fromkeys([self.summed, *_PRICES], ZERO)
        self.subtotals = dict(self.totals)
        self.count = 0
        self.rows_are_named = False

    def judge(self, record: Record, label: Cell, last: bool) -> Verdict:
        """`label` is the row's first cell that is not blank, in whatever column."""
        text = plain(label) if isinstance(label, str) else ""
        if _LABEL.fullmatch(text) or _LOOSE_LABEL.search(text):
            verdict = self._labelled(record, label, last)
        else:
            verdict = self._unlabelled(record) if last else Verdict.ROW
        if verdict is not Verdict.ROW:
            self.subtotals = dict.fromkeys(self.totals, ZERO)
            return verdict
        self.count += 1
        self.rows_are_named |= any(map(record.get, _NAMES))
        for key in self.totals.keys() & record.keys():
            self.totals[key] += _number(record[key])
            self.subtotals[key] += _number(record[key])
        return verdict

    def _labelled(self, record: Record, label: Cell, last: bool) -> Verdict:
        name, lot = record.get(self.naming), record.get("lot")
        adds_up, complete = self._adds_up(record, self.summed), self._is_complete(record)
        # The label is a name in the case, so only a sum and a missing Lot speak against it.
        if label in (name, lot) and plain(str(label)).casefold() in self.known:
            if not adds_up or (lot and complete):
                return Verdict.ROW
            return Verdict.UNCLEAR if complete else Verdict.TOTALS
        if not adds_up and not _LABEL.fullmatch(plain(str(label))):
            return Verdict.ROW
        if not complete or name is None:
            return Verdict.TOTALS
        if lot or name != label:
            return Verdict.UNCLEAR if adds_up else Verdict.ROW
        return Verdict.TOTALS if adds_up and last else Verdict.UNCLEAR

    def _unlabelled(self, record: Record) -> Verdict:
        if any(map(record.get, _NAMES)) or not self._adds_up(record, self.summed):
            return Verdict.ROW
        if self._is_complete(record) and not any(self._adds_up(record, key) for key in _PRICES):
            return Verdict.ROW
        return Verdict.TOTALS if self.rows_are_named else Verdict.UNCLEAR

    def _adds_up(self, record: Record, key: str) -> bool:
        """Whether a figure is the sum of those above it: all of them, or all since a subtotal."""
        value = _number(record.get(key))
        return self.count > 1 and value != 0 and value in (self.totals[key], self.subtotals[key])

    def _is_complete(self, record: Record) -> bool:
        """Whether it has all that a row of the table needs, as far as the sheet has columns."""
        prices = [record[key] is not None for key in _PRICES if key in record]
        needed = [record[key] is not None for key in self.required if key in record]
        return all(needed) and (any(prices) or not prices)


def _number(cell: Cell) -> Exact:
    return cell.value if isinstance(cell, Figure) else ZERO
