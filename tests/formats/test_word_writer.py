import re
from fractions import Fraction
from io import BytesIO
from zipfile import ZipFile

import pytest

from auction_terms.formats.report.blocks import Passage, Run
from auction_terms.formats.tables import Column, Table, Unit
from auction_terms.formats.word.writer import WordFile
from tests.word_files import W, comments, lines, part, wording, words

PASSAGES = [
    Passage([Run("equal", "Pay ")]),
    Passage([Run("deleted", "ten "), Run("inserted", "two ")], ["Priced", "USD 8.00"]),
    Passage([Run("equal", "coins.\n"), Run("deleted", "(a) Now.\n")]),
    Passage([Run("inserted", "(a) Soon.\n(b) Later.\n")], ["Not priced"]),
    Passage([Run("equal", "The end.")]),
]


@pytest.fixture(scope="module")
def tracked():
    file = WordFile("A title", "An author")
    file.tracked(PASSAGES)
    return file.content()


def test_accepting_all_gives_the_new_words_and_rejecting_all_the_old(tracked):
    assert wording(tracked, without="del") == "Pay two coins.\n(a) Soon.\n(b) Later.\nThe end.\n"
    assert wording(tracked, without="ins") == "Pay ten coins.\n(a) Now.\nThe end.\n"


def test_changes_are_in_the_form_that_word_requires(tracked):
    body = part(tracked)
    ids = [each.get(f"{W}id") for tag in ("ins", "del") for each in body.iter(f"{W}{tag}")]
    assert len(ids) == len(set(ids)) == 8
    assert body.find(f".//{W}del//{W}t") is None


def test_a_comment_is_on_its_own_words(tracked):
    assert comments(tracked) == [
        ("ten two ", "Priced USD 8.00"),
        ("(a) Soon.(b) Later.", "Not priced"),
    ]


def test_pages_are_numbered(tracked):
    fields = part(tracked, "footer1").iter(f"{W}fldSimple")
    assert [each.get(f"{W}instr") for each in fields] == ["PAGE", "NUMPAGES"]


def test_no_clock_shows_in_the_file(tracked):
    archive = ZipFile(BytesIO(tracked))
    assert {each.date_time[0] for each in archive.infolist()} == {1980}
    assert archive.read("docProps/core.xml").count(b"2000-01-01") == 2
    assert b"w:date" not in archive.read("word/comments.xml") + archive.read("word/document.xml")


def test_any_text_stays_text():
    odd, shown = "<w:p>&\x00\x1b\ud800\uffff\u202e", r"<w:p>&\x00\x1b\ud800\uffff\u202e"
    file = WordFile(odd * 40, "An author")
    file.paragraph(odd)
    file.blank(odd)
    file.facts([(odd, odd)])
    file.tracked([Passage([Run("deleted", odd)], [odd])])
    assert lines(file.content()) == [shown] * 5
    assert comments(file.content()) == [(shown, shown)]


def test_a_table_repeats_its_headings_and_stays_apart_from_the_one_before():
    file = WordFile("A title", "An author")
    file.facts([("Label", "Value")])
    columns = [Column("Payer"), Column("Charge", Unit.MONEY, "3.3")]
    file.table(Table("", columns, [["A", Fraction(123456, 100)]], ["Total", 7]))
    body = part(file.content())[0]
    assert [each.tag.removeprefix(W) for each in body] == ["tbl", "p", "tbl", "sectPr"]
    rows = body[2].findall(f"{W}tr")
    assert [[words(cell) for cell in row.iter(f"{W}tc")] for row in rows] == [
        ["Payer", "Charge [3.3]"],
        ["A", "1,234.56"],
        ["Total", "7.00"],
    ]
    assert [row.find(f".//{W}tblHeader") is not None for row in rows] == [True, False, False]


def test_a_table_too_wide_for_the_page_is_cut_and_loses_nothing():
    file = WordFile("A title", "An author")
    file.table(Table("", [*map(Column, "Pabcdef")], [["X", *(digit * 18 for digit in "123456")]]))
    tables = part(file.content()).iter(f"{W}tbl")
    assert [re.sub(r"(\d)\1+", r"\1", words(each)) for each in tables] == ["PabcdX1234", "PefX56"]


def test_every_part_of_a_cut_table_has_the_columns_that_name_its_rows():
    file = WordFile("A title", "An author")
    rows = [["X", resource, *["9" * 18] * 6] for resource in "YZ"]
    file.table(Table("", [*map(Column, "PRabcdef")], rows))
    tables = list(part(file.content()).iter(f"{W}tbl"))
    assert tables[1:] and all("XY" in words(each) and "XZ" in words(each) for each in tables)
