"""A fingerprint of logic follows what the code does, and not how it looks."""

import importlib.util
import itertools
import json
import subprocess
import sys
from pathlib import Path

import pytest

from auction_terms.review import logic
from auction_terms.review.logic import logic_of

SOURCE = '''
from enum import StrEnum
from typing import NamedTuple

LIMIT = 10_000
KINDS = {"a", "b", "c"}
UNUSED = 1

class Tier(StrEnum):
    HIGH = "high"
    LOW = "low"

class Pair(NamedTuple):
    first: int
    second: int

def _inner(x):
    return x + 1

def _helper(x, step=LIMIT):
    return sum(_inner(each) for each in range(0, x, step))

def _unused():
    return 1

def rule(x: int, kind: str) -> object:
    """A summary."""
    found: int = _helper(x)
    if found >= 0 and kind in KINDS:
        return Pair(found, 2), Tier.HIGH, f"{x:>{found}} of {kind!r}"
    return [each for each in KINDS if each], lambda: None
'''
_numbers = itertools.count()


@pytest.fixture
def changed(tmp_path):
    """The names whose fingerprints differ after an edit."""

    def fingerprints(source):
        path = tmp_path / f"law{next(_numbers)}.py"
        path.write_text(source)
        spec = importlib.util.spec_from_file_location("law", path)
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        return logic_of(module.rule)

    def edit(old, new):
        assert old in SOURCE
        before, after = fingerprints(SOURCE), fingerprints(SOURCE.replace(old, new))
        return [name for name in before | after if before.get(name) != after.get(name)]

    return edit


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("def rule", "\n\n# Moved down.\ndef rule"),
        ("A summary.", "Other words."),
        ('    """A summary."""\n', ""),
        ("_helper(x)\n", "_helper(\n        x,  # why\n    )\n"),
        ("found >= 0 and", "(found>=0) and"),
        ("x: int, kind: str) -> object", "x, kind: Pair)"),
        ("found: int =", "found ="),
        ("10_000", "10000"),
        ('{"a", "b", "c"}', "{'c', 'b', 'a'}"),
        ("UNUSED = 1", "UNUSED = 2"),
        ("return 1\n", "return 2\n"),
        ('LOW = "low"', 'LOW = "lower"'),
    ],
)
def test_what_changes_nothing(changed, old, new):
    assert changed(old, new) == []


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [
        ("found >= 0", "found > 0", "rule"),
        ("found >= 0", "found >= False", "rule"),
        ("0 and kind", "0 or kind", "rule"),
        ("x: int, kind: str", "kind: str, x: int", "rule"),
        ("range(0,", "range(1,", "_helper"),
        ("x + 1", "x - 1", "_inner"),
        ("10_000", "10_001", "LIMIT"),
        (', "c"}', "}", "KINDS"),
        ('"high"', '"top"', "Tier.HIGH"),
        ("first: int\n    second: int", "second: int\n    first: int", "Pair"),
    ],
)
def test_what_shows_and_is_named(changed, old, new, name):
    assert changed(old, new) == [name]


def test_a_function_with_no_source():
    def typed(number):
        scope = {}
        exec(f"def rule(x): return x + {number}", scope)
        return logic_of(scope["rule"])

    assert typed(1) == typed(1) != typed(2)


def _other_pythons():
    found = Path.home().glob(".pyenv/versions/3.*/bin/python")
    minors = {int(path.parts[-3].split(".")[1]): path for path in found}
    return [path for minor, path in minors.items() if 11 <= minor != sys.version_info.minor]


@pytest.mark.parametrize("python", _other_pythons(), ids=lambda path: path.parts[-3])
def test_another_python_agrees(python, tmp_path):
    """On the sample above, and on the syntax of every clause. That Python has no packages."""
    (tmp_path / "law.py").write_text(SOURCE)
    script = f"""
import ast, json, pathlib, runpy, sys, types
sys.modules["auction_terms.citation"] = types.SimpleNamespace(Clause=object)
logic = runpy.run_path({logic.__file__!r})
import law
files = sorted(pathlib.Path({logic.__file__!r}).parents[1].glob("clauses/**/*.py"))
shapes = [logic["_shape"](ast.parse(each.read_text("utf-8"))) for each in files]
print(json.dumps([logic["logic_of"](law.rule), shapes]))
"""
    here, there = (
        json.loads(subprocess.check_output([each, "-c", script], cwd=tmp_path))
        for each in (sys.executable, python)
    )
    assert here == there
    assert len(here[0]) == 7 and len(here[1]) > 30
