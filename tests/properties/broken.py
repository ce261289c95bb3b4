"""Editions with a deliberate fault, to show that a check can fail."""

from auction_terms import EDITIONS
from auction_terms.citation import REGISTRY


def broken(monkeypatch, terms, provision, rule):
    """An edition with one clause replaced. The stand-in is cited only while the test runs."""
    edition = EDITIONS[terms]
    monkeypatch.setitem(REGISTRY, rule, REGISTRY[edition.clauses[provision]])
    return edition.amended(id=f"{terms}, broken", **{provision: rule})
