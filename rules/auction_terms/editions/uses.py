"""Find the functions, parameters and readings that a clause can use, on any facts.

This follows the live objects that a function holds: its globals, closure and defaults, and through
them partials, decorators, tables and editions. Where a name is only worked out as the clause runs,
every candidate is counted, so that a diff or a sign-off takes in too much and not too little.
"""

import dis
import sys
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cache, lru_cache, partial
from importlib import import_module
from inspect import getattr_static
from itertools import pairwise
from types import (
    CodeType,
    FunctionType,
    MemberDescriptorType,
    MethodType,
    ModuleType,
    SimpleNamespace,
)
from typing import Any

from attrs import fields_dict

from auction_terms.citation import Clause
from auction_terms.editions.edition import Edition
from auction_terms.model.drafted import Drafted
from auction_terms.model.parameters import Parameters
from auction_terms.model.readings import CHOICES

_PARAMETERS, _READINGS = tuple(fields_dict(Parameters)), tuple(CHOICES)
_CALL_ATTRIBUTES = (
    "__call__",
    "__init__",
    "__wrapped__",
    "__func__",
)  # how an object hands a call on
# A function that uses one of these can read a setting without spelling its name.
_DYNAMIC_LOOKUPS = {
    "getattr",
    "attrgetter",
    "vars",
    "asdict",
    "astuple",
    "eval",
    "__dict__",
    "chosen",
}


def with_helpers(rule: Clause) -> list[Clause]:
    """The clause and its helper functions, leaving out libraries and calls through `rules`."""
    return list(_reach(rule)[0])


def parameters_of(rule: Clause) -> list[str]:
    """The parameters that a clause may read."""
    return list(_settings_used(_PARAMETERS, rule))


def readings_of(rule: Clause) -> list[str]:
    """The readings that a clause may consult."""
    return list(_settings_used(_READINGS, rule))


def parameters_in(edition: Edition) -> set[str]:
    """The parameters that mean something in an edition."""
    return {name for rule in edition.clauses.values() for name in parameters_of(rule)}


@lru_cache(maxsize=32)
def readings_in(edition: Edition) -> frozenset[str]:
    """The readings that some clause of an edition may consult."""
    return frozenset(name for rule in edition.clauses.values() for name in readings_of(rule))


@cache
def _settings_used(settings: tuple[str, ...], rule: Clause) -> tuple[str, ...]:
    _, names, indirect = _reach(rule)
    return tuple(each for each in settings if indirect or each.replace("-", "_") in names)


@cache
def _reach(rule: Clause) -> tuple[list[Clause], set[str], bool]:
    """The functions reached, the names that they use, and whether any looks names up as it runs."""
    if isinstance(rule, Drafted):
        return [rule], set(rule.formula.names & set(_PARAMETERS)), False
    functions: list[Clause] = []
    names: set[str] = set()
    strings: set[str] = set()  # every string met, since any may be the key of a table
    seen: dict[int, object] = {}
    queue: list[object] = [rule]
    while queue:
        for value in queue:
            if id(value) in seen:
                continue
            seen[id(value)] = value
            if isinstance(value, str):
                strings.add(value)
            elif isinstance(value, FunctionType) and not _from_library(value):
                functions.append(value)
                names.update(_names(value.__code__))
                queue += _held_by(value)
            elif isinstance(value, partial):
                queue += [value.func, *value.args, *value.keywords.values()]
            elif isinstance(value, MethodType):
                queue += [value.__func__, value.__self__]
            elif isinstance(value, list | tuple | set | frozenset):
                queue += value
        # Tables and objects are opened last, once it is known what may be asked of them.
        opened = (part for each in list(seen.values()) for part in _members(each, names, strings))
        queue = [part for part in opened if id(part) not in seen]
    return functions, names, bool(names & _DYNAMIC_LOOKUPS)


def _from_library(value: object) -> bool:
    """Whether a function or module is a library's. `functools.wraps` falsifies `__module__`."""
    scope = value.__globals__ if isinstance(value, FunctionType) else vars(value)
    return _is_library(str(scope.get("__name__")).partition(".")[0])


def _is_library(package: str) -> bool:
    return package in sys.stdlib_module_names or package in ("attr", "attrs")


def _nested_code(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested_code(constant)


def _names(code: CodeType) -> Iterator[str]:
    """The globals and attributes that the code names, except attributes of `rules`."""
    for each in _nested_code(code):
        if "rules" not in (*each.co_varnames, *each.co_freevars):
            yield from each.co_names
            continue
        # `rules.over_bid` is a provision, though a reading has the same name.
        steps = (step for step in dis.get_instructions(each) if step.opname != "EXTENDED_ARG")
        for before, step in pairwise([None, *steps]):
            subject = before and before.argval
            of_rules = (subject[-1:] if isinstance(subject, tuple) else (subject,)) == ("rules",)
            if (
                step
                and step.opcode in dis.hasname
                and not (of_rules and "GLOBAL" not in step.opname)
            ):
                yield step.argval


def _held_by(function: FunctionType) -> Iterator[object]:
    """A function's constants, globals, defaults and closure, and the modules that it imports."""
    for code in _nested_code(function.__code__):
        yield from (each for each in code.co_consts if isinstance(each, str | tuple | frozenset))
    scope = function.__globals__
    yield from (scope[name] for name in _names(function.__code__) if name in scope)
    yield from function.__defaults__ or ()
    yield from (function.__kwdefaults__ or {}).values()
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # not yet assigned
            yield cell.cell_contents
    for step in dis.get_instructions(function):
        if step.opname == "IMPORT_NAME":
            with suppress(ImportError, ValueError):  # relative, or on a branch that is never taken
                yield import_module(step.argval)


def _members(value: object, names: Collection[str], strings: Collection[str]) -> Iterator[object]:
    """The members of a value that code with these names and strings could reach. Runs nothing."""
    if isinstance(value, Mapping):
        yield from _entries(value, strings)
    elif isinstance(value, Edition):
        yield from _entries(value.clauses, strings)
    elif isinstance(value, ModuleType):
        if not _from_library(value):
            yield from (each for name, each in list(vars(value).items()) if name in names)
    elif _may_hold_functions(value):
        for name in (*sorted(names), *_CALL_ATTRIBUTES):
            found = getattr_static(value, name, None)
            if isinstance(found, MemberDescriptorType) and not isinstance(value, type):
                found = getattr(value, name, None)  # a slot
            yield found.fget if isinstance(found, property) else found


def _entries(table: Mapping[Any, object], strings: Collection[str]) -> list[object]:
    """The entries whose keys appear in the code as strings, or all of them if none does."""
    return [each for key, each in table.items() if key in strings] or list(table.values())


def _may_hold_functions(value: object) -> bool:
    """True of a user's class or object, a namespace, and a function wrapped by a decorator."""
    kind = value if isinstance(value, type) else type(value)
    package = kind.__module__.partition(".")[0]
    if package != "auction_terms" and not _is_library(package):
        return True
    return isinstance(value, SimpleNamespace) or hasattr(value, "__wrapped__")
