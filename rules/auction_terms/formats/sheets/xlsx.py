"""Read an .xlsx workbook, and hand the other kinds of workbook to their readers.

The XML is read directly. The usual libraries read an error or an uncalculated formula as blank,
pass numbers through float, or fill in every cell of a sparse or merged range.
"""

from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from xml.etree.ElementTree import Element

from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.file_kinds import SheetFormat, sheet_format
from auction_terms.formats.office import DAMAGE_ERRORS, OfficePackage
from auction_terms.formats.sheets.builder import (
    CellText,
    SheetBuilder,
    SizeBudget,
    as_struck,
    formula_error,
    no_saved_value,
    parse_range,
    parse_reference,
)
from auction_terms.formats.sheets.grid import Cell, Grid, SheetNote
from auction_terms.formats.sheets.number_formats import (
    EPOCH,
    added_words,
    read_date,
    read_number,
    read_text_cell,
)
from auction_terms.formats.sheets.strike_rules import StrikeRule, apply_rules
from auction_terms.formats.sheets.xlsx_notes import NOTE_PARTS, NOTE_TAGS, PICTURE, notes_in
from auction_terms.formats.sheets.xlsx_styles import (
    STYLE_GROUPS,
    WorkbookStyles,
    rich_text,
    unescaped,
)
from auction_terms.formats.sheets.xml_reading import (
    TRUE,
    count_tags,
    int_attribute,
    stream_elements,
)
from auction_terms.formats.written_numbers import WrittenNumber
from auction_terms.model.problems import InputError, Problem

_RESAVE = "Open it in a spreadsheet program and save it as an Excel workbook (.xlsx)."
_SHEET_TAGS = ("col", "row", "mergeCell", "conditionalFormatting", *NOTE_TAGS)


def read_workbook(path: Path) -> list[Grid]:
    """Read every worksheet in order, from an .xlsx file, XML 2003 or a web page."""
    kind = sheet_format(path)
    try:
        if kind is SheetFormat.WEB_PAGE:
            from auction_terms.formats.sheets.web_page import read_web_page

            return [read_web_page(path)]
        if kind is SheetFormat.XML_2003:
            from auction_terms.formats.sheets.xml_2003 import read_xml_2003

            return read_xml_2003(path)
        return _XlsxReader(path).grids()
    except InputError:
        raise
    except DAMAGE_ERRORS:
        raise InputError(Problem(str(path), "is damaged, or not a workbook", _RESAVE)) from None


