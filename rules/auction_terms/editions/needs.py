"""Work out each edition's rules from the declarations of the provisions."""

from collections.abc import Collection, Mapping
from typing import Any

from auction_terms.citation import Clause, Procedure
from auction_terms.clauses.provisions import DECLARED
from auction_terms.clauses.schemes import Scheme

# Those that some edition does without.
OPTIONAL = frozenset(
    name for name, each in DECLARED.items() if each.scheme and not (each.rule and each.under_scheme)
)


def shipped_rules(procedure: Procedure, filings: Collection[str] = ()) -> dict[str, Any]:
    """The rules of a procedure as these filings leave it, by provision."""

    def has(scheme: Scheme) -> bool:
        filed = scheme.change is None or (scheme.change.filing in filings) != scheme.repealed
        return filed and scheme.only_in in (None, procedure)

    return completed(
        {
            name: each.under_scheme if each.scheme and has(each.scheme) else each.rule
            for name, each in DECLARED.items()
        }
    )


class _Filled(dict[str, Clause | None]):
    """A formula's provision is in its draft alone. In any other edition the place is empty."""

    def __missing__(self, name: str) -> None:
        return None


def completed(provisions: Mapping[str, Clause | None]) -> dict[str, Clause | None]:
    """The same rules, with each one that carries out another present just where that other is."""
    rules = _Filled((name, rule) for name, rule in provisions.items() if rule or name in DECLARED)
    for name, each in DECLARED.items():
        if each.goes_with:
            rules[name] = (rules.get(name) or each.rule) if rules[each.goes_with] else None
    return rules
