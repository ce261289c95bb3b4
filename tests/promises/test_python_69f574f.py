"""A program that uses the arguments and attributes that were new in 69f574f."""

import json
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest

from auction_terms import Exact, InputError, diff, load_case, run

FOLDER = Path(__file__).with_name("69f574f")
CASE, DESK = FOLDER / "case.toml", FOLDER / "desk.xlsx"


def test_saying_how_to_read_a_sheet():
    case = load_case(
        CASE,
        bids=[DESK],
        columns={"Px": "price (EUR millions)"},
        ignore_columns=["Status"],
        ignore_sheets=["Old"],
        accept_remarks=["A1"],
    )
    assert (len(case.bids), case.bids[-1].price) == (29, -33 * 10**6)
    [read] = [each for each in case.files_read if each.sheet == "Bids"]
    assert (Path(read.file).name, read.table, read.rows, read.zone) == ("desk.xlsx", "bids", 1, "")
    [price] = [each for each in read.columns if each.key == "price"]
    assert (price.column, price.heading) == ("D", "Px")
    assert "million" in price.units
    [remark] = [each for each in read.passed_over if each.where == "A1"]
    assert remark.text == "All subject to approval by the desk"
    assert remark.why


def test_a_problem_on_a_sheet_gives_its_cell_and_the_keywords_that_settle_it():
    given = {"bids": [DESK], "columns": {"Px": "price (millions)"}, "ignore_sheets": ["Old"]}
    with pytest.raises(InputError) as raised:
        load_case(CASE, **given, accept_remarks=["A1"])
    [problem] = raised.value.problems
    assert Path(problem.file).name == "desk.xlsx"
    assert (problem.sheet, problem.cell, problem.heading) == ("Bids", "E2", "Status")
    assert problem.remedy.keywords == ("columns", "ignore_columns")
    assert "ruling" in problem.remedy.keys
    assert len(load_case(CASE, **given, ignore_columns=[problem.remedy.subject]).bids) == 29


def test_a_diff_of_documents_with_a_draft_and_one_case():
    report = diff(FOLDER / "terms.txt", FOLDER / "amended.txt", CASE, draft=FOLDER / "tied.toml")
    data = json.loads(report.json())
    assert [edit["status"] for edit in data["edits"]] == ["priced", "priced", "no-effect"]
    assert (data["pricing"], len(data["cases"])) == ("complete", 1)
    assert b"locked box" in ZipFile(BytesIO(report.docx())).read("word/document.xml")


def test_a_drafts_steps_are_numbered_from_nine():
    paid = run(load_case(CASE), terms=str(FOLDER / "draft.toml")).charges_by_step()
    assert (paid[9, "ICC"], paid[10, "B"]) == (1_000_000, 200_000)


def test_exact_takes_a_format():
    assert f"{Exact('-1234567.891'):,.2f}" == "-1,234,567.89"
