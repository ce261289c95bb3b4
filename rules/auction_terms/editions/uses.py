"""Which parameters, readings and helpers a clause uses, found from its own code."""

from collections.abc import Iterator
from functools import cache
from types import CodeType, FunctionType

from attrs import fields_dict

from auction_terms.citation import Clause
from auction_terms.editions.edition import Edition
from auction_terms.model.parameters import Parameters
from auction_terms.model.readings import CHOICES


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def with_helpers(rule: Clause) -> list[Clause]:
    """The clause, then every function of this project or of its own module that it reaches."""
    found = [rule]
    for function in found:
        for name in _names(function.__code__):
            value = function.__globals__.get(name)
            if isinstance(value, FunctionType) and value not in found:
                home = value.__module__
                if home == rule.__module__ or home.startswith("auction_terms."):
                    found.append(value)
    return found


@cache
def _all_names(rule: Clause) -> set[str]:
    return {name for function in with_helpers(rule) for name in _names(function.__code__)}


def parameters_of(rule: Clause) -> list[str]:
    """The parameters that a clause reads."""
    names = _all_names(rule)
    return [name for name in fields_dict(Parameters) if name in names]


def readings_of(rule: Clause) -> list[str]:
    """The readings that a clause may consult."""
    names = _all_names(rule)
    return [name for name in CHOICES if name.replace("-", "_") in names]


def parameters_in(edition: Edition) -> set[str]:
    """The parameters that mean something in an edition."""
    return {name for rule in edition.clauses.values() for name in parameters_of(rule)}


def readings_in(edition: Edition) -> set[str]:
    """The readings that some clause of an edition may consult."""
    names = set().union(*map(_all_names, edition.clauses.values()))
    return {name for name in CHOICES if name.replace("-", "_") in names}
