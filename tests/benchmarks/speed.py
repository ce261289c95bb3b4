"""Whole-process timings of `run --format json`, as ratios: `python -m tests.benchmarks.speed`."""

import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from tests.benchmarks.drills import drill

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


def measure(words):
    """Seconds and peak megabytes of one process. The peak is never less than this one's."""
    start = time.perf_counter()
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL, env=ENVIRONMENT)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status:
        raise RuntimeError(f"failed: {words}")
    return time.perf_counter() - start, usage.ru_maxrss // 1024


def best_of(rounds, *commands):
    """The quickest run of each command. They take turns, so that they meet the same load."""
    runs = [[measure(words) for words in commands] for _ in range(rounds)]
    return [min(each) for each in zip(*runs, strict=True)]


def write_drill(path, *shape):
    path.write_text(json.dumps(drill(*shape)))


def comparisons(folder, scale=1):
    """Each target: its name, the two commands, how many rounds, and the greatest ratio allowed."""

    def run(members, lots, bids_each):
        path = folder / f"{members}-{lots}-{bids_each}.json"
        if not path.exists():
            # Made in another process, so that this one stays smaller than those that it measures.
            with ProcessPoolExecutor(1) as maker:
                maker.submit(write_drill, path, max(members // scale, 3), lots, bids_each).result()
        return [Path(sys.executable).with_name("auction-terms"), "run", "--format", "json", path]

    large = run(300, 10, 20)
    floor = [sys.executable, "-c", LOAD_AND_SORT, large[-1]]
    return [
        ("600 bids / bare imports", run(30, 4, 5), [sys.executable, "-c", IMPORTS], 30, 2.5),
        ("60,000 bids / load and sort", large, floor, 7, 2),
        ("60,000 / 6,000 bids, 300 members", large, run(300, 10, 2), 5, 12),
        ("300 / 30 members, 200 bids each", large, run(30, 10, 20), 5, 12),
        ("3,000 / 300 members, 20 bids each", run(3000, 10, 2), run(300, 10, 2), 5, 12),
    ]


def main(scale=1):
    """Print each ratio, and say whether all are within their targets."""
    passed = True
    with tempfile.TemporaryDirectory() as folder:
        for name, ours, other, rounds, target in comparisons(Path(folder), scale):
            (seconds, megabytes), (base, _) = best_of(max(rounds // scale, 1), ours, other)
            met = seconds <= target * base and megabytes < MEGABYTES
            passed &= met
            print(
                f"{name:<35}{seconds:6.3f} s /{base:6.3f} s = {seconds / base:5.2f}  "
                f"(target {target})  {megabytes} MB  {'ok' if met else 'MISSED'}"
            )
    return passed


if __name__ == "__main__":
    sys.exit(not main())
