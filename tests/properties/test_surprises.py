"""Each natural property that is false under the Terms is pinned by its smallest example."""

import re
from pathlib import Path

import pytest

from auction_terms.acceptance.running import run_scenarios

DOCS = Path(__file__).parents[2] / "docs"
FEATURE = DOCS / "examples" / "surprises.feature"
TITLES = re.findall(r"^ *Scenario(?: Outline)?: (.+)$", FEATURE.read_text("utf-8"), re.MULTILINE)


@pytest.fixture(scope="module")
def results():
    return run_scenarios([FEATURE])


@pytest.mark.parametrize("title", TITLES)
def test_the_example_holds(title, results):
    assert {each.message for each in results if each.name.startswith(title)} == {""}


def test_the_manual_explains_each_example():
    page = (DOCS / "evidence" / "surprises.md").read_text("utf-8")
    assert re.findall(r"^### (.+)$", page, re.MULTILINE) == TITLES
