"""A bound on the arithmetic that a case asks for.

Figures are exact, so a sum is as long as its terms' common denominator, and every share of that
sum is as long again. Each figure can be short while their common denominator is vast.
"""

from math import lcm

from auction_terms.cases.checks import Tables
from auction_terms.formats import limits
from auction_terms.model.exact import Exact
from auction_terms.model.problems import Problem


def workload_problems(tables: Tables) -> list[Problem]:
    """The first figure, if any, that takes the common denominator past its limit."""
    common, limit = 1, 10**limits.COMMON_DIGITS
    for rows in tables.values():
        for row in rows:
            for key, value in row.values.items():
                if type(value) is not Exact or not common % value.denominator:
                    continue
                # A price is added to others only as its bid's cash, which may be far simpler.
                term = value * row.values.get("size", 1) if key == "price" else value
                common = lcm(common, term.denominator)
                if common >= limit:
                    cause = (
                        "with the ratios before it, needs a common denominator past the limit "
                        f"of {limits.COMMON_DIGITS:,} digits, too long to work with"
                    )
                    advice = "Write the ratios as decimals, or over one denominator."
                    return [row.problem(key, cause, advice)]
    return []
