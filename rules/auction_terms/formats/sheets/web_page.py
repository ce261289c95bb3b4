"""Read a web page as Excel opens it: one sheet, with its tables and the text around them."""

import html
import re
from pathlib import Path

from auction_terms.formats import limits, written_numbers
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.files import read_text
from auction_terms.formats.limits import past_limit
from auction_terms.formats.markup.css import ComputedStyle
from auction_terms.formats.markup.page import HtmlPage, StyledElement
from auction_terms.formats.markup.tree import BLOCKS, UnclearMarkup
from auction_terms.formats.sheets.builder import (
    CellRange,
    SheetBuilder,
    SizeBudget,
    as_struck,
    superscript,
)
from auction_terms.formats.sheets.grid import Cell, Grid
from auction_terms.formats.sheets.number_formats import EPOCH, read_number
from auction_terms.model.problems import InputError, Problem

_Attributes = dict[str, str]
_RESAVE = "Open it in Excel and save it as .xlsx."


def read_web_page(path: Path) -> Grid:
    """Read the page's cells. Text outside a table takes a row of its own."""
    text, place = read_text(path), str(path)
    lowered = text.lower()
    if lowered.count("<tr") > limits.ROWS:
        raise past_limit(place, f"{limits.ROWS:,} rows")
    if text.count("<") > limits.XML_TAGS:
        raise past_limit(place, f"{limits.XML_TAGS:,} XML tags")
    if re.search(r"<x:format[^<>]*line-through", lowered):
        cause = "is a web page with a conditional format that may strike cells through"
        raise InputError(Problem(place, cause, _RESAVE))
    try:
        page = HtmlPage(text, place, for_office=True)
    except UnclearMarkup as unclear:
        raise InputError(Problem(place, str(unclear), _RESAVE)) from None
    if "<frameset" in lowered or page.styles.is_partial:
        cause = "is a web page that keeps its sheets or its styles in other files"
        raise InputError(Problem(place, cause, _RESAVE))
    if lowered.rfind("<table") > lowered.rfind("</table"):
        raise InputError(Problem(place, "ends in the middle of a table", "Ask for another copy."))
    sheet = SheetBuilder(SizeBudget(place))
    _TableWalker(page, sheet).walk(page.root)
    return sheet.grid()


class _TableWalker:
    """Walks a page in order, and puts its text in a sheet's cells."""

    def __init__(self, page: HtmlPage, sheet: SheetBuilder) -> None:
        self.page, self.sheet = page, sheet
        self.row = self.column = self.declared_columns = 0
        self.taken_until: dict[int, int] = {}  # for each column, the last row that a span covers
        self.cell: _Attributes | None = None
        self.pieces: list[str] = []
        self.struck = self.hidden = False

    def walk(self, styled: StyledElement) -> None:
        tag = styled.element.tag
        self.sheet.budget.spend(self.page.styles.cost)
        self._break(tag)
        self._start(tag, styled.element.attrib, styled.style.may_be_hidden)
        for each in self.page.content(styled):
            if isinstance(each, str):
                self._add_text(html.unescape(each), styled.style)
            elif each.element.tag != "xml":  # Office's own settings
                self.walk(each)
        self._break(tag)

    def _start(self, tag: str, attributes: _Attributes, hidden: bool) -> None:
        if tag == "table":
            self.taken_until, self.declared_columns = {}, 0
        elif tag == "tr":
            self.row, self.column = self.row + 1, 0
            if hidden:
                self.sheet.hidden_rows.add(self.row)
        elif tag in ("td", "th"):
            self.cell, self.row = attributes, max(self.row, 1)
        elif tag == "col":
            first = self.declared_columns
            self.declared_columns += _span(attributes, "span")
            if hidden:
                columns = self.sheet.columns(first, self.declared_columns - 1)
                self.sheet.hidden_columns.update(columns)

    def _add_text(self, text: str, style: ComputedStyle) -> None:
        self.pieces.append(superscript(text) if style.may_be_raised else text)
        if text.strip():
            self.struck |= style.may_be_struck
            self.hidden |= style.may_be_hidden or style.illegible

    def _break(self, tag: str) -> None:
        """A line break is a space within a cell, and starts a new row outside one."""
        breaks_line = tag in BLOCKS or tag == "br"
        if tag in ("table", "tr", "td", "th") or (breaks_line and self.cell is None):
            self._end_cell()
        elif breaks_line:
            self.pieces.append(" ")

    def _end_cell(self) -> None:
        """Put the text so far in its cell, or in a row of its own."""
        text, attributes = " ".join("".join(self.pieces).split()), self.cell
        struck, hidden = self.struck, self.hidden
        self.pieces, self.cell, self.struck, self.hidden = [], None, False, False
        if attributes is None:
            if not text:
                return
            self.row, self.column, attributes = self.row + 1, 0, {}
        while self.taken_until.get(self.column, 0) >= self.row:
            self.column += 1
        cell = _value(text, attributes.get("x:num", ""))
        if hidden and self.row not in self.sheet.hidden_rows:
            cell = BadValue("holds hidden text", "Delete it, or show it.")
        self.sheet.put(self.row, self.column, as_struck(cell) if struck else cell)
        if formula := attributes.get("x:fmla"):
            self.sheet.formulas[self.row, self.column] = formula.removeprefix("=")
        bottom = self.row + _span(attributes, "rowspan") - 1
        right = self.column + _span(attributes, "colspan") - 1
        if (bottom, right) != (self.row, self.column):
            self.sheet.merges.append(CellRange(self.row, self.column, bottom, right))
            self.taken_until |= dict.fromkeys(self.sheet.columns(self.column, right), bottom)
        self.column = right + 1


def _span(attributes: _Attributes, name: str) -> int:
    digits = re.match(r"\s*([0-9]{1,7})", attributes.get(name, ""))
    return max(int(digits[1]), 1) if digits else 1


def _value(text: str, stored: str) -> Cell:
    """A cell's text, unless Excel saved a number with it that the text does not show."""
    if literal := re.fullmatch(r'="([^"]*)"', text):
        text = literal[1].strip()
    if stored and text:
        try:
            seen = written_numbers.read(text, written_numbers.decimal_mark(text))
            held = read_number(stored, "", EPOCH)
        except BadValue:
            return text  # such as a date
        if isinstance(held, written_numbers.WrittenNumber) and held.value != seen.value:
            cause = f"shows {shown(text)}, but holds {held.text}"
            return BadValue(cause, "Open the file in Excel and save it as .xlsx.")
    return text or None
