"""Every theorem is proved of every edition, and is refuted once a clause is broken."""

import pytest

from auction_terms import EDITIONS, Exact
from auction_terms.cases.terms import find_terms
from auction_terms.model.workings import Tier
from tests.proofs import theorems
from tests.proofs.proving import holds, prove
from tests.properties.broken import broken

CLAIMS = [
    pytest.param(theorem, edition, id=f"{theorem.__name__}-{edition.id}")
    for theorem, needs in theorems.THEOREMS.items()
    for edition in EDITIONS.values()
    if needs is None or needs in edition.clauses
]

FAULTS = [
    (
        theorems.tiers_are_exhaustive_and_exclusive,
        "split_bidder",
        lambda bp, thresholds: thresholds.subordinate < bp <= thresholds.senior,
    ),
    (
        theorems.tiers_are_exhaustive_and_exclusive,
        "senior_bidder",
        lambda bp, thresholds: bp >= thresholds.senior,
    ),
    (
        theorems.senior_share_lies_between_0_and_1,
        "senior_share",
        lambda bp, thresholds, pri: (bp - thresholds.senior) / pri,
    ),
    (
        theorems.senior_share_never_falls_as_bp_rises,
        "senior_share",
        lambda bp, thresholds, pri: (thresholds.senior - bp) / pri,
    ),
    (theorems.senior_share_has_no_jump, "senior_share", lambda bp, thresholds, pri: Exact(1, 2)),
    (
        theorems.senior_plus_subordinate_is_the_lot_contribution,
        "subordinate_contribution",
        lambda amount, tier, senior: 0 if tier is Tier.SENIOR else amount,
    ),
    (
        theorems.a_deposit_is_wholly_at_stake_or_not_at_all,
        "senior_deposit",
        EDITIONS["initial-1.2"].clauses["senior_contribution"],
    ),
    (
        theorems.a_step_is_shared_in_full_and_overdraws_nobody,
        "pro_rata_charges",
        lambda draw: dict.fromkeys(draw.tranche.stakes, draw.used / 2),
    ),
    (
        theorems.three_bids_share_exactly_the_fill,
        "clearing_price",
        lambda ranked, offered: ranked[-1].price,
    ),
    (
        theorems.a_final_fill_is_affordable_and_no_larger_one_is,
        "affordable_fill",
        lambda ranked, fx_rate, resources: 0,
    ),
]


def confirmed_counterexample(theorem, edition):
    """Numbers from z3 on which the theorem fails in ordinary exact arithmetic."""
    numbers = prove(theorem, edition).counterexample
    assert numbers is not None
    assert not holds(theorem, edition, numbers)
    return numbers


def draft(folder, **parameters):
    path = folder / "draft.toml"
    lines = [f'{name} = "{value}"' for name, value in parameters.items()]
    heading = ["format = 1", 'name = "Draft"', 'amends = "initial-1.2"', "[parameters]"]
    path.write_text("\n".join([*heading, *lines]))
    return find_terms(str(path))


@pytest.mark.parametrize(("theorem", "edition"), CLAIMS)
def test_proved(theorem, edition):
    verdict = prove(theorem, edition)
    assert verdict.counterexample is None
    assert verdict.paths >= 3


@pytest.mark.parametrize(("theorem", "provision", "rule"), FAULTS)
def test_a_broken_clause_gives_a_counterexample(theorem, provision, rule, monkeypatch):
    terms = "initial-1.2" if provision in EDITIONS["initial-1.2"].clauses else "secondary-2019"
    confirmed_counterexample(theorem, broken(monkeypatch, terms, provision, rule))


def test_every_theorem_has_a_fault_that_refutes_it():
    assert {theorem for theorem, _, _ in FAULTS} == set(theorems.THEOREMS)


def test_raising_the_senior_threshold_alone_takes_the_share_over_100_percent(tmp_path):
    edition = draft(tmp_path, senior_threshold_pri="0.25")
    found = confirmed_counterexample(theorems.senior_share_lies_between_0_and_1, edition)
    assert Exact(1, 4) <= (found["ap"] - found["bp"]) / found["pri"] < Exact(1, 2)
    confirmed_counterexample(theorems.senior_share_never_falls_as_bp_rises, edition)


def test_raising_the_subordinate_threshold_alone_makes_the_share_jump(tmp_path):
    edition = draft(tmp_path, subordinate_threshold_pri="1.25")
    assert prove(theorems.senior_share_lies_between_0_and_1, edition).counterexample is None
    found = confirmed_counterexample(theorems.senior_share_has_no_jump, edition)
    assert found["low"] <= found["ap"] - found["pri"] / 2 < found["high"]


def test_moving_both_thresholds_together_keeps_every_theorem(tmp_path):
    edition = draft(tmp_path, senior_threshold_pri="0.25", subordinate_threshold_pri="1.25")
    for theorem, needs in theorems.THEOREMS.items():
        if needs is None or needs in edition.clauses:
            assert prove(theorem, edition).counterexample is None
