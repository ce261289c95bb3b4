"""The kind of each value, taken from annotations as written: at run time Money is Share."""

import ast
import inspect
from collections.abc import Callable
from functools import cache, lru_cache
from textwrap import dedent
from typing import Any, NamedTuple

from auction_terms.model import case, result, sale, specifications, workings
from auction_terms.readback.tree import Unreadable

RECORDS: dict[str, type] = {
    name: each
    for module in (case, workings, result, sale, specifications)
    for name, each in vars(module).items()
    if isinstance(each, type) and each.__module__ == module.__name__
}
_ALIASES = {
    "Stakes": "dict[Holding, Money]",
    "Numbers": "dict[str, Exact]",
    "Rulings": "dict[Ruling, datetime | None]",
    "AuctionParticipant": "Participant",
    "Mapping": "dict",
    **dict.fromkeys(("Sequence", "Collection", "Iterable", "set", "frozenset"), "list"),
}


class ValueKind(NamedTuple):
    """A type by name, with those of its parts. A price is Money that is higher or lower."""

    name: str = ""
    of: tuple["ValueKind", ...] = ()
    optional: bool = False

    @property
    def is_number(self) -> bool:
        return self.name in ("Money", "Price", "Share", "Exact", "int")

    def part(self, index: int) -> "ValueKind":
        """The kind of an item, or with -1 that of a mapping's values."""
        return self.of[index] if -len(self.of) <= index < len(self.of) else ValueKind()


TRUTH = ValueKind("bool")


def list_of(item: ValueKind) -> ValueKind:
    return ValueKind("list", (item,))


def annotated(node: ast.expr | None) -> ValueKind:
    """The kind that an annotation states. Of a union, it is the first."""
    match node:
        case ast.Name(name) if name in _ALIASES:
            return annotated(ast.parse(_ALIASES[name], mode="eval").body)
        case ast.Name(name):
            return ValueKind(name)
        case ast.BinOp(left, _, right):
            kind = annotated(left)
            return kind._replace(optional=kind.optional or ast.unparse(right) == "None")
        case ast.Subscript(ast.Name("Annotated"), ast.Tuple([first, *_])):
            return annotated(first)
        case ast.Subscript(ast.Name("tuple"), ast.Tuple([item, ast.Constant()])):
            return list_of(annotated(item))
        case ast.Subscript(outer, inner):
            parts = inner.elts if isinstance(inner, ast.Tuple) else [inner]
            return ValueKind(annotated(outer).name, tuple(map(annotated, parts)))
    return ValueKind()


@cache
def fields_of(record: str) -> dict[str, ValueKind]:
    """The kind of each field and property of one of the model's records, in order."""
    fields = {}
    if record in RECORDS:
        for node in ast.iter_child_nodes(ast.parse(inspect.getsource(RECORDS[record])).body[0]):
            if isinstance(node, ast.AnnAssign):
                fields[ast.unparse(node.target)] = annotated(node.annotation)
            elif isinstance(node, ast.FunctionDef) and node.decorator_list:
                fields[node.name] = annotated(node.returns)
    return fields


@lru_cache(maxsize=1024)
def _source_of(function: Callable[..., Any]) -> str:
    return dedent(inspect.getsource(function.__code__))


def definition_of(function: Callable[..., Any]) -> ast.FunctionDef:
    """A fresh syntax tree of the function's own code, never of one that it wraps."""
    try:
        node = ast.parse(_source_of(function)).body[0]
    except (AttributeError, OSError, SyntaxError):
        raise Unreadable("its source cannot be found") from None
    if not isinstance(node, ast.FunctionDef) or node.name != function.__code__.co_name:
        raise Unreadable("it is not a plain function")
    return node


@cache
def signature_of(function: Callable[..., Any]) -> tuple[dict[str, ValueKind], ValueKind]:
    """The kinds of a function's arguments, and of its answer."""
    node = definition_of(function)
    return {it.arg: annotated(it.annotation) for it in node.args.args}, annotated(node.returns)
