import os
import sys
from pathlib import Path

import pytest

from auction_terms.formats.files import read_text
from auction_terms.model.problems import InputError
from auction_terms.web.workbench import jobs
from tests.web import work


def finished(job):
    job.wait()
    return job.result()


def test_an_answer_comes_back_from_work_with_processes_of_its_own(bench):
    assert finished(bench.jobs.shared("new", "Adding", work.with_workers)) == [1, 2]


@pytest.mark.parametrize("read", [read_text, work.read_by_a_worker])
def test_a_job_keeps_to_the_folder_and_its_problems_come_back(bench, tmp_path, read):
    (tmp_path / "theirs.txt").write_text("secret")
    with pytest.raises(InputError) as refusal:
        finished(bench.jobs.shared("new", "Reading", read, Path("../theirs.txt")))
    assert refusal.value.problems[0].cause == "is outside the workbench's folder"


def test_a_job_that_dies_says_so(bench):
    with pytest.raises(ChildProcessError):
        finished(bench.jobs.shared("new", "Dying", os._exit, 1))


@pytest.mark.skipif(sys.platform == "win32", reason="asks by a signal whether a process lives")
def test_a_job_shows_progress_blocks_no_page_and_really_stops(bench, client, folder, monkeypatch):
    job = bench.jobs.shared("key", "Counting", work.endless)
    work.until(lambda: job.progress.done)
    assert bench.jobs.shared("key", "Counting", work.endless) is job
    assert client.get(f"/jobs/{job.id}/state").json()["words"].endswith("of 1,000,000 steps")
    assert "Still at work" in client.get("/").text
    monkeypatch.setattr(jobs, "MOST_RUNNING", 1)
    with pytest.raises(InputError, match="cannot start"):
        bench.jobs.shared("new", "Another", work.endless)
    assert work.is_alive(pid := int((folder / "pid").read_text()))
    assert "Cancelled" in client.post(f"/jobs/{job.id}/cancel").text
    assert not work.is_alive(pid)
    assert "data-job" in client.post(f"/jobs/{job.id}/again").text


def test_a_finished_job_leads_on_but_never_to_another_site(bench, client):
    (job := bench.jobs.shared("new", "Adding", abs, -1)).wait()
    for then, expected in [("/review?a=1", "/review?a=1"), ("//evil.example", "/")]:
        job.then = then
        answer = client.get(f"/jobs/{job.id}", follow_redirects=False)
        assert answer.headers["location"] == expected
