"""What Excel opens is read alike, and the rest is refused by name."""

import zipfile
from datetime import date, datetime, time
from pathlib import Path

import pytest
import xlsxwriter

from auction_terms import load_case
from auction_terms.formats.sheets.grid import SheetNote
from auction_terms.formats.sheets.number_formats import read_date
from auction_terms.formats.sheets.xlsx import read_workbook
from tests.cases.support import (
    HEADER,
    figures,
    refusal,
    rewrite,
    with_cells,
    with_file,
    with_text,
    workbook,
)

FILES = Path(__file__).parent / "files"
BIDS = [(60, -41_000_000), (40, -43_000_000), (50, -90_000_000)]
ROWS = [HEADER, ["Alder", "L1", "20%", -5]]
TOP = "<table><tr><th>Bidder<th>Lot<th>Size<th>Price"


def bids_in(name):
    return load_case(FILES / "case.toml", bids=[FILES / name]).bids


@pytest.mark.parametrize(
    "name",
    [
        *("part-case.xlsx", "empty-style.xlsx", "no-strings-part.xlsx", "backslash.xlsx"),
        *("strict-noise.xlsx", "tabs.xls", "html.xls", "formula-text.csv", "text-then-run.xlsx"),
    ],
)
def test_what_excel_opens(name):
    assert figures(bids_in(name)) == BIDS


def test_noise_in_a_stored_time_does_not_order_bids():
    assert len({bid.received_at for bid in bids_in("strict-noise.xlsx")}) == 1
    assert read_date("2024-03-04T00:00:00", "yyyy-mm-dd") == date(2024, 3, 4)
    assert read_date("2024-03-04T00:00:00", "d h:mm") == datetime(2024, 3, 4)
    assert read_date("10:29:59.9999997", "h:mm") == time(10, 30)


@pytest.mark.parametrize(
    ("name", "place"), [("struck-part.xlsx", "row 3, column C"), ("struck-by-rule.xlsx", "row 3")]
)
def test_a_struck_digit_or_row(name, place):
    message = refusal(bids_in, name)
    assert place in message
    assert "is struck through" in message
    assert "row 2" not in message


@pytest.mark.parametrize("rename", [str.upper, lambda name: "/" + name.replace("/", "\\")])
def test_parts_under_other_names(tmp_path, rename):
    with (
        zipfile.ZipFile(workbook(tmp_path / "a.xlsx", Bids=ROWS)) as old,
        zipfile.ZipFile(tmp_path / "b.xls", "w") as new,
    ):
        for name in old.namelist():
            new.writestr(rename(name), old.read(name))
    assert figures(with_file(tmp_path / "b.xls")) == [(20, -5)]


def test_empty_parts(tmp_path):
    path = rewrite(workbook(tmp_path / "b.xlsx", Bids=ROWS), "xl/styles.xml", lambda _: b"")
    assert figures(with_file(path)) == [(20, -5)]
    rewrite(path, "xl/worksheets/sheet1.xml", lambda _: b"")
    assert "its sheet 'Bids' are missing" in refusal(with_file, path)


def test_words_that_a_format_adds(tmp_path):
    rows = [[*HEADER[:3], ("price", '@" (USD millions)"')], ROWS[1]]
    assert figures(with_cells(tmp_path, rows)) == [(20, -5_000_000)]


