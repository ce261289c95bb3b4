"""The made-up redlines, each with the draft whose figures `test_redline_drafts` checks on paper."""

import zipfile
from fractions import Fraction
from pathlib import Path

import pytest

from auction_terms import load_case, run
from auction_terms.amendments.sides import find_sides
from auction_terms.texts import read_document
from tests.amendments.support import as_json, draft
from tests.shared import SHARED, SOURCES, needs_shared

pytestmark = [needs_shared, pytest.mark.usefixtures("quick")]
REDLINES = SHARED / "redlines"
DRAFTS = Path(__file__).parent / "redline_drafts"
NAMES = sorted({each.stem for each in DRAFTS.glob("*.toml")} - {"case"})


@pytest.mark.parametrize("name", NAMES)
def test_its_draft_accounts_for_every_edit(name):
    rules, case = DRAFTS / f"{name}.toml", load_case(DRAFTS / "case.toml")
    _, new = find_sides("initial-1.2", REDLINES / f"{name}.docx", rules)
    assert new.pricing.extent == "complete"
    assert {each.kind for each in new.pricing.flags} <= {"reference"}
    priced, on_paper = run(case, terms=new.edition), run(case, terms=str(rules))
    assert priced.charges_by_payer() == on_paper.charges_by_payer()


@pytest.mark.parametrize(
    ("name", "pricing", "moved"),
    [
        ("deposit-and-minimum", "complete", "122325.95"),
        ("step-moved", "complete", "50000000.00"),
        ("several", "partial", "50088467.03"),
    ],
)
def test_the_money_with_no_draft(cli, name, pricing, moved):
    data = as_json(cli, "diff", "initial-1.2", REDLINES / f"{name}.docx", "sample")
    assert (data["pricing"], data["cases"][0]["money_moved"]) == (pricing, moved)


def test_steps_that_are_only_relabelled_are_no_places_of_their_own(cli):
    data = as_json(cli, "diff", "initial-1.2", REDLINES / "step-added.docx", DRAFTS / "case.toml")
    assert [(each["paragraph"], each.get("part")) for each in data["paragraphs"]] == [("3.3", None)]


def test_a_renumbered_priority_keeps_its_steps_and_definitions():
    path = REDLINES / "cap-on-charges.docx"
    old, new = read_document(path, "rejected"), read_document(path)
    assert new.paragraphs["3.4"].parts == old.paragraphs["3.3"].parts != {}
    pricing = find_sides("initial-1.2", path)[1].pricing
    assert [each.place for each in pricing.edits] == ["New paragraph 3.3"]
    assert any("3.3(i), and what stood there is now 3.4(i)" in f.text for f in pricing.flags)


def test_a_new_paragraph_is_not_taken_for_the_reworded_one_after_it():
    found = find_sides("initial-1.2", REDLINES / "several.docx")[1].nearest.differences
    assert [str(each) for each in found[:2]] == ["2.4: extra", "2.4: changed (now 2.5)"]


@pytest.mark.parametrize("old", ["initial-1.2", SOURCES / "initial-1.2.md"])
def test_a_change_made_with_tracking_off_is_found(tmp_path, old):
    path = tmp_path / "quiet.docx"
    with zipfile.ZipFile(REDLINES / "quarter-pri.docx") as source, zipfile.ZipFile(path, "w") as to:
        for name in source.namelist():
            to.writestr(name, source.read(name).replace(b"15 minutes", b"5 minutes"))
    pricing = find_sides(old, path)[1].pricing
    assert [name for each in pricing.edits for name in each.parameters] == [
        "senior_threshold_pri",
        "winner_notice_minutes",
    ]
    assert "rejected, quiet.docx is not initial-1.2" in pricing.flags[0].title


def test_the_documents_number_prevails_over_the_drafts(tmp_path):
    rules = draft(tmp_path, '[parameters]\nsenior_threshold_pri = "0.3"')
    _, new = find_sides("initial-1.2", REDLINES / "quarter-pri.docx", rules)
    assert new.edition.parameters.senior_threshold_pri * 4 == 1
    assert "0.3 in the draft, and 0.25" in new.pricing.flags[0].title


DEPOSIT = ("2.6", "priced", {"direct_customer_deposit": 25_000_000})
MISREAD = {
    "sovereign-lots-only": [("3.3", "unpriced", {})] * 4,
    "share-of-ap": [("3.3", "unpriced", {})] * 2,
    "annex-at-end": [DEPOSIT, ("Annex A", "unpriced", {})],
    "annex-at-end-alone": [("Annex A", "unpriced", {})],
    "typeset-fraction": [("3.3", "priced", {"subordinate_threshold_pri": Fraction(7, 4)})],
    "raised-digit": [("2.6", "unpriced", {})],
    "colour-only": [("2.6", "unpriced", {})],
    "bracketed-figure": [DEPOSIT],
    "words-and-digits": [(number, "no-effect", {}) for number in ("2.6", "3.3", "5.8")],
    "step-deleted": [("3.3", "priced", {"priority_order": (1, 2, 3, 5, 6, 7)})],
    "step-labels": [("3.3", "unpriced", {})] * 2,
    "paragraph-at-end": [DEPOSIT, ("7.9", "unpriced", {})],
    "field-hyphen": [],
    "renumber-arrow": [("2.12", "unpriced", {})],
}


@pytest.mark.parametrize("old", ["initial-1.2", SOURCES / "initial-1.2.md"], ids=["id", "text"])
@pytest.mark.parametrize("name", MISREAD)
def test_redlines_that_are_easy_to_misread(name, old):
    edits = find_sides(old, REDLINES / "misread" / f"{name}.docx")[1].pricing.edits
    assert [(each.paragraph, each.status, each.parameters) for each in edits] == MISREAD[name]


def test_figures_for_some_lots_are_not_put_on_every_lot(cli):
    path = REDLINES / "misread" / "sovereign-lots-only.docx"
    data = as_json(cli, "diff", "initial-1.2", path, "sample", "--draft", path.with_suffix(".toml"))
    assert data["cases"][0]["money_moved"] == "6487573.72"
    assert [each["status"] for each in data["edits"]] == ["priced"] * 4


def test_an_annex_after_the_history_is_in_the_memo(cli, tmp_path):
    path, memo = REDLINES / "misread" / "annex-at-end.docx", tmp_path / "memo.docx"
    assert cli("diff", "initial-1.2", path, "sample", "--output", memo).status == 0
    with zipfile.ZipFile(memo) as archive:
        assert b"charged more than US$5 million" in archive.read("word/document.xml")
