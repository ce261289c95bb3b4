"""The prover cannot be satisfied by an accident."""

import pytest

from auction_terms import Exact
from auction_terms.amendments.proof.symbolic import Vacuous
from tests.proofs.proving import assume, prove


def test_each_feasible_branch_is_run_once():
    def ordered(_, x, y, z):
        low, middle, high = sorted([x, y, z])
        return low <= middle <= high

    def signs(_, x):
        return x > 0 or x < 0 or x == 0

    assert prove(signs, None) == (3, None)
    assert prove(ordered, None).counterexample is None


def test_a_single_bad_point_is_found():
    assert prove(lambda _, x: 7 * x != 22, None).counterexample == {"x": Exact(22, 7)}


def test_dividing_by_zero_refutes_a_claim_that_z3_would_accept():
    assert prove(lambda _, x: 0 * (1 / x) == 0, None).counterexample == {"x": 0}


def test_contradictory_assumptions_prove_nothing():
    def anything(_, x):
        assume(x > 1, x < 0)
        return False

    with pytest.raises(Vacuous):
        prove(anything, None)


@pytest.mark.parametrize("inexact", [lambda x: x * 0.5, round, float])
def test_arithmetic_that_is_not_modelled_is_an_error(inexact):
    with pytest.raises(TypeError):
        prove(lambda _, x: inexact(x) == 0, None)
