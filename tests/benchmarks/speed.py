"""Whole-process timings of the commands, as ratios: `python -m tests.benchmarks.speed`."""

import json
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from argparse import ArgumentParser
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from functools import partial
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks.drills import drill
from tests.benchmarks.workbench import what_if_timer
from tests.shared import SHARED

IMPORTS = "import attrs,json,tomllib,fractions,csv,argparse"
LOAD_AND_SORT = """
import json, sys
from fractions import Fraction
bids = json.load(open(sys.argv[1]))["bids"]
sorted((Fraction(bid["price"]), Fraction(bid["size"][:-1])) for bid in bids)
"""
MEGABYTES = 300
# An installed package has its bytecode, so an editable one must be allowed to keep its own.
ENVIRONMENT = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}


def measure(words, cpu, **environment):
    """Seconds and peak megabytes of one process. The peak is never less than this one's."""
    start = time.perf_counter()
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, env=ENVIRONMENT | environment)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        raise RuntimeError(f"failed: {words}")
    seconds = usage.ru_utime + usage.ru_stime if cpu else time.perf_counter() - start
    return seconds, usage.ru_maxrss // 1024


def best_of(rounds, commands, cpu):
    """The quickest run of each command. They take turns, so that they meet the same load."""
    runs = [[it() if callable(it) else measure(it, cpu) for it in commands] for _ in range(rounds)]
    return [min(each) for each in zip(*runs, strict=True)]


def write_drill(path, *shape):
    path.write_text(json.dumps(drill(*shape)))


class Row(NamedTuple):
    """One command against another, and the greatest ratio allowed."""

    case: str
    against: str
    ours: tuple  # a drill's shape or None, and then the words before its file; or WHAT_IF
    other: tuple | None  # None is the same command under RELEASE
    rounds: int
    target: float


TOOL, PYTHON = Path(sys.executable).with_name("auction-terms"), sys.executable
RUN = (TOOL, "run", "--format", "json")
SMALL, LARGE, TENTH = (30, 4, 5), (300, 10, 20), (300, 10, 2)
BOTH = "A tenth of the members and of the bids"
RELEASE = "69f574f"
THE_RELEASE = f"The same under {RELEASE}"
REDLINE = SHARED / "redlines/several.docx"
WHAT_IF = ("a page of a running workbench",)
ROWS = {
    "start": Row(
        "600 bids, 30 members, 4 Lots",
        "Importing `attrs` and five standard modules",
        (SMALL, *RUN), (None, PYTHON, "-c", IMPORTS), 30, 2.5,
    ),
    "large": Row(
        "60,000 bids, 300 members, 10 Lots",
        "Loading the JSON and sorting its bids as `Fraction`s",
        (LARGE, *RUN), (LARGE, PYTHON, "-c", LOAD_AND_SORT), 7, 2,
    ),
    "bids": Row("The same", "A tenth of the bids", (LARGE, *RUN), (TENTH, *RUN), 5, 12),
    "both": Row("The same", BOTH, (LARGE, *RUN), ((30, 10, 20), *RUN), 5, 12),
    "members": Row(
        "60,000 bids, 3,000 members, 10 Lots", BOTH, ((3000, 10, 2), *RUN), (TENTH, *RUN), 5, 12
    ),
    "run": Row("`run` of the 600 bids", THE_RELEASE, (SMALL, *RUN), None, 30, 0.85),
    "redline": Row(
        "`diff` of a redline with several edits, on the sample", THE_RELEASE,
        (None, TOOL, "diff", "initial-1.2", REDLINE, "sample"), None, 5, 0.7,
    ),
    "diff": Row(
        "`diff initial-1.1 initial-1.2` on the 600 bids", THE_RELEASE,
        (SMALL, TOOL, "diff", "initial-1.1", "initial-1.2"), None, 5, 1.1,
    ),
    "wide-diff": Row(
        "`diff initial-1.0 initial-1.2` on the 600 bids", THE_RELEASE,
        (SMALL, TOOL, "diff", "initial-1.0", "initial-1.2"), None, 5, 1.1,
    ),
    "fills": Row("`fills` of the 600 bids", THE_RELEASE, (SMALL, TOOL, "fills"), None, 5, 1.1),
    "trace": Row("`trace --check`", THE_RELEASE, (None, TOOL, "trace", "--check"), None, 5, 1.25),
    "what-if": Row(
        "A what-if on the sample, in the workbench", "Importing `attrs` and five standard modules",
        WHAT_IF, (None, PYTHON, "-c", IMPORTS), 15, 2.5,
    ),
}  # fmt: skip


def command(folder, scale, shape, *words):
    """The words, and then the file of a drill of that shape."""
    if shape is None:
        return words
    members, lots, bids_each = shape
    path = folder / f"{members}-{lots}-{bids_each}.json"
    if not path.exists():
        # Made in another process, so that this one stays smaller than those that it measures.
        with ProcessPoolExecutor(1) as maker:
            maker.submit(write_drill, path, max(members // scale, 3), lots, bids_each).result()
    return [*words, path]


def released_source(folder):
    """The release's package, taken from the history of this checkout."""
    if not (folder / "rules").exists():
        archive = ["git", "archive", RELEASE, "rules", "features", "docs"]
        packed = subprocess.check_output(archive, cwd=Path(__file__).parents[2])
        with tarfile.open(fileobj=BytesIO(packed)) as files:
            files.extractall(folder, filter="data")
    return str(folder / "rules")


def main(names=ROWS, scale=1, cpu=False):
    """Print the table of docs/evidence/speed.md, and say whether every target is met."""
    passed = True
    print("| Case | Against | Seconds | Ratio | Target | Peak memory |\n" + "|---" * 6 + "|")
    with tempfile.TemporaryDirectory() as folder, ExitStack() as servers:
        for row in map(ROWS.get, names):
            if REDLINE in row.ours and not REDLINE.exists():
                print(f"| {row.case} | Not measured: the redline is not at hand | | | | |")
                continue
            commands = [
                servers.enter_context(what_if_timer(TOOL, folder, ENVIRONMENT))
                if each is WHAT_IF
                else command(Path(folder), scale, *each)
                for each in (row.ours, row.other or row.ours)
            ]
            if not row.other:
                source = released_source(Path(folder))
                commands[1] = partial(measure, commands[1], cpu, PYTHONPATH=source)
            (seconds, megabytes), (base, _) = best_of(max(row.rounds // scale, 1), commands, cpu)
            met = seconds <= row.target * base and megabytes < MEGABYTES
            passed &= met
            print(
                f"| {row.case} | {row.against} | {seconds:.2f} | {seconds / base:.2f} | "
                f"{row.target}{'' if met else ', missed'} | {megabytes} MB |",
                flush=True,
            )
    return passed


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=ROWS, default=ROWS, help="the rows to run")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, on a busy machine")
    arguments = parser.parse_args()
    sys.exit(not main(arguments.only, cpu=arguments.cpu))
