"""Cases whose results come from a separate implementation."""

import json
from decimal import Decimal

import pytest

from tests.shared import CONFORMANCE, needs_shared

CASES = sorted(CONFORMANCE.glob("*.case.json")) or [None]


def assert_includes(actual, expected, place):
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert_includes(actual[key], value, f"{place}.{key}")
    elif isinstance(expected, list):
        assert len(actual) == len(expected), place
        for index, pair in enumerate(zip(actual, expected, strict=True)):
            assert_includes(*pair, f"{place}[{index}]")
    else:
        assert actual == expected, place


def amounts(result):
    charges = {(c["step"], c["payer"]): Decimal(c["amount"]) for c in result.pop("charges")}
    return charges | {"uncovered": Decimal(result.pop("uncovered"))}


@needs_shared
@pytest.mark.parametrize("path", CASES, ids=lambda path: path and path.name)
def test_result_matches(cli, path):
    expected = json.loads(path.with_name(path.name.replace(".case.", ".expected.")).read_text())
    actual = json.loads(cli("run", path, "--format", "json").out)

    ours, theirs = amounts(actual), amounts(expected)
    assert sum(ours.values()) == Decimal(expected["loss"])
    # The expected files round each charge by itself.
    for key in ours.keys() | theirs.keys():
        assert abs(ours.get(key, 0) - theirs.get(key, 0)) <= Decimal("0.01"), key
    assert_includes(actual, expected, "result")
