"""Each limit, in each kind of file. The largest are lowered, so that the files can be small."""

import json
import re

import pytest

from auction_terms import load_case
from auction_terms.formats import limits
from auction_terms.formats.files import shipped
from tests.cases.support import (
    HEADER,
    bid,
    case,
    refusal,
    rewrite,
    with_file,
    with_text,
    workbook,
    write_json,
)

SHEET = "xl/worksheets/sheet1.xml"
TOP = ",".join(HEADER) + "\n"
ROW = ["Alder", "L1", "1%", 7]


@pytest.mark.parametrize(
    ("name", "text", "limit"),
    [
        ("c.json", '{"name": ' + "[" * 32 + "]" * 32 + "}", "32 levels"),
        ("c.json", "[" * 200_000, "32 levels"),
        ("c.toml", "a = " + "[" * 200_000, "32 levels"),
        ("c.toml", "a" + ".a" * 200_000 + " = 1", "32 levels"),
        ("c.json", '{"format": ' + "9" * 100_000 + "}", "100 digits"),
        ("c.toml", "format = 0x" + "f" * 100_000, "100 digits"),
        ("c.toml", "format = 1e" + "9" * 30, "100 digits"),
        ("c.json", json.dumps(case(bids=[bid(price=7)])).replace("7", "1e999999999"), "100 digits"),
        ("c.json", json.dumps(case(bids=[bid(price=10**400)])), "10^18"),
    ],
    ids=lambda value: value[:20],
)
def test_toml_and_json(tmp_path, name, text, limit):
    (tmp_path / name).write_text(text)
    assert f"limit of {limit}" in refusal(load_case, tmp_path / name)


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        (TOP + "\n" * 1_000_000, "1,000,000 rows"),
        (TOP + "," * 1000, "1,000 columns"),
        (TOP + "a" * 32_768, "32,767 characters"),
        (TOP + "a" * 200_000, "32,767 characters"),
        ("a" * 200_000, "32,767 characters"),
        (TOP + "Alder,L1,1%,1e999999999", "100 digits"),
    ],
    ids=lambda value: value[-20:],
)
def test_text(tmp_path, text, limit):
    assert f"limit of {limit}" in refusal(with_text, tmp_path, text)


def appended(xml):
    return lambda sheet: sheet.replace(b"</sheetData>", xml + b"</sheetData>")


@pytest.mark.parametrize(
    ("change", "limit"),
    [
        (appended(b'<row r="1048576"><c r="A1048576"><v>1</v></c></row>'), "1,000,000 rows"),
        (appended(b'<row r="9"><c r="XFD9"><v>1</v></c></row>'), "1,000 columns"),
        (appended(b"<a>" * 50 + b"</a>" * 50), "32 levels"),
        (appended(b"<a/>" * 5_000_001), "5,000,000 XML tags"),
        (appended(b'<row><c t="str"><v>' + b"a" * 40_000 + b"</v></c></row>"), "32,767 characters"),
        (lambda sheet: sheet.replace(b"<v>7<", b"<v>1e999999999<"), "100 digits"),
        (lambda sheet: sheet.replace(b"<v>7<", b"<v>" + b"9" * 5000 + b"<"), "100 digits"),
        (lambda sheet: sheet.replace(b"<v>7<", b"<v>1e19<"), "10^18"),
    ],
)
def test_workbook(tmp_path, change, limit):
    path = rewrite(workbook(tmp_path / "b.xlsx", Bids=[HEADER, ROW]), SHEET, change)
    assert f"limit of {limit}" in refusal(with_file, path)


def test_formatting_far_from_the_table_costs_nothing(tmp_path):
    far = b'<row r="1048576"><c r="XFD1048576"/></row></sheetData>'
    merge = b'<mergeCells><mergeCell ref="F1:XFD1048576"/></mergeCells>'
    path = workbook(tmp_path / "b.xlsx", Bids=[HEADER, ROW])
    rewrite(path, SHEET, lambda sheet: sheet.replace(b"</sheetData>", far + merge))
    assert len(with_file(path)) == 1


def test_lowered_limits(tmp_path, monkeypatch):
    book = workbook(tmp_path / "b.xlsx", Bids=[[*HEADER, "Notes"], *[[*ROW, "n" * 30_000]] * 9])
    wide = workbook(tmp_path / "w.xlsx", Bids=[HEADER, *[[*[None] * 900, 1]] * 9])
    (tmp_path / "b.csv").write_text(TOP + "Alder,L1,1%,-5\n" * 9000)
    listed = write_json(tmp_path, [bid()] * 11, "b.json")
    for name, value, path, message in [
        ("FILE_BYTES", 100_000, tmp_path / "b.csv", "is larger than the limit"),
        ("FILE_BYTES", 100_000, book, "MB of text"),
        ("UNPACKED_BYTES", 10_000, book, "unpacks to more than the limit"),
        ("CELLS", 5000, tmp_path / "b.csv", "5,000 cells"),
        ("CELLS", 5000, wide, "5,000 cells"),
        ("CELLS", 30, listed, "30 values"),
        ("ROWS", 10, listed, "limit of 10 rows"),
        ("ROWS", 5, listed, "b.json: is past the limit of 5 rows"),
    ]:
        with monkeypatch.context() as patch:
            patch.setattr(limits, name, value)
            assert message in refusal(with_file, path)


def test_the_manual_states_each_limit():
    pages = [shipped("docs") / "reference" / name for name in ("files.md", "documents.md")]
    rows = "".join(re.findall(r"(?m)^\|.*", "".join(page.read_text("utf-8") for page in pages)))
    for name in filter(str.isupper, vars(limits)):
        value = getattr(limits, name)
        written = f"{value // 2**20} MB" if name.endswith("BYTES") else f"{value:,}"
        written = re.escape("10^18" if value == 10**18 else written)
        assert re.search(rf"(\||or) {written},? ", rows), name


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("b.toml", "[[bids]]\n"),
        ("b.json", "{},"),
        ("b.csv", '"a\n'),
        ("b.xls", "<table><tr>"),
        ("b.xml", "<Workbook></Row>"),
    ],
)
def test_rows_are_counted_before_any_is_parsed(tmp_path, monkeypatch, name, row):
    monkeypatch.setattr(limits, "ROWS", 100)
    assert "limit of 100 rows" in refusal(with_text, tmp_path, row * 110 + "broken", name)


def test_a_workbook_is_weighed_before_any_sheet_is_parsed(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 100)
    path = workbook(tmp_path / "b.xlsx", Broken=[ROW], Bids=[ROW] * 101)
    assert "limit of 100 rows" in refusal(with_file, rewrite(path, SHEET, lambda xml: xml[:300]))
