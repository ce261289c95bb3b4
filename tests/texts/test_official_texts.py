import re
from functools import partial

import pytest

from auction_terms.model.problems import InputError
from auction_terms.texts import (
    compare,
    fingerprints,
    identify,
    read_document,
    redline,
    shipped_fingerprints,
)
from auction_terms.texts.asides import new_outer_matter
from tests.shared import SOURCES, needs_shared
from tests.texts import conversions
from tests.texts.edits import single_edits
from tests.texts.sample import edited, read

pytestmark = needs_shared

HELD = ["initial-1.2", "secondary-pre-2019"]
CONVERSIONS = {
    "reportlab.pdf": conversions.reportlab_pdf,
    "libreoffice.pdf": conversions.libreoffice_pdf,
    "chromium.pdf": conversions.chromium_pdf,
    "typed.docx": conversions.word,
    "numbered.docx": partial(conversions.word, automatic=True),
    "paged.txt": conversions.wrapped_text,
    "unpaged.txt": partial(conversions.wrapped_text, width=55, page_break="\n"),
}


def source(name):
    return (SOURCES / f"{name}.md").read_text(encoding="utf-8")


def differences(document):
    return [str(each) for each in identify(document).differences]


@pytest.mark.parametrize("edition_id", HELD)
def test_the_shipped_fingerprints_are_those_of_the_held_text(tmp_path, edition_id):
    assert read(tmp_path, source(edition_id)).fingerprints() == fingerprints(edition_id)


@pytest.mark.parametrize("name", CONVERSIONS)
@pytest.mark.parametrize("edition_id", HELD)
def test_a_converted_text_is_exact(tmp_path, edition_id, name):
    CONVERSIONS[name](source(edition_id), tmp_path / name)
    document = read_document(tmp_path / name)
    shipped = shipped_fingerprints.SENTENCES / f"{edition_id}.json"
    assert shipped_fingerprints.sentences_as_json(document) == shipped.read_text(encoding="utf-8")
    comparison = identify(document)
    assert (comparison.edition_id, comparison.differences) == (edition_id, ())
    assert comparison.exact
    assert list(new_outer_matter(document)) == []


@pytest.mark.parametrize("edition_id", HELD)
def test_every_seeded_single_edit_shows_in_one_paragraph(tmp_path, edition_id):
    for edit, text in single_edits(source(edition_id), 65):
        found = compare(read(tmp_path, text), edition_id).differences
        assert [each.kind for each in found if each.part is None] == ["changed"], edit


def test_a_change_in_a_defined_term_is_reported_with_it(tmp_path):
    document = read(tmp_path, edited(source("initial-1.2"), ("(B) 1.5", "(B) 2.5")))
    assert differences(document) == ["3.3: changed", "3.3 Subordinate Threshold Price: changed"]


def test_an_inserted_paragraph_is_extra_and_renumbers_the_rest(tmp_path):
    text = edited(
        source("initial-1.2"),
        ("- 4.4 ICE", "- 4.5 Only ICE"),
        ("- 4.3 ", "- 4.3 Pears are exempt.\n- 4.4 "),
        ("- 6.2 Intentionally omitted.\n", ""),
    )
    assert differences(read(tmp_path, text)) == [
        "4.3: extra",
        "4.3: renumbered (now 4.4)",
        "4.4: changed (now 4.5)",
        "6.2: missing",
    ]


def test_lost_numbers_at_the_end_of_a_section_are_found_by_fingerprint(tmp_path):
    document = read(tmp_path, re.sub(r"- (2\.1[12]|3\.1|7\.8) ", "- ", source("initial-1.2")))
    assert document.recovered == dict.fromkeys(["2.11", "2.12", "3.1", "7.8"], "fingerprint")
    assert identify(document).exact


def test_exhibit_5_of_the_2023_filing_has_all_its_numbers_recovered():
    filing = read_document(SOURCES / "filing-SR-ICC-2023-009.md")
    assert list(filing.recovered) == ["2.2", "2.4", "2.7", "5.4", "5.5", "5.8", "6.6", "7.4"]
    assert (len(filing.paragraphs), filing.unplaced) == (55, ())
    # 2.4 and 2.6 keep the struck-out words; the other three differ by slips of transcription.
    assert differences(filing) == [f"{n}: changed" for n in ["2.4", "2.6", "2.7", "5.3", "7.4"]]


def test_the_2019_redline_runs_both_versions_together_and_is_not_exact():
    old = read_document(SOURCES / "initial-1.0-to-1.1-redline.txt")
    comparison = identify(old)
    assert (comparison.edition_id, comparison.exact) == ("initial-1.2", False)
    assert {"1.1", "2.2", "2.5", "7.8"} <= set(comparison.same)
    changes = redline(old, read_document(SOURCES / "initial-1.2.md"))
    assert [each.old_number for each in changes if each.kind != "changed"] == ["Annex A", "Annex B"]


def test_initial_against_secondary_follows_the_renumbering_of_section_5():
    changes = redline(*(read_document(SOURCES / f"{each}.md") for each in HELD))
    moved = {(each.old_number, each.new_number) for each in changes}
    assert {("5.7", "5.8"), ("5.8", "5.9"), ("5.9", "5.10"), (None, "5.7")} <= moved


def test_the_approval_order_is_not_the_terms():
    with pytest.raises(InputError, match="is not a text of the Terms"):
        read_document(SOURCES / "order-34-87804.md")


def test_an_excerpt_keeps_the_table_headings_that_recur_throughout_it(tmp_path):
    text = source("initial-1.2")
    excerpt = read(tmp_path, text[text.index("- 5.2 ") : text.index("- 5.6 ")])
    assert identify(excerpt).same == ("5.2", "5.3", "5.4", "5.5")
