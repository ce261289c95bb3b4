"""Telling a totals row from a row of the table, when a bidder too can be called Total."""

import re
from collections.abc import Collection, Mapping
from enum import Enum, auto
from typing import NamedTuple

from auction_terms.intake.figures import Figure
from auction_terms.intake.sheets.grid import Cell, plain
from auction_terms.model.exact import ZERO, Exact
from auction_terms.model.keys import PRICE_KEYS, keys_of

_LABEL = re.compile(r"((grand |sub-? ?)?totals?|sum):?", re.IGNORECASE)
_LOOSE_LABEL = re.compile(r"\b(sub)?totals?\b", re.IGNORECASE)
_SUMMED = {"participants": "required_contribution", "lots": "pri"}  # elsewhere, size
_PRICES = (*PRICE_KEYS, "size_x_price")

Record = Mapping[str, Cell]  # a row, by key: every column of the sheet, blank or not


class Verdict(Enum):
    """What a row is."""

    ROW = auto()
    TOTALS = auto()
    UNCLEAR = auto()


class _Signs(NamedTuple):
    adds_up: bool  # its figure is the sum of those above
    complete: bool  # it has all that a row of the table needs


class Tally:
    """Judges a table's rows in order, keeping the sums that a totals row would show."""

    def __init__(self, table: str, names: Collection[str]) -> None:
        """`names` are those that the rest of the case uses, in lower case."""
        self.names = names
        self.summed = _SUMMED.get(table, "size")
        self.naming = "bidder" if "bidder" in keys_of(table) else "id"
        self.required = [name for name, key in keys_of(table).items() if key.required]
        self.total = self.subtotal = ZERO
        self.count = 0

    def judge(self, record: Record, label: Cell, last: bool) -> Verdict:
        """`label` is the row's first cell that is not blank, in whatever column."""
        figure = record.get(self.summed)
        value: Exact = figure.value if isinstance(figure, Figure) else ZERO
        prices = [record[key] for key in _PRICES if key in record]
        signs = _Signs(
            adds_up=self.count > 0 and value != 0 and value in (self.total, self.subtotal),
            complete=None not in (record.get(key, "") for key in self.required)
            and prices != [None] * max(len(prices), 1),
        )
        if isinstance(label, str) and (
            _LABEL.fullmatch(plain(label)) or _LOOSE_LABEL.search(label)
        ):
            verdict = self._labelled(record, label, signs)
        else:
            verdict = self._unlabelled(record, signs) if last else Verdict.ROW
        if verdict is Verdict.ROW:
            self.total, self.subtotal = self.total + value, self.subtotal + value
            self.count += 1
        else:
            self.subtotal = ZERO
        return verdict

    def _labelled(self, record: Record, label: str, signs: _Signs) -> Verdict:
        name = record.get(self.naming)
        if isinstance(name, str) and plain(name).casefold() in self.names:
            if record.get("lot") or not signs.adds_up or self.count < 2:
                return Verdict.ROW
            return Verdict.UNCLEAR if signs.complete else Verdict.TOTALS
        if not _LABEL.fullmatch(plain(label)):  # such as "Lot 1 total", or "Total Energy"
            if not signs.adds_up or (signs.complete and self.count < 2):
                return Verdict.ROW
            return Verdict.UNCLEAR if signs.complete and name == label else Verdict.TOTALS
        if signs.complete and name is not None and (not signs.adds_up or record.get("lot")):
            # Where the bidders are listed elsewhere, an unknown one is reported as such.
            return Verdict.UNCLEAR if name == label and not record.get("lot") else Verdict.ROW
        return Verdict.TOTALS

    def _unlabelled(self, record: Record, signs: _Signs) -> Verdict:
        named = any(record.get(key) for key in ("id", "bidder", "lot", "rank"))
        if named or not signs.adds_up or self.count < 2:
            return Verdict.ROW
        return Verdict.UNCLEAR if signs.complete else Verdict.TOTALS