def test_formulas_and_text_outside_the_cells(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "b.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_formula("B2", "=SUM(B1:B1)", None, 3)
        sheet.write_comment("C1", "in thousands")
        sheet.insert_textbox("E5", "All prices\nin EUR")
        sheet.set_header('&L&"Arial,Bold"&12P&&L&RUTC')
        sheet.set_footer("&P")
        sheet.data_validation("D2:D9", {"validate": "any", "input_message": "Millions"})
    (grid,) = read_workbook(tmp_path / "b.xlsx")
    assert grid.formulas == {(2, 1): "SUM(B1:B1)"}
    assert set(grid.notes) == {
        SheetNote("comment", "in thousands", 1, 2),
        SheetNote("text box", "All prices\nin EUR"),
        SheetNote("header", "P&L UTC"),
        SheetNote("input message", "Millions", 2, 3),
    }


@pytest.mark.parametrize(
    "row",
    [
        '="Alder",="L1",="20%",="-5,000.00"',
        '"=""Alder""",L1,20%,"=""-5,000.00"""',
        'Alder,L1,20%, ="-5000"',
    ],
)
def test_text_written_as_a_formula(tmp_path, row):
    assert figures(with_text(tmp_path, f"sep=,\nbidder,lot,size,price\n{row}\n")) == [(20, -5000)]


def test_a_formula_in_text_is_not_calculated(tmp_path):
    text = "bidder,lot,size,price\nAlder,L1,20%,=-5*1000\n"
    assert "is a formula with no saved value" in refusal(with_text, tmp_path, text)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_web_page(tmp_path, encoding):
    page = f"""<!DOCTYPE html><title>9</title><style>.old td {{text-decoration: line-through}}
    </style>{TOP}<tr><td>Société<td rowspan=2>L1<td>20&nbsp;%<td x:num="-5">&minus;<b>5</b>
    <tr><td>Alder</td><td>30%</td><td>-6</td></tr></table>"""
    bids = with_text(tmp_path, page.encode(encoding), "b.xls")
    assert figures(bids) == [(20, -5), (30, -6)]


def test_text_around_a_web_table_is_kept(tmp_path):
    (tmp_path / "b.xls").write_text("<h1>A</h1><table><caption>B</caption><tr><td>C</table>D")
    (grid,) = read_workbook(tmp_path / "b.xls")
    assert [line.cells for line in grid.lines] == [["A"], ["B"], ["C"], ["D"]]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("<tr><td>Alder<td>L1<td>20%<td>-5<s>0</s></table>", "struck"),
        ("<tr class='x Old'><td>Alder<td>L1<td>20%<td>-5</table>", "struck"),
        ("<tr style='text-decoration:line-through'><td>Alder<td>L1<td>20%<td>-5</table>", "struck"),
        ("<tr style='display:none'><td>Alder<td>L1<td>20%<td>-5</table>", "hidden"),
        ("<tr><td>Alder<td>L1<td>20%<td>-5<span hidden>0</span></table>", "hidden"),
        ("<tr><td>Alder<td>L1<td>20%<td>-5<sup>1</sup></table>", "-5¹"),
        ("<tr><td>Alder<td>L1<td>20%<td x:num='-5000'>-5</table>", "but holds -5000"),
        ("<tr><td>Alder<td>L1<td>20%<td>-5", "ends in the middle"),
        ("</table><link rel=stylesheet href=a.css>", "other files"),
    ],
)
def test_a_doubtful_web_page(tmp_path, row, message):
    page = f"<style><!-- tr.old td {{text-decoration: line-through}} --></style>{TOP}{row}"
    assert message in refusal(with_text, tmp_path, page, "b.xls")


def xml_2003(price, row="", after=""):
    def cells(*texts):
        return "".join(f'<Cell><Data ss:Type="String">{text}</Data></Cell>' for text in texts)

    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return f"""<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}"><Styles>
    <Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style>
    <Style ss:ID="s"><Font ss:StrikeThrough="1"/></Style><Style ss:ID="t" ss:Parent="s"/></Styles>
    <Worksheet ss:Name="Bids"><Table><Row>{cells(*HEADER)}</Row>
    <Row ss:Index="3" {row}>{cells("Alder", "L1")}
    <Cell ss:StyleID="p"><Data ss:Type="Number">0.2</Data></Cell>{price}</Row></Table>
    {after}</Worksheet></Workbook>"""


PRICE = '<Cell ss:Index="4"><Data ss:Type="Number">-5</Data></Cell>'
RULE = """<ConditionalFormatting><Range>R3C1:R9C4</Range><Condition><Value1>RC1="{}"</Value1>
<Format Style="text-line-through:single"/></Condition></ConditionalFormatting>"""


def test_xml_2003(tmp_path):
    text = xml_2003(PRICE, after=RULE.format("Cinder"))
    assert figures(with_text(tmp_path, text, "b.xls")) == [(20, -5)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (xml_2003(PRICE, 'ss:StyleID="t"'), "is struck through"),
        (xml_2003(PRICE, 'ss:Hidden="1"'), "hidden"),
        (xml_2003(PRICE, after=RULE.format("Alder")), "is struck through by"),
        (xml_2003(PRICE.replace("-5", "-5<S>0</S>")), "is struck through"),
        (xml_2003('<Cell ss:Formula="=RC[-1]"/>'), "no saved value"),
        (xml_2003(PRICE)[:-30], "is damaged"),
    ],
    ids=range(6),
)
def test_doubtful_xml_2003(tmp_path, text, message):
    assert message in refusal(with_text, tmp_path, text, "b.xml")


@pytest.mark.parametrize("name", ["b.xls", "b.xlsx", "b.csv"])
@pytest.mark.parametrize(
    ("content", "kind"),
    [(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Excel 97-2003"), (b"%PDF-1.7", "a PDF")],
)
def test_what_is_not_read(tmp_path, name, content, kind):
    assert kind in refusal(with_text, tmp_path, content, name)
