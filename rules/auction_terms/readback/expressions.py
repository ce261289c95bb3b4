"""Put a Python expression into English, as a value or as a condition."""

import ast
import builtins
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import Enum
from itertools import pairwise
from numbers import Rational
from typing import Any, NamedTuple

from auction_terms.editions import Edition
from auction_terms.editions.quantities import UNITS, quantity
from auction_terms.formats.phrases import joined
from auction_terms.model.exact import WHOLE, Exact, exactly
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.readback import glossary, phrases
from auction_terms.readback.glossary import GLOSSARY, polar
from auction_terms.readback.kinds import (
    TRUTH,
    ValueKind,
    fields_of,
    list_of,
)
from auction_terms.readback.phrases import Binding, Phrase, items, say, series, term
from auction_terms.readback.tree import ReadingChoices, Role, Span, Unreadable
from auction_terms.readback.values import value_words

LOOSE = Binding.LOOSE
VARIOUS = object()  # the value of an expression that had more than one
_LONGEST_VALUE = 70
_MIRRORED = {"Lt": "Gt", "LtE": "GtE", "Gt": "Lt", "GtE": "LtE"}
_Comprehension = ast.ListComp | ast.SetComp | ast.GeneratorExp


class Loop(NamedTuple):
    """A loop's items: "the bid", each "bid that is late", "those of the bids that are late"."""

    item: Phrase
    every: Phrase
    those: Phrase


def loop_of(node: _Comprehension | ast.DictComp) -> tuple[ast.expr, ast.expr, list[ast.expr]]:
    loop, *inner = node.generators
    if inner:
        raise Unreadable("two loops in one expression")
    return loop.target, loop.iter, loop.ifs


def _with_truth(statement: Phrase, is_true: bool) -> Phrase:
    mark = Span("true here" if is_true else "false here", Role.VALUE)
    return statement._replace(line=(*statement.line, mark))


