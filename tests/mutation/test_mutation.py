"""The mutation tool itself, on a few mutants. `python -m tests.mutation` is the whole run."""

import signal

import pytest

from auction_terms.citation import REGISTRY
from auction_terms.clauses import p3_3_priority, p3_3_tiers
from auction_terms.formats.files import shipped
from auction_terms.model.workings import Thresholds
from tests.mutation import judging
from tests.mutation.judging import MISMATCH, SURVIVED, TIMEOUT, Judge, explanations, report
from tests.mutation.mutants import all_mutants

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a CPU timer")
COMMON = shipped("features") / "common"
ON_THE_THRESHOLD = "p3_3_tiers.is_senior_bidder: bp > thresholds.senior -> bp >= thresholds.senior"
LATE = "p3_11_receipt.is_late: received_at > close -> received_at >= close"


@pytest.fixture(scope="module")
def mutants():
    return {each.name: each for each in all_mutants()}


def test_every_clause_is_mutated(mutants):
    mutated = {getattr(each.module, each.target) for each in mutants.values()}
    ours = {rule for rule in REGISTRY if rule.__module__.startswith("auction_terms.clauses")}
    assert {rule.__name__ for rule in ours - mutated} == set()


def test_every_explanation_is_of_a_mutant_that_exists(mutants):
    assert explanations().keys() - mutants.keys() == set()


def test_a_mutant_is_applied_and_then_undone(mutants):
    with mutants[ON_THE_THRESHOLD].applied():
        assert p3_3_tiers.is_senior_bidder(5, Thresholds(5, 0))
    assert not p3_3_tiers.is_senior_bidder(5, Thresholds(5, 0))


def test_so_is_a_mutant_of_a_constant(mutants):
    before = p3_3_priority._FUND_AND_DEPOSITS
    with next(each for each in mutants.values() if each.target == "_FUND_AND_DEPOSITS").applied():
        assert before != p3_3_priority._FUND_AND_DEPOSITS
    assert before == p3_3_priority._FUND_AND_DEPOSITS


def test_a_boundary_mutant_dies_only_where_a_scenario_is_on_the_boundary(mutants):
    assert Judge([COMMON / "3.7-window.feature"]).verdict(mutants[LATE]) == MISMATCH
    assert Judge([COMMON / "3.10-amendment.feature"]).verdict(mutants[LATE]) == SURVIVED


def test_an_endless_loop_is_stopped(mutants, monkeypatch):
    def endless(*_):
        while True:
            pass

    judge = Judge([COMMON / "3.7-window.feature"])
    monkeypatch.setattr(judging, "CPU_SECONDS", 0.02)
    monkeypatch.setattr(judging, "run_scenario", endless)
    assert judge.verdict(mutants[LATE]) == TIMEOUT


@pytest.mark.parametrize(
    ("killed", "explained", "fault"),
    [
        (19, {"s": "equivalent"}, None),
        (18, {"s": "equivalent"}, "The score is under 95%."),
        (99, {}, "Unexplained survivor: s"),
        (99, {"s": ""}, "Unexplained survivor: s"),
        (99, {"s": "equivalent", "0": "out of date"}, "Explained, but no survivor: 0"),
    ],
)
def test_what_fails_a_run(killed, explained, fault):
    text, passed = report({str(n): MISMATCH for n in range(killed)} | {"s": SURVIVED}, explained)
    assert passed == (fault is None)
    assert text.splitlines()[:-1] == ([fault] if fault else [])
