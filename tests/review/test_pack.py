import json
import re
from hashlib import sha256
from html import unescape
from pathlib import Path

import pytest
from attrs import evolve
from openpyxl import load_workbook

from auction_terms.acceptance.notation import read_example_tag
from auction_terms.acceptance.running import run_scenarios
from auction_terms.editions import EDITIONS
from auction_terms.formats.files import shipped
from auction_terms.model.result import Citation
from auction_terms.readback import read_back
from auction_terms.review import matrix
from tests.promises.content import content_of
from tests.shared import SOURCES, needs_shared

TERMS = ("--terms", "initial-1.2")
pytestmark = pytest.mark.usefixtures("results")


def words(page):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", page.partition("<body>")[2])).split())


def sheets(path):
    return {
        sheet.title: [list(row) for row in sheet.iter_rows(min_row=5, values_only=True)]
        for sheet in load_workbook(path)
    }


def test_what_was_not_checked_comes_before_any_finding(cli):
    body = words(cli("pack").out).rpartition("What was not checked")[2]
    before, findings, _ = body.partition("Findings")
    assert findings
    assert "No copy of initial-1.2 and secondary-pre-2019 was supplied" in before
    assert "initial-1.0, initial-1.1 and secondary-2019 is pieced together" in before
    assert "No review." in before
    assert "SR-ICC-2025-010" in before


def test_trace_gives_the_same_page_and_it_fetches_nothing(cli):
    page = cli("pack", "5.4", *TERMS).out
    assert cli("trace", "5.4", *TERMS, "-o", "m.html").status == 0
    assert Path("m.html").read_text("utf-8") == page
    assert not re.search(r'<script|<link|src=|href="[^#]', page)


def test_an_extract_says_so_and_holds_nothing_else(cli):
    page = words(cli("pack", "5.4", *TERMS).out)
    assert "It covers only 5.4, and says nothing of the rest." in page
    assert "excused Participant's minimum?" not in page
    assert "excused Participant's minimum?" in words(cli("pack", "2.2", *TERMS).out)


def test_an_extract_of_one_sentence_does_not_claim_its_paragraph(cli):
    page = words(cli("pack", "2.2", "5.4/2", *TERMS).out)
    assert "It covers only 2.2 and 5.4/2, and says nothing of the rest." in page


def test_each_review_is_shown_with_its_verdict_and_note(cli):
    note = "=1+1 <script>pro rata?</script>"
    cli("sign-off", "5.4", *TERMS, "--by", "A. Reader", "--verdict", "reject", "--note", note)
    cli("sign-off", "engine", *TERMS, "--by", "B. Reader")
    page = cli("pack", "5.4", "engine", *TERMS).out
    assert "<script" not in page
    assert note in words(page)
    assert "Approved 1 of 2" in words(page)
    assert "0 queried, 1 rejected" in words(page)

    cli("pack", "5.4", "engine", *TERMS, "-o", "pack.xlsx")
    book = sheets("pack.xlsx")
    assert list(book)[:2] == ["Summary", "Findings"]
    assert "This pack is an extract." in [row[0] for row in book["Summary"]]
    assert {"reject", "A. Reader", note} <= set(book["Reviews"][0])
    assert book["The engine"][0][:2] == ["initial-1.2", "reviewed"]
    digest = sha256(Path("sign-offs.toml").read_bytes()).hexdigest()
    assert ["SHA-256 of sign-offs.toml", digest] in book["Scope"]


def test_a_failure_is_a_fault_and_heads_the_scenarios(cli, results):
    at, broken = next(
        (at, each)
        for at, each in reversed(list(enumerate(results)))
        if Citation("5.4") in each.tags and "initial-1.2" in each.editions
    )
    results[at] = evolve(broken, failures={"initial-1.2": "Wren wins 10%, not 20%"})
    cli("pack", "5.4", *TERMS, "-o", "pack.xlsx")
    book = sheets("pack.xlsx")
    assert book["Findings"][0][:2] == ["Faults", "1"]
    assert book["Scenarios"][0][0] == "FAILED"
    assert "Wren wins 10%, not 20%" in book["Scenarios"][0][1]
    assert "GAP" in book["Paragraphs"][0]


def test_each_sentence_is_listed_and_one_with_no_scenario_is_a_gap(cli, results):
    results[:] = [each for each in results if Citation("5.4") not in each.tags]
    cli("pack", "5.4", "7.3", *TERMS, "-o", "pack.xlsx")
    book = sheets("pack.xlsx")
    gaps = {row[0]: row[3] for row in book["Sentences"]}
    assert (gaps["5.4/1"], gaps["7.3/1"]) == ("GAP", "none")
    (coverage,) = book["Coverage by sentence"]
    assert (coverage[1], coverage[-1]) == (len(gaps), list(gaps.values()).count("GAP"))


def test_every_limit_in_the_manual_is_in_the_pack(cli):
    page = words(cli("pack", "1.1", *TERMS).out)
    manual = (shipped("docs") / "limits.md").read_text("utf-8")
    limits = re.findall(r"^- (.*(?:\n  .*)*)", manual, re.MULTILINE)
    assert len(limits) > 5
    for limit in limits:
        assert " ".join(re.sub(r"[*`]", "", limit).split()) in page


