"""Tables as an Excel workbook, a sheet for each.

Figures are numbers, and everything else is text: never a formula or a link. A sheet has its title
in row 1, its note in row 2, paragraph numbers in row 3, headings in row 4 and then its rows.
"""

import re
import textwrap
from collections.abc import Iterable, Sequence
from datetime import datetime
from decimal import Decimal
from io import BytesIO
from typing import Any

import xlsxwriter

from auction_terms.formats.labels import distinct
from auction_terms.formats.tables import Cell, Column, Table, Unit, show
from auction_terms.formats.text import printable
from auction_terms.model.exact import Exact, fixed

_HEADINGS = 3  # the row, counted from zero
_EXCEL_DIGITS, _EXCEL_CHARACTERS = 15, 32_767
_PADDING, _TO_WRITE_IN, _WIDEST = 4, 30, 90  # in characters
_NARROWEST, _PAGE = 36, 170  # in characters
_LINE, _TALLEST = 15, 409  # in points
_NOT_IN_SHEET_NAMES = re.compile(r"[\[\]:*?/\\'\s\ufffe\uffff\U00010000-\U0010ffff]+")
_PLACES = {Unit.TEXT: 0, Unit.COUNT: 0, Unit.MONEY: 2, Unit.SHARE: 12}
_NUMBER_FORMATS = {Unit.TEXT: "0", Unit.COUNT: "0", Unit.MONEY: "#,##0.00", Unit.SHARE: "0.0000%"}
_TOO_LONG = "A figure in italics has more digits than Excel keeps, so it is text: SUM skips it."
_LOOKS: dict[str, dict[str, object]] = {
    "title": {"bold": True, "font_size": 14},
    "note": {"font_color": "#586474", "text_wrap": True},
    "paragraph": {"font_color": "#586474", "font_size": 9},
    "heading": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1C4A7E", "text_wrap": True},
    "row": {"bottom": 1, "bottom_color": "#D8DDE4", "text_wrap": True},
    "totals": {"bold": True, "top": 1},
}


def workbook(tables: Iterable[Table], footer: str = "") -> bytes:
    """The .xlsx file, with `footer` on each printed page. The same tables give the same bytes."""
    tables = list(tables)
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        formats = _Formats(book)
        titles = [_NOT_IN_SHEET_NAMES.sub(" ", printable(each.title)).strip() for each in tables]
        names = distinct([title or "Sheet" for title in titles], 31, taken=["History"])
        for name, table in zip(names, tables, strict=True):
            sheet = book.add_worksheet(name)
            sheet.set_footer(
                f"&L&8 {printable(footer)[:200].replace('&', '&&')}\n &R&8\nPage &P of &N"
            )
            _Sheet(sheet, formats).write(table)
    return content.getvalue()


def _number(cell: Cell, unit: Unit) -> Decimal | None:
    """The cell's figure as it is to be stored, or None if it is not a figure."""
    if cell is None or isinstance(cell, str):
        return None
    return Decimal(fixed(Exact(cell), _PLACES[unit]))


def _too_long(number: Decimal | None) -> bool:
    digits = "".join(map(str, number.as_tuple().digits)) if number else ""
    return len(digits.rstrip("0")) > _EXCEL_DIGITS


class _Formats:
    """One format for each look, however many cells have it."""

    def __init__(self, book: Any) -> None:
        self._book = book
        self._made: dict[tuple[object, ...], Any] = {}

    def get(self, look: str, unit: Unit, **more: object) -> Any:
        key = (look, unit, *more.items())
        if key not in self._made:
            align = {"align": "left", "indent": 1} if unit is Unit.TEXT else {"align": "right"}
            self._made[key] = self._book.add_format({"valign": "top"} | align | _LOOKS[look] | more)
        return self._made[key]


