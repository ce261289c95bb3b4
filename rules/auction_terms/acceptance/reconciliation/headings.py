"""The columns that a sheet of results may have: the register's figures, and whose they are."""

import re
from collections.abc import Iterator
from functools import lru_cache

from auction_terms.acceptance.reconciliation.steps import step_named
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
    "step": "priority step; waterfall step; step no; step number",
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
# Headings that it did not know, for which the same holds.
_FURTHER_HEADINGS = {
    "total_charge": "applied; amount applied; debit; amount debited; amount allocated; drawn; "
    "amount drawn; utilised; utilized; amount utilised; amount utilized; loss applied; due; "
    "total due; total amount due; net amount due; total payable; total amount payable; payable; "
    "total amount; total to pay; total loss allocation; total loss allocated; net charge; "
    "net amount payable; net payable",
    "tier": "classification; class; bidder classification; bidder status; bidder type; category",
    "minimum_bid": "minimum bid %; min bid; minimum requirement",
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
_FURTHER = WantedColumns(
    ((column_key(name), it) for name, it in _FURTHER_HEADINGS.items()), _FILLERS, signed=True
)


def result_heading(cell: object) -> Heading | None:
    """The cell as a heading or a label, if every word of it is understood."""
    return _heading(strip_markup(cell[:200])) if isinstance(cell, str) else None


@lru_cache(maxsize=1000)
def _heading(text: str) -> Heading | None:
    if heading := _WANTED.read(text) or _FURTHER.read(text):
        return heading
    split = _WANTED.split(text)
    if split and step_in(text):
        return _WANTED.heading(column_key("charge"), text, split.units)
    if split and split.name == "share" and "currency" in split.units:  # as in Your share (USD)
        return _WANTED.heading(column_key("total_charge"), text, split.units)
    if split and not split.name and "currency" in split.units:  # as in Item, USD
        return _WANTED.heading(column_key(ANSWER), text, split.units)
    return None


def figure_labelled(text: str) -> Heading | None:
    """The text as the label of a figure or of a step, if it is one."""
    heading = result_heading(text)
    return heading if heading and heading.name in FIGURES else None


def is_lenient(heading: Heading) -> bool:
    """Whether a fault under this heading leaves a figure unread, and does not refuse the file."""
    return heading.name in NEVER_REFUSED or _FURTHER.read(heading.text) is not None


@lru_cache(maxsize=1000)
def step_in(heading: str) -> int:
    """The step that a heading or a label names, whatever units it also gives, or else 0."""
    words = re.split(r"(US\$|[$€£¥]|['’]?000['’]?s?|[^\W_]+)", strip_markup(heading[:200]))
    splits = ((word, _WANTED.split(word)) for word in words)
    return step_named(
        "".join(it for it, split in splits if not (split and split.units) and it != "in")
    )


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
