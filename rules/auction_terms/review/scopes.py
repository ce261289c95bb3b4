"""Python's rules for names: which belong to a function, and which it takes from outside."""

import ast
import sys
from collections.abc import Iterator
from importlib import import_module
from types import FunctionType
from typing import Any

from auction_terms.citation import REGISTRY

Function = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
Comprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp
# The field in which each kind of node, other than a plain name, binds a variable.
BINDERS: dict[type, str] = {
    ast.FunctionDef: "name",
    ast.AsyncFunctionDef: "name",
    ast.ClassDef: "name",
    ast.ExceptHandler: "name",
    ast.MatchAs: "name",
    ast.MatchStar: "name",
    ast.MatchMapping: "rest",
}


def parameters(function: Function) -> list[str]:
    """A function's parameter names: positional, keyword-only, then *args and **kwargs."""
    given = function.args
    every = [*given.posonlyargs, *given.args, *given.kwonlyargs, given.vararg, given.kwarg]
    return [each.arg for each in every if each]


def bound_in(body: list[ast.stmt] | ast.expr) -> set[str]:
    """The variables of one function or class body."""
    bound, outer = set(), set()
    for node in _own_nodes(body if isinstance(body, list) else [body]):
        if isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            bound.add(node.id)
        elif isinstance(node, ast.Global | ast.Nonlocal):
            outer.update(node.names)
        elif type(node) in BINDERS:
            bound.add(getattr(node, BINDERS[type(node)]))
    return bound - outer


def _own_nodes(nodes: list[Any]) -> Iterator[ast.AST]:
    for node in nodes:
        yield node
        if isinstance(node, ast.comprehension):  # its target is the comprehension's own
            yield from _own_nodes([node.iter, *node.ifs])
        elif not isinstance(node, Function | ast.ClassDef):
            yield from _own_nodes(list(ast.iter_child_nodes(node)))


def imported(statement: ast.Import | ast.ImportFrom, package: str | None) -> dict[str, object]:
    """What an import inside a function would bind."""
    found: dict[str, object] = {}
    for each in statement.names:
        if isinstance(statement, ast.Import):
            top = each.name.partition(".")[0]
            module = import_module(each.name)
            found[each.asname or top] = module if each.asname else import_module(top)
        else:
            module = import_module("." * statement.level + (statement.module or ""), package)
            if not hasattr(module, each.name):
                import_module(f"{module.__name__}.{each.name}")
            found[each.asname or each.name] = getattr(module, each.name)
    return found


def private_members(record: ast.ClassDef) -> set[str]:
    """A class's private methods, and the private attributes that it sets on `self`."""
    names = {each.name for each in record.body if isinstance(each, ast.FunctionDef)}
    names |= {
        each.attr
        for each in ast.walk(record)
        if isinstance(each, ast.Attribute) and isinstance(each.ctx, ast.Store) and on_self(each)
    }
    fields = bound_in([each for each in record.body if not isinstance(each, ast.FunctionDef)])
    return {name for name in names - fields if is_private(name)}


def on_self(attribute: ast.Attribute) -> bool:
    """Whether an attribute is written `self.name`."""
    return isinstance(attribute.value, ast.Name) and attribute.value.id == "self"


def is_private(name: str) -> bool:
    """Whether a name is private. One that also ends in an underscore may be Python's own."""
    return name.startswith("_") and not name.endswith("_")


def is_library(value: object) -> bool:
    """Whether a value is Python's own, or from an installed package with no clause."""
    package = package_of(value)
    if package in sys.stdlib_module_names:
        return True
    installed = "-packages" in (getattr(sys.modules.get(package), "__file__", None) or "")
    return installed and all(package != package_of(each) for each in REGISTRY)


def package_of(value: object) -> str:
    """The package in which a value was written. A wrapper's `__module__` would mislead."""
    if isinstance(value, FunctionType):
        module = value.__globals__.get("__name__")
    else:
        module = getattr(value, "__module__", "builtins")
    return str(module).partition(".")[0]
