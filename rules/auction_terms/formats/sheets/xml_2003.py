"""Read an XML Spreadsheet 2003 file, which trading systems often export as .xls."""

import re
from io import BytesIO
from pathlib import Path
from xml.etree.ElementTree import Element

from auction_terms.formats.faults import BadValue
from auction_terms.formats.files import read_bytes
from auction_terms.formats.office import strip_attribute_namespaces
from auction_terms.formats.sheets.builder import (
    CellRange,
    SheetBuilder,
    SizeBudget,
    as_struck,
    formula_error,
    no_saved_value,
    parse_range,
    superscript,
)
from auction_terms.formats.sheets.grid import Cell, Grid, SheetNote, column_letters
from auction_terms.formats.sheets.number_formats import (
    EPOCH,
    read_date,
    read_number,
    read_text_cell,
)
from auction_terms.formats.sheets.strike_rules import StrikeRule, apply_rules
from auction_terms.formats.sheets.xlsx_notes import header_or_footer
from auction_terms.formats.sheets.xlsx_styles import CellStyle
from auction_terms.formats.sheets.xml_reading import (
    TRUE,
    count_tags,
    int_attribute,
    stream_elements,
)

_NAMED_FORMATS = {
    **dict.fromkeys(["General Number", "Fixed", "Standard", "Scientific", "Currency"], ""),
    **dict.fromkeys(["Long Date", "Medium Date", "Short Date"], "yyyy-mm-dd"),
    **dict.fromkeys(["Long Time", "Medium Time", "Short Time"], "h:mm"),
    "General Date": "yyyy-mm-dd h:mm",
    "Percent": "0%",
    "Euro Currency": "[$€]0",
}
_FLAG_FORMATS = ("Yes/No", "True/False", "On/Off")
_STEP = r"(?:\[(-?[0-9]{1,7})\]|([0-9]{1,7}))?"
_REFERENCE = re.compile(rf'"[^"]*"|\b(R){_STEP}C{_STEP}(?![\w(])')


def read_xml_2003(path: Path) -> list[Grid]:
    """Read every worksheet, in order."""
    content, budget = read_bytes(path).lstrip(), SizeBudget(str(path))
    count_tags(BytesIO(content), budget.file)
    styles, grids = {"Default": CellStyle()}, []
    for each in stream_elements(BytesIO(content), budget.file, "Style", "Worksheet"):
        strip_attribute_namespaces(each)
        if each.tag == "Style":
            styles[each.attrib["ID"]] = _style(each, styles[each.get("Parent", "Default")])
        else:
            grids.append(_sheet(each, styles, budget))
    if not grids:
        raise ValueError("no sheets")
    return grids


def _style(element: Element, parent: CellStyle) -> CellStyle:
    code, struck = parent
    for each in element.iter():
        if each.tag == "NumberFormat":
            code = _NAMED_FORMATS.get(name := each.get("Format", ""), name)
        elif each.tag == "Font" and "StrikeThrough" in each.attrib:
            struck = each.get("StrikeThrough") in TRUE
        elif each.get("Position", "").startswith("Diagonal"):
            struck |= each.get("LineStyle", "None") != "None"
    return CellStyle(code, struck)


