"""A draft's tiers are proved sound, or refuted by an auction. Figures are worked on paper."""

import json
import os
import signal
import sys
import threading
import time
from math import floor

import pytest

from auction_terms import EDITIONS, clause
from auction_terms.amendments.proof import suspects, verdicts
from auction_terms.amendments.proof.report import proof_report
from auction_terms.cases.terms import find_terms
from auction_terms.model.exact import WHOLE, ZERO

PROVED, REFUTED, SAMPLED, IN_DOUBT = "proved", "refuted", "sampled", "in_doubt"
WIDER = "[parameters]\nsenior_threshold_pri = 0.25\n"


def rule(sets, formula):
    stated = f'sets = "{sets}"\nformula = {json.dumps(formula)}'
    return f'[[rules]]\nparagraph = "3.3"\nsays = "A new rule."\n{stated}\n'


@pytest.fixture
def report(tmp_path, monkeypatch):
    monkeypatch.setattr(suspects, "SECONDS", 60)  # whatever else the machine is doing

    def of(body, amends="initial-1.2"):
        path = tmp_path / "draft.toml"
        path.write_text(f'format = 1\nname = "Draft"\namends = "{amends}"\n{body}')
        return proof_report.__wrapped__(find_terms(str(path)))

    return of


def outcomes(found):
    return [each["outcome"] for each in found.data["claims"]]


def evidence(found, number):
    return found.data["claims"][number]["evidence"]


def test_there_is_nothing_to_prove_unless_the_ranking_changes(report):
    assert proof_report(EDITIONS["initial-1.2"]) is None
    assert report(rule("excused", "FALSE")) is None


@pytest.mark.parametrize(
    "body",
    [
        WIDER + "subordinate_threshold_pri = 1.25",
        WIDER + rule("senior_share", 'IF(tier = "split", current / 1.25, current)'),
        rule("tier", 'IF(allocated > 0, "senior", current)'),
        rule("senior_share", "ROUND(current, 1)"),
        rule("bp", "ROUNDDOWN(current, -5)"),
        "[facts]\nlate = false\n" + rule("bp", "IF(late, current - pri / 10, current)"),
    ],
)
def test_a_sound_draft_is_proved(report, body):
    found = report(body)
    assert outcomes(found) == [PROVED] * 4
    assert "proved for all inputs" in found.summary
    assert not found.alerts


@pytest.mark.parametrize("amends", ["initial-1.2", "secondary-2019"])
def test_a_wider_band_takes_the_share_over_the_whole(report, amends):
    # The thresholds are -22.5 and -35 million, so a BP of -24 million is 11 million up the band.
    found = report(WIDER, amends)
    assert outcomes(found) == [PROVED, REFUTED, PROVED, REFUTED]
    assert "-24,000,000.00 is Split, with 110% senior" in evidence(found, 1)
    assert "but a bid at -20,000,000.00 is Senior, with 100% senior" in evidence(found, 3)


def test_thresholds_that_cross_on_a_small_lot_are_found(report):
    # With a PRI of one million, the subordinate threshold is only 1.5 million below AP.
    found = report(rule("senior_threshold", "ap - 5000000"))
    assert outcomes(found)[0] == REFUTED
    assert "a PRI of 1,000,000.00" in evidence(found, 0)
    assert "below the subordinate threshold of -21,500,000.00" in evidence(found, 0)


def test_a_draft_in_python_that_leaves_a_gap_is_refuted():
    @clause(initial="3.3", part="Split Bidder")
    def strictly_between(bp, thresholds):
        """Neither threshold is included."""
        return thresholds.subordinate < bp < thresholds.senior

    found = proof_report(EDITIONS["initial-1.2"].amended(id="Gap", split_bidder=strictly_between))
    assert outcomes(found) == [REFUTED, PROVED, PROVED, PROVED]
    assert "a bid at -25,000,000.00 has the auction refused" in evidence(found, 0)


def test_a_fault_too_narrow_for_any_sample_is_found_and_rounded(report):
    narrow = "AND(bp > ap + 1230000, bp < ap + 1250000)"
    found = report(rule("tier", f'IF({narrow}, "subordinate", current)'))
    assert outcomes(found) == [PROVED, PROVED, REFUTED, REFUTED]
    assert "but a bid at -18,760,000.00 is Subordinate" in evidence(found, 2)


