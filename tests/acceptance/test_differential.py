"""The search, on stand-ins for a system that need no program to be started."""

import pytest

from auction_terms.acceptance.differential import search as searching
from auction_terms.acceptance.differential.report import compared_any, search_text
from auction_terms.acceptance.differential.search import search
from auction_terms.acceptance.running import run_scenarios
from auction_terms.acceptance.system import Reply
from auction_terms.editions import EDITIONS
from auction_terms.procedure import run_auction
from auction_terms.results.result_json import result_data

EDITION = EDITIONS["initial-1.2"]


def answer(case, **readings):
    return result_data(run_auction(case, EDITION, readings))


def declines(case):
    return Reply(unsupported="Not today.")


def says_nothing(case):
    return Reply({"format": 1})


def gives_the_loss(case):
    return Reply({"loss": answer(case)["loss"]})


def trims(case):
    return Reply(answer(case, **{"over-bid": "trim"}))


def forgets_icc(case):
    data = answer(case)
    return Reply(data | {"charges": [each for each in data["charges"] if each["payer"] != "ICC"]})


def crashes_on_two_lots(case):
    return Reply(fault="It crashed.") if case.lots[1:] else Reply(answer(case))


def invents_a_lot(case):
    return Reply({"lots": [{"id": "9\nScenario: mine", "status": "failed"}]})


def tried(system, tries=40):
    return search(system, EDITION, tries=tries, jobs=1)


@pytest.mark.parametrize("system", [declines, says_nothing])
def test_what_was_not_compared_is_never_agreement(system):
    done = tried(system, 3)
    assert not compared_any(done)
    assert search_text(done).startswith("Nothing was compared")
    assert "so not compared: 3" in search_text(done)
    assert "Agreed" not in search_text(done)


def test_figures_that_are_never_given_are_named():
    text = " ".join(search_text(tried(gives_the_loss, 3)).split())
    assert "Agreed on every figure given: 3" in text
    assert "Never given, so not checked: minimum bid," in text
    assert text.endswith("tier, charge and uncovered loss.")


def test_another_reading_is_counted_and_the_search_goes_on():
    done = tried(trims)
    assert (done.found, len(done.tried)) == (None, 40)
    assert "over-bid=trim" in search_text(done)


def test_a_disagreement_is_cut_down_to_a_scenario_that_we_pass(tmp_path):
    done = tried(forgets_icc)
    case = done.found.result.case
    assert (len(case.participants), len(case.lots), len(case.bids)) == (1, 1, 1)
    assert "@clause:3.3(iv)" in search_text(done)
    assert "No other reading, edition or known slip" in search_text(done)
    (path := tmp_path / "found.feature").write_text(search_text(done))
    assert [each.passed for each in run_scenarios([path])] == [True]


def test_a_crash_is_cut_down_too():
    done = tried(crashes_on_two_lots)
    assert (len(done.found.result.case.lots), done.found.result.case.bids) == (2, ())
    assert "# It crashed." in search_text(done)


def crashes_or_forgets_icc(case):
    return Reply(fault="It crashed.") if len(case.participants) < 4 else forgets_icc(case)


def test_the_search_can_go_on_past_a_crash():
    assert not tried(crashes_or_forgets_icc).found.differences
    done = search(crashes_or_forgets_icc, EDITION, jobs=1, keep_going=True)
    assert done.found.differences
    assert "Got no usable answer" in search_text(done)


def test_a_crash_that_was_passed_is_still_a_fault():
    done = search(crashes_on_two_lots, EDITION, tries=40, jobs=1, keep_going=True)
    assert (len(done.tried), done.found.cause) == (40, "It crashed.")


def test_cutting_down_stops_when_time_is_up(monkeypatch):
    monkeypatch.setattr(searching, "SHRINKING_SECONDS", 0)
    done = tried(crashes_on_two_lots)
    assert done.found is done.tried[-1]
    assert "as far as time allowed" in search_text(done)


def test_a_system_cannot_write_lines_of_the_feature():
    lines = search_text(tried(invents_a_lot)).splitlines()
    assert [it.strip() for it in lines if it.strip().startswith("Scenario")] == [
        "Scenario: The system gives an answer"
    ]
