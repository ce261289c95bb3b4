from io import BytesIO
from zipfile import ZipFile

from openpyxl import load_workbook

from auction_terms.formats.tables import Column, Table, Unit
from auction_terms.formats.workbook import workbook
from auction_terms.model.exact import Exact
from tests.results.cases import AWKWARD, M, awkward_case, write_case


def opened(*tables):
    return load_workbook(BytesIO(workbook(tables)))


def test_a_result_has_real_numbers_under_frozen_cited_headings(cli, tmp_path):
    cli("run", write_case(tmp_path, terms="initial-1.1"), "-o", tmp_path / "out.xlsx")
    book = load_workbook(tmp_path / "out.xlsx")
    assert (book.sheetnames[0], book.sheetnames[-1]) == ("Summary", "Basis")
    assert any("initial-1.1 (reconstructed)" in str(row) for row in book["Summary"].values)
    sheet = book["Clearing prices"]
    columns = {cells[3].value: cells for cells in sheet.columns}
    paragraph, _, price = columns["Price per 100%"][2:5]
    assert (paragraph.value, price.value, price.number_format) == ("¶ 5.3", -12 * M, "#,##0.00")
    filled = columns["Filled"][4]
    assert (filled.value, filled.number_format) == (1, "0.0000%")
    assert sheet.freeze_panes == "B5" and "(reconstructed)" in sheet.oddFooter.left.text
    assert sheet.column_dimensions[price.column_letter].width > len("-12,000,000.00")


def test_the_filter_leaves_out_the_totals():
    sheet = opened(Table("T", [Column("USD", Unit.MONEY)], [[1], [2]], totals=[3])).active
    assert sheet.auto_filter.ref == "A4:A6"
    assert [cell.value for cell in sheet["A"][4:]] == [1, 2, None, 3]


def test_nothing_a_user_typed_is_a_formula_or_a_link(cli, tmp_path):
    cli("run", awkward_case(tmp_path), "-o", tmp_path / "out.xlsx")
    book = load_workbook(tmp_path / "out.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {*AWKWARD, "@SUM(A1)"} <= {cell.value for cell in cells}
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in cells)
    assert all(cell.quotePrefix for cell in cells if cell.value == "=1+1")
    assert not any("externalLink" in name for name in ZipFile(tmp_path / "out.xlsx").namelist())


def test_an_amount_that_excel_would_round_is_text_and_the_sheet_says_so():
    amounts = ["9999999999999.99", "10000000000000.01", "1e18"]
    table = Table("T", [Column("USD", Unit.MONEY)], [[Exact(each)] for each in amounts])
    sheet = opened(table).active
    values = [cell.value for cell in sheet["A"][4:]]
    assert values == [9999999999999.99, "10,000,000,000,000.01", 10**18]
    assert "it is text" in sheet["A2"].value and sheet["A6"].font.italic
    assert opened(table._replace(rows=table.rows[:1])).active["A2"].value is None


def test_sheet_names_are_ones_that_excel_accepts():
    titles = ["a/b", "A:B", "'[?]*'", "history", "x" * 40, "x" * 41]
    names = opened(*(Table(title, [Column("c")], []) for title in titles)).sheetnames
    assert names == ["a b", "A B (2)", "Sheet", "history (2)", "x" * 31, "x" * 27 + " (2)"]


def test_long_text_gets_a_tall_row_and_is_marked_where_excel_cuts_it():
    sheet = opened(Table("T", [Column("c")], [["word " * 40], ["x" * 40_000]])).active
    assert sheet.row_dimensions[5].height == 45
    assert len(sheet["A6"].value) == 32_767 and sheet["A6"].value.endswith("…")