def test_a_division_by_zero_is_a_counterexample(report):
    found = report(rule("senior_share", "current * ap / ap"))
    assert outcomes(found)[:2] == [PROVED, REFUTED]
    assert "With an AP of 0.00" in evidence(found, 1)
    assert "divides by zero" in evidence(found, 1)


@pytest.mark.parametrize(
    ("facts", "test", "shown"),
    [
        ("late = false", "late", "late TRUE"),
        ('rating = "A"', 'rating = "junk"', 'rating "junk"'),
        ("", 'resource = "deposit"', 'resource "deposit"'),
        ("", "required_contribution > 7e8", "required contribution 1,000,000,000.00"),
    ],
)
def test_every_value_of_what_a_formula_reads_is_covered(report, facts, test, shown):
    found = report(f"[facts]\n{facts}\n" + rule("senior_share", f"IF({test}, 1-current, current)"))
    assert outcomes(found) == [PROVED, PROVED, PROVED, REFUTED]
    assert shown in evidence(found, 3)


def test_figures_that_no_auction_has_are_not_called_a_counterexample(report):
    found = report(rule("senior_share", "IF(failed, 2, current)"))
    assert outcomes(found)[1] == IN_DOUBT
    assert not found.alerts


def test_without_z3_nothing_is_called_proved(report, monkeypatch):
    monkeypatch.setattr(verdicts, "find_spec", lambda name: None)
    found = report(WIDER)
    assert outcomes(found) == [SAMPLED, REFUTED, SAMPLED, REFUTED]
    assert "z3 is not installed" in found.summary


def test_running_out_of_time_is_not_a_proof(report, monkeypatch):
    monkeypatch.setattr(suspects, "SECONDS", 0)
    assert outcomes(report(WIDER + "subordinate_threshold_pri = 1.25")) == [SAMPLED] * 4


def test_arithmetic_that_the_solver_cannot_follow_is_not_a_proof(report):
    found = report(rule("senior_share", "ROUND(current, MIN(pri, 2))"))
    assert outcomes(found) == [SAMPLED] * 4
    assert "cannot follow" in found.summary


def test_diff_gives_counterexamples_that_can_be_run(cli, tmp_path):
    path = tmp_path / "draft.toml"
    path.write_text(f'format = 1\nname = "Draft"\namends = "initial-1.2"\n{WIDER}')
    proof = json.loads(cli("diff", "initial-1.2", path, "--format", "json").out)["proof"]
    [case] = proof["claims"][1]["counterexample"]
    (saved := tmp_path / "case.json").write_text(json.dumps(case))
    result = json.loads(cli("run", saved, "--terms", path, "--format", "json").out)
    assert result["lots"][0]["bidders"][0]["senior_share"] == "110%"


def one_hard_question(bp, thresholds, pri):
    """Whether a sum of two cubes is a cube, in whole numbers, which z3 cannot settle."""
    a, b, c = map(floor, (bp, pri, thresholds.senior))
    return WHOLE / 2 if a > 0 and b > 0 and a * a * a + b * b * b == c * c * c else ZERO


def endless_easy_questions(bp, thresholds, pri):
    while bp < thresholds.senior:
        bp = bp / 2 + thresholds.subordinate / 2
    return ZERO


@pytest.mark.skipif(sys.platform == "win32", reason="sends itself a signal")
@pytest.mark.parametrize("share", [one_hard_question, endless_easy_questions])
def test_ctrl_c_stops_a_proof_and_the_next_one_still_works(report, share):
    ctrl_c = threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT))

    @clause(initial="3.3", part="Senior Guaranty Fund Contribution")
    def interrupted(bp, thresholds, pri):
        if ctrl_c.ident is None:
            ctrl_c.start()
        return share(bp, thresholds, pri)

    edition = EDITIONS["initial-1.2"].amended(id="slow", senior_share=interrupted)
    began, threads = time.monotonic(), threading.active_count()
    try:
        with pytest.raises(KeyboardInterrupt):
            verdicts.verdicts(edition)
    finally:
        ctrl_c.cancel()
    assert time.monotonic() - began < suspects.SECONDS / 3
    ctrl_c.join()
    assert threading.active_count() == threads
    assert outcomes(report(WIDER + "subordinate_threshold_pri = 1.25")) == [PROVED] * 4
