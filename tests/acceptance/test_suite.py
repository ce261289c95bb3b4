"""What the shipped features, taken together, must do."""

import pytest
from attrs import evolve

from auction_terms.acceptance.facts import GivenFacts
from auction_terms.acceptance.running import run_scenario, run_scenarios
from auction_terms.acceptance.trial import EditionChoice
from auction_terms.editions import EDITIONS
from auction_terms.formats.files import shipped
from auction_terms.model.readings import CHOICES


@pytest.fixture(scope="module")
def results():
    return run_scenarios()


def test_all_pass_and_each_has_its_own_id(results):
    assert {each.id: each.message for each in results if not each.passed} == {}
    assert len({each.id for each in results}) == len(results)


def test_every_scenario_is_tagged_and_reaches_its_tags(results):
    assert [each.id for each in results if not each.tags] == []
    stray = [
        (each.id, tag)
        for each in results
        for tag in each.tags
        if not any(each.reaches(tag, terms) for terms in each.editions)
    ]
    assert stray == []


@pytest.mark.parametrize("terms", EDITIONS)
def test_every_provision_is_called_by_a_scenario_tagged_with_it(results, terms):
    edition = EDITIONS[terms]
    unproved = [
        (provision, str(citation))
        for provision in edition.clauses
        for citation in edition.citations(provision)
        if not any(citation in each.tags and (terms, provision) in each.calls for each in results)
    ]
    assert unproved == []


def givens(scenario):
    return [(step.text, step.table) for step in scenario.steps if step.kind != "then"]


def reread(scenario, old, new):
    steps = [step._replace(text=new) if step.text == old else step for step in scenario.steps]
    return evolve(scenario, steps=tuple(steps))


@pytest.mark.parametrize(
    ("name", "choice"), [(name, each) for name, choices in CHOICES.items() for each in choices[1:]]
)
def test_each_reading_has_a_pair_that_differs_by_it_alone(results, name, choice):
    usual, other = (f"the reading {name} is {each}" for each in (CHOICES[name][0], choice))
    pairs = [
        (first, second)
        for first in results
        if (usual, []) in givens(first)
        for second in results
        if givens(reread(first, usual, other)) == givens(second)
    ]
    assert pairs
    for first, second in pairs:
        # Each fails, under every edition, on the other's reading.
        for swapped in (reread(first, usual, other), reread(second, other, usual)):
            assert run_scenario(swapped, EditionChoice()).failures.keys() == first.editions.keys()


def test_facts_read_once_are_what_each_edition_would_read(monkeypatch):
    shared = GivenFacts.case

    def compared(facts, edition, place):
        case = shared(facts, edition, place)
        facts._shared = None
        assert shared(facts, edition, place) == case
        return case

    monkeypatch.setattr(GivenFacts, "case", compared)
    results = run_scenarios([shipped("features") / "common"])
    assert [each.message for each in results if not each.passed] == []
