import multiprocessing
import os
from pathlib import Path

import pytest

from auction_terms.amendments.sweep import Assumptions, sweep
from auction_terms.cases.loading import load_case
from auction_terms.cases.terms import find_terms
from auction_terms.formats import workers
from auction_terms.formats.workers import map_in_subprocesses

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


def test_answers_keep_their_order_and_each_is_counted():
    seen = []

    def counting(steps):
        for step in steps:
            seen.append(step)
            yield step

    assert map_in_subprocesses(abs, range(0, -50, -1), 3, counting) == list(range(50))
    assert len(seen) == 50
    assert map_in_subprocesses(abs, []) == []


@pytest.mark.parametrize(
    ("work", "item", "error"), [(int, "x", ValueError), (os._exit, 0, ChildProcessError)]
)
def test_a_failure_reaches_the_caller_and_leaves_no_worker(work, item, error):
    with pytest.raises(error):
        map_in_subprocesses(work, [item] * 5, 2)
    assert not multiprocessing.active_children()


def test_a_sweep_of_a_draft_is_the_same_without_fork_as_on_windows(monkeypatch):
    case, old = load_case(EXAMPLES / "bands-case.toml"), find_terms("initial-1.2")
    job = (case, old, find_terms(str(EXAMPLES / "tighter-bands.toml")), Assumptions(runs=20), 1)
    usual = sweep(*job)
    monkeypatch.setattr(workers, "Process", multiprocessing.get_context("spawn").Process)
    assert sweep(*job) == usual
    assert any(each.money_moved for each in usual.movements)
