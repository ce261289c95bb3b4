"""Every way in which a workbook draws a line through a cell."""

import pytest
import xlsxwriter

from auction_terms.formats.sheets.grid import StruckCell
from auction_terms.formats.sheets.xlsx import read_workbook
from tests.cases.support import HEADER, refusal, rewrite, with_cells, with_text

SHEET = "xl/worksheets/sheet1.xml"


def drawn(tmp_path, edit, style=None):
    with xlsxwriter.Workbook(tmp_path / "b.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([["a", 1, "Pulled"], ["b", 2], ["c", 3, True]]):
            sheet.write_row(number, 0, row)
        edit(sheet, book.add_format(style or {"font_strikeout": True}))
    return tmp_path / "b.xlsx"


def struck(path, cause="is struck through"):
    (grid,) = read_workbook(path)
    return " ".join(
        f"{'ABC'[column]}{line.number}"
        for line in grid.lines
        for column, cell in enumerate(line.cells)
        if isinstance(cell, StruckCell) and cell.cause.startswith(cause)
    )


@pytest.mark.parametrize(
    ("edit", "cells"),
    [
        (lambda sheet, line: sheet.write_rich_string("A2", "4", line, "3", "0"), "A2"),
        (lambda sheet, line: sheet.write_rich_string("A2", "4", line, " ", "0"), ""),
        (lambda sheet, line: sheet.set_row(1, None, line), "A2 B2"),
        (lambda sheet, line: sheet.set_column("B:B", None, line), "B1 B2 B3"),
    ],
)
def test_by_style(tmp_path, edit, cells):
    path = drawn(tmp_path, edit)
    assert struck(path) == cells
    rewrite(path, SHEET, lambda xml: xml.replace(b' s="1">', b">").replace(b' s="1" t', b" t"))
    assert struck(path) == cells


@pytest.mark.parametrize("name", ["~~Alder~~", "<del>Alder</del>", "A\u0336lder"])
def test_by_its_characters(tmp_path, name):
    rows = [HEADER, [name, "L1", "20%", "-5"]]
    assert "is struck through" in refusal(with_cells, tmp_path, rows)
    assert "is struck through" in refusal(with_text, tmp_path, "\n".join(map(",".join, rows)))


def test_by_a_diagonal_border(tmp_path):
    path = drawn(tmp_path, lambda sheet, line: sheet.write("B2", 2, line), {"diag_type": 3})
    assert struck(path) == "B2"


def test_by_a_named_style(tmp_path):
    styles = b"""<styleSheet><fonts><font/><font><strike/></font></fonts>
    <cellStyleXfs><xf/><xf fontId="1"/></cellStyleXfs>
    <cellXfs><xf/><xf xfId="1"/></cellXfs></styleSheet>"""
    path = drawn(tmp_path, lambda sheet, line: sheet.write("B2", 2, line))
    assert struck(rewrite(path, "xl/styles.xml", lambda _: styles)) == "B2"


def ruled(tmp_path, rule):
    rule = {"type": "formula", "criteria": rule} if isinstance(rule, str) else rule
    return drawn(
        tmp_path, lambda sheet, line: sheet.conditional_format("B1:B9", rule | {"format": line})
    )


@pytest.mark.parametrize(
    ("rule", "cells"),
    [
        ('=$C1="pulled"', "B1"),
        ('=$C1="void"', ""),
        ('=$C$1="pulled"', "B1 B2 B3"),
        ('=C1<>""', "B1 B3"),
        ("=$C1=TRUE", "B3"),
        ("=$C1>5", "B1 B3"),  # text and flags sort after numbers
        ("=AND(B1>1,NOT(ISBLANK(C1)))", "B3"),
        ('=OR(ISNUMBER(SEARCH("B",$A1)),LEN(TRIM(A1))=0)', "B2"),
        ({"type": "cell", "criteria": ">=", "value": 2}, "B2 B3"),
        ({"type": "cell", "criteria": "not between", "minimum": 2, "maximum": 2.5}, "B1 B3"),
    ],
)
def test_by_a_rule(tmp_path, rule, cells):
    assert struck(ruled(tmp_path, rule), "") == cells
    assert struck(tmp_path / "b.xlsx") == cells


@pytest.mark.parametrize(
    "rule", ["=B1<TODAY()", "=B1+1>9", "=Other!A1=1", '=SEARCH("*",A1)', {"type": "duplicate"}]
)
def test_by_a_rule_that_is_not_worked_out(tmp_path, rule):
    assert struck(ruled(tmp_path, rule), "may be struck") == "B1 B2 B3"


def test_by_a_rule_in_the_extended_form(tmp_path):
    rule = b"""<extLst><ext><conditionalFormatting><cfRule type="expression"><f>$B1=2</f>
    <dxf><font><strike/></font></dxf></cfRule><sqref>A:A</sqref></conditionalFormatting></ext>
    </extLst></worksheet>"""
    path = drawn(tmp_path, lambda *_: None)
    assert struck(rewrite(path, SHEET, lambda xml: xml.replace(b"</worksheet>", rule))) == "A2"
