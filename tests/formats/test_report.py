"""One report, with a block of every kind, in every format."""

from html import unescape
from io import BytesIO
from typing import get_args
from zipfile import ZipFile

import openpyxl
import pytest

from auction_terms import Exact
from auction_terms.formats.report import FORMATS, blocks, render
from auction_terms.formats.tables import Column, Table, Unit

OWED = [Column("Who"), Column("Owed", Unit.MONEY), Column("Desk", for_sorting=True)]
BLOCKS = [
    "prose",
    blocks.Heading("section"),
    blocks.Note("smallprint"),
    blocks.Alert("beware", "because"),
    blocks.Headlines([blocks.Headline("headline", Exact(5, 2), "remark", Unit.MONEY)]),
    blocks.Facts([("label", "fact")]),
    blocks.Listing("list", [("item", "aside")]),
    blocks.Code("listing"),
    blocks.Redline.of([blocks.Run("deleted", "struck "), blocks.Run("inserted", "added")]),
    blocks.Blank("signature"),
    blocks.Chart("picture", "caption"),
    Table("debts", OWED, [["Alder", Exact(1234), "sortkey"]]),
    blocks.Breakdown("parts", OWED, [blocks.Group("Birch", Exact(7), [["reason"]])]),
    blocks.Hint("useflag"),
    blocks.Detail(lambda: ["indepth"]),
]
REPORT = blocks.Report("kicker", "title", BLOCKS, ["leadline"], ["verdict"], "secret")
EVERYWHERE = """secret kicker title leadline verdict prose section smallprint beware because
label fact item aside listing struck added signature debts Alder Birch reason"""
ONLY_IN = {
    "useflag": {"text"},
    "picture": {"html"},
    "sortkey": {"xlsx"},
    **dict.fromkeys(["headline", "indepth"], frozenset({"html", "xlsx", "docx"})),
}


def words(form):
    content = render(REPORT, form)
    if isinstance(content, str):
        return unescape(content.partition("<body>")[2] or content)
    parts = ZipFile(BytesIO(content))
    wanted = ("sharedStrings", "word/document.xml", "word/header")
    names = (name for name in parts.namelist() if any(each in name for each in wanted))
    return "".join(parts.read(name).decode() for name in names)


def test_the_report_has_a_block_of_every_kind():
    assert set(map(type, BLOCKS)) == set(get_args(blocks.Block))


@pytest.mark.parametrize("form", FORMATS)
def test_each_format_shows_every_block_that_is_for_it(form):
    shown = words(form)
    assert [word for word in EVERYWHERE.split() if word not in shown] == []
    assert {it for it in ONLY_IN if it in shown} == {it for it in ONLY_IN if form in ONLY_IN[it]}


def test_a_workbook_keeps_figures_as_numbers():
    book = openpyxl.load_workbook(BytesIO(render(REPORT, "xlsx")))
    assert ("headline", "remark", 2.5) in book["Summary"].values
    assert ("Alder", 1234, "sortkey") in book["debts"].values


def test_text_wraps_prose_within_its_column():
    table = Table("", [Column("No"), Column("Why")], [["1", "word " * 30]])
    lines = render(blocks.Report("", "", [table]), "text").splitlines()
    assert lines[2:] == ["1   " + " ".join(["word"] * 19), "    " + " ".join(["word"] * 11)]


def test_long_lists_share_a_sheet_of_their_own():
    cut = blocks.Listing("Cut:", [("a", "why"), ("b", "")], shown=1)
    parts = [blocks.Heading("One"), cut, blocks.Heading("Two"), blocks.bullets("x" * 13), "money"]
    book = openpyxl.load_workbook(BytesIO(render(blocks.Report("", "", parts), "xlsx")))
    said = [row[1] for row in book["Summary"].values][-3:]
    assert said == ["Cut: See the sheet Lists.", "See the sheet Lists.", "money"]
    listed = [("One", "a", "why"), ("One", "b", None), *[("Two", "x", None)] * 13]
    assert list(book["Lists"].values)[-15:] == listed


def test_whole_numbers_are_aligned_right_and_names_of_digits_are_not():
    table = Table("counts", [Column("Name"), Column("Count")], [["007", 5]])
    report = blocks.Report("", "", [table])
    assert render(report, "text").endswith("007       5\n")
    assert '<td>007</td><td class="number">5</td>' in render(report, "html")
    *_, row = openpyxl.load_workbook(BytesIO(render(report, "xlsx")))["counts"].rows
    assert [cell.alignment.horizontal for cell in row] == ["left", "right"]


def test_a_page_speaks_the_marks_of_a_redline():
    assert '.redline del::before { content: "deleted: "; }' in render(REPORT, "html")
