import json
import tomllib
from datetime import timedelta
from io import BytesIO
from pathlib import Path

import openpyxl
import pytest
from attrs import evolve

from auction_terms.editions import EDITIONS
from auction_terms.formats.workbook import workbook
from auction_terms.model.problems import InputError
from auction_terms.model.result import Citation
from auction_terms.readback import read_back
from auction_terms.review.basis import marks
from auction_terms.review.logic import digest
from auction_terms.review.matrix import build_matrix
from auction_terms.review.reviews import Verdict, latest
from auction_terms.review.sign_off_file import add_reviews, read_reviews
from auction_terms.review.verdict_sheet import NAME, NOTE, VERDICT, verdicts_table
from tests.review.examples import made_up_source, sale, with_example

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


@pytest.fixture
def drop_an_example(results, feature):
    """Give 5.4/4 an example, and return the function that takes it away."""
    results += with_example(feature(sale()))
    return results.pop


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


def test_a_change_leaves_a_rejection_open(cli, drop_an_example):
    sign(cli, "first", "reject")
    drop_an_example()
    sign(cli, "second", "approve")
    assert gate(cli) == (1, "rejected", ["rejected"])
    assert "though changed since in 5.4/4" in " ".join(cli("trace", "5.4", *TERMS).out.split())


def test_a_later_rejection_of_the_base_reaches_a_draft(cli):
    sign(cli, "first", "reject")
    [rejection], draft = read_reviews(FILE), LATEST.amended(id="draft")
    for days, prevails in [(-1, "reject"), (1, "approve")]:
        at = rejection.at + timedelta(days)
        approval = evolve(rejection, terms="draft", verdict=Verdict.APPROVE, at=at)
        assert [each.verdict for each in latest([rejection, approval], draft)] == [prevails]


def test_only_an_objection_has_a_verdict_in_the_file(cli):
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


def test_a_verdict_that_slips_in_refuses_the_save(cli):
    sign(cli, "first", "reject")
    [rejection] = read_reviews(FILE)
    with pytest.raises(InputError, match="was rejected by first"):
        add_reviews(FILE, [evolve(rejection, verdict=Verdict.APPROVE)], known=[])
    assert len(read_reviews(FILE)) == 1


def sheet_rows(book):
    """The Sign-off sheet's cells, by heading, in a list of rows for each key."""
    headings, *rows = book["Sign-off"].iter_rows(min_row=4)
    found = {"headings": [{cell.value: cell for cell in headings}]}
    for row in rows:
        cells = {heading.value: cell for heading, cell in zip(headings, row, strict=True)}
        key = "/".join(filter(None, [cells["Paragraph"].value, cells["Sentence"].value]))
        found.setdefault(key, []).append(cells)
    return found


def fill(cli, *changes):
    """Export 5.3 and 5.4, approve the first and reject the second; then change some cells."""
    cli("trace", "5.3", "5.4", *TERMS, "-o", BOOK)
    book = openpyxl.load_workbook(BOOK)
    rows = sheet_rows(book)
    filled = [("5.3", VERDICT, "Approve"), ("5.3", NAME, "first")]
    filled += [("5.4", VERDICT, "reject"), ("5.4", NAME, "first"), ("5.4", NOTE, "too low")]
    for key, heading, value in [*filled, *changes]:
        rows[key][0][heading].value = value
    book.save(BOOK)


def test_verdicts_load_from_the_workbook(cli):
    fill(cli, ("5.4", NAME, None), ("5.3/2", VERDICT, "query"), ("5.3/2", NAME, "first"))
    assert cli("sign-off", "--from", BOOK, "--by", "second").status == 0
    assert [(r.key, r.by, r.verdict, r.note) for r in read_reviews(FILE)] == [
        ("5.3", "first", "approve", ""),
        ("5.4", "second", "reject", "too low"),
        ("5.3/2", "first", "query", ""),
    ]
    data = json.loads(cli("trace", "5.3", *TERMS, "--format", "json").out)
    assert [each["review"] for each in data["sentences"][:3]] == ["reviewed", "queried", "reviewed"]


def test_an_old_workbook_does_not_undo_a_later_verdict(cli):
    fill(cli, ("5.4", VERDICT, "approve"))
    cli("sign-off", "--from", BOOK)
    sign(cli, "first", "reject")
    assert "recorded before: 2" in cli("sign-off", "--from", BOOK).out
    assert gate(cli)[1] == "rejected"


