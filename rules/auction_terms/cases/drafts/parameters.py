"""Read a draft's `[parameters]`, and check each value and each pair of bounds."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, get_args

from attrs import fields

from auction_terms.cases import values
from auction_terms.editions import Edition
from auction_terms.editions.uses import parameters_in
from auction_terms.model.exact import WHOLE, Exact, exact_share, exactly
from auction_terms.model.parameters import Parameters
from auction_terms.model.problems import Problem, nearest

UNITS: dict[str, str] = {each.name: get_args(each.type)[1] for each in fields(Parameters)}
ABOUT: dict[str, str] = {each.name: get_args(each.type)[2] for each in fields(Parameters)}

# Hours, minutes, multiples of the PRI and percentages. Over a year, yet safe on any calendar.
LARGEST = 10_000
_ORDERED_PAIRS = (
    (
        "minimum_bid_total_floor",
        "minimum_bid_total_ceiling",
        "no total of the minimum bids would be allowed",
    ),
    (
        "senior_threshold_pri",
        "subordinate_threshold_pri",
        "one bidder could be both Senior and Subordinate",
    ),
)


def shown(name: str, value: Any) -> str:
    """A parameter's value as a draft writes it."""
    if UNITS[name] == "steps":
        return ", ".join(map(str, value))
    return exact_share(Exact(value)) if UNITS[name] == "share" else exactly(Exact(value))


def read_parameters(
    place: str, table: Mapping[str, Any], base: Edition | None, problems: list[Problem]
) -> dict[str, Any]:
    """Parse the parameters. With no `base`, skip the checks that need the amended Terms."""
    used = parameters_in(base) if base else set(UNITS)
    read = {}
    for name, value in table.items():
        where = f"{place}, {name:.60}"
        if name not in UNITS:
            problems.append(Problem(where, "is not a parameter", nearest(name, UNITS)))
        elif name not in used:
            cause = "is read by no rule of these Terms, so it would change nothing"
            problems.append(Problem(where, cause, "Remove it, or adopt the rule that reads it."))
        else:
            try:
                read[name] = _value(name, value, base)
            except values.BadValue as bad:
                problems.append(Problem(where, bad.cause, bad.suggestion))
    if base:
        problems += _crossed_bounds(place, base, read, unreadable=table.keys() - read.keys())
    return read


def _value(name: str, value: object, base: Edition | None) -> Any:
    if UNITS[name] == "steps":
        return _order(value, base)
    if UNITS[name] == "money":
        return values.amount(value)
    is_share = UNITS[name] == "share"
    parse: Callable[[object], Exact] = values.share if is_share else values.number
    number = parse(value)
    if number < 0:
        raise values.BadValue(f"{values.shown(value)} is negative", "Give zero or more.")
    largest = (
        WHOLE if name == "direct_customer_minimum_bid" else LARGEST // (100 if is_share else 1)
    )
    if number > largest:
        cause = f"{values.shown(value)} is over the limit of {shown(name, largest)}"
        raise values.BadValue(cause, "Check the number.")
    return number


def _order(value: object, base: Edition | None) -> tuple[int, ...]:
    steps = list(base.own_steps if base else range(1, 8))
    advice = (
        f"Give any of the steps {steps}, each at most once, in the order in which they are to be "
        "used. The money of a step that is left out is not at stake."
    )
    if not isinstance(value, list) or not value or any(type(step) is not int for step in value):
        raise values.BadValue(f"{values.shown(value)} is not a list of step numbers", advice)
    faults = [f"repeats step {step}" for step in steps if value.count(step) > 1]
    if base and set(value) - set(steps):
        faults.append("names a step that these Terms lack")
    if faults:
        raise values.BadValue(", and ".join(faults), advice)
    return tuple(value)


def _crossed_bounds(
    place: str, base: Edition, read: Mapping[str, Any], unreadable: set[str]
) -> Iterator[Problem]:
    for lower, upper, consequence in _ORDERED_PAIRS:
        low, high = (read.get(name, getattr(base.parameters, name)) for name in (lower, upper))
        if low > high and not unreadable & {lower, upper}:
            cause = (
                f"“{ABOUT[lower]}” ({shown(lower, low)}) is above “{ABOUT[upper]}” "
                f"({shown(upper, high)}), so {consequence}"
            )
            yield Problem(place, cause, "Lower the first, or raise the second.")
