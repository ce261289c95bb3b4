"""Turn a function, class or constant into a piece: its normalized text and what it uses."""

import ast
import linecache
import re
import sys
from collections.abc import Mapping, Sequence, Set
from contextlib import suppress
from enum import Enum
from functools import cache, partial
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple, get_args, get_origin

from auction_terms.citation import REGISTRY
from auction_terms.editions import Edition
from auction_terms.model.drafted import Drafted
from auction_terms.model.exact import Exact
from auction_terms.review.scopes import Function, is_library, package_of
from auction_terms.review.shape import PROSE, Signature, SyntaxShape, is_prose, keywords_of


class NamedValue(NamedTuple):
    """A value, the name that it goes by, and the globals of the code that names it."""

    name: str
    value: Any
    home: Mapping[str, Any] = {}


class CodePiece(NamedTuple):
    """One function, class or constant. Each `@` in `shape` stands for the next of `uses`."""

    name: str
    shape: str
    uses: Sequence[NamedValue]
    file: str = ""  # empty for a constant
    attributes: Set[str] = frozenset()
    unresolved: Sequence[tuple[str, str | None]] = ()
    signatures: Sequence[Signature] = ()


LISTED = "clause"
# These modules only list the clauses. Each clause is reviewed with its own paragraph.
_LISTING_MODULES = ("auction_terms.editions", "auction_terms.clauses.provisions")
_DEFINITIONS: dict[object, CodePiece] = {}


def is_definition(use: NamedValue) -> bool:
    """Whether a value is a function or class whose source is to be followed."""
    if not isinstance(use.value, FunctionType | type) or is_library(use.value):
        return False
    if use.value is Exact:  # the engine's review covers its arithmetic, and no paragraph's does
        return not use.home
    return not (use.value in REGISTRY and use.home.get("__name__", "").startswith(_LISTING_MODULES))


def piece_of(use: NamedValue) -> CodePiece:
    """The piece for a value: a definition by its source, or a constant by its value."""
    if isinstance(rule := use.value, Drafted):
        does = rule.sets, rule.number, rule.written, rule.defaults, rule.after, rule.payer
        return CodePiece(
            rule.name, _constant(NamedValue("", does), []), [], attributes=rule.formula.names
        )
    if not is_definition(use):
        uses: list[NamedValue] = []
        return CodePiece(use.name, _constant(use, uses), uses)
    if use.value not in _DEFINITIONS:
        is_class = isinstance(use.value, type)
        _DEFINITIONS[use.value] = _class(use.value, use.home) if is_class else _function(use.value)
    return _DEFINITIONS[use.value]


def _function(function: FunctionType) -> CodePiece:
    code, home = function.__code__, function.__globals__
    outside = dict(home)
    for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # a cell that was never filled
            outside[name] = cell.cell_contents
    trees = _trees(code.co_filename).get((code.co_name, code.co_firstlineno), [])
    if len(trees) == 1:
        piece = _from_source(code.co_name, SyntaxShape(trees[0], outside), code.co_filename, home)
    else:  # typed at a prompt, or one of several lambdas on a line
        names = [name for name in (*_names(code), *code.co_freevars) if name in outside]
        uses = [NamedValue(name, outside[name], home) for name in names]
        piece = CodePiece(code.co_name, _bytecode(code), uses, attributes=set(_names(code)))
    if "<locals>" not in code.co_qualname and piece.file:
        return piece
    # Its defaults were worked out from variables that are gone.
    defaults = function.__defaults__, list((function.__kwdefaults__ or {}).values())
    return piece._replace(uses=[*piece.uses, NamedValue(code.co_name, defaults, home)])


def _class(record: type, user: Mapping[str, Any]) -> CodePiece:
    module = sys.modules.get(record.__module__)
    home = vars(module) if module and user.get("__name__") != record.__module__ else user
    file, name = home.get("__file__", ""), record.__name__
    trees = _trees(file).get((name, None), [])
    if len(trees) == 1:
        inherits = not all(map(is_library, record.__mro__[1:]))
        return _from_source(name, SyntaxShape(trees[0], home, inherits), file, home)
    members = {key: value for key, value in vars(record).items() if key != "__doc__"}
    return CodePiece(name, "class", [NamedValue(name, (record.__bases__, members), home)])


