"""Cases that turn on one proviso each. The figures are worked from the text, in millions."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from auction_terms.cases.loading import load_case
from auction_terms.cases.sheets.writing import case_workbook
from auction_terms.cases.writing import case_data

CASES = Path(__file__).parent / "provisos"


@pytest.fixture
def run(cli):
    def call(name, *options):
        return json.loads(cli("run", CASES / f"{name}.toml", "--format", "json", *options).out)

    return call


def paid(result):
    totals = {}
    for charge in result["charges"]:
        totals[charge["payer"]] = (
            totals.get(charge["payer"], 0) + Fraction(charge["amount"]) / 10**6
        )
    return totals


@pytest.mark.parametrize(
    ("name", "price", "each"),
    [
        ("correction", -4, 2),
        ("finality", -2, 1),
        ("wwr", -6, 3),
        ("lots-in-turn", -2, 2),
        ("half-labelled", -4, 2),
    ],
)
def test_the_price_and_the_charges(run, name, price, each):
    result = run(name)
    assert Fraction(result["lots"][0]["clearing_price"]) == price * 10**6
    assert paid(result) == {"A": each, "B": each}


@pytest.mark.parametrize(
    ("name", "paragraph", "words"),
    [
        ("unlabelled", "3.5", "may be two Bid Submissions"),
        ("notified-200", "2.2", "over 150%"),
        ("false-sovereign", "2.4", "contradicts the domiciles"),
        ("adjourned", "3.7", "7.5"),
    ],
)
def test_the_finding(run, name, paragraph, words):
    findings = run(name)["findings"]
    assert any(each["paragraph"] == paragraph and words in each["message"] for each in findings)


def test_unlabelled_bids_are_not_superseded(run):
    assert paid(run("unlabelled")) == {"A": 4}


def test_the_excused_transferor_under_each_reading(run):
    assert paid(run("excused-transferor")) == {"A": 2, "B": 2}
    assert paid(run("excused-transferor", "--reading", "excused-transferor=excused")) == {"A": 4}


@pytest.mark.parametrize(
    ("label", "status", "charges"), [("2", 0, {"A": 2, "B": 2}), ("", 1, {"A": 4})]
)
def test_run_and_check_agree(cli, run, tmp_path, label, status, charges):
    bids = tmp_path / "bids.csv"
    bids.write_text((CASES / "two-files.csv").read_text().replace(",2,", f",{label},"))
    assert cli("check", CASES / "two-files.toml", "--bids", bids).status == status
    assert paid(run("two-files", "--bids", bids)) == charges


def test_a_notice_gives_its_own_bar_and_the_times_of_each_lot(cli, tmp_path):
    case = tmp_path / "case.toml"
    case.write_text(
        'specifications = [{ lot = "2", bars = "A" }]\n' + (CASES / "lots-in-turn.toml").read_text()
    )
    assert cli("notices", case, tmp_path / "out").status == 0
    pages = [page.read_text() for page in (tmp_path / "out").rglob("*.html")]
    specifications = [page for page in pages if "Lot 1 opens" in page]
    assert sorted("A is barred" in page for page in specifications) == [False, True]


def test_specifications_survive_a_workbook_and_a_pinned_scenario(cli, tmp_path):
    source = tmp_path / "case.toml"
    rows = """specifications = [
      { lot = "2", bars = "A" },
      { changes = "postponement_hours", number = 3 },
      { lot = "1", changes = "minimum_bid_total", share = "120%" },
      { disapplies = "over_bidding" },
    ]
    """
    source.write_text(
        f"{rows}{(CASES / 'lots-in-turn.toml').read_text()}committee_consulted = false"
    )
    case = load_case(source)
    (tmp_path / "case.xlsx").write_bytes(case_workbook(case_data(case)))
    assert load_case(tmp_path / "case.xlsx") == case and len(case.specifications) == 4
    cli("pin", source, "-o", tmp_path / "case.feature")
    assert "1 passed" in cli("accept", tmp_path / "case.feature").out
