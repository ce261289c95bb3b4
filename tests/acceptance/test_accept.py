"""`auction-terms accept`."""

import json
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from auction_terms.acceptance.running import run_scenarios
from auction_terms.formats.files import shipped
from auction_terms.model.result import Citation
from tests.acceptance.writing_features import RUN, write_draft, write_feature

THRESHOLD = RUN + "Then the Senior Threshold Price is -$7m"


def test_the_shipped_suite_runs_from_any_folder_and_leaves_it_alone(tmp_path):
    (tmp_path / "conftest.py").write_text("raise SystemExit('read the conftest')")
    (tmp_path / "pytest.ini").write_text("[pytest]\naddopts = --no-such-flag")
    before = sorted(tmp_path.iterdir())
    words = [sys.executable, "-m", "auction_terms", "accept"]
    done = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "Initial procedure" in done.stdout
    assert "Secondary procedure" in done.stdout
    assert "initial-1.0 (reconstructed)" in done.stdout
    assert sorted(tmp_path.iterdir()) == before


def test_results_are_by_paragraph_and_a_failure_exits_1(cli, tmp_path):
    write_feature(
        tmp_path, THRESHOLD, "@clause:3.3:Senior_Threshold_Price @clause:5.3", "a.feature"
    )
    write_feature(tmp_path, RUN + "Then the loss is $1m", "@clause:5.3", "b.feature")
    status, out, _ = cli("accept", tmp_path)
    rows = [line.split() for line in out.splitlines()]
    assert status == 1
    assert ["3.3", "1", "0", "passed"] in rows
    assert ["5.3", "1", "1", "FAILED"] in rows
    assert "b.feature, line 3: One" in out
    assert out.endswith("2 scenarios: 1 passed, 1 failed.\n")


def test_a_tag_that_is_never_reached_is_pointed_out(cli, tmp_path):
    out = cli("accept", write_feature(tmp_path, THRESHOLD, "@clause:3.11")).out
    assert "no rule cited to @clause:3.11 was called" in " ".join(out.split())


def test_selecting_a_paragraph_takes_in_its_parts_and_no_other_paragraph():
    tags = {tag for each in run_scenarios(paragraphs=[Citation("2.4")]) for tag in each.tags}
    assert {Citation("2.4", "(c)"), Citation("2.4", "Affiliates")} <= tags
    assert all(Citation("3.1") in each.tags for each in run_scenarios(paragraphs=[Citation("3.1")]))
    # No function cites 2.3, so only a sentence's example bears on it.
    assert run_scenarios(paragraphs=[Citation("2.3")]) == []
    assert run_scenarios(paragraphs=[Citation("2.3")], with_examples=True)


def test_selecting_a_part_and_an_edition(cli):
    status, out, _ = cli("accept", "--paragraph", "2.4(c)", "--edition", "initial-1.2", "--list")
    assert status == 0
    assert "passed  Since 2023, ICC may excuse a bidder" in out
    assert "Terms: initial-1.2.\n" in out


def test_terms_takes_the_shipped_scenarios_written_for_that_edition():
    results = run_scenarios(terms="secondary-pre-2019", paragraphs=[Citation("5.3")])
    assert all(each.passed and list(each.editions) == ["secondary-pre-2019"] for each in results)
    assert {each.file.partition("/")[0] for each in results} >= {"common", "secondary"}


def test_one_editions_scenarios_can_be_run_under_another():
    path = shipped("features") / "initial" / "2.4-discretion.feature"
    results = run_scenarios([path], terms="initial-1.1", edition="initial-1.2")
    assert [list(each.failures) for each in results] == [["initial-1.1"]] * 2


def test_a_draft_fails_only_what_it_changes(cli, tmp_path):
    draft = write_draft(tmp_path)
    assert cli("accept", "--terms", draft, "--paragraph", "5.3").status == 0
    status, out, _ = cli("accept", "--terms", draft, "--paragraph", "3.3 Senior Threshold Price")
    assert status == 1
    assert "expected -$5m, actual -$4,000,000" in out  # -3m less a quarter of 4m


def test_terms_stands_in_for_whatever_the_users_scenario_names(cli, tmp_path):
    path = write_feature(tmp_path, RUN + "Then the quoted price is -$20,000/1%")
    assert cli("accept", path).status == 1
    assert cli("accept", path, "--terms", "secondary-pre-2019").status == 0


def test_junit_and_cucumber_reports(cli, tmp_path):
    write_feature(tmp_path, THRESHOLD, "@clause:3.3 @smoke", "a.feature")
    steps = RUN + "Then the tier of B is <&\x01>\nAnd the loss is $2m"
    write_feature(tmp_path, steps, name="b.feature")
    junit, cucumber = tmp_path / "junit.xml", tmp_path / "cucumber.json"
    assert cli("accept", tmp_path, "--junit-xml", junit, "--cucumber-json", cucumber).status == 1

    root = ElementTree.parse(junit).getroot()
    good, bad = root.iter("testcase")
    assert (root.get("tests"), root.get("failures")) == ("2", "1")
    assert good.find("failure") is None
    assert good.find("properties/property").attrib == {"name": "paragraph", "value": "3.3"}
    assert "expected <&\\x01>, actual Subordinate" in bad.find("failure").get("message")

    (good,), (bad,) = (feature["elements"] for feature in json.loads(cucumber.read_text()))
    assert good["tags"] == [{"name": "@clause:3.3"}, {"name": "@smoke"}]
    assert good["steps"][1]["rows"][1] == {"cells": ["A", "100%", "-$2m"]}
    statuses = [step["result"]["status"] for step in bad["steps"]]
    assert statuses == ["passed", "passed", "passed", "failed", "skipped"]


