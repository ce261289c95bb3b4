"""Put a function's statements into English: definitions, steps, and a sentence or a table."""

import ast
from collections.abc import Iterator, Sequence
from typing import Any

from attrs import evolve

from auction_terms.formats.phrases import capitalised
from auction_terms.readback.expressions import ExpressionReader
from auction_terms.readback.glossary import GLOSSARY
from auction_terms.readback.kinds import TRUTH, ValueKind, annotated, list_of
from auction_terms.readback.phrases import (
    Binding,
    Phrase,
    existence,
    is_for_each,
    items,
    owned,
    plural,
    say,
    term,
)
from auction_terms.readback.tree import Branch, DecisionTable, Line, Role, Span, Unreadable

_Case = tuple[ast.expr | None, ast.stmt | ast.expr]  # a condition, and what follows from it


def _sentence(template: str, *fillers: Any) -> Phrase:
    first, *rest = say(template + ".", *fillers).line
    opening = evolve(first, text=capitalised(first.text)) if isinstance(first, Span) else first
    return Phrase((opening, *rest))


class StatementReader:
    """Words one function. `name` is the phrase for its answer, and `denial` that for a no."""

    def __init__(self, reader: ExpressionReader, name: str, denial: str, answer: ValueKind) -> None:
        self.reader, self.name, self.denial, self.answer = reader, name, denial, answer
        self._built: set[str] = set()  # the names that start empty
        self.verb = "are" if answer.name in ("list", "tuple") else "is"

    def parts(self, body: Sequence[ast.stmt]) -> Iterator[Line | DecisionTable]:
        """The steps, and then a table if the function ends in a chain of outcomes."""
        start = next((at for at in range(len(body)) if _cases(body[at:])), len(body))
        cases = _cases(body[start:])
        if any(map(_returns, body[:start])) or not cases[1:]:
            yield from (each.line for each in self.steps(body, whole=True))
            return
        yield from (each.line for each in self.steps(body[:start]))
        heading = f"Whether {self.name}" if self.answer == TRUTH else f"{self.name} {self.verb}"
        yield DecisionTable(capitalised(heading), tuple(self._branches(cases)))

    def _branches(self, cases: Sequence[_Case]) -> Iterator[Branch]:
        for at, (test, outcome) in enumerate(cases):
            template = "Otherwise, if {0}" if at else "If {0}"
            condition = say(template, self.reader.test(test)) if test else say("Otherwise")
            if isinstance(outcome, ast.stmt):
                said = self._refusal(outcome)
            elif self.answer == TRUTH and not isinstance(outcome, ast.Constant):
                said = say("yes if, and only if, {0}", self.reader.test(outcome))
            else:
                said = self.reader.value(outcome)
                if self.verb == "are" and ast.unparse(outcome) == "None":  # not an empty list
                    said = say("not determined")
            yield Branch(condition.line, said.line, outcome in self.reader.values)

    def steps(self, body: Sequence[ast.stmt], whole: bool = False) -> list[Phrase]:
        """A sentence for each statement. What follows a possible answer is "otherwise"."""
        steps = []
        for at, statement in enumerate(body):
            if isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant):
                continue
            alone = whole and not any(map(_returns, body[:at]))
            earlier = dict(self.reader.scope)
            steps.append(_sentence("{0}", self._step(statement, alone)))
            if isinstance(statement, ast.If) and statement.orelse:
                defined, self.reader.scope = self.reader.scope, earlier
                steps.append(_sentence("otherwise{0}", self._block(statement.orelse)))
                self.reader.scope = defined | self.reader.scope
            if _returns(statement) and body[at + 1 :]:
                is_plain = (
                    isinstance(statement, ast.If)
                    and not statement.orelse
                    and isinstance(statement.body[-1], ast.Return | ast.Raise)
                )
                lead = "otherwise" if is_plain else "if that gives no answer"
                return [*steps, _sentence("{0}{1}", lead, self._block(body[at + 1 :]))]
        return steps

    def _block(self, body: Sequence[ast.stmt], then: str = ",") -> Phrase:
        """What follows a condition: in the same sentence if it is one simple step."""
        if len(body) == 1 and not isinstance(body[0], ast.If | ast.For | ast.While):
            return say("{0} {1}", then, self._step(body[0]))
        return say(then.strip(",") + ":{0}", items(self.steps(body)))

    def _step(self, statement: ast.stmt, alone: bool = False) -> Phrase:
        reader = self.reader
        match statement:
            case ast.Return(ast.expr() as value):
                said = self._answer(value)
                said = say("stop: {0}", said) if reader.before_loop is not None else said
                if value in reader.values and not alone and not said.has_list:
                    return Phrase((*said.line, Span("this applies", Role.VALUE)))
                return said
            case ast.Assign([target], value):
                return self._definition(target, value, None)
            case ast.AnnAssign(target, annotation, ast.expr() as value):
                return self._definition(target, value, annotated(annotation))
            case ast.AugAssign(target, ast.Add() | ast.Sub() | ast.BitOr() as operator, value):
                template = "take {0} off {1}" if isinstance(operator, ast.Sub) else "add {0} to {1}"
                return say(template, reader.value(value).within(), reader.bare(target))
            case ast.Expr(ast.Call(ast.Attribute(whole, "append" | "add"), [item], [])):
                added = reader.value(item)
                template = "add {1} to {0}" if added.binding is Binding.TIGHT else "add to {0}: {1}"
                return say(template, reader.bare(whole), added)
            case ast.Expr(ast.Call() as call):
                return reader.call(call)
            case ast.Delete([target]):
                return say("strike out {0}", reader.value(target))
        return self._control(statement)

    def _control(self, statement: ast.stmt) -> Phrase:
        reader = self.reader
        match statement:
            case ast.If(test, body):
                condition = reader.test(test)
                block = self._block(body, " then" if condition.has_list else ",")
                return say("if {0}{1}", condition, block)
            case ast.For(target, source, body, []):
                with reader.each(target, source) as (_, every, _):
                    return say("for each {0}, in turn{1}", every, self._block(body))
            case ast.While(test, body, []):
                with reader.looping():
                    return say("for as long as {0}{1}", reader.test(test), self._block(body))
            case ast.Break() | ast.Continue() | ast.Pass():
                return say(GLOSSARY["statements"][type(statement).__name__])
        return self._refusal(statement)

    def _refusal(self, statement: ast.stmt) -> Phrase:
        match statement:
            case ast.Raise(ast.Call(ast.Name(error), [detail], [])) if (
                error in GLOSSARY["statements"]
            ):
                return say(GLOSSARY["statements"][error], self.reader.value(detail))
        raise Unreadable(f"the statement {ast.unparse(statement).splitlines()[0]}")

    def _answer(self, value: ast.expr) -> Phrase:
        match value:
            case ast.Constant(bool(holds)) if self.answer == TRUTH:
                return say("{0}", self.name if holds else self.denial)
            case _ if self.answer == TRUTH:
                return say("{0} if, and only if, {1}", self.name, self.reader.test(value))
            case ast.DictComp():
                loop, key, entry = self.reader.entries(value)
                subject = (
                    self.name
                    if key.text == loop.item.text
                    else say("{0} for {1} (a later one prevailing)", self.name, key)
                )
                if loop.every.has_list and not entry.has_list:
                    return say("{1} is {2}, for each {0}", loop.every, subject, entry)
                return say("for each {0}, {1} is {2}", loop.every, subject, entry)
            case ast.Constant(None) | ast.List([]) | ast.Dict([]):
                return existence(
                    term(self.name, list_of(TRUTH) if self.verb == "are" else ValueKind()), False
                )
            case ast.Name(name) if name in self._built:
                built = self.reader.value(value)
                stands = "they then stand" if built.kind.name == "list" else "it then stands"
                return say("{0} {1} {2} as {3}", self.name, self.verb, built, stands)
            case ast.Tuple():
                return say("{0} are, in that order, {1}", self.name, self.reader.value(value))
        return _equating(say("{0} {1}", self.name, self.verb), self.reader.value(value))

    def _definition(self, target: ast.expr, node: ast.expr, kind: ValueKind | None) -> Phrase:
        reader = self.reader
        value = reader.value(node)
        kind = kind or value.kind
        match target:
            case ast.Name(name) if kind == TRUTH:
                test = reader.test(node)
                return say("say that {0} if, and only if, {1}", reader.bind(name, kind), test)
            case ast.Name(name) if name not in reader.scope:
                entries = reader.entries(node) if isinstance(node, ast.DictComp) else None
                defined = reader.bind(name, kind)
                if entries and is_for_each(defined):
                    loop, key, entry = entries
                    subject = owned(key, defined.noun, kind)
                    return say("for each {0}, let {1} be {2}", loop.every, subject, entry)
                if value.text == "none":
                    self._built.add(name)
                if value.text == "none" and is_for_each(defined):
                    return say("start with no {0}", plural(defined.noun))
                if value.text == "none" and kind.name in ("list", "dict"):
                    return say("start with no {0}", defined.noun)
                return _equating(say("let {0} be", defined), value)
            case ast.Subscript():
                entry = reader.value(target)
                is_own = entry.owner and entry.owner.text == value.text
                return say("let {0} be {1}{2}", entry, value, " as it now stands" if is_own else "")
            case ast.Tuple([ast.Name(first), ast.Name(second)]) if kind.name == "tuple":
                names = reader.bind(first, kind.part(0)), reader.bind(second, kind.part(1))
                return say("let {0} and {1} be, in that order, {2}", *names, value)
        return say("replace {0} with {1}", reader.value(target), value)


def _equating(lead: Phrase, value: Phrase) -> Phrase:
    return say("{0}, {1}" if value.text.startswith("for each ") else "{0} {1}", lead, value)


def _returns(statement: ast.stmt) -> bool:
    return any(isinstance(each, ast.Return | ast.Raise) for each in ast.walk(statement))


def _cases(body: Sequence[ast.stmt]) -> list[_Case]:
    """The rows of a table, if these statements are only a chain of conditions and outcomes."""
    match body:
        case [ast.Return(ast.IfExp(test, then, otherwise))]:
            return [(test, then), *_cases([ast.Return(otherwise)])]
        case [ast.Return(ast.expr() as value)]:
            return [(None, value)]
        case [ast.If(test, [ast.Return() | ast.Raise() as first], otherwise), *rest]:
            outcome = getattr(first, "value", first)
            if outcome and (later := _cases([*otherwise, *rest])):
                return [(test, outcome), *later]
    return []
