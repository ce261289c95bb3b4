"""Fingerprint the engine: the code that can change a figure but belongs to no paragraph."""

import inspect
import pkgutil
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any

from auction_terms import clauses, model, procedure
from auction_terms.editions import EDITIONS, Edition, in_force
from auction_terms.model.result import Citation
from auction_terms.review.logic import LogicFingerprints, definitions_used, logic_of
from auction_terms.review.pieces import NamedValue, is_definition
from auction_terms.review.scopes import is_private

ENGINE = Citation("engine")
TITLE = "Order, bookkeeping and rounding"
SUMMARY = (
    "The engine is all that can move a figure and is no paragraph's rule: the order in which the "
    "rules are applied, what each is given, which rule fills each provision, the defaults of a "
    "case, the sums in a result, and rounding to cents."
)


def engine_logic(edition: Edition) -> LogicFingerprints:
    """The fingerprints of the engine's code."""
    return logic_of(_entry_points(), edition.clauses)


def wiring(edition: Edition) -> dict[str, str]:
    """The citation of the rule that fills each provision."""
    return {name: ", ".join(map(str, edition.citations(name))) for name in sorted(edition.clauses)}


def definitions_in(package: ModuleType) -> Iterator[tuple[str, Any]]:
    """Each function and class in a package's files, even one that nothing imports."""
    found = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    for module in [package, *(import_module(each.name) for each in found)]:
        for name, value in vars(module).items():
            wrapper = callable(value) and not is_definition(
                NamedValue(name, value)
            )  # such as a cache
            code = inspect.unwrap(value) if wrapper else value
            if is_definition(NamedValue(name, code)) and code.__module__ == module.__name__:
                yield name, code


@cache
def _entry_points() -> dict[str, object]:
    """The engine's definitions that no other one uses. All the rest are reached from these."""
    found = [*definitions_in(procedure), *definitions_in(model)]
    found += [("Edition", Edition), ("in_force", in_force)]
    # A clause that fills no provision is in no paragraph's review.
    listed = {rule for edition in EDITIONS.values() for rule in edition.clauses.values()}
    covered = _reached(*listed)
    found += [(name, each) for name, each in definitions_in(clauses) if each not in covered]

    used = {other for _, each in found for other in definitions_used(each) if other is not each}
    reached = _reached(*(each for _, each in found if each not in used))
    entries: dict[str, list[object]] = {}
    for name, each in found:
        if each not in used or each not in reached:  # the second, for those that use each other
            entries.setdefault("_" if is_private(name) else name, []).append(each)
    return {name: each[0] if len(each) == 1 else frozenset(each) for name, each in entries.items()}


def _reached(*definitions: object) -> set[object]:
    found, waiting = set(definitions), list(definitions)
    for each in waiting:
        new = set(definitions_used(each)) - found
        found |= new
        waiting += new
    return found
