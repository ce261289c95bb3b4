import json
import tomllib
from datetime import timedelta
from pathlib import Path

import openpyxl
import pytest
from attrs import evolve

from auction_terms.editions import EDITIONS
from auction_terms.review.reviews import Verdict, latest
from auction_terms.review.sign_off_file import read_reviews

FILE, BOOK = Path("sign-offs.toml"), "matrix.xlsx"
LATEST = EDITIONS["initial-1.2"]
TERMS = ("--terms", LATEST.id)
pytestmark = pytest.mark.usefixtures("results")


def sign(cli, by, verdict, note="the cap is wrong"):
    return cli("sign-off", "5.4", "--by", by, "--verdict", verdict, "--note", note)


def gate(cli):
    outcome = cli("trace", "5.4", *TERMS, "--require-reviews", "--format", "json")
    data = json.loads(outcome.out)
    return outcome.status, data["clauses"][0]["review"], [each["kind"] for each in data["faults"]]


def drop_a_scenario(results):
    results.remove(
        next(
            s
            for s in results
            if any(s.reaches(t, LATEST.id) and t.paragraph == "5.4" for t in s.tags)
        )
    )


@pytest.mark.parametrize(
    ("verdict", "state", "fault"),
    [("query", "queried", "open-query"), ("reject", "rejected", "rejected")],
)
def test_only_its_author_closes_an_objection(cli, verdict, state, fault):
    sign(cli, "first", verdict)
    assert "Still open" in sign(cli, "second", "approve").out
    assert gate(cli) == (1, state, [fault])
    assert "Now closed" in sign(cli, "FIRST", "approve").out
    assert gate(cli) == (0, "reviewed", [])


def test_a_change_leaves_a_rejection_open(cli, results):
    sign(cli, "first", "reject")
    drop_a_scenario(results)
    sign(cli, "second", "approve")
    assert gate(cli) == (1, "rejected", ["rejected"])
    assert "Changed since:" in " ".join(cli("trace", "5.4", *TERMS).out.split())


def test_a_later_rejection_of_the_base_reaches_a_draft(cli):
    sign(cli, "first", "reject")
    [rejection], draft = read_reviews(FILE), LATEST.amended(id="draft")
    for days, prevails in [(-1, "reject"), (1, "approve")]:
        at = rejection.at + timedelta(days)
        approval = evolve(rejection, terms="draft", verdict=Verdict.APPROVE, at=at)
        assert [each.verdict for each in latest([rejection, approval], draft)] == [prevails]


def test_only_an_objection_has_the_key_that_the_first_release_refuses(cli):
    sign(cli, "first", "approve")
    sign(cli, "second", "reject")
    assert [r.get("verdict") for r in tomllib.loads(FILE.read_text())["review"]] == [None, "reject"]
    FILE.write_text(FILE.read_text().replace('"reject"', '"rejct"'))
    assert "is not a verdict" in cli("trace", "5.4").err


def test_the_note_shows_without_asking_for_reviews(cli):
    sign(cli, "first", "reject", "overcharges")
    assert "overcharges" in cli("trace", "--check", *TERMS).out
    cli("trace", "5.4", *TERMS, "-o", BOOK)
    row = [cell.value for cell in openpyxl.load_workbook(BOOK)["Reviews"][5]]
    assert (row[1], row[3], row[4], row[6]) == ("5.4", "reject", "first", "overcharges")


def test_a_diff_shows_an_open_rejection(cli):
    sign(cli, "first", "reject", "overcharges")
    assert "overcharges" in cli("diff", LATEST.id, LATEST.id).out


def fill(cli, **cells):
    """Export 5.3 and 5.4, which are rows 5 and 6, approve the first and reject the second."""
    cli("trace", "5.3", "5.4", *TERMS, "-o", BOOK)
    book = openpyxl.load_workbook(BOOK)
    filled = {"E5": "Approve", "F5": "first", "E6": "reject", "F6": "first", "G6": "too low"}
    for at, value in (filled | cells).items():
        book["Sign-off"][at] = value
    book.save(BOOK)


def test_verdicts_load_from_the_workbook(cli):
    fill(cli, F6=None)
    assert cli("sign-off", "--from", BOOK, "--by", "second").status == 0
    assert [(r.paragraph, r.by, r.verdict, r.note) for r in read_reviews(FILE)] == [
        ("5.3", "first", "approve", ""),
        ("5.4", "second", "reject", "too low"),
    ]


def test_an_old_workbook_does_not_undo_a_later_verdict(cli):
    fill(cli, E6="approve")
    cli("sign-off", "--from", BOOK)
    sign(cli, "first", "reject")
    assert "recorded before: 2" in cli("sign-off", "--from", BOOK).out
    assert gate(cli)[1] == "rejected"


def test_a_row_that_has_changed_refuses_the_workbook(cli, results):
    fill(cli)
    drop_a_scenario(results)
    outcome = cli("sign-off", "--from", BOOK)
    assert (outcome.status, FILE.exists()) == (2, False)
    assert "row 6" in outcome.err
    assert "in its scenarios" in " ".join(outcome.err.split())


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ({"E6": "maybe"}, "is not a verdict"),
        ({"E6": None}, "a note but no verdict"),
        ({"F6": None}, "has no name"),
        ({"B6": "5.5"}, "does not hold the fingerprints of 5.5"),
        ({"B6": 5.4}, "is not text"),
        ({"A6": "draft"}, "is not there to be signed"),
        ({"E5": None, "E6": None, "G6": None}, "has no verdicts"),
        ({"E4": "Opinion"}, "has no sheet with the headings"),
    ],
)
def test_a_bad_row_writes_nothing(cli, cells, cause):
    fill(cli, **cells)
    outcome = cli("sign-off", "--from", BOOK)
    assert (outcome.status, FILE.exists()) == (2, False)
    assert cause in " ".join(outcome.err.split())
