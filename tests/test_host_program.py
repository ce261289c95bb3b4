"""A program that imports the package, or calls it, finds Python as it left it."""

import json
import subprocess
import sys

import pytest

# Records each call that would change the garbage collector's settings, up to the process's exit.
SPY = """
import atexit, gc, json, os, sys
calls = []
atexit.register(lambda: print(json.dumps(calls), file=sys.stderr))
for name in ("disable", "enable", "freeze", "set_threshold"):
    setattr(gc, name, lambda *_, name=name: calls.append(name))
os._exit = lambda status: calls.append(f"exit {status}")
"""
COMMAND = "from auction_terms.__main__ import main; sys.argv[1:] = {!r}.split(); main()"


def collector_calls(program):
    done = subprocess.run([sys.executable, "-c", SPY + program], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stderr.splitlines()[-1])


@pytest.mark.parametrize(
    "program",
    [
        "from auction_terms import load_case, run; run(load_case('sample'))",
        "from auction_terms.cli import main; sys.argv[1:] = ['run', 'sample']; assert main() == 0",
        COMMAND.format("serve --help"),
        COMMAND.format("drill serve --help"),
    ],
)
def test_a_library_call_or_a_server_leaves_the_collector_alone(program):
    assert collector_calls(program) == []


def test_a_short_command_tunes_the_collector_of_its_own_process():
    assert collector_calls(COMMAND.format("run sample")) == ["set_threshold", "exit 0"]


def test_the_standard_fraction_is_left_alone():
    program = """
from fractions import Fraction
before = dict(vars(Fraction))
from auction_terms import load_case, run
run(load_case("sample"))
assert dict(vars(Fraction)) == before
"""
    subprocess.run([sys.executable, "-c", program], check=True)