@pytest.mark.parametrize(
    ("by", "verdict", "status"),
    [("first", "reject", 2), ("second", "query", 2), ("second", "approve", 0)],
)
def test_a_workbook_cannot_bury_a_verdict_given_since_its_export(cli, by, verdict, status):
    fill(cli, ("5.4", VERDICT, "approve"))
    cli("sign-off", "5.4/2", "--by", by, "--verdict", verdict, "--note", "look again")
    outcome = cli("sign-off", "--from", BOOK)
    assert (outcome.status, len(read_reviews(FILE))) == (status, 1 if status else 3)
    assert ("look again" in " ".join(outcome.err.split())) == bool(status)


def test_a_fresh_workbook_can_give_a_replaced_verdict_again(cli):
    sign(cli, "first", "reject", "too low")
    sign(cli, "first", "approve")
    fill(cli)
    cli("sign-off", "--from", BOOK)
    assert gate(cli)[1] == "rejected"


def earlier_workbook(results, state):
    """As the last release exported it: a row for a paragraph, whose seal has no verdicts."""
    [item] = build_matrix([LATEST], results, places=[Citation("5.4")]).signable
    prints = [digest("initial-1.2 5.4"), *marks(evolve(item.basis, scenarios={"a": "b"})).values()]
    book = openpyxl.Workbook()
    book.active.append(["Terms", "Paragraph", "Review", VERDICT, NAME, NOTE, "Fingerprints"])
    sealed = "-".join(each[:8] for each in prints)
    book.active.append([LATEST.id, "5.4", state, "approve", "first", None, sealed])
    book.save(BOOK)


def test_an_earlier_workbook_loads_unless_it_did_not_show_an_objection(cli, results):
    sign(cli, "first", "reject")
    earlier_workbook(results, "unreviewed")
    assert "was rejected by first" in " ".join(cli("sign-off", "--from", BOOK).err.split())
    earlier_workbook(results, "rejected")
    assert cli("sign-off", "--from", BOOK).status == 0
    assert gate(cli)[1] == "reviewed"


def test_a_row_that_has_changed_refuses_the_workbook(cli, drop_an_example):
    fill(cli)
    drop_an_example()
    outcome = cli("sign-off", "--from", BOOK)
    assert (outcome.status, FILE.exists()) == (2, False)
    assert "5.4 has changed since the export, in its scenarios" in " ".join(outcome.err.split())


def test_the_sheet_has_each_sentence_to_read(results, drop_an_example):
    source = made_up_source("Each bid that wins is filled. " * 200)
    matrix = build_matrix([LATEST], results, places=[Citation("5.4")], sources=[source])
    book = openpyxl.load_workbook(BytesIO(workbook([verdicts_table(matrix)])))
    rows = sheet_rows(book)

    def column(key, heading):
        return " ".join(" ".join(each[heading].value or "" for each in rows[key]).split())

    assert list(rows)[1:] == ["5.4", *(f"5.4/{n}" for n in range(1, 7))]
    assert "2. size: 80%; price: -$2m" in column("5.4/4", "Example")
    shared = " ".join(read_back(LATEST.clauses["allocation"], LATEST).own_text.split())
    assert sum(shared in column(key, "What the rule does") for key in rows) == 1
    words = " ".join(column(key, "ICC's words") for key in rows)
    assert words.count("Each bid that wins") == 200
    assert max(each.height or 0 for each in book["Sign-off"].row_dimensions.values()) < 409


def test_the_sheet_has_no_wording_without_a_text(cli):
    cli("trace", "5.4", *TERMS, "-o", BOOK)
    assert "ICC's words" not in sheet_rows(openpyxl.load_workbook(BOOK))["headings"][0]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ([("5.4", VERDICT, "maybe")], "is not a verdict"),
        ([("5.4", VERDICT, None)], "a note but no verdict"),
        ([("5.4", NAME, None)], "has no name"),
        ([("5.4", "Paragraph", "5.5")], "does not hold the fingerprints of 5.5"),
        ([("5.4", "Sentence", "2")], "does not hold the fingerprints of 5.4/2"),
        ([("5.4", "Paragraph", 5.4)], "is not text"),
        ([("5.4", "Terms", "draft")], "is not there to be signed"),
        ([("5.3", VERDICT, None), ("5.4", VERDICT, None), ("5.4", NOTE, None)], "has no verdicts"),
        ([("headings", VERDICT, "Opinion")], "has no sheet with the headings"),
    ],
)
def test_a_bad_row_writes_nothing(cli, changes, cause):
    fill(cli, *changes)
    outcome = cli("sign-off", "--from", BOOK)
    assert (outcome.status, FILE.exists()) == (2, False)
    assert cause in " ".join(outcome.err.split())
