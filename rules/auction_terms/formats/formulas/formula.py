"""Formula: a parsed and checked formula, and its exact evaluation."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from attrs import field, frozen

from auction_terms.formats import limits
from auction_terms.formats.faults import BadValue
from auction_terms.formats.formulas.checking import Scope, check, match_choice
from auction_terms.formats.formulas.functions import COMPARISONS, FUNCTIONS
from auction_terms.formats.formulas.kinds import FormulaType, Value
from auction_terms.formats.formulas.peers import (
    ACROSS,
    LOTS,
    PEERS,
    SUMLOTS,
    Peers,
    Read,
    at_place,
    rank,
)
from auction_terms.formats.formulas.tree import Call, FormulaError, Literal, Name, Node, parts
from auction_terms.model.exact import Exact, total

_MOST_BITS = (10**limits.FORMULA_DIGITS).bit_length()


@frozen
class Formula:
    """A formula in which every name is known and every value is of the right kind."""

    text: str
    gives: FormulaType
    tree: Node = field(eq=False, repr=False)
    names: frozenset[str] = field(eq=False, repr=False)  # that it mentions, in lower case
    own_names: frozenset[str] = field(eq=False, repr=False)  # outside SUMLOTS
    lot_names: frozenset[str] = field(eq=False, repr=False)  # inside it
    across: tuple[Call, ...] = field(eq=False, repr=False)  # its outermost calls of ACROSS

    @property
    def sums_lots(self) -> bool:
        return bool(self.across) and bool(_sums_of_lots(self.tree))

    def relate(
        self, peers: Sequence[dict[str, Any]], lots: Sequence[Sequence[dict[str, Any]]] | None
    ) -> None:
        """Let each of some values by name see the others, and its own values on each Lot."""
        group = Peers()
        for at, values in enumerate(peers if self.across else ()):
            group.members.append(values.__getitem__)
            values[PEERS] = group
            values[LOTS] = [each.__getitem__ for each in lots[at]] if lots else []

    def across_values(self, read: Read) -> dict[str, Value]:
        """What each outermost function across peers or Lots gives, under its name."""
        values, names = {}, [each.function for each in self.across]
        for at, (name, call) in enumerate(zip(names, self.across, strict=True), 1):
            label = f"{name} no. {names[:at].count(name)}" if names.count(name) > 1 else name
            with suppress(BadValue):  # it is in a branch that was not taken
                values[label] = _evaluate(call, read)
        return values

    def evaluate(self, read: Callable[[str], Value]) -> Value:
        """Evaluate it. `read` gives the value of a name, and only in the branches taken."""
        value: Value = _evaluate(self.tree, read)
        return (
            match_choice(str(value), self.gives, self.tree.position)
            if self.gives.choices
            else value
        )


def read_formula(
    text: str,
    names: Mapping[str, FormulaType],
    gives: FormulaType,
    on_lots: Mapping[str, FormulaType] | None = None,
    elsewhere: Collection[str] = (),
) -> Formula:
    """Parse and check a formula that may use `names`, and inside SUMLOTS those `on_lots`."""
    from auction_terms.formats.formulas.parsing import parse  # lark is slow to import

    tree = parse(text)
    check(tree, Scope(names, on_lots, elsewhere), gives)
    own = _names_among(parts(tree, [SUMLOTS]))
    inside = _names_among(part for call in _sums_of_lots(tree) for part in parts(call))
    across = (it for it in parts(tree, ACROSS) if isinstance(it, Call) and it.function in ACROSS)
    return Formula(text, gives, tree, own | inside, own, inside, tuple(across))


def _names_among(nodes: Iterable[Node]) -> frozenset[str]:
    return frozenset(node.name for node in nodes if isinstance(node, Name))


def _sums_of_lots(tree: Node) -> list[Call]:
    return [it for it in parts(tree) if isinstance(it, Call) and it.function == SUMLOTS]


def _evaluate(node: Node, read: Read) -> Any:
    if isinstance(node, Literal):
        return node.value
    if isinstance(node, Name):
        given = read(node.name)
        return Exact(given) if type(given) is int else given  # or 1 / 3 would be a float
    if node.function == "IF":
        test, then, otherwise = node.arguments
        return _evaluate(then if _evaluate(test, read) else otherwise, read)
    if node.function in ACROSS:
        return _across(node, read)
    values = [_evaluate(argument, read) for argument in node.arguments]
    if node.function in COMPARISONS:
        sides = (value.casefold() if isinstance(value, str) else value for value in values)
        return COMPARISONS[node.function](*sides)
    try:
        return _check_size(FUNCTIONS[node.function].apply(*values))
    except BadValue as fault:
        raise FormulaError(fault.cause, fault.suggestion, node.position) from None


def _across(call: Call, read: Read) -> Value:
    expression, *place = call.arguments
    if call.function == SUMLOTS:
        return total(_evaluate_for(expression, lot) for lot in read(LOTS))
    peers: Peers = read(PEERS)
    if call.function in ("SUM", "COUNTIF"):
        return peers.total(expression, _evaluate_for)
    ascending = peers.ascending(expression, _evaluate_for)
    if not place:
        return rank(_evaluate(expression, read), ascending)
    wanted = _evaluate(place[0], read)
    try:
        return at_place(ascending, wanted, from_top=call.function == "LARGE")
    except BadValue as fault:
        raise FormulaError(fault.cause, fault.suggestion, call.position) from None


def _evaluate_for(node: Node, read: Read) -> Any:
    """Evaluate for a peer or a Lot, so that an error can name that one."""
    try:
        return _evaluate(node, read)
    except FormulaError as fault:
        fault.read = fault.read or read
        raise


def _check_size(value: Value) -> Value:
    if isinstance(value, Exact) and max(map(int.bit_length, value.as_integer_ratio())) > _MOST_BITS:
        cause = f"it gives a number of more than {limits.FORMULA_DIGITS:,} digits"
        raise BadValue(cause, "Multiply fewer figures together, or use ROUND.")
    return value
