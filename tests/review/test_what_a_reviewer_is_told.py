"""A draft's new paragraphs, a user's own scenarios and the reasons for staleness, in reports."""

import json
import pickle
import re
from pathlib import Path

import pytest

from auction_terms.editions import EDITIONS
from auction_terms.readback import read_back
from auction_terms.review.basis import Basis, differences
from tests.promises.content import content_of

LATEST = EDITIONS["initial-1.2"]
DRAFT = """format = 1
name = "mine"
amends = "initial-1.2"
[[rules]]
paragraph = "3.6A"
says = "Small bids are void."
sets = "void"
formula = "OR(current, size < {})"
"""


def said(path):
    return " ".join(" ".join(content_of([Path(path)]).texts).split())


@pytest.fixture
def redrafted(cli):
    Path("mine.toml").write_text(DRAFT.format("17%"))
    assert cli("sign-off", "3.6A", "--terms", "mine.toml", "--by", "A. Reader").status == 0
    Path("mine.toml").write_text(DRAFT.format("19%"))
    return "3.6A", "--terms", "mine.toml"


@pytest.mark.parametrize("form", ["html", "docx"])
def test_the_pack_reads_back_a_paragraph_that_a_draft_adds(cli, redrafted, form):
    cli("pack", *redrafted, "-o", f"out.{form}")
    rule, _, change = said(f"out.{form}").partition("How the rule has changed since")
    assert "19%" in rule.partition("that no sentence lists")[2]
    assert "17" in change


@pytest.mark.parametrize(
    ("command", "form"), [("trace", "txt"), ("trace", "xlsx"), ("pack", "xlsx")]
)
def test_a_stale_formula_is_shown_before_and_after(cli, redrafted, command, form):
    cli(command, *redrafted, "-o", f"out.{form}")
    text = said(f"out.{form}")
    assert re.search(r"As it was signed:[^%]*17%[^%]*As it is now:[^%]*19%", text)
    assert "logic: changed" not in text


def test_json_keeps_the_recorded_reason(cli, redrafted):
    data = json.loads(cli("trace", *redrafted, "--format", "json").out)
    assert "logic: changed void_rule_3_6A" in json.dumps(data)


@pytest.mark.parametrize("tag", ["", "@clause:3.3"])
def test_your_own_scenario_counts_in_an_extract_whatever_its_tags(cli, tag):
    Path("mine.feature").write_text(
        f"Feature: Mine\n{tag}\nScenario: Wrong\nGiven the bids:\n| size | price |\n"
        "| 100% | $5 |\nWhen the auction is run\nThen the Lot clears at $6\n"
    )
    scope = "2.1", "--terms", "initial-1.2", "--scenarios", "mine.feature"
    assert cli("trace", *scope, "--check").status == 1
    pack = cli("pack", *scope, "--format", "text").out
    assert re.search(r"Faults\W+1 ", pack)
    passing, run = re.search(r"Scenarios passing\W+(\d+) of (\d+)", pack).groups()
    assert int(run) - int(passing) == 1
    assert "No scenario of your own" not in pack


def test_each_reason_has_plain_words_beside_the_recorded_ones():
    then, now = (
        Basis(
            code=n,
            sentences={"2.1/2": n},
            logic={"enough_notice": n, "ZERO": n},
            settings={"notice_hours": n},
        )
        for n in "23"
    )
    rule = next(each for each in LATEST.clauses.values() if each.__name__ == "enough_notice")
    name = read_back(rule, LATEST).name
    reasons = pickle.loads(pickle.dumps(differences(then, now, LATEST)))
    assert {each: each.plain for each in reasons} == {
        "sentences: changed 2.1/2": (
            "Our summary or classing of 2.1/2 has changed, which is no change to ICC's words"
        ),
        "logic: changed enough_notice, ZERO": (
            f'The logic of the rule "{name}" and some supporting code has been rewritten'
        ),
        "setting: notice_hours was 2 and is now 3": (
            "Least notice of an auction: was 2 hours, now 3 hours"
        ),
    }
