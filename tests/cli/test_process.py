"""The command as a real process, whose pipes close, disk fills and workers die."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from auction_terms.cli import schema
from tests.procedure.cases import write

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and /dev/full")

COMMAND = [sys.executable, "-m", "auction_terms"]
# `notices`, signalled as it writes its first file.
SIGNALLED = """
import os, sys
from auction_terms.cli import main
os.fsync = lambda _: os.kill(os.getpid(), int(sys.argv[1]))
sys.exit(main(["notices", *sys.argv[2:]]))
"""


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def in_shell(line, **options):
    done = subprocess.run(
        ["bash", "-c", line, "bash", *COMMAND], stderr=subprocess.PIPE, text=True, **options
    )
    return done.returncode, done.stderr


@pytest.mark.parametrize(
    ("words", "status"),
    [("trace 7.1 --require-reviews --format json", 1), ("schema case", 0), ("run absent.toml", 2)],
)
def test_the_status_stands_when_nobody_reads(words, status):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "wb") as pipe:
        assert in_shell(f'"$@" {words} 2>&1', stdout=pipe)[0] == status


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('"$@" schema case >/dev/full', "standard output: No space left on device"),
        ('PYTHONUNBUFFERED= "$@" --help >/dev/full', "standard output: No space left on device"),
        ('"$@" schema case >&-', "standard output: it is closed"),
        ('ulimit -f 1; PYTHONUNBUFFERED=1 "$@" schema case >a', "standard output: File too large"),
        ('ulimit -f 1; "$@" schema case -o kept.json', "kept.json: File too large"),
    ],
)
def test_output_that_cannot_be_written_is_one_line(line, cause):
    Path("kept.json").write_bytes(b"{}")
    assert in_shell(line) == (74, f"auction-terms: not finished: {cause}.\n")
    assert Path("kept.json").read_bytes() == b"{}" and not list(Path().glob(".*"))


def test_closed_streams_do_not_matter_to_a_file():
    assert in_shell('"$@" init case.toml >&- 2>&-') == (0, "")
    assert Path("case.toml").exists()


@pytest.mark.parametrize(
    ("error", "status", "said"), [(MemoryError, 71, "out of memory"), (KeyError, 70, "KeyError")]
)
def test_no_crash_looks_like_a_failed_check(cli, monkeypatch, error, status, said):
    def crash(_):
        raise error

    monkeypatch.setattr(schema, "execute", crash)
    outcome = cli("schema", "case")
    assert outcome.status == status and said in outcome.err


@contextmanager
def sweeping():
    words = ["sweep", "initial-1.0", "initial-1.2", write(Path.cwd()), "--runs", "100000"]
    with subprocess.Popen(
        [*COMMAND, *words, "--jobs", "2"], stderr=subprocess.PIPE, text=True, start_new_session=True
    ) as process:
        try:
            while not (workers := busy_workers(process.pid)):
                assert process.poll() is None
                time.sleep(0.05)
            yield process, workers
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def busy_workers(session):
    found = []
    for file in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            fields = file.read_text().rpartition(")")[2].split()
            if int(fields[3]) == session != int(file.parent.name) and int(fields[11]) > 10:
                found.append(int(file.parent.name))
    return found


@pytest.mark.parametrize(("number", "status"), [(15, 143), (9, -9)])
def test_no_worker_outlives_a_sweep(number, status):
    with sweeping() as (process, _):
        process.send_signal(number)
        # The workers share this pipe, so it ends only once they have all gone.
        assert process.communicate(timeout=30)[1] == ""
        assert process.returncode == status


def test_a_killed_worker_is_one_line():
    with sweeping() as (process, workers):
        os.kill(workers[0], signal.SIGKILL)
        (line,) = process.communicate(timeout=30)[1].splitlines()
        assert process.returncode == 71 and "a worker process was killed" in line


@pytest.mark.parametrize("existed", [False, True])
@pytest.mark.parametrize(("number", "status", "left"), [(15, 143, 0), (9, -9, 1)])
def test_stopped_notices_block_nothing(cli, tmp_path, existed, number, status, left):
    case = write(tmp_path)
    if existed:
        Path("out").mkdir()
    done = subprocess.run([sys.executable, "-c", SIGNALLED, str(number), case, "out"], check=False)
    assert (done.returncode, len(list(tmp_path.rglob(".*")))) == (status, left)
    assert cli("notices", case, "out").status == 0
    assert not list(tmp_path.rglob(".*"))
