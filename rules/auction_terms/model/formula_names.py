"""The figures that a draft's formulas can set, and the names that each can read."""

from collections.abc import Callable, Sequence
from functools import cache
from operator import attrgetter
from typing import Any, NamedTuple, get_args

from attrs import fields

from auction_terms.model.case import DirectCustomer, Kind
from auction_terms.model.drafted import PARTICIPANTS, STEP, Drafted, Value
from auction_terms.model.exact import WHOLE, ZERO
from auction_terms.model.keys import keys_of
from auction_terms.model.parameters import Parameters
from auction_terms.model.workings import Resource, Tier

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
    applies_to: str
    replaces: str  # what a formula that ignores `current` does away with, if the Terms have any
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
# These came after the first release, so a draft's own fact of the same name prevails.
LATER_FIGURES = {
    "clearing_price": Name(ZERO, "The Lot's clearing price per 100%, in its currency"),
    "non_bidder": Name(False, "Whether the payer is a Non-Bidding Participant"),
    "step": Name(ZERO, "The number of the step of the priority"),
    "weighting": Name(ZERO, "The Lot's weighting"),
}
_BIDDING = ("ap", "minimum_bid", "offered", "allocated")
_PRICES = (*_BIDDING, "bp", "senior_threshold", "subordinate_threshold")

# The figures that rank a bidder on its price.
OF_LOT = ("senior_threshold", "subordinate_threshold")
OF_BIDDER = ("bp", "tier", "senior_share")
_RANKED = "a bidder that is ranked on price, which nobody is where juniorization is off"
SETS = {
    "excused": Settable(
        "excusal", False, (BIDDER, LOT), "a Lot that is in the auction",
        "every ground of excusal in 2.4",
    ),
    "minimum_bid": Settable(
        "minimum bid", ZERO, (BIDDER, LOT), "a Lot that is in the auction",
        "every minimum bid, whether it is shared out under 2.2, notified, or lifted by an excusal",
        ("excused",),
    ),
    "void": Settable(
        "voidness", False, (BID, BIDDER, LOT), "a bid that has not been replaced",
        "every ground on which a single bid is void, such as being late, conditional or too small",
    ),
    "weighting": Settable(
        "weighting", ZERO, (LOT,), "a Lot that is in the auction", "the weighting by PRI in 3.2"
    ),
    "senior_threshold": Settable(
        "senior threshold", ZERO, (LOT,), "a Lot that is sold",
        "the Senior Threshold Price of 3.3", ("ap",),
    ),
    "subordinate_threshold": Settable(
        "subordinate threshold", ZERO, (LOT,), "a Lot that is sold",
        "the Subordinate Threshold Price of 3.3", ("ap",),
    ),
    "bp": Settable("BP", ZERO, (BIDDER, LOT), "a bidder that has a BP", "the BP of 3.3", _BIDDING),
    "tier": Settable(
        "tier", PRICE_TIERS, (BIDDER, LOT), _RANKED,
        "the tests of 3.3 for a Senior, Split and Subordinate Bidder", _PRICES,
    ),
    "senior_share": Settable(
        "senior share", ZERO, (BIDDER, LOT), _RANKED,
        "the senior share that each tier has under 3.3", (*_PRICES, "tier", "resource"),
    ),
    "available": Settable(
        "most that can be charged", ZERO, (BIDDER,), "a payer",
        "the amounts that 3.4 makes available", ("resource",),
    ),
    "deposit": Settable(
        "deposit", ZERO, (BIDDER,), "a direct customer, under Terms that take a deposit",
        "the deposit that 2.6 or the Auction Specifications set",
    ),
    "cap": Settable(
        "cap on winnings", ZERO, (BIDDER, LOT), "a Lot that is in the auction", "",
        ("minimum_bid", "offered"),
    ),
    "failed": Settable(
        "failure", False, (LOT,), "a Lot that has a price for all that was first offered", "",
        ("clearing_price", "ap"),
    ),
    "price_paid": Settable(
        "price paid", ZERO, (BID, BIDDER, LOT), "a winning bid",
        "the one clearing price that 5.4 gives every winner", ("clearing_price",),
    ),
    "turn": Settable(
        "turn", ZERO, (BIDDER,), "a payer with money at stake", "", ("step", "non_bidder")
    ),
}  # fmt: skip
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
        names |= {name: (_FIGURES | LATER_FIGURES)[name] for name in figure.figures}
        names["current"] = Name(figure.like, "What the Terms, and any earlier rule, would give")
    elif by_participant:
        names["non_bidder"] = LATER_FIGURES["non_bidder"]
    return names


def names_for(rule: Drafted) -> dict[str, Name]:
    """What a rule or a step can read outside SUMLOTS, besides the draft's facts."""
    return names_of(rule.sets, rule.payer == PARTICIPANTS)


def can_sum_lots(sets: str, by_participant: bool = False) -> bool:
    """Whether the formula is for a payer once every Lot is ranked, and so can use SUMLOTS."""
    return sets == "turn" or (sets == STEP and by_participant)


@cache
def names_on_lots() -> dict[str, Name]:
    """What can be read inside SUMLOTS, besides the draft's facts."""
    names = {name: each for name, each in names_of("tier").items() if name != "current"}
    names["tier"] = Name(tuple(each.value for each in Tier), "Its tier on the Lot")
    return names | {name: LATER_FIGURES[name] for name in ("weighting", "non_bidder")}


def fact_subjects(rule: Drafted, fact: str) -> tuple[str, ...]:
    """On what a case can state a fact for the rule to read."""
    own = subjects_of(rule.sets, rule.payer == PARTICIPANTS)
    return (*own, LOT) if fact in rule.formula.lot_names else own


def ranks_across_peers(rules: Sequence[Drafted]) -> bool:
    """Whether a bidder's rank on a Lot depends on other bidders or Lots, through a formula."""
    return any(rule.formula.across and rule.sets in (*OF_LOT, *OF_BIDDER) for rule in rules)


def replaced_by(rule: Drafted, in_force: Sequence[Drafted]) -> str:
    """What a rule does away with by ignoring `current`, in words. Empty if there is nothing."""
    if rule.sets == STEP or "current" in rule.formula.names:
        return ""
    earlier = (each for each in in_force if each.sets == rule.sets and each.number < rule.number)
    replaced = [SETS[rule.sets].replaces, *(f"the rule “{each.title}”" for each in earlier)]
    return ", and ".join(filter(None, replaced))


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
    return (ZERO if sets in ("weighting", "available", "deposit", "cap", STEP) else None), None
