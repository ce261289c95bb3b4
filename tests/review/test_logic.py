"""A fingerprint of logic follows what the code does, and not how it looks."""

import importlib.util
import itertools
import json
import sys

import pytest

from auction_terms.review.logic import logic_of
from tests.pythons import on_other_pythons, run_python

SOURCE = '''
from enum import StrEnum
from functools import cache, partial, wraps
from typing import NamedTuple

LIMIT = 10_000
KINDS = {"a", "b", "c"}
UNUSED = 1

class Tier(StrEnum):
    HIGH = "high"
    LOW = "low"

class Pair(NamedTuple):
    first: int
    second: int = 0

    @property
    def gap(self):
        return self._wide(by=self.first) - self.second

    def _wide(self, by, floor=3):
        return max(by, floor)

def _doubled(function):
    @wraps(function)
    def twice(*given, **named):
        return 2 * function(*given, **named)
    return twice

@_doubled
def _less(high, low):
    return high - low

@cache
def _ratio(above, below):
    return above // below

TABLE = {"half": partial(_ratio, below=2)}

def _inner(x):
    return x + 1

def _helper(x, step=LIMIT):
    return sum(_inner(each) for each in range(0, x, step))

def _unused():
    return 1

def rule(x: int, kind: str) -> object:
    """A summary."""
    found: int = _helper(x)
    print(f"Only {found} of them were found", x == "one of three")
    found += _less(high=x, low=1) + TABLE["half"](x)
    if found >= 0 and kind in KINDS:
        return Pair(found, 2), Tier.HIGH, f"{x:>{found}} of {kind!r}"
    return [each for each in KINDS if each], lambda: None
'''
_numbers = itertools.count()


@pytest.fixture
def changed(tmp_path):
    """The names whose fingerprints differ after an edit; None if the logic is the same."""

    def fingerprints(source):
        path = tmp_path / f"law{next(_numbers)}.py"
        path.write_text(source)
        spec = importlib.util.spec_from_file_location("law", path)
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        return logic_of({"provision": module.rule})

    def edit(old, new, start=SOURCE):
        assert old in SOURCE
        before, after = fingerprints(start), fingerprints(SOURCE.replace(old, new))
        if before.whole == after.whole:
            return None
        then, now = before.parts, after.parts
        return [name for name in then | now if then.get(name) != now.get(name)]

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
        ("_inner", "_next_one"),
        ("LIMIT", "_CEILING"),
        ("Pair", "Couple"),
        ("step", "stride"),
        ("Only {found} of them were found", "We have {found}, and no more"),
        ("_inner(each) for each", "_inner(number) for number"),
        ("_inner(each) for each", "_inner(Tier) for Tier"),
        ("kind", "sort"),
        ("above", "top"),
        ("_wide", "_broad"),
        ("by", "amount"),
        ("twice", "again"),
    ],
)
def test_what_changes_nothing(changed, old, new):
    assert changed(old, new) is None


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
        ("second: int = 0", "second: int = 1", "Pair"),
        ("floor=3", "floor=4", "Pair"),
        ("self, by, floor=3", "self, floor, by=3", "Pair"),
        ("    @property\n", "", "Pair"),
        ("2 * function", "3 * function", "twice"),
        ("high - low", "low - high", "_less"),
        ("_less(high, low)", "_less(low, high)", "_less"),
        ("@_doubled\n", "", "_less"),
        ("high=x, low=1", "low=x, high=1", "rule"),
        ("below=2", "above=2", "TABLE"),
        ("above // below", "above % below", "_ratio"),
        ("one of three", "one of four", "rule"),
        ("Only {found}", "Only {x}", "rule"),
        ("_inner(each)", "_inner(x)", "_helper"),
    ],
)
def test_what_shows_and_is_named(changed, old, new, name):
    assert name in changed(old, new)


def test_only_what_changed_is_named(changed):
    assert changed("x + 1", "x - 1") == ["_inner"]


def test_a_keyword_follows_its_parameter(changed):
    old = SOURCE[SOURCE.index("@_doubled") : SOURCE.index("    if found")]
    assert changed(old, old.replace("high", "upper")) is None
    assert changed("(high, low):\n    return high - low", "(low, high):\n    return low - high")


def test_a_keyword_is_followed_through_a_wrapper_that_hides_its_function(changed):
    old = SOURCE[SOURCE.index("    @wraps") : SOURCE.index("@cache")]
    hidden = old.replace("    @wraps(function)\n", "")
    swapped = hidden.replace("high", "?").replace("low", "high").replace("?", "low")
    assert changed(old, swapped, SOURCE.replace(old, hidden)) is not None


def test_two_rules_that_change_places():
    def early(at):
        return at < 0

    def late(at):
        return at > 0

    assert logic_of({"a": early, "b": late}).whole != logic_of({"a": late, "b": early}).whole


def test_a_function_with_no_source():
    def typed(number):
        scope = {}
        exec(f"def rule(x): return x + {number}", scope)
        return logic_of({"provision": scope["rule"]}).whole

    assert typed(1) == typed(1) != typed(2)


FINGERPRINTS = """
import json, attrs, law
from auction_terms.editions import EDITIONS
from auction_terms.review.basis import bases
from auction_terms.review.logic import logic_of
found = {"sample": logic_of({"provision": law.rule})[:2]}
for edition in EDITIONS.values():
    found |= {f"{edition.id} {at}": attrs.asdict(basis) for at, basis in bases(edition).items()}
print(json.dumps(found))
"""


@on_other_pythons
def test_another_python_gives_the_same_fingerprints(python, tmp_path):
    """Of the sample above, and of the engine and every paragraph of every edition."""
    (tmp_path / "law.py").write_text(SOURCE)
    here, there = (
        json.loads(run_python(each, "-c", FINGERPRINTS, cwd=tmp_path))
        for each in (sys.executable, python)
    )
    assert there["initial-1.2 engine"]["logic"] == here["initial-1.2 engine"]["logic"]
    assert there == here
    assert "_less" in here["sample"][1]
    assert {"run_auction", "readings_in", "Fraction"} <= here["initial-1.2 engine"]["logic"].keys()
