"""Starter files, and cases converted from one format to another."""

import json
import shutil
import subprocess

import openpyxl
import pytest

from auction_terms import load_case
from auction_terms.cases.building import HEADINGS
from auction_terms.cases.reference import keys_page
from auction_terms.model.keys import TABLES, keys_of
from tests.cases.support import bid, case, members, write_json
from tests.shared import CONFORMANCE, needs_shared

ENDINGS = ["xlsx", "toml", "json"]


@pytest.mark.parametrize("ending", ENDINGS)
def test_the_starter_runs_as_it_stands(cli, tmp_path, ending):
    path = tmp_path / f"case.{ending}"
    assert cli("init", path).status == 0
    result = json.loads(cli("run", path, "--format", "json").out)
    # 60% at -40m and 30% at -45m leave 10% for the bid at -50m; 10m ranks ahead.
    assert (result["lots"][0]["clearing_price"], result["loss"]) == ("-50000000.00", "40000000.00")
    assert result["findings"] == []


def test_nothing_is_overwritten(cli, tmp_path):
    (tmp_path / "case.toml").write_text("mine")
    assert "already exists" in cli("init", tmp_path / "case.toml").err
    assert (tmp_path / "case.toml").read_text() == "mine"
    assert cli("init", tmp_path / "case.doc").status == 2
    assert cli("init", tmp_path / "new.xlsx", "--from", tmp_path / "case.toml").status == 2
    assert [each.name for each in tmp_path.iterdir()] == ["case.toml"]


def test_the_workbook_helps(cli, tmp_path):
    cli("init", tmp_path / "case.xlsx")
    book = openpyxl.load_workbook(tmp_path / "case.xlsx")
    assert set(book.sheetnames) == {"case", "readings", *TABLES}
    bids = book["bids"]
    assert bids.freeze_panes == "A2"
    assert {cell.value for cell in bids[1]} == keys_of("bids").keys()
    assert (bids["D2"].value, bids["D2"].number_format[-1]) == (0.6, "%")
    rules = bids.data_validations.dataValidation
    assert {rule.promptTitle for rule in rules if rule.prompt} == keys_of("bids").keys()
    assert {'"Yes,No"', "lots!$A$2:$A$501"} <= {rule.formula1 for rule in rules}


AWKWARD = case(
    name="=1+1",
    readings={"over-bid": "trim"},
    auction={"holidays": ["2024-12-25", "2025-01-01"], "business_day_ends": "18:30"},
    participants=[
        *members("Alder", "=SUM(A1)", "007", "<b>x</b>", "a_x0041_", "Total"),
        {"id": "Big", "required_contribution": "123456789012345678.91", "domicile": "NA"},
    ],
    lots=[
        {"id": "L1", "pri": "1/3", "currency": "EUR", "fx_rate": "1.085", "fill": "max"},
        {"id": "2", "pri": 1, "sovereigns": ["IT", "ES"], "juniorization": False},
    ],
    bids=[
        bid(size="1/3", price="-1000/3", received_at="2024-03-04T10:00:00.000001+05:30"),
        bid(bidder="Total", size="0.00000001%", price=0, ruling="excluded", customer="Note 1"),
    ],
)


@pytest.mark.parametrize("ending", ENDINGS)
def test_conversion_loses_nothing(cli, tmp_path, ending):
    for index, source in enumerate(["sample", write_json(tmp_path, AWKWARD)]):
        assert cli("init", tmp_path / f"{index}.{ending}", "--from", source).status == 0
        assert load_case(tmp_path / f"{index}.{ending}") == load_case(source)


def test_a_conversion_that_would_lose_something_is_refused(cli, tmp_path):
    source = write_json(tmp_path, case(bids=[bid(customer="None")]))
    assert "would not read back" in cli("init", tmp_path / "new.xlsx", "--from", source).err
    assert not (tmp_path / "new.xlsx").exists()


@needs_shared
def test_every_conformance_case_converts_to_a_workbook(cli, tmp_path):
    for source in CONFORMANCE.glob("*.case.json"):
        assert cli("init", tmp_path / f"{source.stem}.xlsx", "--from", source).status == 0


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_filled_in_and_saved_by_a_spreadsheet_program(cli, tmp_path):
    cli("init", tmp_path / "case.xlsx")
    cli("init", tmp_path / "sample.xlsx", "--from", "sample")
    book = openpyxl.load_workbook(tmp_path / "case.xlsx")
    book["bids"]["E4"] = "=E3*1.1"
    book["bids"]["B6"], book["bids"]["D6"] = "Total", "=SUM(D2:D5)"
    book["bids"]["D6"].number_format = "0%"
    book.save(tmp_path / "case.xlsx")
    assert "no saved value" in cli("run", tmp_path / "case.xlsx").err

    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved"]
    subprocess.run([*command, "case.xlsx", "sample.xlsx"], cwd=tmp_path, check=True, timeout=300)
    result = json.loads(cli("run", tmp_path / "saved/case.xlsx", "--format", "json").out)
    assert result["lots"][0]["clearing_price"] == "-49500000.00"
    assert load_case(tmp_path / "saved/sample.xlsx") == load_case("sample")


def test_the_manual_and_the_starter_name_every_key(cli, tmp_path):
    cli("init", tmp_path / "case.toml")
    page, starter = keys_page(), (tmp_path / "case.toml").read_text()
    for key in (key for table in TABLES for key in keys_of(table)):
        assert f"| `{key}` |" in page
        assert f"#   {key}" in starter
    assert all(f"| `{key}` |" in page for key in HEADINGS)
