"""The matrix in each format, and the commands that take the official text."""

import csv
import json
from io import StringIO
from pathlib import Path

import openpyxl
import pytest

from auction_terms.review import subject
from tests.review.examples import MARKUP, made_up_source, sale
from tests.shared import SOURCES, needs_shared

pytestmark = pytest.mark.usefixtures("results")


@pytest.fixture
def edited():
    """The text of 1.2, with one digit of the Subordinate Threshold Price changed."""
    text = (SOURCES / "initial-1.2.md").read_text("utf-8")
    Path("edited.md").write_text(text.replace("(B) 1.5", "(B) 1.6"), "utf-8")
    return "edited.md"


def test_json(cli):
    data = json.loads(cli("trace", "--format", "json").out)
    rows = {(r["terms"], r["paragraph"], r.get("part")): r for r in data["clauses"]}
    split = rows["secondary-2019", "3.3", "Split Bidder"]
    assert split["functions"] == ["auction_terms.clauses.p3_3_tiers.is_split_bidder"]
    assert (split["kind"], split["result"]) == ("computed", "passed")
    assert set(split["scenarios"]) < set(rows["secondary-2019", "3.3", None]["scenarios"])
    assert set(split["scenarios"]) < {each["id"] for each in data["scenarios"]}
    assert rows["initial-1.2", "5.2", None]["keys"] == [
        "lots.withdrawn",
        "lots.committee_consulted",
    ]
    assert rows["initial-1.2", "7.3", None]["functions"] == []


def test_json_gives_each_sentence_its_examples_and_review_and_each_function_in_english(cli):
    cli("sign-off", "5.4/4", "--by", "first")
    data = json.loads(cli("trace", "5.4", "3.3", "--terms", "initial-1.2", "--format", "json").out)
    own = [each for each in data["sentences"] if each["paragraph"] == "5.4"]
    assert [each["sentence"] for each in own if each["review"] == "reviewed"] == [4]
    described = {each["id"] for each in data["scenarios"]}
    assert all(1 <= len(it["examples"]) <= 5 and set(it["examples"]) <= described for it in own)
    reads = {each["name"].rpartition(".")[2]: each["reads"] for each in data["functions"]}
    assert "is higher than the Senior Threshold Price" in reads["is_senior_bidder"]


def test_the_whole_matrix_fits_a_terminal(cli):
    lines = cli("trace").out.splitlines()
    assert max(map(len, lines)) <= 100
    assert "secondary-2019 (reconstructed)" in lines
    assert any(line.startswith("  Split Bidder") and "is_split_bidder" in line for line in lines)


def test_one_command_says_where_what_proves_it_and_whether_it_changed(cli, results, feature):
    cli("sign-off", "5.4", "--by", "first")
    results += feature(sale())
    out = cli("trace", "5.4").out
    assert "standard_allocation, auction_terms/clauses/p5_4_allocation.py:" in out
    assert "passed  Two bids\n" in out and "extra.feature:3" in out
    assert out.index("Rule: ") < out.index("Example: ") < out.index("standard_allocation")
    assert "Review: reviewed" in out and "scenarios pass" not in out


@pytest.mark.parametrize(
    ("word", "first", "count"),
    [
        ("3.1", "3.1", 1),
        ("3.10", "3.10", 1),
        ("split bidder", "3.3", 1),
        ("2.4 (B)", "2.4", 1),
        ("annex a", "Annex A", 1),
        ("6", "6.1", 6),
    ],
)
def test_ways_to_name_a_place(cli, word, first, count):
    rows = json.loads(cli("trace", word, "--terms", "initial-1.0", "--format", "json").out)
    assert (rows["clauses"][0]["paragraph"], len(rows["clauses"])) == (first, count)


def test_every_unknown_place_is_reported(cli):
    outcome = cli("trace", "5.44", "Spilt Bidder", "")
    assert outcome.status == 2
    assert "3 problems" in outcome.err and "Did you mean '3.3 Split Bidder'?" in outcome.err


def test_csv_links_a_scenario_to_what_it_ran_and_holds_no_formula(cli, results, feature):
    results += feature(sale().replace("Two bids", "=1+1"))
    rows = list(csv.DictReader(StringIO(cli("trace", "5.4", "--format", "csv").out)))
    [row] = [each for each in rows if each["Scenario"] == "'=1+1"]
    assert row["Functions"] == "bids_not_excluded, standard_allocation, allocation, cash_due"
    assert (row["Terms"], row["Result"]) == ("initial-1.2", "passed")