def test_a_draft_is_named_hashed_and_said_to_inherit(cli):
    draft = shipped("docs") / "examples" / "tighter-bands.toml"
    page = words(cli("pack", "1.1", "--terms", draft).out)
    assert "is a draft. It is not in force." in page
    assert "inherits the authorities of initial-1.2" in page
    assert f"SHA-256 of tighter-bands.toml {sha256(draft.read_bytes()).hexdigest()}" in page


@needs_shared
def test_the_source_is_named_and_hashed_and_said_to_be_quoted(cli):
    source = SOURCES / "initial-1.2.md"
    page = words(cli("pack", "1.2", "--source", source).out)
    assert f"SHA-256 of initial-1.2.md {sha256(source.read_bytes()).hexdigest()}" in page
    assert "initial-1.2.md is initial-1.2, word for word" in page
    assert "No official text was compared" not in page
    (clause,) = json.loads(cli("trace", "1.2", "--source", source, "--format", "json").out)[
        "clauses"
    ]
    assert clause["wording"][:60] in page
    assert "This pack quotes ICC's words" in page
    without = words(cli("pack", "1.2", *TERMS).out)
    assert clause["wording"][:60] not in without
    assert "quotes ICC's words" not in without


@pytest.mark.parametrize("form", ["html", "xlsx", "docx", "txt"])
def test_a_rule_is_read_back_once_and_every_verdict_is_kept(cli, form):
    by = ("5.4/2", *TERMS, "--by", "A. Reader")
    cli("sign-off", *by, "--verdict", "reject", "--note", "Overpaid")
    cli("sign-off", *by, "--note", "Settled")
    assert cli("pack", "5.4", *TERMS, "-o", f"out.{form}").status == 0
    said = " ".join(" ".join(content_of([Path(f"out.{form}")]).texts).split())
    edition = EDITIONS["initial-1.2"]
    name = read_back(edition.clauses["allocation"], edition).name
    assert said.count(f"Rule: {name} ") == 1
    assert re.search(r'"Overpaid"\) for 5.4/2, replaced when 5.4/2 was approved', said)


@pytest.mark.parametrize("terms", ["the edition initial-1.2", 'the draft "mine.toml"'])
def test_a_failing_scenario_of_your_own_is_a_fault(cli, terms, monkeypatch):
    monkeypatch.setattr(matrix, "run_scenarios", run_scenarios)
    Path("mine.toml").write_text('format = 1\nname = "mine"\namends = "initial-1.2"\n')
    Path("mine.feature").write_text(
        f"Feature: Mine\n@clause:5.3\nScenario: Wrong\nGiven {terms}\nAnd the bids:\n"
        "| size | price |\n| 100% | $5 |\nWhen the auction is run\nThen the Lot clears at $6\n"
    )
    before = words(cli("pack", "5.3").out)
    after = words(cli("pack", "5.3", "--scenarios", "mine.feature").out)
    counts = [int(re.search(r"Faults (\d+) in coverage", each)[1]) for each in (before, after)]
    assert counts[1] == counts[0] + 1
    assert "No scenario of your own was run" in before
    assert "No scenario of your own was run" not in after


def test_a_name_that_promises_another_format_is_refused(cli):
    outcome = cli("pack", "-o", "pack.pdf")
    assert outcome.status == 2
    assert "For a PDF, print the .html page" in outcome.err
    assert not Path("pack.pdf").exists()


@pytest.mark.parametrize("command", ["pack", "trace"])
@pytest.mark.parametrize("form", ["txt", "html", "xlsx", "docx"])
def test_every_format_shows_an_objection(cli, command, form):
    cli("sign-off", "5.4", *TERMS, "--by", "A. Reader", "--verdict", "query", "--note", "Overpaid")
    assert cli(command, "5.4", *TERMS, "-o", f"out.{form}").status == 0
    assert "Overpaid" in " ".join(content_of([Path(f"out.{form}")]).texts)


def test_trace_writes_the_exports(cli):
    assert cli("trace", "5.4", *TERMS, "-o", "m.reqif").status == 0
    assert "<REQ-IF " in Path("m.reqif").read_text("utf-8")
    assert "versions" in json.loads(cli("trace", "5.4", *TERMS, "--format", "needs").out)


BOUNDARY = """Feature: A sale
  @clause:5.4
  Scenario Outline: Birch bids <price>
    Given the edition initial-1.2
    And the bids:
      | bidder | size | price   |
      | Alder  | 100% | $300    |
      | Birch  | 100% | <price> |
    When the auction is run
    Then the Lot clears at <clears>
    Examples:
      | price | clears |
      | $300  | $300   |
      | $301  | $301   |
      | $299  | $299   |
"""


@pytest.mark.parametrize("command", ["pack", "trace"])
@pytest.mark.parametrize("form", ["txt", "xlsx"])
def test_every_row_of_an_outline_is_shown(cli, results, feature, command, form):
    tag = read_example_tag("@example:5.4/1:first")
    results[:] = [evolve(each, example_of=(tag,)) for each in feature(BOUNDARY)]
    cli(command, "5.4/1", *TERMS, "-o", f"out.{form}")
    said = " ".join(" ".join(content_of([Path(f"out.{form}")]).texts).split())
    assert "Example: Birch bids $300" in said
    assert (
        "Also: Birch bids $301. It is the same, except: "
        "- Given the bids: in row 2 (Birch), price is $301 - Then the Lot clears at $301"
    ) in said
    assert "This example fails: Birch bids $299" in said  # Alder's $300 is the better bid
    assert "Other examples" not in said