def _sheet(element: Element, styles: dict[str, CellStyle], budget: SizeBudget) -> Grid:
    hidden = "Hidden" in element.findtext("WorksheetOptions/Visible", "")
    sheet = SheetBuilder(budget, element.attrib["Name"], hidden)
    column_styles: dict[int, str | None] = {}
    for table in element.findall("Table"):
        last = 0
        for each in table.findall("Column"):
            first = int_attribute(each, "Index", last + 1)
            last = first + int_attribute(each, "Span")
            span = sheet.columns(first - 1, last - 1)
            sheet.hidden_columns.update(span if _is_hidden(each) else ())
            column_styles |= dict.fromkeys(span, each.get("StyleID"))
        number = 0
        for row in table.findall("Row"):
            number, column = int_attribute(row, "Index", number + 1), -1
            if _is_hidden(row):
                sheet.hidden_rows.add(number)
            for each in row.findall("Cell"):
                column = int_attribute(each, "Index", column + 2) - 1
                name = each.get("StyleID") or row.get("StyleID") or column_styles.get(column)
                _put(each, styles[name or table.get("StyleID", "Default")], sheet, number, column)
                column += int_attribute(each, "MergeAcross")
            number += int_attribute(row, "Span")
    for each in element.iterfind("WorksheetOptions/PageSetup/*[@Data]"):
        sheet.notes.append(header_or_footer(each.tag, each.attrib["Data"]))
    rules = [
        _rule(formatting.findtext("Range", ""), condition)
        for formatting in element.findall("ConditionalFormatting")
        for condition in formatting.findall("Condition")
        if any("line-through" in each.get("Style", "") for each in condition)
    ]
    apply_rules(rules, sheet)
    return sheet.grid()._replace(pivot=element.find("PivotTable") is not None)


def _is_hidden(element: Element) -> bool:
    return element.get("Hidden") in TRUE or element.get("Height", element.get("Width")) == "0"


def _put(element: Element, style: CellStyle, sheet: SheetBuilder, row: int, column: int) -> None:
    data = element.find("Data")
    cell: Cell = None
    if formula := element.get("Formula"):
        sheet.formulas[row, column] = _to_a1(formula.removeprefix("="), row, column)
        cell = no_saved_value()
    if data is not None:
        try:
            cell = _value(data.get("Type", ""), _words(data).strip(), style.number_format)
        except BadValue as bad:
            cell = bad
    struck = style.struck or any(_words(each).strip() for each in element.iterfind("Data//S"))
    sheet.put(row, column, as_struck(cell) if struck else cell)
    down, across = int_attribute(element, "MergeDown"), int_attribute(element, "MergeAcross")
    if down or across:
        sheet.merges.append(CellRange(row, column, row + down, column + across))
    for comment in element.findall("Comment"):
        sheet.notes.append(SheetNote("comment", _words(comment).strip(), row, column))


def _words(element: Element) -> str:
    words = (element.text or "") + "".join(_words(each) + (each.tail or "") for each in element)
    return superscript(words) if element.tag in ("Sup", "Sub") else words


def _value(kind: str, stored: str, number_format: str) -> Cell:
    if not stored:
        return None
    if kind == "Error":
        raise formula_error(stored)
    if kind == "Boolean" or (kind == "Number" and number_format in _FLAG_FORMATS):
        return stored not in ("0", "false")
    if kind == "Number":
        return read_number(stored, number_format, EPOCH)
    return (read_date if kind == "DateTime" else read_text_cell)(stored, number_format)


def _rule(cells: str, condition: Element) -> StrikeRule:
    areas = [parse_range(_to_a1(_to_cell_range(each), 1, 0)) for each in cells.split(",")]
    formula = condition.findtext("Value1", "") if condition.find("Qualifier") is None else ""
    return StrikeRule(areas, _to_a1(formula, areas[0].top, areas[0].left))


def _to_cell_range(cells: str) -> str:
    """Write whole rows or columns, such as C2:C4, as a range between two cells."""
    first, _, last = cells.strip().partition(":")
    if "R" not in first:
        return f"R1{first}:R1048576{last or first}"
    return cells.strip() if "C" in first else f"{first}C1:{last or first}C16384"


def _to_a1(formula: str, row: int, column: int) -> str:
    """Rewrite a formula's R1C1 references in A1 notation, so that R[-1]C2 may become $B6."""

    def reference(found: re.Match[str]) -> str:
        is_reference, down, fixed_row, across, fixed_column = found.groups()
        if not is_reference:
            return found[0]
        index = int(fixed_column) - 1 if fixed_column else column + int(across or 0)
        number = f"${fixed_row}" if fixed_row else row + int(down or 0)
        return f"{'$' if fixed_column else ''}{column_letters(max(index, 0))}{number}"

    return _REFERENCE.sub(reference, formula)