class _XlsxReader:
    def __init__(self, path: Path) -> None:
        self.file = str(path)
        self.package = OfficePackage(path)
        self.budget = SizeBudget(self.file)
        self.tags = 0
        self.strings: dict[int, CellText] = {}
        self.styles = WorkbookStyles([])
        self.epoch = EPOCH
        self.uncalculated = False

    def grids(self) -> list[Grid]:
        book = self.package.main()
        # Every sheet is checked against the limits before any cell is parsed.
        sheets = [
            (sheet, part, self._elements(part, *_SHEET_TAGS)) for sheet, part in self._sheets(book)
        ]
        for part in self.package.related(book, "sharedStrings"):
            self.strings = dict(enumerate(rich_text([each]) for each in self._elements(part, "si")))
            self.budget.spend(0, sum(len(text.words) for text in self.strings.values()))
        for part in self.package.related(book, "styles"):
            self.styles = WorkbookStyles(self._elements(part, *STYLE_GROUPS))
        return [self._fill(*each) for each in sheets]

    def _sheets(self, book: str) -> list[tuple[SheetBuilder, str]]:
        links, sheets = self.package.links(book), []
        for each in self._elements(book, "workbookPr", "calcPr", "sheet"):
            if each.get("date1904") in TRUE:
                self.epoch = datetime(1904, 1, 1)
            self.uncalculated |= each.get("fullCalcOnLoad") in TRUE
            if each.tag != "sheet":
                continue
            (link,) = (value for key, value in each.items() if key.endswith("}id"))
            if link and links[link].kind == "worksheet":  # not a chart, or a module of macros
                name, part = each.attrib["name"], links[link].part
                if not self.package.size(part):
                    cause = f"is damaged: the cells of its sheet {shown(name)} are missing"
                    raise InputError(Problem(self.file, cause, "Ask for another copy."))
                hidden = (each.get("state") or "visible") != "visible"
                sheets.append((SheetBuilder(self.budget, name, hidden), part))
        if not sheets:
            raise ValueError("no sheets")
        return sheets

    def _elements(self, part: str, *tags: str) -> Iterator[Element]:
        """Count the part's tags now, and parse it lazily as its elements are asked for."""
        self.tags = count_tags(self.package.open(part), self.file, self.tags)
        return stream_elements(self.package.open(part), self.file, *tags)

    def _fill(self, sheet: SheetBuilder, part: str, content: Iterator[Element]) -> Grid:
        number = 0
        rules: list[StrikeRule] = []
        struck_columns: set[int] = set()
        shared: dict[str, str] = {}
        for each in content:
            hidden = each.get("hidden") in TRUE or each.get("ht", each.get("width")) in ("0", "0.0")
            if each.tag == "row":
                previous, number = number, int_attribute(each, "r", number + 1)
                if number <= previous:
                    raise ValueError("rows out of order")
                if hidden:
                    sheet.hidden_rows.add(number)
                self._row(each, sheet, number, struck_columns, shared)
            elif each.tag == "col":
                span = sheet.columns(int_attribute(each, "min") - 1, int_attribute(each, "max") - 1)
                sheet.hidden_columns.update(span if hidden else ())
                struck_columns.update(span if self.styles.of(each, "style").struck else ())
            elif each.tag == "mergeCell":
                sheet.merges.append(parse_range(each.attrib["ref"]))
            elif each.tag == "conditionalFormatting":
                rules += self.styles.strike_rules(each)
            else:
                sheet.notes += notes_in(each)
        apply_rules(rules, sheet)
        for kind, tag in NOTE_PARTS.items():
            for beside in self.package.related(part, kind):
                for each in self._elements(beside, tag):
                    sheet.notes += notes_in(each)
                if self.package.related(beside, "image"):
                    sheet.notes.append(PICTURE)
        return sheet.grid()._replace(pivot=bool(self.package.related(part, "pivotTable")))

    def _row(
        self,
        row: Element,
        sheet: SheetBuilder,
        number: int,
        struck_columns: set[int],
        shared: dict[str, str],
    ) -> None:
        column, struck_row = -1, self.styles.of(row).struck
        for each in row.findall("c"):
            column = parse_reference(each.attrib["r"])[1] if each.get("r") else column + 1
            if (formula := each.find("f")) is not None:
                written = formula.text or ""
                if group := formula.get("si"):
                    written = written or shared.get(group, "")
                    shared.setdefault(group, written)
                sheet.formulas[number, column] = written
            text, style = self._text(each), self.styles.of(each)
            try:
                cell = self._cell(each, text.words, style.number_format)
            except BadValue as bad:
                cell = bad
            if isinstance(cell, WrittenNumber) and (words := added_words(style.number_format)):
                sheet.notes.append(SheetNote("number format", words, number, column))
            # Some programs show a cell that has no style of its own in its row's or its column's.
            inherited = (struck_row or column in struck_columns) and not int_attribute(each, "s")
            struck = text.struck or style.struck or inherited
            sheet.put(number, column, as_struck(cell) if struck else cell)

    def _text(self, cell: Element) -> CellText:
        if strings := cell.findall("is"):
            return rich_text(strings)
        stored = (cell.findtext("v") or "").strip()
        if cell.get("t") == "s" and stored:
            return self.strings[int(stored)]
        return CellText(unescaped(stored) if "_" in stored else stored)

    def _cell(self, element: Element, stored: str, number_format: str) -> Cell:
        kind = element.get("t") or ("n" if element.find("is") is None else "inlineStr")
        # A program that cannot calculate saves nothing, or a zero and a request to recalculate.
        if element.find("f") is not None and (
            element.find("v") is None
            or (stored == "" and kind != "str")
            or (stored in ("", "0") and self.uncalculated)
        ):
            raise no_saved_value()
        if kind == "e":
            raise formula_error(stored)
        if not stored:
            return None
        if kind == "n":
            return read_number(stored, number_format, self.epoch)
        if kind == "d":
            return read_date(stored, number_format)
        return stored in TRUE if kind == "b" else read_text_cell(stored, number_format)
