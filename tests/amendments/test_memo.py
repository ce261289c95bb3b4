"""The memo as a Word file. The dollars for the tighter bands are worked in the manual."""

from pathlib import Path

import pytest
from openpyxl import load_workbook

from auction_terms import diff
from tests.amendments.support import BANDS, CASE, EXAMPLES, as_json, draft
from tests.shared import SHARED, needs_shared
from tests.word_files import comments, lines, styled, wording, words

pytestmark = pytest.mark.usefixtures("quick")
OLD = Path(__file__).parent / "documents" / "old.md"


@pytest.fixture
def memo(cli, tmp_path):
    def write(*arguments):
        status, _, err = cli("diff", *arguments, "-o", tmp_path / "memo.docx")
        assert status == 0, err
        return (tmp_path / "memo.docx").read_bytes()

    return write


def test_a_draft_gives_the_headings_of_a_filing_and_who_gains_and_loses(memo):
    content = memo("initial-1.2", BANDS, CASE)
    assert [words(each) for each in styled(content, "Heading1")] == [
        "Summary",
        "Purpose",
        "Operation",
        "Effect on members: who gains and who loses",
        "What is not priced",
        "Sign-offs undone",
        "Checklists for filing",
        "Appendix: method and checks",
    ]
    said = lines(content)
    assert "Birch, whose charges rise by USD 2,500,000.00 in all." in said
    assert "Cedar, whose charges fall by USD 2,500,000.00 in all." in said
    assert "No record of sign-offs was given, so none was checked." in said
    assert said[said.index("Purpose") + 1].startswith("[To complete:")
    assert "Changed: 3.3." in said
    filing = " ".join(said[said.index("Checklists for filing") : said.index("Checks")])
    for item in ("website", "10 business days", "60 days", "Federal Reserve", "confidential",
                 "Internal approval", "statutory basis", "burden on competition"):  # fmt: skip
        assert item in filing
    assert filing.count("[To complete:") == 3
    body = " ".join(said[: said.index("Appendix: method and checks")])
    assert not {"z3", "scenarios", "Scenarios"} & {*body.split()}
    assert not said[said.index("What was proved") + 1].startswith("Nothing")
    assert content == diff("initial-1.2", BANDS, CASE).docx()


def test_several_cases_are_summed(memo, tmp_path):
    (again := tmp_path / "again.toml").write_bytes(CASE.read_bytes())
    said = lines(memo("initial-1.2", BANDS, CASE, again))
    assert "Birch, whose charges rise by USD 5,000,000.00 in all." in said


def test_two_editions_and_no_case_claim_neither_words_nor_money(memo):
    content = memo("initial-1.1", "initial-1.2", "--tries", "20")
    said = lines(content)
    assert said[said.index("Summary") + 1 :][:2] == [
        "Money",
        "Not worked out, since no case was given.",
    ]
    assert "initial-1.1 (reconstructed)" in " ".join(said[: said.index("Summary")])
    assert "Annex: examples" in said
    assert not wording(content, without="del")


def test_two_edits_in_a_sentence_are_tracked_together_with_no_zero_for_either(memo, tmp_path):
    was = "A member may not withdraw a bid after the close."
    now = "A customer may not withdraw a bid after the close, or amend it."
    (new := tmp_path / "new.md").write_text(OLD.read_text("utf-8").replace(was, now), "utf-8")
    content = memo(OLD, new, CASE)
    assert wording(content, without="del") == f"{now}\n"
    assert wording(content, without="ins") == f"{was}\n"
    assert [anchor for anchor, _ in comments(content)] == ["membercustomer", ", or amend it"]
    assert all("Not priced" in said for _, said in comments(content))
    assert "0.00" not in " ".join(lines(content))


def test_a_sign_off_that_is_undone_is_named(memo, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert cli("sign-off", "3.3", "5.3", "--terms", "initial-1.2", "--by", "Reviewer").status == 0
    bullets = [words(each) for each in styled(memo("initial-1.2", BANDS, CASE), "ListBullet")]
    assert [each.partition(",")[0] for each in bullets if "Reviewer" in each] == ["3.3"]


def test_a_name_stays_text(memo, tmp_path):
    named = draft(tmp_path, '[parameters]\nsenior_threshold_pri = "0.6"', name="<w:p> & co")
    assert "From initial-1.2 to <w:p> & co" in lines(memo("initial-1.2", named, CASE))


@needs_shared
def test_a_redline_leads_with_what_is_priced_and_comments_give_the_dollars(memo):
    content = memo("initial-1.2", SHARED / "redlines" / "deposit-and-minimum.docx", "sample")
    said = lines(content)
    case, named, *rest = said[said.index("Summary") + 1 :][:5]
    assert (case, rest) == ("Case", ["Edits", "2 of 2 edits priced.", "Money"])
    assert named.startswith("Sample drill (sample). The sample's members and figures are made up")
    (deposit, on_deposit), (minimum, _) = comments(content)
    assert (deposit, minimum) == ("US$10 millionUS$25 million", "1%2%")
    assert "USD 122,325.95" in on_deposit
    assert "Rule: " in on_deposit


def test_a_warning_keeps_each_minus_sign_with_its_amount(memo, tmp_path):
    apart = draft(tmp_path, '[parameters]\nsenior_threshold_pri = "0.25"')
    said = " ".join(map(words, styled(memo("initial-1.2", apart, CASE), "Alert")))
    assert "AP of \N{MINUS SIGN}" in said
    assert " -" not in said


def test_a_workbook_holds_the_money_as_numbers(cli, tmp_path):
    status, _, err = cli("diff", "initial-1.2", BANDS, CASE, "-o", tmp_path / "impact.xlsx")
    assert status == 0, err
    rows = [row for sheet in load_workbook(tmp_path / "impact.xlsx") for row in sheet.values]
    assert ("Cedar", 10_000_000, 7_500_000, -2_500_000) in rows
    assert 2_500_000 in next(row for row in rows if row[0] == "Money moved, USD")


def test_examples_of_an_unused_power_are_in_the_annex(memo):
    body, _, annex = "\n".join(lines(memo("initial-1.1", "initial-1.2", CASE))).partition("Annex: ")
    assert "Scenario:" in annex and "Scenario:" not in body


def test_a_gainer_that_was_demoted_is_tied_to_the_warning(memo, tmp_path):
    # The thresholds are 1.25 PRI apart, so a Split Bidder near the top is over 100% senior.
    body = '[parameters]\nsenior_threshold_pri = "0.25"'
    said = " ".join(lines(memo("initial-1.2", draft(tmp_path, body), "sample")))
    summary = said.partition("Purpose")[0]
    assert "The largest gainer, Vetch, is a bidder that is demoted." in summary
    assert "That is the inconsistency in 3.3" in summary
    assert "is inconsistent in 3.3" in summary.partition("warned of below")[2]


@needs_shared
def test_each_priced_edit_says_whether_a_case_exercises_it(cli):
    redline, rules = SHARED / "redlines" / "several.docx", EXAMPLES / "several.toml"
    edits = as_json(cli, "diff", "initial-1.2", redline, "sample", "--draft", rules)["edits"]
    idle = {each["paragraph"] for each in edits if each.get("exercised") is False}
    assert idle == {"2.4", "3.3"}  # nobody is an Affiliate, and the winners are Senior already
    assert all(each["exercised"] for each in edits if each["money_moved"] not in (None, "0.00"))
