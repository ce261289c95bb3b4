"""`trace --check` passes on the project, and fails on each kind of fault."""

import json
import sys
from functools import cache

import pytest
from attrs import evolve

from auction_terms import clauses
from auction_terms.acceptance.notation import read_example_tag
from auction_terms.citation import REGISTRY, Procedure
from auction_terms.clauses.p3_11_receipt import is_late
from auction_terms.clauses.p5_4_allocation import cash_due
from auction_terms.editions import EDITIONS, catalogue
from auction_terms.model.result import Citation
from auction_terms.review import gate
from tests.review.examples import sale


@pytest.fixture
def faults(cli):
    """The kinds and places of the faults on which the gate fails."""

    def check(*words):
        outcome = cli("trace", "--check", "--format", "json", *words)
        found = json.loads(outcome.out)["faults"]
        assert outcome.status == (1 if found else 0)
        assert all(each["message"] in outcome.err for each in found)
        return [(each["kind"], each["where"].rpartition("/")[2]) for each in found]

    return check


@pytest.fixture(autouse=True)
def citations_read_afresh(monkeypatch):
    """Some tests change what a shipped clause cites, which nothing else can."""
    monkeypatch.setattr(catalogue, "_rules_by_place", cache(catalogue._rules_by_place.__wrapped__))


@pytest.fixture
def new_clause_file(tmp_path, monkeypatch):
    monkeypatch.setattr(clauses, "__path__", [*clauses.__path__, str(tmp_path)])
    yield tmp_path / "p9_9_new.py"
    module = sys.modules.pop("auction_terms.clauses.p9_9_new")
    REGISTRY.pop(module.rule, None)


def test_the_project_passes(cli):
    outcome = cli("trace", "--check")
    assert (outcome.status, outcome.out.splitlines()[-1]) == (0, "No faults.")


def test_a_computed_paragraph_with_no_function(results, faults, monkeypatch):
    monkeypatch.setitem(REGISTRY, cash_due, [(each, Citation("5.4")) for each in Procedure])
    missing = [where for kind, where in faults() if kind == "no-function"]
    assert missing == [f"{terms} 6.3" for terms in EDITIONS]


@pytest.mark.parametrize("place", [Citation("5.2"), Citation("3.3", "Split Bidder")], ids=str)
def test_a_place_with_no_scenario(results, faults, place):
    # The other scenarios still call its function. Without the tag they do not count.
    results[:] = [each for each in results if place not in each.tags]
    found = faults("--terms", "initial-1.2", str(place))
    assert found == [("no-passing-scenario", f"initial-1.2 {place}")]


def test_a_scenario_counts_only_for_the_editions_that_it_ran_under(results, faults, feature):
    results[:] = feature(sale("5.2"))
    assert [where for _, where in faults("5.2") if "sentence" not in where] == [
        f"{terms} 5.2" for terms in EDITIONS if terms != "initial-1.2"
    ]


def test_a_failing_scenario(results, faults, feature):
    results += feature(sale(allocation="61%"))
    assert faults() == [("failing-scenario", "extra.feature:3")]


def test_a_failing_scenario_proves_nothing(results, faults, feature):
    results[:] = feature(sale("5.2", allocation="61%"))
    assert ("no-passing-scenario", "initial-1.2 5.2") in faults("5.2")


@pytest.mark.parametrize("tag", ["2.1", "7.3", "5.4:All_or_Nothing_Bid"])
def test_a_tag_that_is_never_reached(results, faults, feature, cli, tag):
    results += feature(sale(tag))
    assert faults() == [("tag-not-reached", "extra.feature:3")]
    assert "Two bids" not in cli("trace", "--format", "csv").out


@pytest.mark.parametrize("tag", ["5.44", "5.4(z)"])
def test_a_tag_to_nothing(results, faults, feature, tag):
    results += feature(sale(tag))
    assert faults() == [("citation-to-nothing", "extra.feature:3")]


@pytest.mark.parametrize("place", [Citation("9.9"), Citation("3.11", "(z)")], ids=str)
def test_a_citation_to_nothing(results, faults, monkeypatch, place):
    monkeypatch.setitem(REGISTRY, is_late, [*REGISTRY[is_late], (Procedure.INITIAL, place)])
    [(kind, where)] = faults("--terms", "initial-1.2")
    assert (kind, where.partition(":")[0]) == ("citation-to-nothing", "p3_11_receipt.py")


