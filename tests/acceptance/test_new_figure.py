"""A figure that is put in the register, and nowhere else, shows wherever figures do."""

import json
import subprocess
import sys

import pytest

from tests.promises.content import content_of

# The register is read as modules are imported, so the figure is added in a process of its own.
PROGRAM = """
import json
from pathlib import Path

from auction_terms.results.figures import register, subjects
from auction_terms.results.figures.figure import Figure, Measure

register.FIGURES["triple_pri"] = Figure(
    "tripled PRI", Measure.USD, subjects.LOT, lambda lot: 3 * lot.lot.pri, "ap"
)

from auction_terms import load_case, run
from auction_terms.cli import main
from auction_terms.results.figures.comparison import compare, respects

for form in ("txt", "html", "xlsx", "docx", "json"):
    assert main(["run", "case.toml", "-o", f"run.{form}"]) == 0
main(["schema", "result", "-o", "schema.json"])
main(["accept", "figure.feature", "--cucumber-json", "scenarios.json"])
for theirs in ("theirs.json", "theirs.csv"):
    main(["reconcile", "case.toml", theirs, "-o", f"{theirs}.json"])
old, new = run(load_case("case.toml")), run(load_case("other.toml"))
changes = [list(map(str, each)) for each in compare(old, new).of("triple_pri").values()]
Path("compared.json").write_text(json.dumps([changes, respects(old, new)]))
"""
CASE = """
format = 1
terms = "initial-1.2"
participants = [{{ id = "Alder", required_contribution = "10000000" }}]
lots = [{{ id = "1", pri = "{pri}" }}]
bids = [{{ id = "1", bidder = "Alder", lot = "1", size = "100%", price = "-5000000" }}]
"""
FEATURE = """
Feature: A new figure
  Scenario Outline: It is <sum>
    Given the edition initial-1.2
    And the Lots:
      | PRI        |
      | $1,234,567 |
    And the bids:
      | bidder | size | price |
      | Alder  | 100% | -$5m  |
    When the auction is run
    Then the tripled PRI is <sum>
    Examples:
      | sum        |
      | $3,703,701 |
      | $3,703,702 |
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("figure")
    files = {
        "case.toml": CASE.format(pri=1_234_567),
        "other.toml": CASE.format(pri=2_000_000),
        "figure.feature": FEATURE,
        "theirs.json": '{"lots": [{"id": "1", "triple_pri": "5.00"}]}',
        "theirs.csv": "Lot,Tripled PRI\n1,5.00\n",
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM], cwd=folder, capture_output=True, text=True, check=False
    )
    assert (done.returncode, done.stderr) == (0, "")
    return folder


def data(path):
    return json.loads(path.read_text())


@pytest.mark.parametrize("form", ["txt", "html", "xlsx", "docx"])
def test_the_report_of_a_run_shows_it(folder, form):
    content = content_of([folder / f"run.{form}"])
    assert "Tripled PRI" in " ".join(content.texts)
    assert "3703701" in content.figures()


def test_the_json_holds_it_and_the_schema_describes_it(folder):
    assert data(folder / "run.json")["lots"][0]["triple_pri"] == "3703701.00"
    assert '"triple_pri"' in (folder / "schema.json").read_text()


def test_a_scenario_checks_it(folder):
    right, wrong = (it["steps"][-1] for it in data(folder / "scenarios.json")[0]["elements"])
    assert right["result"] == {"status": "passed"}
    assert "expected $3,703,702, actual $3,703,701" in wrong["result"]["error_message"]


@pytest.mark.parametrize("theirs", ["theirs.json", "theirs.csv"])
def test_reconcile_compares_it(folder, theirs):
    [found] = data(folder / f"{theirs}.json")["differences"]
    assert (found["figure"], found["ours"], found["theirs"]) == ("triple_pri", "3703701.00", "5.00")


def test_two_results_differ_in_it(folder):
    changes, respects = data(folder / "compared.json")
    assert changes == [["3703701", "6000000"]]
    assert "tripled PRI" in respects