class _Sheet:
    def __init__(self, sheet: Any, formats: _Formats) -> None:
        self._sheet, self._formats = sheet, formats

    def write(self, table: Table) -> None:
        sheet, columns = self._sheet, table.columns
        rows = [*table.rows, table.totals] if table.totals else table.rows
        widths = _fitted(
            [_width(each, [row[at] for row in rows]) for at, each in enumerate(columns)]
        )
        last = _HEADINGS + len(table.rows)
        for at, column in enumerate(columns):
            if column.to_fill:
                rule = {"validate": "list", "source": list(column.to_fill)}
                sheet.data_validation(_HEADINGS + 1, at, last, at, rule)
            elif column.to_fill is not None:
                widths[at] = _TO_WRITE_IN
            widths[at] = column.width or widths[at]
        for at, (column, width) in enumerate(zip(columns, widths, strict=True)):
            sheet.set_column(at, at, width)
            cited = f"¶ {column.paragraph}" if column.paragraph else ""
            self._text(_HEADINGS - 1, at, cited, "paragraph", column.unit)
            # The indent keeps a heading clear of its filter button.
            indent = 1 if column.unit is Unit.TEXT else 2
            self._text(_HEADINGS, at, column.heading, "heading", column.unit, indent=indent)
        for index, row in enumerate(table.rows, _HEADINGS + 1):
            self._row(index, row, columns, "row")
            # Not every spreadsheet program fits a row to its wrapped text.
            if (lines := max(map(_lines, row, widths), default=1)) > 1:
                sheet.set_row(index, min(_LINE * lines, _TALLEST))
        if table.totals:
            sheet.set_row(last + 1, 4)  # a gap, or sorting would take the totals along
            self._row(last + 2, table.totals, columns, "totals")
        lossy = any(
            _too_long(_number(cell, column.unit))
            for row in rows
            for cell, column in zip(row, columns, strict=True)
        )
        self._text(0, 0, table.title, "title")
        self._note(f"{table.note} {_TOO_LONG}".strip() if lossy else table.note, widths)
        if columns:
            sheet.autofilter(_HEADINGS, 0, last, len(columns) - 1)
        self._lay_out(sum(widths))

    def _row(self, index: int, row: Sequence[Cell], columns: Sequence[Column], look: str) -> None:
        for at, (cell, column) in enumerate(zip(row, columns, strict=True)):
            unit = column.unit
            number = _number(cell, unit)
            if column.to_fill is not None:  # as text, or a note of "2.10" would become 2.1
                self._text(index, at, show(cell, unit), look, bg_color="#FFF9E0", num_format="@")
            elif number is None:
                self._text(index, at, show(cell, unit), look, unit)
            elif _too_long(number):
                self._text(index, at, show(cell, unit), look, unit, italic=True)
            else:
                style = self._formats.get(look, unit, num_format=_NUMBER_FORMATS[unit])
                self._sheet.write_number(index, at, number, style)

    def _text(
        self, row: int, at: int, text: str, look: str, unit: Unit = Unit.TEXT, **more: object
    ) -> None:
        text = printable(text)
        if len(text) > _EXCEL_CHARACTERS:
            text = text[: _EXCEL_CHARACTERS - 1] + "…"
        # With the quote prefix, =1+1 stays text even after someone edits its cell.
        style = self._formats.get(look, unit, quote_prefix=bool(text), **more)
        if not text:
            self._sheet.write_blank(row, at, None, style)
        elif text.startswith("<r>"):  # older XlsxWriters take it for its own markup
            self._sheet.write_rich_string(row, at, text[:1], text[1:2], text[2:], style)
        else:
            self._sheet.write_string(row, at, text, style)

    def _note(self, note: str, widths: Sequence[int]) -> None:
        if note and len(widths) > 1:
            self._sheet.merge_range(1, 0, 1, len(widths) - 1, "")
        self._sheet.set_row(1, _LINE * _lines(note, sum(widths)) if note else 4)
        self._text(1, 0, note, "note")

    def _lay_out(self, width: int) -> None:
        sheet = self._sheet
        sheet.freeze_panes(_HEADINGS + 1, 1)
        sheet.hide_gridlines(2)
        sheet.repeat_rows(_HEADINGS - 1, _HEADINGS)
        sheet.fit_to_pages(1, 0)
        if width > 100:
            sheet.set_landscape()


def in_pieces(text: str, width: int) -> list[str]:
    """Split a text into cells for successive rows, each short enough for Excel to show whole."""
    most, pieces = _TALLEST // _LINE - 2, [""]
    for whole in text.split("\n"):
        long = _lines(whole, width) > most
        for line in textwrap.wrap(whole, (width - _PADDING) * most // 2) if long else [whole]:
            if _lines(pieces[-1] + line, width) > most:
                pieces.append("")
            pieces[-1] += f"{line}\n"
    return [each.strip("\n") for each in pieces]


def _lines(cell: Cell, width: int) -> int:
    if not isinstance(cell, str) or (len(cell) + _PADDING <= width and "\n" not in cell):
        return 1
    return sum(len(textwrap.wrap(line, max(width - _PADDING, 1))) or 1 for line in cell.split("\n"))


def _fitted(widths: Sequence[int]) -> list[int]:
    """The widest columns narrowed, so that a printed page need not shrink the type far."""
    caps = range(_WIDEST, _NARROWEST, -1)
    cap = next((c for c in caps if sum(min(w, c) for w in widths) <= _PAGE), _NARROWEST)
    return [min(width, cap) for width in widths]


def _width(column: Column, cells: Iterable[Cell]) -> int:
    lines = (line for cell in cells for line in show(cell, column.unit).splitlines())
    least = 10 if column.unit is Unit.SHARE else 0
    return min(max(len(column.heading) + 3, least, *map(len, lines)) + _PADDING, _WIDEST)
