"""The columns that a sheet of results may have: the register's figures, and whose they are."""

import re
from collections.abc import Iterator
from contextlib import suppress

from auction_terms.acceptance.reconciliation.theirs import step_of
from auction_terms.cases.sheets.headings import (
    BID_HEADINGS,
    BIDDER_FALLBACKS,
    BIDDER_HEADINGS,
    LOT_HEADINGS,
    NOTES,
    Heading,
    WantedColumns,
)
from auction_terms.formats.faults import BadValue
from auction_terms.formats.sheets.grid import strip_markup
from auction_terms.model.case import Kind
from auction_terms.model.keys import Key
from auction_terms.results.figures.figure import Measure
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.figures.subjects import SLICES

WHOSE = ("lot", "bidder", "bid", "step", "customer")
LABEL, ANSWER = "figure", "answer"  # where each row names its own figure
CURRENCY = "currency"
INPUT = "input"  # a fact of the case, which is not compared
# Among bids these could be a trader or ICC. In a result they can only be whose figure it is.
_PAYER_HEADINGS = "payer; firm; name; winning bidder; direct customer; counterparty"
# Columns besides the figures, with their other headings. They win over a figure's headings.
_OTHER_COLUMNS = {
    "lot": LOT_HEADINGS,
    "bidder": f"{BIDDER_HEADINGS}; {BIDDER_FALLBACKS}; {_PAYER_HEADINGS}",
    "bid": BID_HEADINGS,
    "step": "priority step",
    "customer": "customer name",
    LABEL: "item; measure",
    ANSWER: "value; result; theirs",
    CURRENCY: "ccy",
    NOTES: "in words; paragraph; under; source; ranks with; account; finding; concern",
    INPUT: "pri; size",
}
# Release 69f574f left these figures' columns unread, so a fault in one must not refuse the file.
NEVER_REFUSED = {
    *(name for name, figure in FIGURES.items() if figure.subject is SLICES),
    *("contribution_left", "assessment_left", "prior_resources_left"),
    *("breaches", "may_follow", "quoted_per"),
}
_FILLERS = ("our", "my", "the", "their", "your", "expected", "calculated", "computed", "/", "×")
_KINDS = {Measure.SHARE: Kind.SHARE, Measure.WORD: Kind.NAME, Measure.FLAG: Kind.FLAG}


def column_key(name: str) -> Key:
    """The column of a figure, or any other, with the kind of value that it holds."""
    if name in FIGURES:
        return Key(name, _KINDS.get(FIGURES[name].measure, Kind.PRICE), "")
    return Key(name, Kind.FACT if name in (ANSWER, INPUT) else Kind.NAME, "")


def _columns() -> Iterator[tuple[Key, str]]:
    """Each column with some of its headings, the weakest claims first."""
    for name, figure in FIGURES.items():
        yield column_key(name), f"{figure.term}; {figure.heading}; {figure.other_headings}"
    for name, figure in FIGURES.items():
        yield column_key(name), f"{name}; {figure.label}"
    yield column_key("total_charge"), "charge"  # it is one step's only where a step is given
    for name, headings in _OTHER_COLUMNS.items():
        yield column_key(name), f"{name}; {headings}"


_WANTED = WantedColumns(_columns(), _FILLERS, signed=True)


def result_heading(cell: object) -> Heading | None:
    """The cell as a heading or a label, if every word of it is understood."""
    if not isinstance(cell, str):
        return None
    if heading := _WANTED.read(cell):
        return heading
    text = strip_markup(cell[:200])
    split = _WANTED.split(text)
    if split and step_in(text):
        return _WANTED.heading(column_key("charge"), text, split.units)
    if split and not split.name and "currency" in split.units:  # as in Item, USD
        return _WANTED.heading(column_key(ANSWER), text, split.units)
    return None


def step_in(heading: str) -> int:
    """The step that a heading such as "Step 2 charge" names, or else 0."""
    split = _WANTED.split(heading)
    found = split and re.fullmatch(r"(?:chargeat)?step([0-9]+|[iv]+)(?:charge)?", split.name)
    with suppress(BadValue):
        return step_of(found[1]) if found else 0
    return 0


def with_units_of(label: Heading, column: Heading) -> Heading:
    """A row's label, with the units of the column that its figure is in."""
    if label.scale > 1 and column.scale > 1:
        raise BadValue("has a scale in its label and in its heading", "Keep one of them.")
    return label._replace(
        currency=label.currency or column.currency,
        scale=label.scale * column.scale,
        percent=label.percent or column.percent,
        negative=label.negative or column.negative,
    )
