"""A clause written for a release is still called as it was then, and its answer still obeyed."""

from inspect import signature

import pytest

from auction_terms import EDITIONS
from tests.promises.releases import RELEASES, recorded, rows
from tests.promises.replacing import attributes_in, replaced

PROVISIONS = recorded("provisions.jsonl")
CALLED = [(release, row) for release, row in PROVISIONS if row["trials"]]


def each_of(provisions):
    ids = [row["provision"] for _, row in provisions]
    return pytest.mark.parametrize(("release", "row"), provisions, ids=ids)


@each_of(PROVISIONS)
def test_the_shipped_clause_takes_the_same_arguments(release, row):
    names = row["arguments"]
    for terms in row["in"]:
        takes = signature(EDITIONS[terms].clauses[row["provision"]])
        assert list(takes.bind(*names).arguments) == names


@each_of(CALLED)
def test_a_replacement_is_called_and_obeyed(release, row):
    for variant, terms, twist, expected in row["trials"]:
        found, calls = replaced(release, variant, terms, row["provision"], twist)
        assert {name: found.get(name) for name in expected} == expected, (variant, terms, twist)
        if twist != "removed":
            assert {len(arguments) for arguments in calls} == {len(row["arguments"])}


@pytest.mark.parametrize("release", RELEASES, ids=lambda each: each.name)
def test_what_a_clause_is_handed_keeps_its_attributes(release):
    [missing] = map(set, rows(release / "attributes.jsonl"))
    for row in rows(release / "provisions.jsonl"):
        for variant, terms, twist, _ in row["trials"][:1]:
            missing -= attributes_in(replaced(release, variant, terms, row["provision"], twist)[1])
        if not missing:
            break
    assert missing == set()
