"""Type-check a formula before it is used, in every branch."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from auction_terms.formats.faults import shown
from auction_terms.formats.formulas.functions import COMPARISONS, FUNCTIONS
from auction_terms.formats.formulas.kinds import NUMBER, TRUTH, FormulaType, kind_of
from auction_terms.formats.formulas.peers import ACROSS, SUMLOTS
from auction_terms.formats.formulas.tree import Call, FormulaError, Literal, Name, Node
from auction_terms.model.problems import few_nearest, nearest

_CONVERSIONS = {
    (TRUTH.words, NUMBER.words): "To count a test as a number, write IF(test, 1, 0).",
    (NUMBER.words, TRUTH.words): "Compare it with something, as in size > 0.",
}
_INSTEAD = {"AVERAGE": "For an average across peers, write SUM(x) / COUNTIF(TRUE)."}


class Scope(NamedTuple):
    """The names that a formula may use, and those that it may inside SUMLOTS, if it has that."""

    names: Mapping[str, FormulaType]
    on_lots: Mapping[str, FormulaType] | None = None
    elsewhere: Collection[str] = ()  # names that only other formulas may use


def check(node: Node, scope: Scope, wanted: FormulaType) -> None:
    """Refuse a formula that does not give the wanted kind of value."""
    if isinstance(node, Call) and node.function == "IF":
        for branch in _branches(node, scope):
            check(branch, scope, wanted)
        return
    if isinstance(node, Name) and node.name not in scope.names and wanted.choices:
        hint = "Put text in double quotation marks."
        if node.name in map(str.casefold, wanted.choices):
            raise FormulaError(f"{shown(node.name)} is not a known name", hint, node.position)
    found = _infer_kind(node, scope)
    if found.words != wanted.words:
        hint = _CONVERSIONS.get((found.words, wanted.words), f"Put {wanted.words} there.")
        cause = f"{_subject(node)} {found.words} where {wanted.words} is needed"
        raise FormulaError(cause, hint, node.position)
    if isinstance(node, Literal) and wanted.choices:
        match_choice(str(node.value), wanted, node.position)


def match_choice(text: str, kind: FormulaType, position: int) -> str:
    """The kind's choice that `text` spells, in any letter case. Any other text is refused."""
    for choice in kind.choices:
        if choice.casefold() == text.casefold():
            return choice
    cause = f"{shown(text)} is not a possible value"
    raise FormulaError(cause, nearest(text, kind.choices), position)


def _subject(node: Node) -> str:
    if isinstance(node, Call):
        return f"{shown(node.function)} gives"
    return f"{shown(node.name)} is" if isinstance(node, Name) else "there is"


def _infer_kind(node: Node, scope: Scope) -> FormulaType:
    if isinstance(node, Literal):
        return kind_of(node.value)
    if isinstance(node, Name):
        if node.name not in scope.names:
            raise FormulaError(*_unknown_name(node.name, scope), node.position)
        return scope.names[node.name]
    if node.function == "IF":
        then, otherwise = _branches(node, scope)
        kind = FormulaType(_infer_kind(then, scope).words)
        check(otherwise, scope, kind)
        return kind
    if node.function in COMPARISONS:
        _check_comparison(node, scope)
        return TRUTH
    if node.function in ACROSS:
        _check_across(node, scope)
        return NUMBER
    return _check_function(node, scope)


def _unknown_name(name: str, scope: Scope) -> tuple[str, str]:
    cause = f"{shown(name)} is not a known name"
    if name in (scope.on_lots or ()):
        return cause, "It differs from Lot to Lot, so read it inside SUMLOTS(...)."
    if name in scope.elsewhere:
        hint = "It is worked out later, or is about something else. Another kind of rule reads it."
        return f"{shown(name)} cannot be read in this formula", hint
    return cause, few_nearest(name, scope.names)


def _check_across(node: Call, scope: Scope) -> None:
    function = ACROSS[node.function]
    _check_count(node, function.arguments, function.arguments, function.usage)
    if node.function == SUMLOTS:
        if scope.on_lots is None:
            hint = "It is for a turn, or a step that Participants pay, and not within itself."
            raise FormulaError("SUMLOTS cannot be used here", hint, node.position)
        scope = Scope(scope.on_lots)
    for argument, kind in zip(node.arguments, (function.takes, NUMBER), strict=False):
        check(argument, scope, kind)


def _branches(node: Call, scope: Scope) -> tuple[Node, ...]:
    _check_count(node, 3, 3, "IF(test, value if true, value if false)")
    check(node.arguments[0], scope, TRUTH)
    return node.arguments[1:]


def _check_comparison(node: Call, scope: Scope) -> None:
    # A literal is held to the choices of what it is compared with, on whichever side it stands.
    first, second = sorted(node.arguments, key=lambda side: isinstance(side, Literal))
    kind = _infer_kind(first, scope)
    if node.function not in ("=", "<>") and kind != NUMBER:
        hint = "Use = or <>. For a range, write AND(low < x, x < high)."
        cause = f"{shown(node.function)} compares numbers, not {kind.words}"
        raise FormulaError(cause, hint, node.position)
    check(second, scope, kind)


def _check_function(node: Call, scope: Scope) -> FormulaType:
    if node.function not in FUNCTIONS:
        known = ["IF", *filter(str.isalpha, FUNCTIONS), *ACROSS]
        cause = f"{shown(node.function)} is not a known function"
        hint = _INSTEAD.get(node.function) or few_nearest(node.function, known)
        raise FormulaError(cause, hint, node.position)
    function = FUNCTIONS[node.function]
    _check_count(node, function.fewest, function.most, function.usage)
    for argument in node.arguments:
        check(argument, scope, function.takes)
    return function.takes


def _check_count(node: Call, fewest: int, most: int, usage: str) -> None:
    if not fewest <= len(node.arguments) <= most:
        cause = f"{node.function} has too {'few' if len(node.arguments) < fewest else 'many'}"
        raise FormulaError(f"{cause} arguments", f"Write {usage}.", node.position)
