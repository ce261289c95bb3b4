"""A draft for each made-up redline that changes a rule. Figures, in millions, are from paper."""

from collections import Counter
from fractions import Fraction
from pathlib import Path

import pytest

from auction_terms import load_case, run

DRAFTS = Path(__file__).parent / "redline_drafts"


def shared(amount, **stakes):
    return {payer: Fraction(amount * each, sum(stakes.values())) for payer, each in stakes.items()}


# Each step in turn. The last shares what is left of the loss of 316.
ON_PAPER = {
    "initial-1.2": [{"E": 100}, {"B": 70, "D": 100}, shared(46, A=100, B=30, C=100)],
    # Thresholds of -125 and -225 make B 5% senior and C 85%. B and D are lifted to half.
    "bands-and-cap": [
        {"E": 100},
        {"B": 50, "C": 15, "D": 50},
        shared(101, A=100, B=50, C=85, D=50),
    ],
    # Each fund is 50, and no assessment is left. 26 is uncovered.
    "cap-on-charges": [{"E": 50}, {"B": 35, "D": 50}, {"A": 50, "B": 15, "C": 50}, {"ICC": 40}],
    # X's 1% now misses.
    "deposit-and-minimum": [
        {"E": 100, "X": 25},
        {"B": 70, "D": 100},
        shared(21, A=100, B=30, C=100),
    ],
    "new-ground": [{"B": 70, "D": 100}, shared(146, A=100, B=30, C=100, E=100)],
    # C is Split, and the formula that the redline leaves alone makes it 110% senior.
    "quarter-pri": [{"E": 100}, {"B": 70, "C": -10, "D": 100}, shared(56, A=100, B=30, C=110)],
    "several": [
        {"X": 25},
        {"ICC": 40},
        {"C": -10, "D": 100},
        shared(161, A=100, B=100, C=110, E=100),
    ],
    "step-added": [{"E": 100}, {"B": 70, "D": 100}, {"ICC": 46}],
    "step-moved": [{"E": 100}, {"ICC": 40}, {"B": 70, "D": 100}, shared(6, A=100, B=30, C=100)],
    "subordinate-cap": [{"E": 100}, {"B": 50, "D": 50}, shared(116, A=100, B=50, C=100, D=50)],
    "winner-is-senior": [{"E": 100}, {"D": 100}, shared(116, A=100, B=100, C=100)],
}


@pytest.mark.parametrize("name", ON_PAPER)
def test_the_charges(name):
    terms = name if name == "initial-1.2" else str(DRAFTS / f"{name}.toml")
    result = run(load_case(DRAFTS / "case.toml"), terms=terms)
    expected = Counter()
    for step in ON_PAPER[name]:
        expected.update({payer: amount * 10**6 for payer, amount in step.items()})
    charges = result.charges_by_payer()
    assert charges.keys() == expected.keys()
    assert all(abs(charges[payer] - expected[payer]) < Fraction(1, 100) for payer in charges)
    assert result.uncovered == 316_000_000 - expected.total()


def test_every_draft_is_worked():
    assert {each.stem for each in DRAFTS.glob("*.toml")} - {"case"} == {*ON_PAPER} - {"initial-1.2"}
