"""The value in each cell of a sheet of results. A sign or a scale in doubt is refused."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.headings import Title
from auction_terms.acceptance.reconciliation.layout import Spot
from auction_terms.acceptance.reconciliation.theirs import Theirs, value_of
from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.columns import Column, read_columns
from auction_terms.cases.sheets.headings import Heading, folded
from auction_terms.cases.sheets.wording import meaning
from auction_terms.formats import figures
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.sheets.grid import Cell, Grid, column_letters
from auction_terms.model import keys
from auction_terms.model.case import Case, Kind
from auction_terms.model.exact import Exact
from auction_terms.model.problems import Problem
from auction_terms.results.figures.figure import Measure, Value
from auction_terms.results.figures.lookup import Key

_MONEY = (Measure.USD, Measure.LOT_CURRENCY)
_READ_AS = {Measure.SHARE: Kind.SHARE, Measure.WORD: Kind.NAME, Measure.FLAG: Kind.FLAG}
_NEVER_NEGATIVE = {"loss", "charge", "total_charge", "used", "charged", "uncovered"}
_NONE = ("none", "null", "no tier")
_VALIDITY = {"valid": True, "void": False}
_OF_SIGNS = re.compile(r"(?i)negativ|positiv|minus|\bsigns?\b|bracket|parenthes")


class Entry(NamedTuple):
    """A cell that states a figure, under a heading or beside a label."""

    key: Key
    title: Title
    cell: Cell
    place: str


def read_entries(entries: Sequence[Entry], case: Case, theirs: Theirs) -> Iterator[Problem]:
    """Add each figure to `theirs`, and yield what is wrong with the rest."""
    # Cells under one heading are read together, since one may show how another was written.
    alike: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        alike[repr(entry.title)].append(entry)
    read = read_columns({name: _column(group) for name, group in alike.items()})
    currencies = {folded(lot.id): lot.currency for lot in case.lots}
    seen = set()
    for name, group in alike.items():
        for entry, cell in zip(group, read[name], strict=True):
            key = entry.key
            try:
                if key in seen and key.figure in ("charge", "total_charge"):
                    raise BadValue(f"gives {key} a second time", "Give it once, as one sum.")
                seen.add(key)
                theirs.add(key, _value(entry, cell, currencies.get(folded(key.lot))), entry.place)
            except BadValue as bad:
                yield Problem(entry.place, bad.cause, bad.suggestion)


def _column(group: Sequence[Entry]) -> Column:
    key, title = group[0].key, group[0].title
    kind = _READ_AS.get(key.kind.measure, Kind.PRICE)
    currency = title.currency if kind is Kind.PRICE else ""
    heading = Heading(keys.Key(key.figure, kind, ""), "", title.percent, currency, title.scale)
    return Column(heading, [entry.cell for entry in group])


def _value(entry: Entry, cell: Cell, currency: str | None) -> Value:
    key, title = entry.key, entry.title
    if folded(entry.cell) in _NONE:
        return Exact(0) if key.figure in _NEVER_NEGATIVE else None
    if isinstance(cell, BadValue):
        raise cell
    if cell is None:
        raise BadValue(f"{shown(entry.cell)} is not an answer", "Write none, or leave it blank.")
    if title.percent and key.kind.measure in _MONEY:
        raise BadValue(f"is headed as a percentage, but the {key.kind.label} is money", "")
    if key.kind.measure is Measure.FLAG:
        cell = _VALIDITY.get(folded(cell), cell)
    value = value_of(key, cell, currency)
    if isinstance(value, Exact) and title.negative:
        value = -value
    if isinstance(value, Exact) and value < 0 and key.figure in _NEVER_NEGATIVE:
        cause = f"{shown(entry.cell)} has a sign that could mean a payment or a receipt"
        advice = (
            "Give what is paid as a positive figure. If this column shows it as negative, "
            f'give --column "HEADING={key.figure.removeprefix("total_")} (negative)".'
        )
        raise BadValue(cause, advice)
    return value


def refuse_units(
    grid: Grid,
    remarks: Sequence[Spot],
    entries: Sequence[Entry],
    names: Collection[str],
    intake: Intake,
) -> Iterator[Problem]:
    """Words away from the headings that may give the money another scale, sign or currency."""
    titles = {(it.title, it.key.kind.measure) for it in entries if it.key.kind.measure in _MONEY}
    texts = [*remarks, *((note.text, note.row, note.column) for note in grid.notes)]
    for text, row, column in [*texts, (grid.name, None, None)] if titles else ():
        if not isinstance(text, str) or figures.is_figure(text):
            continue
        said = meaning(text[:1000], names)
        scale = any(said.scales - {title.scale} for title, _ in titles)
        sign = said.sign and _OF_SIGNS.search(text) and not all(it.negative for it, _ in titles)
        currency = any(
            measure is Measure.USD and not title.currency and not figures.may_be(code, "USD")
            for title, measure in titles
            for code in said.currencies
        )
        cell = f"{column_letters(column)}{row}" if row and column is not None else ""
        if (scale or sign or currency) and not intake.takes("accept_remarks", grid, cell, text):
            what = "scale" if scale else "sign" if sign else "currency"
            advice = (
                "State it in the heading, as in Charge (USD millions). If it changes nothing, "
                f'give --accept-remark "{cell or text}".'
            )
            cause = f"{shown(text)} may change the {what} of the figures"
            yield Problem(grid.place(row, column), cause, advice)
