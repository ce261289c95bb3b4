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
# Each provision that carries out another: its usual rule, and that other provision.
_FOLLOWERS = {name: (it.rule, it.goes_with) for name, it in DECLARED.items() if it.goes_with}


def shipped_rules(procedure: Procedure, filings: Collection[str] = ()) -> dict[str, Any]:
    """The rules of a procedure as these filings leave it, by provision."""

    def has(scheme: Scheme) -> bool:
        filed = scheme.change is None or (scheme.change.filing in filings) != scheme.repealed
        return filed and scheme.only_in in (None, procedure)

    return completed(
        {
            name: under_scheme if scheme and has(scheme) else rule
            for name, (rule, scheme, under_scheme, _) in DECLARED.items()
        }
    )


def changed_rules(
    before: Mapping[str, Clause | None], procedure: Procedure, filings: Collection[str] = ()
) -> dict[str, Any]:
    """Those of the `shipped_rules` that are not as they were `before`."""
    rules = shipped_rules(procedure, filings)
    return {name: rule for name, rule in rules.items() if rule is not before[name]}


class _Filled(dict[str, Clause | None]):
    """A formula's provision is in its draft alone. In any other edition the place is empty."""

    def __missing__(self, name: str) -> None:
        return None


def completed(provisions: Mapping[str, Clause | None]) -> dict[str, Clause | None]:
    """The same rules, with each one that carries out another present just where that other is."""
    rules = _Filled(provisions)
    for name in rules.keys() - DECLARED.keys():
        if not rules[name]:
            del rules[name]
    for name, (usual, leader) in _FOLLOWERS.items():
        rules[name] = (rules.get(name) or usual) if rules[leader] else None
    return rules