class ExpressionReader(ABC):
    """Words the expressions of one function. `values` are those of its nodes on one case."""

    def __init__(
        self, edition: Edition, outer: Mapping[str, Any], values: Mapping[ast.AST, Any]
    ) -> None:
        self.edition, self.outer, self.values = edition, outer, values
        self.scope: dict[str, Phrase] = {}
        self.statements: dict[str, str] = {}  # for each name that is a yes or a no
        self.readings: dict[str, ReadingChoices] = {}
        self.before_loop: set[str] | None = None  # the names in sight when a loop began

    def bind(self, name: str, kind: ValueKind, words: str = "") -> Phrase:
        """Give a name its phrase, which no other name in sight may have."""
        words = words or glossary.name_phrase(name, kind)
        phrase = term(polar(words, True), glossary.refined(name, kind))
        if any(other != name and it.text == phrase.text for other, it in self.scope.items()):
            raise Unreadable(f"two names for “{words}”")
        self.scope[name], self.statements[name] = phrase, words
        return phrase

    def noted(self, phrase: Phrase, node: ast.AST, kind: ValueKind, holds: bool = True) -> Phrase:
        """The phrase, with what the node came to on the case, if that was one thing."""
        value = self.values.get(node, VARIOUS)
        if value is VARIOUS or phrase.has_list or kind.name in GLOSSARY["shown_without_value"]:
            return phrase
        if self.before_loop is not None and getattr(node, "id", "") not in self.before_loop:
            return phrase
        if phrase.kind == TRUTH and kind.name == "bool":
            return _with_truth(phrase, bool(value) == holds)
        words = value_words(value, kind)
        if isinstance(value, list | set | dict) and len(words) > _LONGEST_VALUE:
            words = f"{len(value):,} in all"
        if phrase.kind == TRUTH:  # a statement about the value
            words = "there is none" if words == "none" else f"it is {words}"
        return phrase._replace(line=(*phrase.line, Span(f"here {words}", Role.VALUE)))

    @contextmanager
    def looping(self) -> Iterator[None]:
        """Inside a loop, whose names end with it, and where only earlier names show a value."""
        before = dict(self.scope), dict(self.statements), self.before_loop
        self.before_loop = set(self.scope) if self.before_loop is None else self.before_loop
        yield
        self.scope, self.statements, self.before_loop = before

    def resolve(self, node: ast.expr) -> Any:
        """What a name from outside the function stands for."""
        match node:
            case ast.Name(name) if name in self.outer or hasattr(builtins, name):
                if name not in self.scope:
                    return self.outer[name] if name in self.outer else getattr(builtins, name)
        raise Unreadable(f"the name {ast.unparse(node)}")

    def value(self, node: ast.expr) -> Phrase:
        """An expression as a noun phrase."""
        phrase = self.bare(node)
        is_term = isinstance(node, ast.Name) and node.id in self.scope
        if phrase.kind == TRUTH and not isinstance(node, ast.Constant | ast.IfExp):
            return say("whether {0}", self.test(node), binding=LOOSE)
        if is_term or (phrase.noun and isinstance(node, ast.Attribute | ast.Subscript)):
            return self.noted(phrase, node, phrase.kind)
        return phrase

    def bare(self, node: ast.expr) -> Phrase:
        """An expression's phrase and kind, without its value on a case."""
        match node:
            case ast.Constant(value):
                return self.constant(value)
            case ast.Name(name):
                return self.scope.get(name) or self.constant(self.resolve(node))
            case ast.Attribute(ast.Name("parameters"), name) if name in UNITS:
                return self.parameter(name)
            case ast.Attribute(ast.Name(name) as owner, member) if name not in self.scope:
                return self.constant(getattr(self.resolve(owner), member, ...))
            case ast.Attribute(owner, name):
                return self._field(self.bare(owner), name)
            case ast.Subscript(whole, index):
                return self.entry(self.bare(whole), index)
            case ast.Call():
                return self.call(node)
        return self._operation(node)

    def _operation(self, node: ast.expr) -> Phrase:
        match node:
            case ast.Compare() | ast.UnaryOp(ast.Not()) | ast.BoolOp(ast.And()):
                if isinstance(node, ast.BoolOp) and self.bare(node.values[-1]).kind != TRUTH:
                    raise Unreadable("“and” between values")
                return self.test(node)
            case ast.UnaryOp(ast.USub(), operand):
                inner = self.value(operand)
                return say("minus {0}", inner.within(), kind=inner.kind, binding=Binding.SUM)
            case ast.BinOp(left, operator, right):
                return phrases.arithmetic(self.value(left), operator, self.value(right))
            case ast.BoolOp(_, operands):
                return self._first_stated(node, operands)
            case ast.IfExp(test, then, otherwise):
                first, second = self.value(then), self.value(otherwise)
                kind = first.kind if first.kind.name else second.kind
                kind = kind._replace(optional=first.kind.optional or second.kind.optional)
                condition = self.test(test)
                template = "if {0} then: {1}" if condition.has_list else "if {0}: {1}"
                cases = [say(template, condition, first), say("otherwise: {0}", second)]
                return Phrase((items(cases),), kind, LOOSE)
        return self._collection(node)

    def _collection(self, node: ast.expr) -> Phrase:
        match node:
            case ast.List(parts) | ast.Set(parts) | ast.Tuple(parts):
                return self._several([*map(self.value, parts)], isinstance(node, ast.Tuple))
            case ast.Dict([], []):
                return say("none", kind=ValueKind("dict"))
            case ast.Dict(keys, values) if all(keys):
                pairs = [
                    (self.value(k), self.value(v)) for k, v in zip(keys, values, strict=True) if k
                ]
                kind = ValueKind("dict", (pairs[0][0].kind, pairs[0][1].kind))
                listed = items([say("for {0}: {1}", *pair) for pair in pairs])
                return Phrase((listed,), kind, LOOSE)
            case ast.ListComp() | ast.SetComp() | ast.GeneratorExp() | ast.DictComp():
                return self.comprehension(node)
        raise Unreadable(f"the expression {ast.unparse(node)}")

    def constant(self, value: object) -> Phrase:
        match value:
            case None:
                return say("none", kind=ValueKind(optional=True))
            case bool():
                return say("yes" if value else "no")
            case Enum():
                member = Span(glossary.member_phrase(value), Role.TERM)
                return Phrase((member,), ValueKind(type(value).__name__))
            case Rational() if value is WHOLE:
                return say("100%", kind=ValueKind("Share"))
            case Rational():
                number = Exact(int(value.numerator), int(value.denominator))
                words = f"{int(number):,}" if number.denominator == 1 else exactly(number)
                return say(words if number else "zero", kind=ValueKind("Exact"))
            case str():
                return say("{0}", GLOSSARY["texts"].get(value, f"“{value}”"), kind=ValueKind("str"))
            case tuple():
                return self._several([*map(self.constant, value)], False)
        raise Unreadable(f"a value of the type {type(value).__name__}")

    def _several(self, parts: Sequence[Phrase], is_tuple: bool) -> Phrase:
        if not parts:
            return say("none", kind=ValueKind("list"))
        kinds = tuple(each.kind for each in parts)
        kind = ValueKind("tuple", kinds) if is_tuple else list_of(kinds[0])
        if not parts[1:]:
            return say("{0} alone", parts[0].within(), kind=kind)
        if any(each.binding < Binding.TIGHT for each in parts):
            return Phrase((items(parts),), kind, LOOSE)
        return series(parts, "and")._replace(kind=kind)

    def parameter(self, name: str) -> Phrase:
        value, unit = getattr(self.edition.parameters, name), UNITS[name]
        stated = joined(value) if unit == "place" else quantity(value, unit)
        words = Span(f"{GLOSSARY['parameters'][name]} ({stated})", Role.PARAMETER)
        kind = {"%": "Share", "USD": "Money"}.get(unit, "Exact")
        return Phrase((words,), list_of(ValueKind("int")) if unit == "place" else ValueKind(kind))

    def _field(self, owner: Phrase, name: str, holds: bool = True) -> Phrase:
        record = owner.kind.name
        if name not in fields_of(record) and name not in GLOSSARY["fields"]:
            raise Unreadable(f"the field {name} of {owner.text}")
        kind = glossary.refined(name, fields_of(record).get(name, ValueKind("str")))
        if record == "Thresholds":
            kind = ValueKind("Price")
        words = glossary.field_phrase(record, name)
        if words == "{0}":  # such as an id, which stands for its record
            return owner._replace(kind=kind)
        if kind.name == "bool" or "{0}" in words:
            return say(polar(words, holds), owner.within(), kind=kind, like=Span("", Role.TERM))
        if not words.startswith(("the ", "each ")):
            return phrases.owned(owner, words, kind)
        # The phrase needs no owner, unless it could be that of another record in sight.
        if all(it.text == owner.text for it in self.scope.values() if it.kind.name == record):
            return term(words, kind)
        return say("{0} in {1}", term(words, kind), owner.within(), kind=kind)

    def _first_stated(self, node: ast.expr, operands: Sequence[ast.expr]) -> Phrase:
        if all(self.bare(each).kind == TRUTH for each in operands):
            return self.test(node)
        *first, said = map(self.value, operands)
        for each in reversed(first):
            zero_matters = each.kind.is_number and said.text != "zero"
            lacking = "if that is unstated or zero" if zero_matters else "if there is none"
            kind = each.kind._replace(optional=said.kind.optional)
            template = f"{{0}} or, {lacking}, {{1}}"
            said = say(template, each.within(), said, kind=kind, binding=LOOSE)
        return said

    def entry(self, whole: Phrase, index: ast.expr) -> Phrase:
        if whole.kind.name == "list" and ast.unparse(index) in GLOSSARY["places"]:
            kind = whole.kind if isinstance(index, ast.Slice) else whole.kind.part(0)
            return say(GLOSSARY["places"][ast.unparse(index)], whole.within(), kind=kind)
        if whole.kind.name != "dict":
            raise Unreadable(f"the place {ast.unparse(index)} in {whole.text}")
        key, kind = self.bare(index), whole.kind.part(-1)
        if key.kind.name in GLOSSARY["entries"] and whole.owner:
            return say(GLOSSARY["entries"][key.kind.name], whole.owner, key, kind=kind)
        if phrases.is_for_each(whole):
            return phrases.owned(key, whole.noun, kind)
        return say("the entry for {0} in {1}", key.within(), whole.within(), kind=kind)

    def test(self, node: ast.expr, holds: bool = True) -> Phrase:
        """An expression as a statement that it holds, or that it does not."""
        match node:
            case ast.UnaryOp(ast.Not(), operand):
                return self.test(operand, not holds)
            case ast.BoolOp(operator, operands):
                tests = [self.test(each, holds) for each in operands]
                return phrases.junction(tests, isinstance(operator, ast.And) == holds)
            case ast.Compare(left, [operator], [right]):
                return self._comparison(left, type(operator).__name__, right, holds)
            case ast.Compare(left, operators, others):
                names = [type(each).__name__ for each in operators]
                if not set(names) <= set(_MIRRORED):
                    raise Unreadable(f"the comparison {ast.unparse(node)}")
                sides = [
                    (a, name, b)
                    for name, (a, b) in zip(names, pairwise([left, *others]), strict=True)
                ]
                sides[0] = (others[0], _MIRRORED[names[0]], left)
                tests = [self._comparison(*each, holds) for each in sides]
                rest = phrases.said_of(tests[1], self.value(others[0]))
                if holds and rest and not tests[2:]:
                    return say("{0} and{1}", tests[0], rest, binding=LOOSE)
                return phrases.junction(tests, holds)
            case ast.Constant(bool(fixed)):
                return say("in every case" if fixed == holds else "in no case")
            case ast.Call(ast.Name("bool"), [operand], []):
                return self.test(operand, holds)
            case ast.IfExp(test, then, otherwise):
                first = ast.BoolOp(ast.And(), [test, then])
                second = ast.BoolOp(ast.And(), [ast.UnaryOp(ast.Not(), test), otherwise])
                return self.test(ast.BoolOp(ast.Or(), [first, second]), holds)
        return self._simple_test(node, holds)

    def _simple_test(self, node: ast.expr, holds: bool) -> Phrase:
        value = self.bare(node)
        match node:
            case _ if value.kind.name != "bool":
                said = phrases.truth(value, holds)
                return self.noted(said, node, value.kind)
            case ast.Name(name) if name in self.statements:
                said = term(polar(self.statements[name], holds), TRUTH)
            case ast.Attribute(owner, name):
                said = self._field(self.bare(owner), name, holds)
            case ast.Call():
                return self.call(node, holds)
            case _:
                said = say(polar("{0} is [so|not so]", holds), value)
        return self.noted(said, node, TRUTH, holds)

    def _comparison(self, left: ast.expr, operator: str, right: ast.expr, holds: bool) -> Phrase:
        if operator in ("NotEq", "IsNot", "NotIn"):
            operator, holds = operator.replace("Not", ""), not holds
        match left, operator, right:
            case ast.Attribute(ast.Name("readings"), name), "Eq", ast.Constant(str(choice)):
                return self._reading(left, name.replace("_", "-"), choice, holds)
            case _, "Is" | "Eq", ast.Constant(None):
                value = self.bare(left)
                return self.noted(phrases.existence(value, not holds), left, value.kind)
            case _, "In", _:
                return self._membership(left, right, holds)
        first, second = self.value(left), self.value(right)
        is_measure = first.kind.is_number or first.kind.name == "datetime"
        if operator == "Is" or (operator == "Eq" and (second.kind.name == "str" or not is_measure)):
            return say(polar("{0} is {1}", holds), first.within(), second.within())
        return phrases.comparison(first, operator, second, holds)

    def _membership(self, left: ast.expr, right: ast.expr, holds: bool) -> Phrase:
        item, whole = self.value(left).within(), self.bare(right)
        listed = [*map(self.value, right.elts)] if isinstance(right, ast.Tuple) else []
        if isinstance(right, ast.Name) and right.id not in self.scope and whole.kind.name == "list":
            listed = [*map(self.constant, self.resolve(right))]
        if listed:
            choices = series(listed, "or" if holds else "nor")
            verb = " is " if holds else " is neither " if listed[1:] else " is not "
            return say(f"{{0}}{verb}{{1}}", item, choices, binding=choices.binding)
        if item.kind.name in GLOSSARY["containing"] and whole.owner:
            return say(polar(GLOSSARY["containing"][item.kind.name], holds), whole.owner, item)
        if phrases.is_for_each(whole):
            return phrases.existence(phrases.owned(item, whole.noun, ValueKind()), holds)
        where = "found in" if whole.kind.name == "str" else "among"
        return say(polar(f"{{0}} is {where} {{1}}", holds), item, self.value(right).within())

    def _reading(self, node: ast.expr, name: str, choice: str, holds: bool) -> Phrase:
        if choice not in STATEMENTS.get(name, ()):
            raise Unreadable(f"the reading {name} = {choice}")
        choices = STATEMENTS[name]
        ours, *others = choices
        self.readings[name] = ReadingChoices(
            name, choices[ours], tuple(map(choices.__getitem__, others))
        )
        if not holds and len(choices) == 2:
            choice, holds = next(each for each in choices if each != choice), True
        whose = "our default reading" if choice == ours else "the alternative reading"
        words = polar(f"{whose} [applies|does not apply] (“{choices[choice]}”)", holds)
        said = Phrase((Span(words, Role.READING),))
        if self.values.get(node, VARIOUS) is not VARIOUS:
            return _with_truth(said, (self.values[node] == choice) == holds)
        return said

    @contextmanager
    def each(
        self, target: ast.expr, source: ast.expr, tests: Sequence[ast.expr] = ()
    ) -> Iterator[Loop]:
        """Inside a loop over some items, or over those of them that pass the tests."""
        match target, source:
            case ast.Tuple([ast.Name(name), ast.Name(entry)]), ast.Call(
                ast.Attribute(table, "items")
            ):
                whole = self.value(table)
            case ast.Name(name), _:
                whole, entry = self.value(source), ""
            case ast.Tuple([ast.Name(name), ast.Name(entry)]), _:
                whole = self.value(source)
                if whole.kind.part(0).name != "tuple":
                    raise Unreadable(f"the loop over {ast.unparse(source)}")
                whole = whole._replace(kind=whole.kind.part(0))
            case _:
                raise Unreadable(f"the loop over {ast.unparse(source)}")
        with self.looping():
            item = self.bind(name, whole.kind.part(0))
            if entry:
                noun = whole.noun if phrases.is_for_each(whole) else glossary.spelled_out(entry)
                self.scope[entry] = phrases.owned(item, noun, whole.kind.part(-1))
                if glossary.name_phrase(entry, whole.kind.part(-1)) == item.text:
                    self.scope[entry] = item._replace(kind=whole.kind.part(-1))
            every, those = phrases.items_of(whole, item, with_entries=bool(entry)), whole
            if tests:
                test = ast.BoolOp(ast.And(), list(tests)) if tests[1:] else tests[0]
                said = [*map(self.test, test.values if isinstance(test, ast.BoolOp) else [test])]
                all_needed = not isinstance(getattr(test, "op", None), ast.Or)
                one, many = (
                    phrases.relative_clause(said, all_needed, item, it) for it in (False, True)
                )
                is_plain, every = every.text == item.noun, say("{0} {1}", every, one)
                those = say("those of {0} {1}", whole.within(), many, binding=LOOSE)
                if entry and is_plain and item.text not in many.text:
                    those = say("{0} {1}", phrases.plural(item.text), many, binding=LOOSE)
                elif entry or (item.text in many.text and not phrases.names_its_items(whole, item)):
                    those = say("each {0}", every, binding=LOOSE)
            yield Loop(item, every, those._replace(kind=list_of(item.kind)))

    def entries(self, node: ast.DictComp) -> tuple[Loop, Phrase, Phrase]:
        """The loop, the key and the value of a mapping that is built item by item."""
        with self.each(*loop_of(node)) as loop:
            return loop, self.value(node.key), self.value(node.value)

    def comprehension(self, node: _Comprehension | ast.DictComp, summed: bool = False) -> Phrase:
        if isinstance(node, ast.DictComp):
            loop, key, value = self.entries(node)
            kind = ValueKind("dict", (key.kind, value.kind))
            if key.text == value.text == loop.item.text:
                return Phrase(loop.those.line, kind, loop.those.binding)
            under = "" if key.text == loop.item.text else ", as the entry for {2}"
            return say(
                f"for each {{0}}, {{1}}{under}", loop.every, value, key, kind=kind, binding=LOOSE
            )
        target, source, tests = loop_of(node)
        only_stated = [*map(ast.dump, tests)] == [ast.dump(node.elt)]
        with self.each(target, source, tests) as (item, every, those):
            value = self.value(node.elt)
        is_field = (
            value.owner and value.owner.text == item.text and isinstance(node.elt, ast.Attribute)
        )
        loop_has_pairs = isinstance(node.generators[0].target, ast.Tuple)
        different = "different " if isinstance(node, ast.SetComp) else ""
        if summed and is_field and not loop_has_pairs:
            said = say("the total {0} of {1}", value.noun, those)
            return said._replace(kind=value.kind, binding=those.binding)
        if summed:
            said = say("the total, over each {0}, of {1}", every, value.within())
            return said._replace(kind=value.kind, binding=LOOSE)
        if value.text == item.text:
            said = those
        elif is_field and only_stated and not (loop_has_pairs or value.kind.is_number):
            whole = self.value(source).within()
            said = say("the {0}{1} stated in {2}", different, phrases.plural(value.noun), whole)
        elif is_field and not loop_has_pairs:
            said = say("the {0}{1} of {2}", different, phrases.plural(value.noun), those)
            said = said._replace(binding=those.binding)
        else:
            template = "for each {0}, {1}"
            said = say(
                f"{template}, without repeats" if different else template,
                every,
                value,
                binding=LOOSE,
            )
        return Phrase(said.line, list_of(value.kind), said.binding)

    @abstractmethod
    def call(self, node: ast.Call, holds: bool = True) -> Phrase:
        """A call as a value or, if it answers yes or no, as a statement."""
