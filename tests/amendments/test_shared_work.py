import multiprocessing
from pathlib import Path

import pytest

from auction_terms import EDITIONS
from auction_terms.amendments.api import Diff, amendment_of
from auction_terms.formats import workers
from tests.amendments.support import CASE

DRAFT = Path(__file__).parent / "redline_drafts" / "new-ground.toml"


@pytest.mark.parametrize("cases", [[], [CASE]], ids=["searched", "given"])
def test_a_diff_is_the_same_in_one_process_as_in_several_without_fork(monkeypatch, cases):
    monkeypatch.setattr(workers, "Process", multiprocessing.get_context("spawn").Process)
    alone, shared = (
        Diff(amendment_of(EDITIONS["initial-1.2"], str(DRAFT), cases, cores=cores)).json()
        for cores in (1, 2)
    )
    assert alone == shared
    assert not multiprocessing.active_children()


def test_work_is_done_here_if_no_process_can_be_had(monkeypatch):
    def refuse(_):
        raise BlockingIOError

    monkeypatch.setattr(workers.Process, "start", refuse)
    with workers.meanwhile(lambda: 6 * 7, apart=True) as answer:
        assert answer() == 42
