"""Find the schemes of which a draft has only part."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from auction_terms.citation import Procedure
from auction_terms.clauses.provisions import DECLARED
from auction_terms.clauses.schemes import Scheme
from auction_terms.editions import Edition, in_force


def _members(scheme: Scheme) -> list[str]:
    """The provisions that a scheme adds, repeals or replaces."""
    return [name for name, each in DECLARED.items() if each.scheme is scheme]


class Gap(NamedTuple):
    """A scheme of which an edition has only part."""

    scheme: Scheme
    home: Edition  # the latest edition that has all of it
    present: list[str]
    missing: list[str]


def gaps(edition: Edition) -> Iterator[Gap]:
    """Each scheme that the edition leaves incomplete."""
    for scheme in dict.fromkeys(each.scheme for each in DECLARED.values() if each.scheme):
        if scheme.repealed:
            continue
        home = in_force(scheme.only_in or Procedure.INITIAL, date.max) or edition
        needed = _members(scheme)
        for need in scheme.needs:
            needed += [need] if isinstance(need, str) else _members(need)
        missing = [name for name in needed if edition.provisions[name] is not home.provisions[name]]
        present = [name for name in _members(scheme) if name not in missing]
        if present and missing:
            yield Gap(scheme, home, present, missing)
