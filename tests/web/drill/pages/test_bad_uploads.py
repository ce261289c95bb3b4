"""What a bidder is told about a bad file: something that it can do, and no flag or command."""

import io
import re

import pytest
from openpyxl import Workbook

from auction_terms.dms.drill.errors import DrillFinding
from auction_terms.model.problems import Problem, Remedy
from tests.web.drill.pages.forms import press, text

FOR_A_TERMINAL = re.compile(r"--[a-z]|`|auction-terms [a-z]|ignore_|accept_remarks|/tmp")
HEAD, BID = ["Lot", "Size", "Price"], ["1", "40%", -100]
TABLE = "Lot,Size,Price\n1,40%,-100\n"


def workbook(hidden_row=None, **sheets):
    book, file = Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for cells in rows:
            sheet.append(cells)
    if hidden_row:
        book.worksheets[0].row_dimensions[hidden_row].hidden = True
    book.save(file)
    return file.getvalue()


# Each file's name says what is wrong with it. With it go words that the refusal must have.
BAD_FILES = {
    "unknown-column.csv": ("Lot,Size,Price,Status\n1,40%,-100,cancelled\n", "delete the column"),
    "misspelt-column.csv": ("Lot,Size,Price,Custmer\n1,40%,-100,Fund\n", "Did you mean"),
    "repeated-column.csv": ("Lot,Size,Price,Price\n1,40%,-100,-200\n", "again"),
    "unheaded-column.csv": ("Lot,Size,Price\n1,40%,-100,7\n", "heading"),
    "no-headings.csv": ("1,40%,-100\n", "Head the columns"),
    "per-percent.csv": (f"Prices are per 1%\n{TABLE}", "per 1%"),
    "wrong-currency.csv": ("Lot,Size,Price (EUR)\n1,40%,-100\n", "EUR"),
    "bad-price.csv": ("Lot,Size,Price\n1,40%,low\n", "low"),
    "ambiguous-size.csv": ("Lot,Size,Price\n1,40,-100\n", "40"),
    "unknown-lot.csv": ("Lot,Size,Price\n9,40%,-100\n", "9"),
    "other-bidder.csv": ("Bidder,Lot,Size,Price\nZ,1,40%,-100\n", "Z"),
    "bad-time.csv": ("Lot,Size,Price,Received\n1,40%,-100,03/04/2030 10:00\n", "03/04/2030"),
    "ruling.csv": ("Lot,Size,Price,Ruling\n1,40%,-100,withdrawn\n", "no rulings"),
    "too-long.csv": ("\n" * 10_001 + TABLE, "too long"),
    "unknown-key.json": ('{"bids": [{"lot": 1, "size": "40%", "prize": 1}]}', "Did you mean"),
    "a-case.json": ('{"terms": "initial-1.2", "bids": []}', "Keep only"),
    "newer-format.json": ('{"format": 2, "bids": []}', "format"),
    "broken.json": ('{"bids": [', "broken.json"),
    "broken.toml": ("bids = [", "broken.toml"),
    "broken.xlsx": (b"PK\x03\x04 cut short", "broken.xlsx"),
    "old.xls": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "old.xls"),
    "scan.pdf": (b"%PDF-1.7\n\x00\x01", "scan.pdf"),
    "no-bids.xlsx": (workbook(Cover=[["Our bids follow"]]), "no-bids.xlsx"),
    "two-sheets.xlsx": (workbook(Bids=[HEAD, BID], Old=[HEAD, BID]), "delete the sheet"),
    "hidden-row.xlsx": (workbook(3, Bids=[HEAD, BID, BID]), "hidden"),
    "formula.xlsx": (workbook(Bids=[HEAD, ["1", "40%", "=1+1"]]), "formula"),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_bad_file_is_refused_in_a_bidders_words(room, name):
    content, said = BAD_FILES[name]
    room.open()
    bidder = room.browser("A")
    sent = content.encode() if isinstance(content, str) else content
    pages = [bidder.post("/bidder/check", data={"way": "file"}, files={"file": (name, sent)})]
    if name.endswith(".csv"):
        form = bidder.get("/bidder/bid")
        pages.append(press(bidder, form, "Check what is pasted", pasted=content))
    reply = room.script("A").post("/api/read", params={"name": name}, content=sent)
    assert {each.status_code for each in (*pages, reply)} == {422}
    assert said in " ".join(each["message"] for each in reply.json()["findings"])
    for words in (*map(text, pages), reply.text):
        assert said in words
        assert not FOR_A_TERMINAL.search(words), words
        assert "pasted.txt" not in words


@pytest.mark.parametrize(
    "remark",
    [
        "Some figures are in thousands",
        "Some prices may be in EUR",
        "A positive price means that ICC pays us",
        "The bid above is cancelled",
    ],
)
@pytest.mark.parametrize("layout", ["{0}\n{1}", "{1}{0}\n"], ids=["above", "below"])
def test_a_remark_is_quoted_in_a_bidders_words(room, remark, layout):
    room.open()
    form = {"way": "pasted", "pasted": layout.format(remark, TABLE)}
    words = text(room.browser("A").post("/bidder/check", data=form))
    assert f"Your pasted table has text that was not applied: “{remark}”" in words
    assert not FOR_A_TERMINAL.search(words), words


def test_following_the_advice_gets_the_file_read(room):
    for heading in ("# Status", "Customer"):
        sheet = f"Lot,Size,Price,{heading}\n1,40%,-100,Fund\n"
        assert room.script("A").post("/api/read", content=sheet).status_code == 200


def test_a_remedy_that_a_bidder_cannot_apply_is_left_out():
    remedies = (Remedy("choose", "terms", "EDITION"), Remedy("clear it", command="clear FILE"))
    assert DrillFinding.of(Problem("A1", "is wrong", "", remedies)).message == "A1: is wrong."
