"""Fingerprints of what a clause does, which ignore how its source is laid out."""

import ast
import hashlib
import inspect
from collections.abc import Iterator, Mapping, Set
from enum import Enum
from functools import cache
from types import CodeType, FunctionType, ModuleType

from auction_terms.citation import Clause

# What a reader sees and a run does not. Python versions also differ in which of these they have.
_UNSEEN = {"annotation", "returns", "type_comment", "type_params", "kind", "ctx"}
_ABSENT = object()


def digest(text: str) -> str:
    """Sixty-four bits of SHA-256: ample to notice a change, and short enough to read in a diff."""
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def logic_of(*rules: Clause) -> dict[str, str]:
    """A fingerprint, by name, of the clauses and of each helper and constant that they reach."""
    shapes: dict[str, set[str]] = {}
    for rule in rules:
        for name, shape in _reached(rule):
            shapes.setdefault(name, set()).add(shape)
    return {name: digest("\n".join(sorted(shapes[name]))) for name in sorted(shapes)}


@cache
def _reached(rule: Clause) -> list[tuple[str, str]]:
    found = []
    functions = [inspect.unwrap(rule)]
    for function in functions:
        tree = _tree(function)
        found.append((function.__name__, _shape(tree) if tree else _compiled(function.__code__)))
        for name, value in _references(function, tree):
            if hasattr(value, "__wrapped__") and callable(value):
                value = inspect.unwrap(value)
            home = getattr(value, "__module__", None) or ""
            ours = home == rule.__module__ or home.startswith("auction_terms.")
            if isinstance(value, FunctionType) and ours:
                functions += [value] * (value not in functions)
            elif not callable(value) or (ours and hasattr(value, "_fields")):
                found.append((name, _constant(value)))
    return found


def _tree(function: Clause) -> ast.FunctionDef | None:
    """None for a function typed at a prompt, which has no source."""
    try:
        source = inspect.getsource(function)
        module = ast.parse(f"if True:\n{source}" if source[0].isspace() else source)
    except (OSError, SyntaxError):
        return None
    tree = next((each for each in ast.walk(module) if isinstance(each, ast.FunctionDef)), None)
    if tree:
        tree.decorator_list = [d for d in tree.decorator_list if "clause(" not in ast.unparse(d)]
    return tree


def _shape(node: object) -> str:
    """Like `ast.dump`, whose own output changes from one Python version to the next."""
    if isinstance(node, list):
        return f"[{','.join(_shape(each) for each in node if not _is_remark(each))}]"
    if isinstance(node, ast.Constant):
        return ascii(node.value)
    if isinstance(node, ast.AnnAssign) and node.value:
        return _shape(ast.Assign([node.target], node.value))
    if isinstance(node, ast.JoinedStr):  # 3.12 leaves empty pieces in some f-strings
        return "f" + _shape([each for each in node.values if _shape(each) != "''"])
    if not isinstance(node, ast.AST):
        return ascii(node)
    fields = [(name, value) for name, value in ast.iter_fields(node) if name not in _UNSEEN]
    shown = [f"{name}={_shape(value)}" for name, value in fields if value not in (None, [])]
    return f"{type(node).__name__}({','.join(shown)})"


def _is_remark(node: object) -> bool:
    return isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)


def _compiled(code: CodeType) -> str:
    constants = [_compiled(c) if isinstance(c, CodeType) else _constant(c) for c in code.co_consts]
    return f"{code.co_code.hex()}{code.co_names}{constants}"


def _references(function: Clause, tree: ast.AST | None) -> Iterator[tuple[str, object]]:
    """Each outside value that the function names, such as WHOLE or Tier.SPLIT."""
    scope = {**function.__globals__, **inspect.getclosurevars(function).nonlocals}
    for local in function.__code__.co_varnames + function.__code__.co_cellvars:
        scope.pop(local, None)
    names = map(ast.unparse, _names(tree)) if tree else function.__code__.co_names
    for name in names:
        first, *attributes = name.split(".")
        value = scope.get(first, _ABSENT)
        while attributes and isinstance(value, ModuleType | type):
            first += f".{attributes[0]}"
            value = getattr(value, attributes.pop(0), _ABSENT)
        if value is not _ABSENT and not isinstance(value, ModuleType):
            yield first, value


def _names(node: ast.AST) -> Iterator[ast.AST]:
    root = node
    while isinstance(root, ast.Attribute):
        root = root.value
    if isinstance(root, ast.Name):
        yield node
        return
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if field not in _UNSEEN and isinstance(child, ast.AST):
                yield from _names(child)


def _constant(value: object) -> str:
    if isinstance(value, Enum):
        return f"{value.name}={_constant(value.value)}"
    if isinstance(value, type):  # a record: the order of its fields decides what a call means
        return _constant(getattr(value, "_fields", value.__name__))
    if isinstance(value, FunctionType):
        return _shape(_tree(value))
    if isinstance(value, Mapping):
        return _constant(list(value.items()))
    if isinstance(value, Set):
        return f"{{{','.join(sorted(map(_constant, value)))}}}"
    if isinstance(value, tuple | list):
        return f"[{','.join(map(_constant, value))}]"
    return str(value) if hasattr(value, "denominator") else ascii(value)
