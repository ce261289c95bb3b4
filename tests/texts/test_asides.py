import pytest

from auction_terms.model.problems import InputError
from auction_terms.texts import aside_redline, identify, read_document, redline
from tests.shared import SHARED, needs_shared
from tests.texts.sample import ORCHARD, edited, read

NOTED = edited(ORCHARD, ("15 minutes.", "15 minutes.[^a]")) + "\n[^a]: Weather permitting.\n"


def differences(tmp_path, old, new):
    old, new = read(tmp_path, old), read(tmp_path, new)
    return [str(each) for each in aside_redline(old, new, redline(old, new))]


def test_a_heading_is_compared_but_for_its_capitals(tmp_path):
    changed, recased = (edited(ORCHARD, ("2. THE SALE", f"2. {t}")) for t in ("LOTS", "The Sale"))
    assert differences(tmp_path, ORCHARD, changed) == ["The heading of section 2 is changed"]
    assert differences(tmp_path, ORCHARD, recased) == []


def test_a_footnote_leaves_the_fingerprints_alone(tmp_path):
    assert read(tmp_path, NOTED).footnotes == {"2.4": "Weather permitting."}
    assert read(tmp_path, NOTED).fingerprints() == read(tmp_path).fingerprints()
    assert differences(tmp_path, NOTED, ORCHARD) == ["A footnote to 2.4 is deleted"]
    assert "A footnote to 2.4 is added" in map(str, identify(read(tmp_path, NOTED)).asides)


def test_a_footnote_follows_its_renumbered_paragraph(tmp_path):
    assert differences(tmp_path, NOTED, edited(NOTED, ("- 2.4", "- 2.4 New words.\n- 2.5"))) == []


def test_a_footnote_to_a_heading_is_compared(tmp_path):
    noted = edited(ORCHARD, ("2. THE SALE", "2. THE SALE[^1]")) + "\n[^1]: Pears only.\n"
    assert differences(tmp_path, ORCHARD, noted) == ["A footnote outside the paragraphs is added"]


@needs_shared
@pytest.mark.parametrize("path", sorted(SHARED.glob("redlines/*.docx")), ids=lambda path: path.stem)
def test_a_redline_with_its_changes_rejected_is_the_official_text(path):
    before, after = read_document(path, "rejected"), read_document(path)
    assert (before.tracked, identify(before).exact, identify(after).exact) == (True, True, False)


@needs_shared
def test_a_printed_redline_with_two_sets_of_numbers_is_refused():
    with pytest.raises(InputError, match=r"page \d.*old and new numbers"):
        read_document(SHARED / "redlines" / "deposit-and-minimum.pdf")
