"""Any change to a clause's logic changes its read-back."""

import ast
from copy import deepcopy
from itertools import combinations

import pytest
from attrs import evolve

from auction_terms import EDITIONS
from auction_terms.editions.needs import OPTIONAL
from auction_terms.readback import functions, kinds, read_back
from tests.mutation.mutants import all_mutants

HOMES = {
    part.rule: edition
    for edition in EDITIONS.values()
    for rule in edition.clauses.values()
    for part in (read_back(rule, edition), *read_back(rule, edition).helpers)
}
CLAUSES = {name: rule for each in EDITIONS.values() for name, rule in each.clauses.items()}


def editions_for(rule):
    """With and without each optional rule that it names, since a read-back settles those."""
    home = HOMES[rule]
    optional = [name for name in rule.__code__.co_names if name in OPTIONAL]
    for count in range(len(optional) + 1):
        for absent in combinations(optional, count):
            chosen = {name: None if name in absent else CLAUSES[name] for name in optional}
            yield evolve(home, provisions={**home.provisions, **chosen})


@pytest.fixture
def texts(monkeypatch):
    def of(rule, editions, definition=None):
        definition = definition or kinds.definition_of(rule)
        monkeypatch.setattr(
            functions,
            "_definition",
            lambda _, edition: functions.settled(deepcopy(definition), edition),
        )
        return (functions.read_function(rule, each).text for each in editions)

    return of


def test_every_mutant_of_a_clause_or_helper_changes_its_read_back(texts):
    mutants = all_mutants(["clauses.p", "clauses.secondary", "model.submissions"])
    mutants = [each for each in mutants if not each.name.startswith("clauses.provisions")]
    editions = {rule: list(editions_for(rule)) for rule in HOMES}
    before = {rule: list(texts(rule, editions[rule])) for rule in HOMES}
    unchanged = []
    for mutant in mutants:
        if isinstance(mutant.statement, ast.FunctionDef):
            rule = mutant.function
            after = texts(rule, editions[rule], mutant.statement)
            changed = any(old != new for old, new in zip(before[rule], after, strict=True))
        else:
            with mutant.applied():
                users = (it for it in HOMES if it.__module__ == mutant.module.__name__)
                changed = any(list(texts(it, editions[it])) != before[it] for it in users)
        if not changed:
            unchanged.append(mutant.name)
    assert len(mutants) > 1000
    assert not unchanged, "\n".join(unchanged)
