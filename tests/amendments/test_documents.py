import pytest

from tests.amendments.support import BANDS, CASE, as_json, squeezed
from tests.shared import SOURCES, needs_shared

pytestmark = [needs_shared, pytest.mark.usefixtures("quick")]
OFFICIAL = SOURCES / "initial-1.2.md"


@pytest.fixture
def edited(tmp_path):
    def edit(*replacements):
        text = OFFICIAL.read_text("utf-8")
        for old, new in replacements:
            assert old in text
            text = text.replace(old, new)
        (path := tmp_path / "edited.md").write_text(text, "utf-8")
        return path

    return edit


def test_one_digit_is_traced_to_its_paragraph_functions_and_scenarios(cli, edited):
    path = edited(("1.5 multiplied", "1.6 multiplied"))
    for sides in (["initial-1.2", path], [path, "initial-1.2"], [OFFICIAL, path]):
        data = as_json(cli, "diff", *sides, CASE)
        [entry] = data["paragraphs"]
        assert (entry["paragraph"], entry["part"]) == ("3.3", "Subordinate Threshold Price")
        assert "auction_terms.clauses.p3_3_prices.subordinate_threshold_price" in entry["functions"]
        assert any("A poor bid no longer pays first" in each for each in entry["scenarios"])
        assert entry["modelled"]
        numbers = ["1.6", "1.5"] if sides[0] == path else ["1.5", "1.6"]
        assert [entry["differences"][0][side] for side in ("old", "new")] == numbers
    text = squeezed(cli("diff", OFFICIAL, path).out)
    assert "[-1.5-]{+1.6+}" in text
    assert "1 of 1 edit priced" in text
    assert "<del>1.5</del><ins>1.6</ins>" in cli("diff", OFFICIAL, path, "--format", "html").out


def test_the_official_text_is_its_edition(cli):
    data = as_json(cli, "diff", OFFICIAL, "initial-1.2")
    assert (data["paragraphs"], data["words"]["compared"]) == ([], True)


def test_an_added_paragraph_and_those_that_it_renumbers(cli, edited):
    path = edited(("- 2.12 ", "- 2.12 Every bidder rehearses twice a year.\n- 2.13 "))

    def changes(*sides):
        data = as_json(cli, "diff", *sides)
        assert [(each["paragraph"], each["functions"]) for each in data["paragraphs"]] == [
            ("2.12", [])
        ]
        return [(each["kind"], each["old"], each["new"]) for each in data["words"]["changes"]]

    for old in (OFFICIAL, "initial-1.2"):
        assert changes(old, path) == [("added", None, "2.12"), ("renumbered", "2.12", "2.13")]
        assert changes(path, old) == [("deleted", "2.12", None), ("renumbered", "2.13", "2.12")]


def test_a_document_and_a_draft_keep_their_sides(cli, edited):
    path = edited(
        ("1.5 multiplied", "1.25 multiplied"),
        ("- 2.12 ", "- 2.12 Every bidder rehearses twice a year.\n- 2.13 "),
    )
    for sides, numbers, kind in (
        ((path, BANDS), ("0.5", "0.25"), "deleted"),
        ((BANDS, path), ("0.25", "0.5"), "added"),
    ):
        data = as_json(cli, "diff", *sides, CASE)
        found = [d for each in data["paragraphs"] for d in each["differences"]]
        assert [(d["name"], d["old"], d["new"]) for d in found] == [
            ("senior_threshold_pri", *numbers)
        ]
        assert data["words"]["changes"][0]["kind"] == kind
        assert data["pricing"] == "partial"


def test_a_text_that_is_not_held_cannot_hide_an_edit(cli, edited):
    data = as_json(
        cli, "diff", "initial-1.1", edited(("within 15 minutes", "within 5 minutes")), CASE
    )
    assert [each["paragraph"] for each in data["paragraphs"]] == ["2.4", "2.6", "5.8"]
    assert "initial-1.1 is not held" in data["words"]["notes"][-1]


def test_a_text_that_may_be_a_reconstructed_edition_is_pointed_out(cli, edited):
    path = edited(
        ("; or (c) to the extent", "; or to the extent"), ("Without limiting the fore", "")
    )
    notes = " ".join(as_json(cli, "diff", path, "initial-1.2")["words"]["notes"])
    assert "If it is initial-1.1" in notes
    assert "initial-1.0" not in notes


def test_the_two_procedures_texts(cli):
    data = as_json(cli, "diff", OFFICIAL, SOURCES / "secondary-pre-2019.md", CASE)
    assert data["new"]["terms"] == "secondary-pre-2019"
    assert ("5.7", "5.8") in [(each["old"], each["new"]) for each in data["words"]["changes"]]