def test_a_citation_to_nothing_that_no_edition_uses(results, faults, new_clause_file):
    new_clause_file.write_text(
        'from auction_terms.citation import clause\n@clause(initial="5.11")\ndef rule(): ...\n'
    )
    assert faults() == [("citation-to-nothing", "p9_9_new.py:2")]


def test_a_function_with_no_citation(results, faults, new_clause_file):
    new_clause_file.write_text("def rule(): ...\ndef _helper(): ...\n")
    assert faults() == [("uncited-function", "p9_9_new.py:1")]


def test_a_function_that_cites_a_paragraph_with_no_effect(results, faults, monkeypatch):
    cited = [*REGISTRY[is_late], (Procedure.INITIAL, Citation("7.3"))]
    monkeypatch.setitem(REGISTRY, is_late, cited)
    assert faults("--terms", "initial-1.2") == [("wrong-kind", "initial-1.2 7.3")]


def test_without_the_flag_a_fault_is_shown_and_does_not_fail(results, cli):
    results.clear()
    outcome = cli("trace", "5.2", "--terms", "initial-1.2")
    assert outcome.status == 0
    assert "1 fault:\n- initial-1.2 5.2: has no passing scenario" in outcome.out


def test_a_draft_fails_on_the_scenarios_that_it_breaks(faults, tmp_path):
    draft = tmp_path / "draft.toml"
    draft.write_text(
        'format = 1\nname = "Two hours"\namends = "initial-1.2"\n[parameters]\nnotice_hours = 2\n'
    )
    assert faults("--terms", draft, "5.4") == []
    assert "failing-scenario" in {kind for kind, _ in faults("--terms", draft, "2.1")}


def retagged(scenario, *tags):
    return evolve(scenario, example_of=tuple(map(read_example_tag, tags)))


def is_example(scenario, sentence):
    return any(tag.sentence == sentence for tag in scenario.example_of)


@pytest.mark.parametrize("sentence", ["4/4", "6/4"], ids=["computed", "decision"])
def test_a_sentence_with_no_example(results, faults, sentence):
    results[:] = [retagged(each) if is_example(each, f"5.{sentence}") else each for each in results]
    expected = ("no-example", f"initial-1.2 5.{sentence.replace('/', ', sentence ')}")
    assert expected in faults("--terms", "initial-1.2")
    assert faults("--terms", "initial-1.1") == []  # its text is not held


def test_a_sixth_example_is_too_many_but_an_outline_is_one(results, faults, feature):
    (extra,) = feature(sale())
    extra = retagged(extra, "@example:5.4/4")
    results += [evolve(extra, name=f"Row {row}", line=row) for row in range(6)]
    results += [evolve(extra, name=f"At {line}", heading_line=line) for line in (20, 30, 40)]
    assert faults() == []
    results.append(evolve(extra, name="Sixth", heading_line=50))
    assert faults() == [("too-many-examples", "initial-1.2 5.4, sentence 4")]


def test_an_example_that_runs_none_of_its_functions(results, faults, feature):
    results += [retagged(each, "@example:2.1/2") for each in feature(sale())]
    assert faults() == [("example-not-reached", "initial-1.2 2.1, sentence 2")]


def test_a_failing_example_fails_the_paragraph_of_its_sentence(results, faults, feature):
    results += [retagged(each, "@example:6.3/1") for each in feature(sale(allocation="61%"))]
    assert faults("6.3") == [("failing-scenario", "extra.feature:3")]


@pytest.mark.parametrize("tag", ["5.4/44", "5.4", "secondary:5.4/5", "7.3/1", "5.4/4:best"])
def test_an_example_of_nothing(results, faults, feature, tag):
    results += [retagged(each, f"@example:{tag}") for each in feature(sale())]
    assert faults() == [("citation-to-nothing", "extra.feature:3")]


def test_a_users_own_example_tag_is_only_a_label(results, faults, feature):
    results += feature(sale("5.4 @example:5.4/44"))
    assert faults() == []


def test_a_clause_that_cannot_be_read_back(results, faults, monkeypatch):
    monkeypatch.setattr(gate, "unreadable", lambda edition: {"cash_due": "a while loop"})
    assert [kind for kind, _ in faults()] == ["no-read-back"]
    assert faults("2.1") == []
