"""A read-back with the values of one call."""

import re

import pytest

from auction_terms import EDITIONS, Exact, load_case, run
from auction_terms.acceptance.running import run_scenarios
from auction_terms.clauses.provisions import DECLARED
from auction_terms.model.workings import Tier
from auction_terms.procedure import Call, observing
from auction_terms.readback import as_blocks, as_html, functions, on_case
from auction_terms.readback.tree import DecisionTable
from tests.amendments.support import draft

NOW = EDITIONS["initial-1.2"]
PYTHON = re.compile(r"[\[\]{}=<>]|\b(None|True|False|Fraction)\b|\(\w+: ")


def call_of(provision, *arguments, answer):
    return Call(NOW, provision, NOW.clauses[provision], arguments, answer, None, None)


@pytest.fixture(scope="module")
def calls():
    """The first and the last call of each clause in all the scenarios."""
    first, last = {}, {}

    def keep(call):
        first.setdefault(call.function, call)
        last[call.function] = call

    with observing(keep):
        run_scenarios()
    return [*first.values(), *last.values()]


def test_every_provision_shows_its_values_and_one_branch(calls):
    assert {call.provision for call in calls} >= set(DECLARED)
    for call in (each for each in calls if each.provision in DECLARED):
        found = on_case(call)
        assert functions._tracer(call.function, functions._definition(call.function, call.edition))(
            call
        ), call.provision
        assert not PYTHON.search(found.text), found.text
        assert as_blocks(found) and "this case" in as_html(found)
        for table in (it for it in found.parts if isinstance(it, DecisionTable)):
            assert sum(row.applies for row in table.branches) == 1, found.text


def test_the_branch_that_applied_has_its_figures():
    given = (Exact(40_000_000), Tier.SPLIT, Exact(1, 4))
    found = on_case(call_of("senior_contribution", *given, answer=Exact(10_000_000)))
    assert found.text.splitlines()[2:] == [
        "  2. THIS APPLIES. Otherwise, if the bidder's tier (here Split Bidder) is Split Bidder: "
        "the Lot contribution (here 40,000,000.00) \N{MULTIPLICATION SIGN} "
        "the senior share (here 25%)",
        "  3. Otherwise: zero",
        "On this case: 10,000,000.00.",
    ]


def test_no_working_is_shown_that_does_not_lead_to_the_answer():
    given = (Exact(40), Tier.SPLIT, Exact(1, 4))
    text = on_case(call_of("senior_contribution", *given, answer=Exact(11))).text
    assert "here" not in text and "APPLIES" not in text and text.endswith("11.00.")


def test_showing_a_call_is_not_itself_observed():
    seen = []
    with observing(seen.append):
        run(load_case("sample"))
        count = len(seen)
        on_case(next(each for each in seen if each.provision == "allocation"))
    assert len(seen) == count


def test_a_formula_shows_only_the_branch_that_it_took(tmp_path):
    body = '[[rules]]\nparagraph = "3.2"\nsays = "New."\nsets = "weighting"\n'
    path = draft(tmp_path, body + "formula = 'IF(fx_rate > 0, current, 1 / (pri - pri))'\n")
    seen = []
    with observing(seen.append):
        run(load_case("sample"), terms=str(path))
    found = on_case(next(each for each in seen if each.provision not in DECLARED))
    _, taken, other, _ = found.text.splitlines()
    assert re.fullmatch(r"  1\. THIS APPLIES\..* before this rule \(here [\d.]+%\)", taken)
    assert "here" not in other
