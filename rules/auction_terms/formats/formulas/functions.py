"""The functions and operators that a formula may use.

They use only arithmetic, comparisons and `floor`, so they also run on the unknowns of a proof.
"""

import operator
from collections.abc import Callable
from math import floor
from typing import Any

from attrs import frozen

from auction_terms.formats import limits
from auction_terms.formats.faults import BadValue
from auction_terms.formats.formulas.kinds import NUMBER, TRUTH, FormulaType
from auction_terms.model.exact import ZERO, Exact

_MOST_ARGUMENTS = 255  # as in Excel


@frozen
class FormulaFunction:
    """A function whose arguments are all of one kind."""

    apply: Callable[..., Any]
    takes: FormulaType
    fewest: int
    most: int
    usage: str


def _rounding(whole: Callable[[Exact], int]) -> Callable[[Exact, Exact], Exact]:
    """Excel rounds the size of a number and keeps its sign."""

    def rounded(number: Exact, places: Exact) -> Exact:
        if abs(places) > limits.DIGITS:
            raise BadValue(f"it rounds to more than {limits.DIGITS} places", "Use fewer.")
        unit = Exact(10) ** -int(places)
        return whole(number / unit) * unit if number >= 0 else -whole(-number / unit) * unit

    return rounded


def _divide(dividend: Exact, divisor: Exact) -> Exact:
    if divisor == 0:
        raise BadValue("it divides by zero", "Say what applies then: IF(divisor = 0, ..., ...).")
    return dividend / divisor


def _add(*terms: Exact) -> Exact:
    return sum(terms, ZERO)


def _subtract(first: Exact, second: Exact | None = None) -> Exact:
    return -first if second is None else first - second


_ROUNDINGS: dict[str, Callable[[Exact], int]] = {
    "ROUND": lambda size: floor(size + Exact(1, 2)),
    "ROUNDUP": lambda size: -floor(-size),
    "ROUNDDOWN": floor,
}

# Each gives the kind that it takes.
FUNCTIONS = {
    "+": FormulaFunction(_add, NUMBER, 1, 2, "a + b"),
    "-": FormulaFunction(_subtract, NUMBER, 1, 2, "a - b"),
    "*": FormulaFunction(operator.mul, NUMBER, 2, 2, "a * b"),
    "/": FormulaFunction(_divide, NUMBER, 2, 2, "a / b"),
    "%": FormulaFunction(lambda number: number / 100, NUMBER, 1, 1, "20%"),
    "AND": FormulaFunction(
        lambda *tests: all(tests), TRUTH, 1, _MOST_ARGUMENTS, "AND(test, test, ...)"
    ),
    "OR": FormulaFunction(
        lambda *tests: any(tests), TRUTH, 1, _MOST_ARGUMENTS, "OR(test, test, ...)"
    ),
    "NOT": FormulaFunction(operator.not_, TRUTH, 1, 1, "NOT(test)"),
    "MIN": FormulaFunction(
        lambda *numbers: min(numbers), NUMBER, 1, _MOST_ARGUMENTS, "MIN(number, number, ...)"
    ),
    "MAX": FormulaFunction(
        lambda *numbers: max(numbers), NUMBER, 1, _MOST_ARGUMENTS, "MAX(number, number, ...)"
    ),
    "ABS": FormulaFunction(abs, NUMBER, 1, 1, "ABS(number)"),
    **{
        name: FormulaFunction(_rounding(whole), NUMBER, 2, 2, f"{name}(number, places)")
        for name, whole in _ROUNDINGS.items()
    },
}

COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
