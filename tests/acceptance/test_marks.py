"""The marks on a scenario that rests on a choice of ours, and what they excuse."""

import json
import shlex
import sys
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest

from auction_terms.acceptance.conformance import readings
from auction_terms.acceptance.conformance.case_set import CaseSet
from auction_terms.acceptance.conformance.marking import mark
from auction_terms.acceptance.conformance.reach import REACH
from auction_terms.acceptance.differential.judging import AuctionVerdict, judged
from auction_terms.acceptance.reconciliation.explanations import explain
from auction_terms.acceptance.reconciliation.from_json import read_data
from auction_terms.acceptance.running import trials
from auction_terms.acceptance.system import Reply
from auction_terms.model.readings import CHOICES
from auction_terms.procedure import run_auction
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.readings.reliance import RAISED
from auction_terms.results.result_json import result_data
from tests.acceptance import other_choices
from tests.acceptance.writing_features import RUN, write_feature

OVER_BID = """\
Given the edition initial-1.2
And the bids:
  | bidder | size | price |
  | A      | 80%  | -$1m  |
  | A      | 45%  | -$1m  |
  | B      | 100% | -$5m  |
"""
WHEN = "When the auction is run\n"
# A's 125% is cut by a fifth, so its 80% becomes 64%. Cut from the last row, it stays 80%.
TIE = f"""{OVER_BID}And the reading over-bid is trim
{WHEN}Then the allocation of bid 1 is 64%
And the Lot clears at -$1m
"""
NOTIFIED = f"""\
Given the edition initial-1.2
And the bids:
  | bidder | size | price |
  | A      | 100% | -$2m  |
And the Participants:
  | id | required contribution |
  | A  | $10m                  |
  | B  | $10m                  |
And the excusals:
  | bidder | ground |
  | B      | a      |
And the notified minimum bids:
  | bidder | size |
  | B      | 10%  |
{WHEN}Then the Minimum Bid Requirement of B is 0%
And the Lot clears at -$2m
"""
# Lot 3 has 5m to spare. Lot 1 lacks 4m and Lot 2 lacks 3m, so only one can be saved.
RESCUES = f"""\
Given the edition secondary-2019
And the Participants:
  | id | required contribution |
  | A  | $30m                  |
And the Lots:
  | id | rescue |
  | 1  | Yes    |
  | 2  | Yes    |
  | 3  | No     |
And the bids:
  | bidder | Lot | size | price |
  | A      | 1   | 100% | -$14m |
  | A      | 2   | 100% | -$13m |
  | A      | 3   | 100% | -$5m  |
{WHEN}Then the status of Lot 1 is cleared
And the status of Lot 2 is failed
"""
POINTS = {"trimmed-ties": TIE, "notified-minimum": NOTIFIED, "order-of-elections": RESCUES}
TIED_BIDS = "our choice that tied bids in an over-bid are cut back by size"


def tried(tmp_path, steps):
    [(result, trial)] = trials([write_feature(tmp_path, steps)], None, None, ())
    assert result.passed, result.message
    return result, trial


def marks(tmp_path, steps):
    return set(readings.with_marks(*tried(tmp_path, steps)).rests_on)


def fared(tmp_path, steps, change=lambda data: None):
    """The verdicts of `accept` and `disagree` on the other system's answer, once it is changed."""
    case_set = CaseSet([tried(tmp_path, steps)])
    [auction] = case_set.entries[0].auctions
    change(data := other_choices.answer(json.loads(auction.json)))
    [result] = mark(case_set, {auction.name: Reply(data)}).results
    return result.verdict(), judged(auction.outcome.result, auction.edition, Reply(data)).verdict


def test_every_reading_with_no_switch_has_a_reach():
    assert REACH.keys() == RAISED.keys()
    assert {name for each in REACH.values() for name in each.decides} <= FIGURES.keys()


@pytest.mark.parametrize(
    ("steps", "expected"),
    [
        (RUN + "Then the Lot clears at -$2m", set()),
        (OVER_BID + WHEN + "Then the Lot clears at -$5m", {"over-bid"}),
        (OVER_BID + WHEN + "Then the Minimum Bid Requirement of B is 50%", set()),
        (TIE, {"trimmed-ties"}),
    ],
    ids=["not consulted", "moves a figure", "moves none that is expected", "stated"],
)
def test_a_scenario_rests_on_what_it_consults(tmp_path, steps, expected):
    assert marks(tmp_path, steps) == expected


