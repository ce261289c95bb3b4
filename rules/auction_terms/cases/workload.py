"""Refuse a case whose exact arithmetic would take too long.

Figures are exact, so a sum is as long as its terms' common denominator, and every share of that
sum is as long again. Each figure can be short while their common denominator is vast.
"""

from collections.abc import Iterator
from itertools import chain, islice
from math import lcm

from auction_terms.cases.checks import Tables
from auction_terms.cases.rows import CheckedRow
from auction_terms.formats import limits
from auction_terms.model.exact import Exact
from auction_terms.model.problems import Problem


def workload_problems(tables: Tables) -> list[Problem]:
    """The first figure, if any, that takes the case past a bound."""
    return list(islice(chain(_unlike_ratios(tables), _long_divisors(tables)), 1))


def _unlike_ratios(tables: Tables) -> Iterator[Problem]:
    """Limit the common denominator of figures whose sum is used once for every bid."""
    common, limit = 1, 10**limits.COMMON_DIGITS
    for row in chain.from_iterable(tables.values()):
        for key, value in row.values.items():
            if type(value) is Exact and common % value.denominator:
                # A price is added to others as its bid's cash, which may be far simpler.
                term = value * row.values.get("size", 1) if key == "price" else value
                common = lcm(common, term.denominator)
                if common >= limit:
                    cause = (
                        "with the ratios before it, needs a common denominator past the limit "
                        f"of {limits.COMMON_DIGITS:,} digits, too long to work with"
                    )
                    advice = "Write the ratios as decimals, or over one denominator."
                    yield row.problem(key, cause, advice)


def _long_divisors(tables: Tables) -> Iterator[Problem]:
    """Limit the digits of divisors. They meet only in sharing out, so they may be far longer."""
    seen: set[int] = set()
    digits = 0
    for row, key, divisor in _divisors(tables):
        if divisor not in seen:
            seen.add(divisor)
            digits += len(str(divisor))
            if digits > limits.DIVISOR_DIGITS:
                cause = (
                    "with the figures before it, is past the limit of "
                    f"{limits.DIVISOR_DIGITS:,} digits to divide by, too many to work with"
                )
                yield row.problem(key, cause, "Round the figures to fewer digits.")


def _divisors(tables: Tables) -> Iterator[tuple[CheckedRow, str, int]]:
    for row in tables["lots"]:
        for key in ("pri", "fx_rate"):
            if key in row.values:
                yield row, key, row.values[key].numerator
    for row in tables["bids"]:
        if "cash" in row.values and "size" in row.values:
            yield row, "size", row.values["size"].numerator
        elif "price" in row.values:
            yield row, "price", row.values["price"].denominator