def test_the_strict_junit_report_keeps_to_what_jenkins_allows(cli, tmp_path):
    write_feature(tmp_path, THRESHOLD, "@clause:3.3", "a.feature")
    write_feature(tmp_path, RUN + "Then the loss is $1", name="b.feature")
    assert cli("accept", tmp_path, "--strict-junit-xml", tmp_path / "j.xml").status == 1
    root = ElementTree.parse(tmp_path / "j.xml").getroot()
    totals = {"name", "tests", "failures", "errors"}
    assert {each.tag: set(each.attrib) for each in root.iter()} == {
        "testsuites": totals,
        "testsuite": {*totals, "skipped"},
        "testcase": {"name", "classname"},
        "failure": {"message"},
        "system-out": set(),
    }
    assert "line: 3\nparagraph: 3.3\nterms: initial-1.2\n" in root.findtext(".//system-out")


@pytest.mark.parametrize("target", ["mine.feature", "draft.toml"])
def test_a_report_never_replaces_an_input(cli, tmp_path, target):
    write_draft(tmp_path)
    steps = RUN.replace("the edition initial-1.2", "the draft draft.toml") + "Then the loss is $2m"
    path = write_feature(tmp_path, steps)
    before = (tmp_path / target).read_text()
    junit = tmp_path / "junit.xml"
    (link := tmp_path / "link.json").hardlink_to(tmp_path / target)
    status, _, err = cli("accept", path, "--junit-xml", junit, "--cucumber-json", link)
    assert (status, (tmp_path / target).read_text()) == (2, before)
    assert "is an input" in err
    assert not junit.exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_saved_on_windows(cli, tmp_path, encoding):
    path = write_feature(
        tmp_path, RUN.replace("B ", "Société ") + "Then the charge of Société is $2m"
    )
    path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert cli("accept", path).status == 0


def test_a_description_may_be_any_prose(cli, tmp_path):
    path = write_feature(
        tmp_path, "This shows what happens\nwhen the bids fall short.\n" + THRESHOLD
    )
    assert cli("accept", path).status == 0


STEP = "Then nobody is charged\n"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("", "holds no scenario"),
        ("Feature: x\n", "holds no scenario"),
        ("Scenario: x\n", "line 1: 'Scenario: x' is not Gherkin, or is out of place"),
        ("Feature: x\nScenario: y\n", "has no steps"),
        (f"Feature: x\nScenerio: y\nWhen the auction is run\nScenario: z\n{STEP}", "would not run"),
        (f"Feature: x\nScenario: y\nGvien a loss of $1m\n{STEP}", "would not run"),
        (f"Feature: x\nScenario: y\n{STEP}Thne nobody is charged\n", "line 4: 'Thne nobody"),
        (
            f"Feature: x\nScenario: y\n{STEP}Scenario: y\n{STEP}",
            "same name as the scenario on line 2",
        ),
        (f"Feature: x\nScenario: y\n{STEP}|a|b|\n|c|\n", "line 5: the row does not have as many"),
        (f'Feature: x\nScenario: y\n{STEP}"""\nz\n"""\n', "no step takes a block of text"),
        (f"Feature: x\nScenario Outline: y\n{STEP}Examples:\n|a|\n", "Examples have no rows"),
        (f"Feature: x\n@clause:five\nScenario: y\n{STEP}", "'@clause:five' names no paragraph"),
        (f"Feature: x\n@clause:3.3:Split Bidder\nScenario: y\n{STEP}", "whitespace"),
        ("# language: xx\nFeature: x\n", "Language not supported"),
    ],
)
def test_a_file_that_is_not_sound_gherkin_is_refused(cli, tmp_path, text, said):
    (tmp_path / "bad.feature").write_text(text)
    status, out, err = cli("accept", tmp_path)
    assert (status, out) == (2, "")
    assert said in err


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["."], "holds no .feature file"),
        (["missing.feature"], "cannot be read"),
        (["--paragraph", "9.9"], "no scenario is selected"),
        (["--paragraph", "five"], "is not a paragraph"),
        (["--edition", "initial-9"], "is not an edition"),
        (["--junit-xml", "a.xml", "--strict-junit-xml", "./a.xml"], "is named for two reports"),
        (["--html", "report", "--cucumber-json", "report"], "is named for two reports"),
    ],
)
def test_a_run_with_nothing_to_do_is_refused(cli, tmp_path, monkeypatch, words, said):
    monkeypatch.chdir(tmp_path)
    status, _, err = cli("accept", *words)
    assert status == 2
    assert said in err
