"""A short, seeded stretch of each fuzzing target."""

from random import Random

import pytest

from tests.cases.fuzz import TARGETS


@pytest.mark.parametrize("target", TARGETS)
def test_only_a_result_or_a_clear_error(target, tmp_path):
    for seed in range(100):
        target(Random(seed), tmp_path)
