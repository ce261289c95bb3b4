"""The figures that a draft's formulas can set, and the names that each can read."""

from collections.abc import Callable
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple, get_args

from attrs import fields

from auction_terms.model.case import DirectCustomer, Kind
from auction_terms.model.drafted import STEP, Value
from auction_terms.model.exact import WHOLE, ZERO
from auction_terms.model.keys import keys_of
from auction_terms.model.parameters import Parameters
from auction_terms.model.workings import Resource

BIDDER, LOT, BID = "bidder", "lot", "bid"
# What kind of value a name has is told by an example of it, or by all its possible values.
Example = Value | tuple[str, ...]
PRICE_TIERS = ("senior", "split", "subordinate")
RESOURCE_WORDS = {
    Resource.FUND: "fund",
    Resource.ASSESSMENT: "assessment",
    Resource.CUSTOMER_DEPOSIT: "deposit",
}


class Name(NamedTuple):
    """One name. `read` takes it from the `source`; a figure of the run has neither."""

    like: Example
    about: str
    source: str = ""
    read: Callable[[Any], Any] | None = None


class Settable(NamedTuple):
    """A figure that a formula can set, for each of `subjects`."""

    words: str
    like: Example
    subjects: tuple[str, ...]
    figures: tuple[str, ...] = ()


_FIGURES = {
    "excused": Name(False, "Whether the bidder is excused from the Lot"),
    "ap": Name(ZERO, "The Lot's AP, in USD"),
    "minimum_bid": Name(ZERO, "The share of the Lot that the bidder must bid for"),
    "offered": Name(ZERO, "The share that its Standard Bids count for"),
    "allocated": Name(ZERO, "The share of the Lot that it won"),
    "bp": Name(ZERO, "Its BP, in USD"),
    "senior_threshold": Name(ZERO, "The Senior Threshold Price, in USD"),
    "subordinate_threshold": Name(ZERO, "The Subordinate Threshold Price, in USD"),
    "tier": Name(PRICE_TIERS, "Its tier on the Lot"),
    "resource": Name(tuple(RESOURCE_WORDS.values()), "Which of the payer's money it is about"),
}
_BIDDING = ("ap", "minimum_bid", "offered", "allocated")
_PRICES = (*_BIDDING, "bp", "senior_threshold", "subordinate_threshold")

SETS = {
    "excused": Settable("excusal", False, (BIDDER, LOT)),
    "minimum_bid": Settable("minimum bid", ZERO, (BIDDER, LOT), ("excused",)),
    "void": Settable("voidness", False, (BID, BIDDER, LOT)),
    "weighting": Settable("weighting", ZERO, (LOT,)),
    "senior_threshold": Settable("senior threshold", ZERO, (LOT,), ("ap",)),
    "subordinate_threshold": Settable("subordinate threshold", ZERO, (LOT,), ("ap",)),
    "bp": Settable("BP", ZERO, (BIDDER, LOT), _BIDDING),
    "tier": Settable("tier", PRICE_TIERS, (BIDDER, LOT), _PRICES),
    "senior_share": Settable("senior share", ZERO, (BIDDER, LOT), (*_PRICES, "tier", "resource")),
    "available": Settable("most that can be charged", ZERO, (BIDDER,), ("resource",)),
}

_EXAMPLES: dict[Kind, Value] = {
    **dict.fromkeys((Kind.AMOUNT, Kind.PRICE, Kind.POSITIVE, Kind.SHARE), ZERO),
    **dict.fromkeys((Kind.NAME, Kind.COUNTRY, Kind.CURRENCY, Kind.RULING), ""),
    Kind.FLAG: False,
}
_TABLES = {
    "auction": ("auction",),
    BIDDER: ("direct_customers", "participants"),
    LOT: ("lots",),
    BID: ("bids",),
}
# Left blank, these mean neither zero nor FALSE; or the model does not keep them.
_UNREADABLE = ("loss", "committee_consulted", "cash", "price_per_percent")
_WHEN_BLANK: dict[str, Callable[[Any], Value]] = {
    "available_contribution": lambda it: it.required_contribution + it.wwr_contribution,
    "available_assessment": lambda it: it.assessment_contribution,
}


def subjects_of(sets: str, by_participant: bool = False) -> tuple[str, ...]:
    """What a formula is worked out for, the most particular first."""
    return SETS[sets].subjects if sets != STEP else (BIDDER,) if by_participant else ()


@cache
def names_of(sets: str, by_participant: bool = False) -> dict[str, Name]:
    """What a rule on a figure, or the amount of a step, can read besides the draft's facts."""
    names = {}
    for each in fields(Parameters):
        _, unit, about = get_args(each.type)
        if unit != "steps":
            names[each.name] = Name(ZERO, about, "parameters", attrgetter(each.name))
    for source in ("auction", *reversed(subjects_of(sets, by_participant))):
        names |= _keys(source)
    if sets != STEP:
        figure = SETS[sets]
        names |= {name: _FIGURES[name] for name in figure.figures}
        names["current"] = Name(figure.like, "What the Terms, and any earlier rule, would give")
    return names


def _keys(source: str) -> dict[str, Name]:
    names = {
        key.name: Name(_EXAMPLES[key.kind], key.about, source, _reader(key.name, key.kind))
        for table in _TABLES[source]
        for key in keys_of(table).values()
        if key.kind in _EXAMPLES and key.name not in _UNREADABLE
    }
    if source != "auction":
        names[source] = Name("", f"The id of the {source}", source, attrgetter("id"))
    if source == BIDDER:
        about = "Whether the bidder is a Direct Participating Customer"
        names["direct_customer"] = Name(False, about, source, _is_customer)
    return names


def _is_customer(bidder: object) -> bool:
    return isinstance(bidder, DirectCustomer)


def _reader(key: str, kind: Kind) -> Callable[[Any], Any]:
    def read(record: object) -> object:
        if not hasattr(record, key):  # a direct customer has no contributions
            return _EXAMPLES[kind]
        if (value := getattr(record, key)) is not None:
            return value
        return _WHEN_BLANK[key](record) if key in _WHEN_BLANK else _EXAMPLES[kind]

    return read


def range_of(sets: str) -> tuple[Value | None, Value | None]:
    """The least and the most that a figure can be, where it has such a bound."""
    if sets in ("minimum_bid", "senior_share"):
        return ZERO, WHOLE
    return (ZERO if sets in ("weighting", "available", STEP) else None), None
