"""Formula: a parsed and checked formula, and its exact evaluation."""

from collections.abc import Callable, Mapping
from typing import Any

from attrs import field, frozen

from auction_terms.formats import limits
from auction_terms.formats.faults import BadValue
from auction_terms.formats.formulas.checking import check, match_choice
from auction_terms.formats.formulas.functions import COMPARISONS, FUNCTIONS
from auction_terms.formats.formulas.kinds import FormulaType, Value
from auction_terms.formats.formulas.tree import FormulaError, Literal, Name, Node, parts
from auction_terms.model.exact import Exact

_MOST_BITS = (10**limits.FORMULA_DIGITS).bit_length()


@frozen
class Formula:
    """A formula in which every name is known and every value is of the right kind."""

    text: str
    gives: FormulaType
    tree: Node = field(eq=False, repr=False)
    names: frozenset[str] = field(eq=False, repr=False)  # that it mentions, in lower case

    def evaluate(self, read: Callable[[str], Value]) -> Value:
        """Evaluate it. `read` gives the value of a name, and only in the branches taken."""
        value: Value = _evaluate(self.tree, read)
        return (
            match_choice(str(value), self.gives, self.tree.position)
            if self.gives.choices
            else value
        )


def read_formula(text: str, names: Mapping[str, FormulaType], gives: FormulaType) -> Formula:
    """Parse and check a formula that may use `names`, which are in lower case."""
    from auction_terms.formats.formulas.parsing import parse  # lark is slow to import

    tree = parse(text)
    check(tree, names, gives)
    mentioned = frozenset(part.name for part in parts(tree) if isinstance(part, Name))
    return Formula(text, gives, tree, mentioned)


def _evaluate(node: Node, read: Callable[[str], Value]) -> Any:
    if isinstance(node, Literal):
        return node.value
    if isinstance(node, Name):
        given = read(node.name)
        return Exact(given) if type(given) is int else given  # or 1 / 3 would be a float
    if node.function == "IF":
        test, then, otherwise = node.arguments
        return _evaluate(then if _evaluate(test, read) else otherwise, read)
    values = [_evaluate(argument, read) for argument in node.arguments]
    if node.function in COMPARISONS:
        sides = (value.casefold() if isinstance(value, str) else value for value in values)
        return COMPARISONS[node.function](*sides)
    try:
        return _check_size(FUNCTIONS[node.function].apply(*values))
    except BadValue as fault:
        raise FormulaError(fault.cause, fault.suggestion, node.position) from None


def _check_size(value: Value) -> Value:
    if isinstance(value, Exact) and max(map(int.bit_length, value.as_integer_ratio())) > _MOST_BITS:
        cause = f"it gives a number of more than {limits.FORMULA_DIGITS:,} digits"
        raise BadValue(cause, "Multiply fewer figures together, or use ROUND.")
    return value
