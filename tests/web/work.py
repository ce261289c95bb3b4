"""Work for jobs to do, where a new process can import it."""

import os
import time
from itertools import count
from pathlib import Path

from auction_terms.formats.files import read_text
from auction_terms.formats.workers import map_in_subprocesses
from auction_terms.web.workbench.jobs import progress


def endless():
    Path("pid").write_text(str(os.getpid()))
    for _ in progress(count(), 1_000_000, "steps"):
        time.sleep(0.01)


def with_workers():
    return map_in_subprocesses(abs, [-1, -2], jobs=1)


def is_alive(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def read_by_a_worker(path):
    return map_in_subprocesses(read_text, [path], jobs=1)
