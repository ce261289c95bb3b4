import pytest

from auction_terms.formats import limits
from auction_terms.model.problems import InputError
from tests.texts.sample import NUMBERS, ORCHARD, edited, read


def test_paragraphs_come_in_order_without_the_index_headings_or_history(tmp_path):
    document = read(tmp_path)
    assert list(document.paragraphs) == NUMBERS
    assert document.wording("2.4") == (
        "The steward pins the outcome to the barn door within 15 minutes."
    )
    assert document.wording("Annex A") == "Form of offer\nGrower: _____"
    assert (document.unplaced, document.recovered) == ((), {})
    assert document.wording("9.9") is None


def test_table_rows_keep_their_own_lines_and_their_signs(tmp_path):
    assert read(tmp_path).wording("2.3").split("\n")[1:] == [
        "Rank\tShare of the crate\tOffer for the whole crate",
        "1\t20%\t$1,000",
        "2\t30%\t($2,500)",
        "3\t50%\t-$4,000",
        "Here the price comes to - $4,000/100%.",
    ]


def test_steps_and_defined_terms_are_parts(tmp_path):
    assert read(tmp_path).paragraphs["3.3"].parts == {
        "(i)": "(i) first, from growers who stayed at home;",
        "(ii)": "(ii) second, from each Timid Grower; and",
        "(iii)": "(iii) third, from the tin.",
        "Bold Grower": (
            "“Bold Grower” means a grower whose offer beats the price less 1/2 of the Margin."
        ),
        "Middle Share": (
            "“Middle Share” means, for a crate:\n"
            "(i) for a Bold Grower, the whole; and\n"
            "(ii) for anyone else, its stake times [(Offer - Floor) / Margin]"
        ),
        "Timid Grower": (
            "“Timid Grower” shall mean a grower whose offer falls short by 1.5 times the Margin."
        ),
    }


def test_a_reference_wrapped_to_the_start_of_a_line_opens_no_paragraph(tmp_path):
    wrapped = edited(ORCHARD, ("paragraph 2.3. The", "paragraph\n2.3. The"))
    assert read(tmp_path, wrapped).paragraphs == read(tmp_path).paragraphs


def test_a_hyphenated_word_is_spelt_as_elsewhere_in_the_document(tmp_path):
    wrapped = edited(
        ORCHARD, ("Every non-resident", "Every non-\nresident"), ("autumn", "au-\ntumn")
    )
    assert read(tmp_path, wrapped).paragraphs == read(tmp_path).paragraphs


def test_a_lettered_paragraph_is_a_paragraph(tmp_path):
    document = read(tmp_path, edited(ORCHARD, ("- 3.2 ", "- 3.1A Nobody else does.\n- 3.2 ")))
    assert list(document.paragraphs)[6:9] == ["3.1", "3.1A", "3.2"]


def test_a_repeated_number_stays_visible_as_wording(tmp_path):
    document = read(tmp_path, edited(ORCHARD, ("- 3.2 ", "- 3.1 Nobody else does.\n- 3.2 ")))
    assert document.wording("3.1").endswith("\n3.1 Nobody else does.")


def test_the_terms_are_found_inside_a_longer_filing(tmp_path):
    filing = f"1. Purpose\n\nWe would amend Section\n2.4 Of the rules.\n\nEXHIBIT 5\n\n{ORCHARD}"
    assert read(tmp_path, filing).paragraphs == read(tmp_path).paragraphs


@pytest.mark.parametrize("lost", [["2.2"], ["1.1"], ["3.1", "3.2"]])
def test_a_lost_number_is_recovered_by_position(tmp_path, lost):
    document = read(tmp_path, edited(ORCHARD, *((f"- {number} ", "- ") for number in lost)))
    assert document.recovered == dict.fromkeys(lost, "position")
    assert document.fingerprints() == read(tmp_path).fingerprints()


def test_a_lost_number_with_two_possible_places_is_named_and_not_guessed(tmp_path):
    document = read(tmp_path, edited(ORCHARD, ("- 2.2 ", "- "), ("2.3. The", "2.3.\n\nThe")))
    (unplaced,) = document.unplaced
    assert "2.2" not in document.paragraphs
    assert str(unplaced).startswith('Text after 2.1 could not be placed (it may hold 2.2): "A gro')
    assert document.wording("2.1").endswith(unplaced.wording)


def test_text_under_a_heading_is_named_and_still_compared(tmp_path):
    document = read(tmp_path, edited(ORCHARD, ("- 2.1 ", "Pears are exempt.\n\n- 2.1 ")))
    assert [(each.after, each.wording) for each in document.unplaced] == [
        ("1.2", "Pears are exempt.")
    ]
    assert document.wording("1.2").endswith("Pears are exempt.")


def test_a_deleted_paragraph_is_not_recovered(tmp_path):
    document = read(tmp_path, edited(ORCHARD, ("- 3.2 Each crate is weighed before", "")))
    assert "3.2" not in document.paragraphs
    assert (document.unplaced, document.recovered) == ((), {})


MANY = "".join(f"{n}.{m} An auction.\n" for n in range(1, 8) for m in range(1, 90))
REFUSED = {
    "holds no text": " \n",
    "no run of paragraphs": "An order approving the auction rules.\n\nI. Introduction",
    "never mentions an auction": "1.1 Rent is due.\n1.2 No pets.\n1.3 No noise.",
    "more than one text": ORCHARD + ORCHARD,
    "1,000,000 characters": "x" * (limits.CHARACTERS + 1),
    "500 numbered paragraphs": MANY,
    "500 pages": "\f1" * 400_000,
    "paragraph 3.1: has more than the limit": edited(ORCHARD, ("together", "more " * 30_000)),
    "is a picture": b"\x89PNG\r\n\x1a\n\0",
    "has a password or is in Word's older format": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0",
    "Rich Text": r"{\rtf1 1.1}",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_name_the_file_and_the_cause(tmp_path, cause):
    with pytest.raises(InputError, match=f"terms.md.*{cause}"):
        read(tmp_path, REFUSED[cause])


def test_a_paragraph_may_open_in_lower_case_but_a_wrapped_figure_opens_none(tmp_path):
    text = edited(ORCHARD, ("3.2 Each", "3.2 each"), ("least 12.5% of", "least\n2.2 parts of"))
    document = read(tmp_path, text)
    assert list(document.paragraphs) == NUMBERS
    assert "2.2 parts of a crate" in document.wording("2.1")
