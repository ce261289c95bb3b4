"""A draft's formulas in the search for examples, and in a sweep."""

import pytest

from auction_terms.acceptance.running import run_scenarios
from auction_terms.acceptance.writing import feature
from auction_terms.amendments.reports.gherkin import example_scenario
from auction_terms.amendments.search import SEED, TRIES, search
from auction_terms.amendments.sides import find_sides
from auction_terms.editions.differences import differences
from tests.amendments.support import as_json, draft, squeezed
from tests.proofs.test_drafts import rule

FACTS = '[facts]\naffiliate = false\nrating = "A"\nstress = 0\n'
CASE = """
format = 1
terms = "initial-1.2"
participants = [
    { id = "A", required_contribution = 30000000 },
    { id = "B", required_contribution = 30000000 },
]
lots = [{ id = "1", pri = 10000000 }]
bids = [
    { id = "a", bidder = "A", lot = "1", size = "100%", price = -20000000 },
    { id = "b", bidder = "B", lot = "1", size = "100%", price = -21000000 },
]
"""


def step(after, payer, amount):
    stated = f'after = {after}\npayer = "{payer}"\namount = "{amount}"'
    return f'[[steps]]\nparagraph = "3.3"\nsays = "A new step."\n{stated}\n'


FORMULAS = {
    "excused": rule("excused", "OR(current, affiliate)"),
    "minimum_bid": rule("minimum_bid", "IF(required_contribution > 5e8, 100%, current)"),
    "void": rule("void", 'OR(current, rating = "junk")'),
    "small bid": rule("void", "OR(current, size < 2%)"),
    "low bid": rule("void", "OR(current, price < -2e9)"),
    "weighting": rule("weighting", "IF(stress > 40, 2 * current, current)"),
    "threshold": rule("senior_threshold", "IF(stress > 2.5%, ap, current)"),
    "bp": rule("bp", "IF(affiliate, current - pri, current)"),
    "tier": rule("tier", 'IF(allocated > 0, "senior", "subordinate")'),
    "senior_share": rule("senior_share", 'IF(resource = "assessment", 100%, current)'),
    "available": rule("available", "MIN(current, 250000000)"),
    "icc step": step(2, "ICC", "50000000"),
    "last step": step(7, "participants", "IF(affiliate, required_contribution, 0)"),
}


@pytest.mark.parametrize("name", FORMULAS)
def test_each_kind_of_formula_gets_a_scenario_that_tells_the_sides_apart(name, tmp_path):
    old, new = find_sides("initial-1.2", draft(tmp_path, FACTS + FORMULAS[name]))
    found = differences(old.edition, new.edition)
    [example] = search(old.edition, new.edition, found, SEED, TRIES).examples
    (path := tmp_path / "found.feature").write_text(
        feature("Found", example_scenario(example, old, new))
    )
    assert [each.message for each in run_scenarios([path])] == [""]
    for side in (old, new):
        assert not run_scenarios([path], side.edition)[0].passed
    assert len(example.trial.case.bids) <= 4


@pytest.fixture
def sweeping(tmp_path):
    (case := tmp_path / "case.toml").write_text(CASE)
    return lambda body: ["sweep", "initial-1.2", draft(tmp_path, body), case, "--runs", "20"]


def test_a_sweep_prices_a_new_step(cli, sweeping):
    # The loss is 20 million, and ICC's 5 million now goes first.
    found = as_json(cli, *sweeping(step(0, "ICC", "5000000")))
    assert found["unvaried"] == found["percentiles"]["50"] == "5000000.00"


def test_a_sweep_says_when_the_case_lacks_a_fact(cli, sweeping):
    text = squeezed(cli(*sweeping(FACTS + FORMULAS["excused"])).out)
    assert "does not state the fact affiliate, so it is FALSE in every variation" in text


def test_a_formula_that_fails_only_in_a_variation_says_so(cli, sweeping):
    done = cli(*sweeping(rule("senior_share", "IF(ap = -20000000, current, 120%)")))
    assert done.status == 2
    assert "in made-up variation" in squeezed(done.err)