def _from_source(name: str, shape: SyntaxShape, file: str, home: Mapping[str, Any]) -> CodePiece:
    uses = [NamedValue(*each, home) for each in shape.uses]
    return CodePiece(
        name, shape.text, uses, file, shape.attributes, shape.unresolved, shape.signatures
    )


@cache
def _trees(file: str) -> dict[tuple[str, int | None], list[ast.AST]]:
    """A file's functions by name and first line, and its classes by name."""
    found: dict[tuple[str, int | None], list[ast.AST]] = {}
    with suppress(SyntaxError):
        for node in ast.walk(ast.parse("".join(linecache.getlines(file)))):
            if isinstance(node, ast.ClassDef):
                found.setdefault((node.name, None), []).append(node)
            elif isinstance(node, Function):
                line = min(each.lineno for each in [node, *getattr(node, "decorator_list", [])])
                found.setdefault((getattr(node, "name", "<lambda>"), line), []).append(node)
    return found


def _names(code: CodeType) -> list[str]:
    inner = (each for each in code.co_consts if isinstance(each, CodeType))
    return [*code.co_names, *(name for each in inner for name in _names(each))]


def _bytecode(code: CodeType) -> str:
    """The bytecode as text, for a function whose source cannot be found."""
    constants = [
        _bytecode(each) if isinstance(each, CodeType) else _constant(NamedValue("", each), [])
        for each in code.co_consts
    ]
    return f"{code.co_code.hex()}{code.co_names}{constants}"


def _constant(use: NamedValue, uses: list[NamedValue]) -> str:
    """The value as text. Any definition within it is added to `uses`."""
    value = use.value
    if type(value) in (str, int, bool):
        return ascii(value)
    if is_definition(use):
        uses.append(use)
        return "@"
    if isinstance(value, FunctionType) and value in REGISTRY:
        return LISTED
    if (contents := _contents(use)) is not None:
        return f"[{','.join(_constant(use._replace(value=each), uses) for each in contents)}]"
    if isinstance(value, type | ModuleType):
        return value.__name__
    if callable(value) and hasattr(value, "__name__"):
        return f"{package_of(value).lstrip('_')}.{value.__name__}"
    return re.sub(r" at 0x[0-9a-fA-F]+", "", ascii(value))


def _contents(use: NamedValue) -> Sequence[object] | None:
    """The values that make up a value, if it is made of others."""
    match value := use.value:
        case Edition():  # its rules and numbers are its paragraphs'
            return value.id, value.procedure, value.effective
        case Enum():
            return value.name, value.value
        case Mapping():
            items = () if value is REGISTRY else value.items()  # that grows with each import
            return [(key, PROSE if is_prose(each) else each) for key, each in items]
        case Set():
            return set, *sorted(value, key=lambda each: piece_of(use._replace(value=each)).shape)
        case tuple() | list():
            return type(value), *value
        case re.Pattern():
            return value.pattern, int(value.flags)
        case type() | ModuleType():
            return None
        case object(numerator=above, denominator=below):
            return above, "/", below
    return _wrapped(value)


def _wrapped(value: Any) -> Sequence[object] | None:
    """The contents of a partial, method, property, user's object, generic type or wrapper."""
    if isinstance(value, partial):
        places = [each for each in enumerate(keywords_of(value.func)) if each[1] in value.keywords]
        return value.func, value.args, value.keywords, places
    if isinstance(value, MethodType):
        return value.__self__, value.__func__
    if isinstance(value, property):
        return value.fget, value.fset
    if not is_library(type(value)):
        slots = [name for name in getattr(value, "__slots__", ()) if name != "__weakref__"]
        return type(value), getattr(value, "__dict__", {}), *(getattr(value, n) for n in slots)
    if get_origin(value):
        return get_args(value)
    if hasattr(value, "__wrapped__"):
        return "wrapped", value.__wrapped__
    return None
