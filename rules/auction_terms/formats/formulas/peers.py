"""The functions that look beyond one bidder, Lot or bid: across its peers, or over the Lots."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from auction_terms.formats.faults import BadValue
from auction_terms.formats.formulas.kinds import NUMBER, TRUTH, FormulaType
from auction_terms.formats.formulas.tree import Node
from auction_terms.model.exact import Exact, exactly, total

Read = Callable[[str], Any]
# What `read` is asked for besides a formula's own names, which are in lower case.
PEERS, LOTS = "PEERS", "LOTS"
SUMLOTS = "SUMLOTS"


class AcrossFunction(NamedTuple):
    """A function whose first argument is worked out for each peer or Lot. It gives a number."""

    takes: FormulaType
    arguments: int
    usage: str


ACROSS = {
    "SUM": AcrossFunction(NUMBER, 1, "SUM(number)"),
    "COUNTIF": AcrossFunction(TRUTH, 1, "COUNTIF(test)"),
    "LARGE": AcrossFunction(NUMBER, 2, "LARGE(number, place)"),
    "SMALL": AcrossFunction(NUMBER, 2, "SMALL(number, place)"),
    "RANK": AcrossFunction(NUMBER, 1, "RANK(number)"),
    SUMLOTS: AcrossFunction(NUMBER, 1, "SUMLOTS(number)"),
}


class Peers:
    """All those for which one formula is worked out. Each expression is run over them once."""

    def __init__(self) -> None:
        self.members: list[Read] = []
        self._totals: dict[int, Exact] = {}  # like the next, by the expression's position
        self._ascending: dict[int, list[Exact]] = {}

    def total(self, node: Node, evaluate: Callable[[Node, Read], Any]) -> Exact:
        """The sum of the expression. TRUE counts as one."""
        if node.position not in self._totals:
            values = (evaluate(node, read) for read in self.members)
            self._totals[node.position] = total(map(Exact, values))
        return self._totals[node.position]

    def ascending(self, node: Node, evaluate: Callable[[Node, Read], Any]) -> list[Exact]:
        """The values of the expression, lowest first."""
        if node.position not in self._ascending:
            self._ascending[node.position] = sorted(evaluate(node, read) for read in self.members)
        return self._ascending[node.position]


def rank(value: Exact, ascending: Sequence[Exact]) -> Exact:
    """1 for the highest. Ties share the better rank."""
    return Exact(len(ascending) - bisect_right(ascending, value) + 1)


def at_place(ascending: Sequence[Exact], place: Exact, from_top: bool) -> Exact:
    """The value at a place, counted from 1."""
    if place.denominator != 1 or not 1 <= place <= len(ascending):
        cause = f"it asks for place {exactly(place)} among {len(ascending)}"
        raise BadValue(cause, "Give a whole number from 1. MIN(k, COUNTIF(TRUE)) is always safe.")
    return ascending[-int(place) if from_top else int(place) - 1]
