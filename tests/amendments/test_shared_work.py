import multiprocessing
import pickle
from itertools import islice
from pathlib import Path

import pytest

from auction_terms import EDITIONS
from auction_terms.amendments.amendment import assess
from auction_terms.amendments.api import Diff
from auction_terms.amendments.downstream import watch
from auction_terms.amendments.runs import Variant
from auction_terms.cases.made_up.series import made_up
from auction_terms.editions.catalogue import published
from auction_terms.editions.differences import differences
from auction_terms.formats import workers
from tests.amendments.support import CASE

DRAFT = Path(__file__).parent / "redline_drafts" / "new-ground.toml"


@pytest.mark.parametrize("cases", [[], [CASE]], ids=["searched", "given"])
def test_a_diff_is_the_same_in_one_process_as_in_several_without_fork(monkeypatch, cases):
    monkeypatch.setattr(workers, "Process", multiprocessing.get_context("spawn").Process)
    alone, shared = (
        Diff(assess(EDITIONS["initial-1.2"], str(DRAFT), cases, cores=cores)).json()
        for cores in (1, 2)
    )
    assert alone == shared
    assert not multiprocessing.active_children()


def test_work_is_done_here_if_no_process_can_be_had(monkeypatch):
    def refuse(_):
        raise BlockingIOError

    monkeypatch.setattr(workers.Process, "start", refuse)
    with workers.run_in_subprocess(lambda: 6 * 7, enabled=True) as answer:
        assert answer() == 42
    assert workers.share_out([lambda: 6, lambda: 7], cores=2) == [6, 7]


def test_a_draft_that_is_sent_to_another_process_still_rests_on_its_published_edition():
    held = EDITIONS["initial-1.2"]
    draft = held.amended(id=held.id, parameters={"notice_hours": 99})
    received = pickle.loads(pickle.dumps(draft))
    assert received.parameters.notice_hours == 99
    assert published(received) is held


def test_the_runs_that_are_spared_would_have_shown_nothing(monkeypatch):
    old, new = EDITIONS["initial-1.0"], EDITIONS["initial-1.2"]
    found, cases = differences(old, new), list(islice(made_up(old, new, 2), 20))
    sparing = watch(new, found, cases, priced=True)
    monkeypatch.setattr(Variant, "may_differ", lambda *_: True)
    assert sparing == watch(new, found, cases, priced=True)


def test_a_run_is_spared_only_if_no_changed_rule_is_looked_up_and_no_number_changes():
    usual = EDITIONS["initial-1.2"]
    repealed = Variant(usual, usual.amended(id="draft", discretionary_excusal=None))
    assert not repealed.may_differ({"bp"})
    assert repealed.may_differ({"bp", "discretionary_excusal"})
    later = usual.amended(id="draft", parameters={"notice_hours": 99})
    assert Variant(usual, later).may_differ(set())
