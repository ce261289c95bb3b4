"""Which functions, parameters and readings a clause can reach, on any facts.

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
_CARRIERS = ("__call__", "__init__", "__wrapped__", "__func__")  # how an object hands a call on
# A function that uses one of these can read a setting without spelling its name.
_INDIRECT = {"getattr", "attrgetter", "vars", "asdict", "astuple", "eval", "__dict__", "chosen"}


def with_helpers(rule: Clause) -> list[Clause]:
    """The clause, then every function that it reaches, but for libraries' and those in `rules`."""
    return list(_reach(rule)[0])


def parameters_of(rule: Clause) -> list[str]:
    """The parameters that a clause may read."""
    return list(_among(_PARAMETERS, rule))


def readings_of(rule: Clause) -> list[str]:
    """The readings that a clause may consult."""
    return list(_among(_READINGS, rule))


def parameters_in(edition: Edition) -> set[str]:
    """The parameters that mean something in an edition."""
    return {name for rule in edition.clauses.values() for name in parameters_of(rule)}


@lru_cache(maxsize=32)
def readings_in(edition: Edition) -> frozenset[str]:
    """The readings that some clause of an edition may consult."""
    return frozenset(name for rule in edition.clauses.values() for name in readings_of(rule))


@cache
def _among(settings: tuple[str, ...], rule: Clause) -> tuple[str, ...]:
    _, names, indirect = _reach(rule)
    return tuple(each for each in settings if indirect or each.replace("-", "_") in names)


@cache
def _reach(rule: Clause) -> tuple[list[Clause], set[str], bool]:
    """The functions, the attributes and globals that they name, and whether any is indirect."""
    if isinstance(rule, Drafted):
        return [rule], set(rule.formula.names & set(_PARAMETERS)), False
    functions: list[Clause] = []
    names: set[str] = set()
    words: set[str] = set()  # every string met, since any may be the key of a table
    seen: dict[int, object] = {}
    queue: list[object] = [rule]
    while queue:
        for value in queue:
            if id(value) in seen:
                continue
            seen[id(value)] = value
            if isinstance(value, str):
                words.add(value)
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
        opened = (part for each in list(seen.values()) for part in _parts(each, names, words))
        queue = [part for part in opened if id(part) not in seen]
    return functions, names, bool(names & _INDIRECT)


def _from_library(value: object) -> bool:
    """By its globals, because `functools.wraps` gives a wrapper the module of what it wraps."""
    scope = value.__globals__ if isinstance(value, FunctionType) else vars(value)
    return _is_library(str(scope.get("__name__")).partition(".")[0])


def _is_library(package: str) -> bool:
    return package in sys.stdlib_module_names or package in ("attr", "attrs")


def _codes(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _codes(constant)


def _names(code: CodeType) -> Iterator[str]:
    for each in _codes(code):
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
    for code in _codes(function.__code__):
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


def _parts(value: object, names: Collection[str], words: Collection[str]) -> Iterator[object]:
    """What code that has these names and strings could get out of a value, running nothing."""
    if isinstance(value, Mapping):
        yield from _entries(value, words)
    elif isinstance(value, Edition):
        yield from _entries(value.clauses, words)
    elif isinstance(value, ModuleType):
        if not _from_library(value):
            yield from (each for name, each in list(vars(value).items()) if name in names)
    elif _may_hold_functions(value):
        for name in (*sorted(names), *_CARRIERS):
            found = getattr_static(value, name, None)
            if isinstance(found, MemberDescriptorType) and not isinstance(value, type):
                found = getattr(value, name, None)  # a slot
            yield found.fget if isinstance(found, property) else found


def _entries(table: Mapping[Any, object], words: Collection[str]) -> list[object]:
    """Those whose keys the code spells; all, if it spells none."""
    return [each for key, each in table.items() if key in words] or list(table.values())


def _may_hold_functions(value: object) -> bool:
    """A user's class or object, a namespace, or what a library's decorator made."""
    kind = value if isinstance(value, type) else type(value)
    package = kind.__module__.partition(".")[0]
    if package != "auction_terms" and not _is_library(package):
        return True
    return isinstance(value, SimpleNamespace) or hasattr(value, "__wrapped__")
