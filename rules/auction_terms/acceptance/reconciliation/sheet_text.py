"""Apply the units that a sheet's text states to its figures, and record the rest to be quoted."""

import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.cells import StatedFigure
from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.headings import MONEY, Heading, folded
from auction_terms.cases.sheets.remarks import SCALE_WORDS, Remark, quoted, weigh
from auction_terms.formats.phrases import joined
from auction_terms.model.case import Case, Kind
from auction_terms.model.files_read import Quoted
from auction_terms.model.problems import Problem
from auction_terms.results.figures.figure import Measure

_CHARGES = re.compile(r"(?i)\bcharges?\b")
_PRICES = (
    *("clearing_price", "price_per_percent", "ap", "bp"),
    *("senior_threshold", "subordinate_threshold"),
)


class _Units(NamedTuple):
    """What a remark needs to know of a sum of money. Sums that are alike are weighed as one."""

    name: str  # "price" is one per 100%, as on a sheet of bids
    kind: Kind
    scale: int
    currency: str


def _units(entry: StatedFigure, case: Case) -> _Units | None:
    key, heading = entry.key, entry.heading
    if key.kind.measure not in (Measure.USD, Measure.LOT_CURRENCY):
        return None
    lots = case.lots if key.kind.measure is Measure.LOT_CURRENCY else ()
    usual = next((lot.currency for lot in lots if folded(lot.id) == folded(key.lot)), "USD")
    name = "price" if key.figure == "clearing_price" else "money"
    kind = Kind.PRICE if key.figure in _PRICES else Kind.AMOUNT
    return _Units(name, kind, heading.scale, heading.currency or usual)


def with_stated_units(
    entries: Sequence[StatedFigure],
    remarks: Sequence[Remark],
    case: Case,
    intake: Intake,
    problems: list[Problem],
) -> tuple[list[StatedFigure], list[Quoted]]:
    """The figures under the scale that the remarks state, and the remarks to be quoted.

    A sheet of results may mix currencies, so a statement is refused only if it fits no figure.
    One that fits only some is quoted.
    """
    remarks = [it._replace(reworded=_CHARGES.sub("amounts", it.text)) for it in remarks]
    units = [_units(entry, case) for entry in entries]
    scales: dict[_Units | None, int] = {}
    conflicts: list[dict[str, Problem]] = []
    unapplied: set[Quoted] = set()
    for each, entry in {it: one for it, one in zip(units, entries, strict=True) if it}.items():
        key = entry.heading.key._replace(kind=each.kind)
        heading = Heading(key, entry.heading.text, currency=each.currency, scale=each.scale)
        found: list[Problem] = []
        weighed = weigh(remarks, {each.name: heading}, _names(case), intake, found, MONEY)
        scales[each] = weighed.headings[each.name].scale
        conflicts.append({it.place: it for it in found})
        unapplied.update(weighed.quoted)
    if not scales:
        unapplied.update(weigh(remarks, {}, _names(case), intake, []).quoted)
    if any(it and not entry.lenient for it, entry in zip(units, entries, strict=True)):
        problems += (it for at, it in conflicts[0].items() if all(at in one for one in conflicts))
    places = {place for each in conflicts for place in each}
    quotes = [
        Quoted(it.cell, it.text) if conflicting else quoted(it, intake)
        for it in remarks
        if (conflicting := it.grid.place(it.row, it.column) in places)
        or quoted(it, intake) in unapplied
    ]
    scaled = [
        entry._replace(heading=entry.heading._replace(scale=scales.get(it, entry.heading.scale)))
        for it, entry in zip(units, entries, strict=True)
    ]
    return scaled, quotes


def _names(case: Case) -> Collection[str]:
    return {folded(each.id) for each in (*case.bidders, *case.lots)}


def assumed_of(entries: Iterable[StatedFigure], case: Case) -> str:
    """The currency, the scale and the signs in which the figures were read, in words."""
    read: dict[str, dict[str, None]] = {}
    signs: dict[str, None] = {}
    for entry in entries:
        if units := _units(entry, case):
            scale = SCALE_WORDS.get(units.scale, "whole units")
            noun = "prices" if units.kind is Kind.PRICE else "amounts"
            read.setdefault(noun, {})[f"{scale} of {units.currency}"] = None
            sign = "negative" if entry.heading.negative else "positive"
            if units.kind is Kind.PRICE:
                signs[f"a {sign} price is paid by the bidder to ICC"] = None
            elif entry.key.figure in ("charge", "total_charge"):
                signs[f"a {sign} charge is paid by the member"] = None
    said = [*(f"{noun} are in {joined(units)}" for noun, units in read.items()), *signs]
    return "; ".join(said) or "nothing in it changes a figure"
