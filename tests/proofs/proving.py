"""Theorems written as plain functions, put through the prover."""

from inspect import signature
from typing import NamedTuple

from auction_terms.amendments.proof.symbolic import paths


class Excluded(Exception):
    """These numbers do not meet an assumption."""


class ClaimVerdict(NamedTuple):
    paths: int  # that reached the claim
    counterexample: dict | None


def assume(*conditions):
    """Limit a theorem to the numbers that meet the conditions."""
    if not all(conditions):
        raise Excluded


def holds(theorem, edition, numbers):
    """Whether a theorem is true of some numbers. Dividing by zero counts against it."""
    try:
        return bool(theorem(edition, **numbers))
    except ZeroDivisionError:
        return False


def prove(theorem, edition):
    """Try every path through `theorem(edition, ...)`, whose other arguments are unknown reals."""

    def claim(unknowns):
        try:
            return holds(theorem, edition, unknowns)
        except Excluded:
            return None

    names = list(signature(theorem).parameters)[1:]
    for count, path in enumerate(paths(claim, names, seconds=600), start=1):
        if not path.holds:
            return ClaimVerdict(count, {name: path.settle(name, ()) for name in names})
    return ClaimVerdict(count, None)
