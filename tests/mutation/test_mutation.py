"""The mutation tool itself, on a few mutants. `python -m tests.mutation` is the whole run."""

import ast
import signal
from types import SimpleNamespace

import pytest

from auction_terms import EDITIONS, Exact
from auction_terms.citation import REGISTRY
from auction_terms.clauses import p3_3_tiers
from auction_terms.formats.files import shipped
from auction_terms.model import cents
from auction_terms.model.result import BidResult
from auction_terms.model.workings import Thresholds
from tests.mutation import probes
from tests.mutation.judging import Effect, Judge, Verdict
from tests.mutation.mutants import all_mutants
from tests.mutation.scoring import explanations, faults, table

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs a CPU timer")
COMMON = shipped("features") / "common"
LATE = "clauses.p3_11_receipt.is_late: received_at > close -> received_at >= close"


def mutant(prefix):
    return all_mutants([prefix])[0]


def verdict(prefix, feature):
    chosen = mutant(prefix)
    return Judge([chosen], [COMMON / f"{feature}.feature"], cases=3).verdict(chosen)


def test_every_clause_is_mutated():
    mutants = all_mutants(["clauses"])
    mutated = {each.function for each in mutants if isinstance(each.statement, ast.FunctionDef)}
    ours = {rule for rule in REGISTRY if rule.__module__.startswith("auction_terms.clauses")}
    # Another test's wrapper of a shipped clause takes its module's name too.
    assert {rule.__name__ for rule in ours - mutated if not hasattr(rule, "__wrapped__")} == set()


def test_every_explanation_is_of_a_mutant_that_exists():
    names = [each.name for each in all_mutants(explanations())]
    assert [start for start in explanations() if not any(n.startswith(start) for n in names)] == []


@pytest.mark.parametrize(
    ("prefix", "look"),
    [
        (
            "clauses.p3_3_tiers.is_senior_bidder: bp > thresholds.senior -> bp >=",
            lambda: p3_3_tiers.is_senior_bidder(5, Thresholds(5, 0)),
        ),
        ("model.cents._CENT", lambda: cents._CENT),
        ("model.result.BidResult.valid: self.void is", lambda: BidResult(0, None, 0, 0).valid),
        ("parameters.priority_order", lambda: EDITIONS["initial-1.2"].parameters.priority_order),
    ],
)
def test_a_mutant_is_applied_and_then_undone(prefix, look):
    before = look()
    with mutant(prefix).applied():
        assert look() != before
    assert look() == before


def test_a_boundary_mutant_dies_only_where_a_scenario_is_on_the_boundary():
    on_it = verdict(LATE, "3.7-window")
    assert (on_it.effect, on_it.killed) == (Effect.MOVES, True)
    assert not verdict(LATE, "3.10-amendment").killed


def test_a_figure_that_no_scenario_checks_is_seen_to_move():
    found = verdict("parameters.senior_threshold_pri", "2.1-notice")
    assert (found.effect, found.killed) == (Effect.MOVES, False)


def test_a_fault_in_a_finding_moves_no_figure():
    found = verdict("clauses.p2_1_notice.enough_notice: return", "2.1-notice")
    assert (found.effect, found.killed) == (Effect.NONE, True)


def test_the_order_of_rows_is_no_figure():
    a, b = {"id": "A", "bp": Exact(1)}, {"id": "B", "bp": Exact(2)}
    assert probes.difference([a, b], [b, a]) == ""
    assert probes.difference([a, b], [b | {"bp": Exact(3)}, a]) == "B bp: 2 becomes 3"


def test_an_endless_loop_is_stopped(monkeypatch):
    def endless(*_):
        while True:
            pass

    late = mutant(LATE)
    judge = Judge([late], [COMMON / "3.7-window.feature"])
    monkeypatch.setattr(probes, "CPU_SECONDS", 0.02)
    monkeypatch.setattr(probes, "run_scenario", endless)
    found = judge.verdict(late)
    assert (found.effect, found.killed) == (Effect.STOPS, True)


def moving(killed):
    return Verdict(killed, moved="loss", witness=SimpleNamespace(name="sample"))


@pytest.mark.parametrize(
    ("killed", "explained", "fault"),
    [
        (19, {"s": "no step shows it"}, None),
        (18, {"s": "no step shows it"}, "The score is under 95%."),
        (99, {}, "Unexplained survivor: s: a -> b\n    sample, loss"),
        (99, {"s": "no step shows it", "0": "out of date"}, "Explained, but no survivor: 0"),
    ],
)
def test_what_fails_a_run(killed, explained, fault):
    verdicts = {str(n): moving(True) for n in range(killed)} | {"s: a -> b": moving(False)}
    unscored = {"crash": Verdict(True, stops=1), "wording": Verdict(True)}
    assert faults(verdicts | unscored, explained) == ([fault] if fault else [])


def test_the_table_divides_what_moves_a_figure_between_the_parts():
    verdicts = {f"clauses.{n}": moving(n > 0) for n in range(3)}
    verdicts |= {"procedure.a": moving(True), "procedure.b": Verdict(), "model.c": Verdict(stops=1)}
    assert table(verdicts).splitlines()[2:] == [
        "| clauses | 3 | 3 | 75.0% | 2 | 66.7% | 0 (0) | 0 |",
        "| model | 1 | 0 | 0.0% | 0 | - | 1 (0) | 0 |",
        "| procedure | 2 | 1 | 25.0% | 1 | 100.0% | 0 (0) | 1 |",
        "| all | 6 | 4 | 100.0% | 3 | 75.0% | 1 (0) | 1 |",
    ]
