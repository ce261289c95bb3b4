import json
import re
from itertools import islice

import pytest

from auction_terms import EDITIONS, Exact
from auction_terms.acceptance.running import run_scenarios
from auction_terms.acceptance.writing import feature
from auction_terms.amendments.api import diff
from auction_terms.amendments.reports.gherkin import example_scenario
from auction_terms.amendments.search import SEED, TRIES, search
from auction_terms.amendments.sides import find_sides
from auction_terms.cases.building import build_case, source_from_data
from auction_terms.cases.made_up.series import made_up
from auction_terms.cases.writing import case_data
from auction_terms.editions.differences import differences
from tests.amendments.support import BANDS, as_json, draft, squeezed

EVERY_NUMBER = """
[parameters]
notice_hours = 2
minimum_bid_total_floor = "90%"
minimum_bid_total_ceiling = "125%"
excusal_notice_hours = 6
short_notice_hours = 20
short_notice_business_hours = 1
specifications_notice_hours = 2
direct_customer_deposit = 25_000_000
direct_customer_minimum_bid = "5%"
senior_threshold_pri = 0.25
subordinate_threshold_pri = 1.25
priority_order = [4, 1, 2, 3, 5, 6, 7]
postponement_hours = 2
winner_notice_minutes = 30
[readings]
over-bid = "trim"
"""


@pytest.mark.parametrize(
    "sides",
    [
        ("initial-1.0", "initial-1.1"),
        ("initial-1.2", "secondary-2019"),
        ("initial-1.2", "draft.toml"),
    ],
    ids="-".join,
)
def test_each_changed_rule_gets_a_scenario_that_tells_the_sides_apart(sides, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    draft(tmp_path, EVERY_NUMBER)
    old, new = find_sides(*sides)
    found = differences(old.edition, new.edition)
    searched = search(old.edition, new.edition, found, SEED, TRIES)
    assert [each.name for each in searched.not_found] == []
    path = tmp_path / "found.feature"
    path.write_text(feature("Found", *(example_scenario(e, old, new) for e in searched.examples)))
    assert [each.message for each in run_scenarios([path])] == [""] * len(searched.examples)
    for side in (old, new):
        assert not any(each.passed for each in run_scenarios([path], side.edition))


def test_the_printed_examples_are_small_and_round_and_pass(cli, quick, tmp_path):
    text = cli("diff", "initial-1.2", BANDS).out
    gherkin = text[text.index("Feature:") :]
    (path := tmp_path / "found.feature").write_text(gherkin)
    assert cli("accept", path).status == 0
    for facts in re.findall(r"Given(.*?)When", gherkin, re.DOTALL):
        assert all(each.endswith(",000,000") for each in re.findall(r"\$[1-9][\d,.]+", facts))
        assert len(re.findall(r"\| b\d", facts)) <= 3
    assert text == cli("diff", "initial-1.2", BANDS).out


def test_it_says_how_many_were_tried_when_none_is_found(cli, quick, tmp_path):
    # Twelve hours before the opening is the deadline either way, to the microsecond.
    path = draft(tmp_path, '[parameters]\nexcusal_notice_hours = "12.000000000000001"')
    words = ["diff", "initial-1.2", path, "--tries", "30", "--seed", "4"]
    assert as_json(cli, *words)["search"] == {
        "seed": 4,
        "tries": 30,
        "examples": [],
        "not_found": ["excusal_notice_hours"],
    }
    assert "in 30 made-up auctions, seed 4" in squeezed(cli(*words).out)


def test_a_python_drafts_example_runs_against_it(quick, tmp_path):
    base = EDITIONS["initial-1.2"]
    new = base.amended(id="Deposit", parameters={"direct_customer_deposit": Exact(5_000_000)})
    [example] = json.loads(diff(base, new).json())["search"]["examples"]
    (path := tmp_path / "found.feature").write_text(feature("Found", example["scenario"]))
    assert [run_scenarios([path], each)[0].passed for each in (base, new)] == [False, True]


def test_made_up_auctions_are_valid_cases():
    for case in islice(made_up(EDITIONS["initial-1.0"], EDITIONS["initial-1.2"], seed=3), 150):
        assert build_case(source_from_data(case_data(case), "made up")) == case