def test_a_scenario_rests_on_what_the_next_auction_that_it_asks_about_relies_on(tmp_path):
    steps = NOTIFIED.replace("| a      |", "| c      |").replace("100%", "60% ").split("Then")[0]
    asks = "Then a new Auction would start from the Lots:\n| id |\n| 1 |"
    assert "lasting-excusal" in marks(tmp_path, steps + asks)
    assert "lasting-excusal" not in marks(tmp_path, steps + "Then the status of Lot 1 is failed")


@pytest.mark.parametrize("name", POINTS)
def test_the_other_choice_is_neither_a_fault_nor_a_pass(tmp_path, name):
    assert name in marks(tmp_path, POINTS[name])
    assert fared(tmp_path, POINTS[name]) == ("another reading", AuctionVerdict.OTHER_READING)


@pytest.mark.parametrize(
    ("steps", "change"),
    [
        (NOTIFIED, lambda data: data["lots"][0].update(clearing_price="-3000000")),
        (TIE, lambda data: data["lots"][0]["bidders"][0].update(minimum_bid="7%")),
        (NOTIFIED, lambda data: data["bids"][0].update(valid=False)),
        (NOTIFIED, lambda data: data["lots"][0].update(weighting="50%")),
    ],
    ids=["price", "minimum", "validity", "weighting"],
)
def test_a_figure_that_the_choice_cannot_reach_still_fails(tmp_path, steps, change):
    assert fared(tmp_path, steps, change) == ("failed", AuctionVerdict.DIFFERS)


def test_a_choice_excuses_nothing_if_the_figures_that_it_decides_are_ours(tmp_path):
    def wrong_tier(data):
        data["lots"][0]["bidders"][1].update(minimum_bid="0%", tier="non_bidding")

    steps = NOTIFIED + "And the tier of B is Excused"
    assert fared(tmp_path, steps, wrong_tier) == ("failed", AuctionVerdict.DIFFERS)


def test_the_totals_name_each_choice(cli, tmp_path):
    files = [write_feature(tmp_path, it, name=f"{name}.feature") for name, it in POINTS.items()]
    system = shlex.join(Path(each).as_posix() for each in (sys.executable, other_choices.__file__))
    done = cli("accept", *files, "--system", system, "--jobs", 1)
    totals = " ".join(done.out.split()).partition("3 scenarios: ")[2]
    assert done.status == 0
    assert totals.startswith("0 passed, 0 failed, 0 unsupported, 0 not checked, 3 set apart (")
    assert f"1 on {TIED_BIDS}" in totals
    assert totals.count("1 on our choice that") >= 3


def test_the_marks_are_in_every_list_of_scenarios(cli, tmp_path):
    feature = write_feature(tmp_path, TIE)
    files = {"--html": "r.html", "--junit-xml": "r.xml", "--strict-junit-xml": "s.xml"}
    files["--cucumber-json"] = "r.json"
    options = [word for flag, name in files.items() for word in (flag, tmp_path / name)]
    assert TIED_BIDS in " ".join(cli("accept", feature, "--list", *options).out.split())
    assert all(TIED_BIDS in (tmp_path / name).read_text("utf-8") for name in files.values())
    assert ElementTree.parse(tmp_path / "r.xml").find(".//property[@name='rests on']") is not None
    cli("accept", feature, "--export", tmp_path / "out", "--jobs", 1)
    index = openpyxl.load_workbook(tmp_path / "out" / "index.xlsx")["Cases"]
    assert any(f"Rests on {TIED_BIDS}." in row for row in index.values)


def test_a_plain_run_works_out_no_marks(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(readings, "with_marks", lambda *_: pytest.fail("marks were worked out"))
    assert cli("accept", write_feature(tmp_path, TIE)).status == 0


def test_each_switch_is_found_from_the_figures_that_it_gives():
    """`reconcile` and `disagree` share this search. The shipped scenarios supply the facts."""
    found = set()
    for _, trial in trials((), None, None, ()):
        for ours in (each.result for each in trial.auctions):
            edition = trial.editions[ours.terms]
            for name in set(ours.consulted) - found:
                choice = next(each for each in CHOICES[name] if each != ours.readings[name])
                data = result_data(run_auction(ours.case, edition, ours.readings | {name: choice}))
                explained = explain(ours, edition, read_data(data, "theirs"))
                if f"{name}={choice}" in (each.name for each in explained.readings):
                    found.add(name)
    assert set(CHOICES) - found == set()