def test_workbook(cli):
    cli("sign-off", "2.10", "--by", MARKUP)
    assert cli("trace", "--terms", "initial-1.2", "-o", "matrix.xlsx").status == 0
    book = openpyxl.load_workbook("matrix.xlsx")
    assert book.sheetnames == [
        *("Summary", "Coverage", "Coverage by sentence", "Paragraphs", "Matrix"),
        *("Sentences", "Faults", "Reviews", "Sign-off"),
    ]
    assert all(sheet.auto_filter.ref for sheet in book)
    [row] = [row for row in book["Paragraphs"].iter_rows() if row[1].value == "2.10"]
    assert MARKUP in row[-1].value
    assert (book["Reviews"]["E5"].value, book["Reviews"]["E5"].data_type) == (MARKUP, "s")


def test_output_never_replaces_the_sign_offs(cli):
    cli("sign-off", "7.1", "--by", "first")
    Path("alias.txt").hardlink_to("sign-offs.toml")
    assert "is an input" in cli("trace", "-o", "alias.txt").err
    assert "cannot be read" in cli("trace", "--sign-offs", "absent.toml").err


def test_a_users_wording_is_shown_and_a_difference_fails_the_gate(cli, monkeypatch):
    monkeypatch.setattr(subject, "read_source", lambda *_: made_up_source("Words of mine."))
    assert "> Words of mine." in cli("trace", "5.4", "--source", "mine.md").out
    assert cli("trace", "5.4", "--source", "mine.md", "--check").status == 1
    assert cli("trace", "5.3", "--source", "mine.md", "--check").status == 0
    assert "mine.md: lacks 5.3" in cli("sign-off", "5.3", "--by", "x", "--source", "mine.md").err


def test_a_document_that_is_not_the_terms(cli):
    Path("notes.txt").write_text("Minutes of a meeting.")
    for words in (["source"], ["trace", "--source"]):
        outcome = cli(*words, "notes.txt")
        assert outcome.status == 2 and "notes.txt" in outcome.err


@needs_shared
@pytest.mark.parametrize("terms", ["initial-1.2", "secondary-pre-2019"])
def test_an_official_text(cli, terms):
    path = SOURCES / f"{terms}.md"
    out = cli("source", path, "Split Bidder").out
    assert out.startswith(f"{terms}.md is {terms}, word for word.")
    assert out.index("(inclusive)") < out.index("def is_split_bidder")
    assert cli("trace", "--check", "--source", path).status == 0


@needs_shared
def test_one_changed_digit(cli, edited):
    data = json.loads(cli("source", edited, "3.3", "--format", "json").out)
    assert [each["part"] for each in data["differences"]] == [None, "Subordinate Threshold Price"]
    assert "(B) 1.6" in data["paragraphs"][0]["wording"]
    assert cli("trace", "--check", "--source", edited).status == 1


@needs_shared
def test_a_review_goes_stale_against_a_changed_copy(cli, edited):
    cli("sign-off", "3.3", "3.4", "--by", "first")
    reason = "The wording of 3.3/30 has changed"
    assert reason in cli("trace", "3.3", "--source", edited).out
    assert "Review: reviewed" in cli("trace", "3.4", "--source", edited).out
    cli("sign-off", "3.3", "--by", "first", "--source", edited)
    assert "Review: reviewed" in cli("trace", "3.3", "--source", edited).out
    assert reason in cli("trace", "3.3").out


@needs_shared
def test_lost_numbers_are_reported(cli):
    assert "Lost numbers were recovered" in cli("source", SOURCES / "filing-SR-ICC-2023-009.md").out


@needs_shared
def test_a_document_must_suit_the_edition(cli, edited):
    assert "of the Initial procedure" in cli("source", edited, "--terms", "secondary-2019").err
    outcome = cli("trace", "--check", "--source", edited, "--terms", "initial-1.1")
    assert "cannot be checked" in " ".join(outcome.out.split())
    # The text has a sentence of 2023's, which the earlier edition does not account for.
    assert outcome.status == 1 and "of the document is not in the catalogue" in outcome.out


@needs_shared
def test_source_names_a_sentence_as_trace_does(cli):
    shown = cli("source", SOURCES / "secondary-pre-2019.md", "Annex A/1", "--format", "json")
    [sentence] = json.loads(shown.out)["sentences"]
    assert (sentence["paragraph"], sentence["sentence"]) == ("Annex A", 1)
