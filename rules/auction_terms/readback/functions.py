"""Read back a clause or a helper from its source, and find its terms' values on one call."""

import ast
import inspect
from collections.abc import Callable, Mapping
from contextlib import suppress
from copy import deepcopy
from functools import lru_cache
from types import CodeType
from typing import Any

from auction_terms.citation import Clause
from auction_terms.editions import EDITIONS, Edition
from auction_terms.formats.phrases import capitalised
from auction_terms.procedure import Call
from auction_terms.procedure.observation import unobserved
from auction_terms.readback import kinds
from auction_terms.readback.calls import SETTINGS, CallReader, rule_words, signature
from auction_terms.readback.expressions import VARIOUS
from auction_terms.readback.glossary import name_phrase
from auction_terms.readback.kinds import TRUTH, annotated
from auction_terms.readback.settling import settled
from auction_terms.readback.statements import StatementReader
from auction_terms.readback.tree import CODE_ONLY, ReadBack, Span, Unreadable

Values = Mapping[ast.AST, Any]


def shared_read_back(rule: Clause, edition: Edition) -> ReadBack:
    """As `read_function`, but worked out once for all the editions in which it reads the same."""
    own = _taken_from(edition, rule)
    return _read(
        rule, next((it for it in EDITIONS.values() if _taken_from(it, rule) == own), edition)
    )


@lru_cache(maxsize=4096)
def _read(rule: Clause, edition: Edition) -> ReadBack:
    return read_function(rule, edition)


@lru_cache(maxsize=4096)
def _taken_from(edition: Edition, rule: Clause) -> list[object]:
    """All that a function's read-back takes from an edition."""
    taken: list[object] = [name for name, each in edition.provisions.items() if each is rule]
    for name in _names_in(rule.__code__) if hasattr(rule, "__code__") else ():
        cited = edition.citations(name) if name in edition.clauses else None
        taken += (edition.provisions.get(name), cited, getattr(edition.parameters, name, None))
    return [*taken, edition.readings]


def _names_in(code: CodeType) -> list[str]:
    inner = (each for each in code.co_consts if isinstance(each, CodeType))
    return [*code.co_names, *(name for each in inner for name in _names_in(each))]


def read_function(rule: Clause, edition: Edition, call: Call | None = None) -> ReadBack:
    """A function in English, or as code if it cannot be read. It has no helpers attached yet."""
    filled = (name for name, each in edition.provisions.items() if each is rule)
    provision = call.provision if call else next(filled, "")
    name = rule.__name__
    try:
        words = rule_words(rule, provision)
        declared, answer = signature(rule, provision)
        name = capitalised(f"whether {words}" if answer == TRUTH else words).rstrip(",")
        definition = _definition(rule, edition)
        stated = definition.args.args
        reader = CallReader(edition, _outer(rule), _tracer(rule, definition)(call) if call else {})
        # Arguments are passed by position, so a replacement may call them what it likes.
        if len(stated) != len(declared):
            raise Unreadable("its arguments are not those of its provision")
        for argument, (public, kind) in zip(stated, declared.items(), strict=True):
            if argument.arg != public and public in SETTINGS:
                raise Unreadable(f"another name for {public}")
            if public not in SETTINGS:
                kind = kind if kind.name else annotated(argument.annotation)
                reader.bind(argument.arg, kind, name_phrase(public, kind, provision))
        statements = StatementReader(reader, words, rule_words(rule, provision, False), answer)
        parts = tuple(statements.parts(definition.body))
    except Unreadable as obstacle:
        code = rule.__name__
        with suppress(OSError, TypeError):
            code = inspect.getsource(rule).rstrip()
        return ReadBack(name, ((Span(CODE_ONLY),),), rule=rule, code=code, obstacle=str(obstacle))
    return ReadBack(name, parts, tuple(reader.readings.values()), rule=rule)


@lru_cache(maxsize=1024)
def _definition(rule: Clause, edition: Edition) -> ast.FunctionDef:
    definition = kinds.definition_of(rule)
    stated = definition.args
    if stated.vararg or stated.kwarg or stated.kwonlyargs or stated.defaults or stated.posonlyargs:
        raise Unreadable("its arguments are not a plain list")
    return settled(definition, edition)


def _outer(rule: Clause) -> dict[str, Any]:
    cells = zip(rule.__code__.co_freevars, rule.__closure__ or (), strict=True)
    return rule.__globals__ | {name: cell.cell_contents for name, cell in cells}


@lru_cache(maxsize=1024)
def _tracer(rule: Clause, definition: ast.FunctionDef) -> Callable[[Call], Values]:
    """What runs the function again on a call's arguments, and notes each expression's value."""
    copy = deepcopy(definition)
    originals = dict(zip(ast.walk(copy), ast.walk(definition), strict=True))
    nodes: list[ast.AST] = []

    class Noting(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            self.generic_visit(node)
            is_read = isinstance(getattr(node, "ctx", ast.Load()), ast.Load)
            if not is_read or not isinstance(node, ast.expr) or isinstance(node, ast.Slice):
                return node
            nodes.append(originals[node])
            return ast.Call(ast.Name("_note", ast.Load()), [ast.Constant(len(nodes) - 1), node], [])

    copy.decorator_list, copy.returns = [], None
    for argument in copy.args.args:
        argument.annotation = None
    Noting().visit(copy)
    code = compile(ast.fix_missing_locations(ast.Module([copy], [])), "<read-back>", "exec")

    def trace(call: Call) -> Values:
        values: dict[ast.AST, Any] = {}

        def note(index: int, value: Any) -> Any:
            if (node := nodes[index]) not in values:
                values[node] = value.copy() if isinstance(value, list | set | dict) else value
            elif values[node] is not value:
                values[node] = VARIOUS
            return value

        scope = _outer(rule) | {"_note": note}
        exec(code, scope)
        with unobserved():
            answer = scope[copy.name](*call.arguments)
        # An argument may have changed since the call, and then these values are not its own.
        return values if answer == call.answer else {}

    return trace
