"""Read back a draft's formula, by restating its tree as the Python that means the same."""

import ast
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any, cast

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.editions.quantities import UNITS
from auction_terms.formats.faults import BadValue
from auction_terms.formats.formulas import tree
from auction_terms.formats.formulas.formula import Formula
from auction_terms.formats.formulas.kinds import NUMBER
from auction_terms.formats.phrases import capitalised
from auction_terms.model.drafted import STEP, Drafted, Value
from auction_terms.model.exact import exactly
from auction_terms.model.formula_names import names_of, names_on_lots
from auction_terms.readback.calls import CallReader
from auction_terms.readback.expressions import LOOSE
from auction_terms.readback.glossary import GLOSSARY, polar, spelled_out
from auction_terms.readback.kinds import TRUTH, ValueKind
from auction_terms.readback.phrases import Phrase, say
from auction_terms.readback.statements import StatementReader
from auction_terms.readback.tree import ReadBack, Unreadable

_WORDS = GLOSSARY["formulas"]
_Restate = Callable[[list[ast.expr]], ast.expr]


def _comparing(operator: ast.cmpop) -> _Restate:
    return lambda sides: ast.Compare(sides[0], [operator], sides[1:])


def _joining(operator: ast.boolop) -> _Restate:
    return lambda tests: ast.BoolOp(operator, tests) if tests[1:] else tests[0]


def _calling(name: str) -> _Restate:
    return lambda terms: ast.Call(ast.Name(name), terms, []) if terms[1:] else terms[0]


# Any other function has a fixed phrase, under `formulas.functions` in the glossary.
_AS_PYTHON: dict[str, _Restate] = {
    "IF": lambda parts: ast.IfExp(*parts),
    "AND": _joining(ast.And()),
    "OR": _joining(ast.Or()),
    "NOT": lambda tests: ast.UnaryOp(ast.Not(), tests[0]),
    "MIN": _calling("MIN"),
    "MAX": _calling("MAX"),
    "+": lambda terms: ast.BinOp(terms[0], ast.Add(), terms[1]) if terms[1:] else terms[0],
    "-": lambda terms: (
        ast.BinOp(terms[0], ast.Sub(), terms[1]) if terms[1:] else ast.UnaryOp(ast.USub(), terms[0])
    ),
    "*": lambda terms: ast.BinOp(terms[0], ast.Mult(), terms[1]),
    "/": lambda terms: ast.BinOp(terms[0], ast.Div(), terms[1]),
    "=": _comparing(ast.Eq()),
    "<>": _comparing(ast.NotEq()),
    "<": _comparing(ast.Lt()),
    "<=": _comparing(ast.LtE()),
    ">": _comparing(ast.Gt()),
    ">=": _comparing(ast.GtE()),
}


class _FormulaReader(CallReader):
    peers = ""  # those across which the formula looks

    def call(self, node: ast.Call, holds: bool = True) -> Phrase:
        name = ast.unparse(node.func)
        if name in ("MIN", "MAX"):
            return super().call(node, holds)
        if name in GLOSSARY["rounding"]:
            return self.rounded(node, GLOSSARY["rounding"][name])
        if name in _WORDS["across"]:
            return self._across(node, name)
        if name not in _WORDS["functions"]:
            raise Unreadable(f"the function {name}")
        if name == "%" and isinstance(number := getattr(node.args[0], "value", None), Value):
            return say(f"{exactly(cast(Any, number))}%", kind=ValueKind("Share"))
        return self.filled(node, _WORDS["functions"][name], holds)

    def _across(self, node: ast.Call, name: str) -> Phrase:
        place = getattr(node.args[-1], "value", None)
        template, *kind = _WORDS["across"].get(f"{name} {place}") or _WORDS["across"][name]
        template, peers = template.replace("PEER", self.peers), self.peers
        self.peers = _WORDS["peers"].get(name, peers)
        worded = self.test if name == "COUNTIF" else self.value
        first, *rest = (worded(each).within() for each in node.args)
        self.peers = peers
        gives = ValueKind(kind[0]) if kind else first.kind
        return self.noted(say(template, first, *rest, kind=gives, binding=LOOSE), node, gives)


def formula_kind(rule: Drafted, name: str) -> ValueKind:
    """The kind of a name in a formula, or of the figure that the formula sets."""
    name = rule.sets if name == "current" else name
    if name == rule.sets == STEP:
        return ValueKind("Money")
    known = (names_on_lots() | names_of(rule.sets, True)).get(name)
    like = rule.facts[name].default if name in rule.facts else known.like if known else None
    if isinstance(like, bool) or name in ("excused", "void"):
        return TRUTH
    if isinstance(like, str | tuple) or name == "tier":
        return ValueKind("str")
    listed = (kind for kind, names in _WORDS["kinds"].items() if name in names)
    return ValueKind("Exact" if name in rule.facts else next(listed, "Exact"))


def formula_phrase(rule: Drafted, name: str) -> str:
    """The phrase for a name in a formula."""
    is_truth = formula_kind(rule, name) == TRUTH
    if name == "current":
        return str(_WORDS["current"][is_truth].format(_WORDS["sets"][rule.sets]))
    if name in _WORDS["names"] and name not in rule.facts:
        return str(_WORDS["names"][name])
    return f"the stated “{spelled_out(name)}”{' is [yes|no]' if is_truth else ''}"


def read_formula(rule: Drafted, edition: Edition, given: Mapping[str, Value] | None) -> ReadBack:
    """A formula in English, with the values of its names if they are `given`."""
    formula = cast(Formula, rule.formula)
    values: dict[ast.AST, Any] = {}

    def restated(node: tree.Node, reached: bool) -> ast.expr:
        python: ast.expr
        if isinstance(node, tree.Literal):
            python = ast.Constant(cast(Any, node.value))
        elif isinstance(node, tree.Name):
            python = ast.Name(node.name)
        else:
            parts = _restated_arguments(node.function, node.arguments, reached)
            restate = _AS_PYTHON.get(node.function)
            python = restate(parts) if restate else ast.Call(ast.Name(node.function), parts, [])
        if reached and given is not None:
            with suppress(BadValue):
                values[python] = evolve(formula, tree=node, gives=NUMBER).evaluate(
                    given.__getitem__
                )
        return python

    def _restated_arguments(name: str, nodes: Sequence[tree.Node], reached: bool) -> list[ast.expr]:
        if name in _WORDS["across"]:  # what is inside has a value for each peer or Lot
            return [restated(each, False) for each in nodes]
        if name != "IF":
            return [restated(each, reached) for each in nodes]
        test = restated(nodes[0], reached)
        holds = bool(values.get(test))
        return [
            test,
            restated(nodes[1], reached and holds),
            restated(nodes[2], reached and not holds),
        ]

    body = [ast.Return(restated(formula.tree, True))]
    reader = _FormulaReader(edition, {"MIN": min, "MAX": max}, values)
    reader.peers = _WORDS["peers"][rule.sets]
    for name in sorted(formula.names):
        if name in UNITS:
            reader.scope[name] = reader.parameter(name)
        else:
            reader.bind(name, formula_kind(rule, name), formula_phrase(rule, name))
    words = _WORDS["sets"][rule.sets] + (f" {rule.number}" if rule.sets == STEP else "")
    kind = formula_kind(rule, rule.sets)
    parts = StatementReader(reader, polar(words, True), polar(words, False), kind).parts(body)
    name = f"whether {polar(words, True)}" if kind == TRUTH else words
    return ReadBack(capitalised(name), tuple(parts), rule=rule)
