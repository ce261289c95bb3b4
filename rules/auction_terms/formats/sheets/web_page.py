"""A web page as Excel opens it: one sheet, with the tables and the text around them in order."""

import re
from html.parser import HTMLParser
from pathlib import Path
from typing import NamedTuple

from auction_terms.formats import figures, limits
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.files import read_text
from auction_terms.formats.sheets.filling import Area, Budget, Filling, raised, struck_out
from auction_terms.formats.sheets.grid import Cell, Grid, past_limit
from auction_terms.formats.sheets.number_formats import EPOCH, read_number
from auction_terms.model.problems import InputError, Problem

_Attributes = dict[str, str]
_DECLARATIONS = {
    "struck": re.compile(r"line-through(?!\s*:\s*none)", re.IGNORECASE),
    "hidden": re.compile(r"display\s*:\s*none|visibility\s*:\s*(hidden|collapse)", re.IGNORECASE),
    "raised": re.compile(r"vertical-align\s*:\s*su[bp]", re.IGNORECASE),
}
_EFFECTS = {
    **dict.fromkeys(["s", "strike", "del"], "struck"),
    **dict.fromkeys(["sup", "sub"], "raised"),
    **dict.fromkeys(["script", "style", "title", "xml", "template"], "unread"),
}
_BREAKS = {"br", "p", "div", "li", "caption", "table", "h1", "h2", "h3", "h4", "h5", "h6"}
_EMPTY = {"br", "col", "hr", "img", "input", "link", "meta", "wbr"}
# The open elements that each tag ends, since their own closing tags are optional.
_ENDS = {
    **dict.fromkeys(["td", "th"], ("td", "th")),
    **dict.fromkeys(["tr", "tbody", "tfoot"], ("tr", "td", "th", "caption", "colgroup")),
    "p": ("p",),
    "li": ("li",),
}


class _Open(NamedTuple):
    tag: str
    effects: frozenset[str]
    names: frozenset[str]  # its tag, classes and id, and those of the elements around it


def read_web_page(path: Path) -> Grid:
    """The page's cells. Text outside a table takes a row of its own."""
    text, place = read_text(path), str(path)
    lowered = text.lower()
    if lowered.count("<tr") > limits.ROWS:
        raise past_limit(place, f"{limits.ROWS:,} rows")
    if text.count("<") > limits.XML_TAGS:
        raise past_limit(place, f"{limits.XML_TAGS:,} XML tags")
    if re.search(r"<frameset|<link[^<>]*stylesheet|@import", lowered):
        cause = "is a web page that keeps its sheets or its styles in other files"
        raise InputError(Problem(place, cause, "Open it in Excel and save it as .xlsx."))
    if re.search(r"<x:format[^<>]*line-through", lowered):
        cause = "is a web page with a conditional format that may strike cells through"
        raise InputError(Problem(place, cause, "Open it in Excel and save it as .xlsx."))
    if lowered.rfind("<table") > lowered.rfind("</table"):
        raise InputError(Problem(place, "ends in the middle of a table", "Ask for another copy."))
    page = _Page(Filling(Budget(place)), _selectors(lowered))
    try:
        page.feed(text)
        page.close()
    except AssertionError:  # how the parser rejects a broken declaration
        raise ValueError(place) from None
    page.end_cell()
    return page.sheet.grid()


def _selectors(page: str) -> list[tuple[set[str], set[str], str]]:
    """For each style rule: the names that it asks of an element and around it, and its effect.

    Any other condition is taken as met, so that a doubtful cell is refused and not read.
    """
    found = []
    for block in page.split("<style")[1:]:
        css = block.partition(">")[2].partition("</style")[0]
        for rule in re.sub(r"(?s)/\*.*?(\*/|$)|<!--|-->", "", css).split("}"):
            selectors, _, declarations = rule.rpartition("{")
            for effect in _declared(declarations):
                for selector in selectors.rpartition("{")[2].split(","):
                    steps = re.split(r"[\s>+~]+", selector.strip())
                    # What a sibling is called is one of those conditions.
                    steps = steps[-1:] if re.search("[+~]", selector) else steps
                    names = [set(re.findall(r"[.#]?[-\w]+", _bare(step))) for step in steps]
                    found.append((names[-1], set().union(*names[:-1]), effect))
    return found


def _bare(step: str) -> str:
    return re.split(r"[:\[]", step)[0]


def _declared(css: str) -> set[str]:
    return {effect for effect, pattern in _DECLARATIONS.items() if pattern.search(css)}


class _Page(HTMLParser):
    def __init__(self, sheet: Filling, selectors: list[tuple[set[str], set[str], str]]) -> None:
        super().__init__()
        self.sheet, self.selectors = sheet, selectors
        self.open = [_Open("", frozenset(), frozenset())]
        self.row = self.column = self.declared_columns = 0
        self.taken_until: dict[int, int] = {}  # for each column, the last row that a span covers
        self.cell: _Attributes | None = None
        self.pieces: list[str] = []
        self.effects: set[str] = set()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {key: value or "" for key, value in attrs}
        self._break(tag)
        self._close(*_ENDS.get(tag, ()))
        opened = self._opened(tag, attributes)
        if tag == "table":
            self.taken_until, self.declared_columns = {}, 0
        elif tag == "tr":
            self.row, self.column = self.row + 1, 0
            self.sheet.hidden_rows.update([self.row] * ("hidden" in opened.effects))
        elif tag in ("td", "th"):
            self.cell, self.row = attributes, max(self.row, 1)
        elif tag == "col":
            first = self.declared_columns
            self.declared_columns += _span(attributes, "span")
            if "hidden" in opened.effects:
                self.sheet.hidden_columns.update(
                    self.sheet.columns(first, self.declared_columns - 1)
                )
        if tag not in _EMPTY:
            self.open.append(opened)
        if len(self.open) > limits.XML_DEPTH:
            raise past_limit(self.sheet.budget.file, f"{limits.XML_DEPTH} levels of nesting")

    def handle_endtag(self, tag: str) -> None:
        self._break(tag)
        self._close(tag)

    def handle_data(self, data: str) -> None:
        effects = self.open[-1].effects
        if "unread" not in effects:
            self.pieces.append(raised(data) if "raised" in effects else data)
            self.effects |= effects if data.strip() else set()

    def _opened(self, tag: str, attributes: _Attributes) -> _Open:
        classes = attributes.get("class", "").lower().split()
        names = {tag, f"#{attributes.get('id', '').lower()}", *(f".{name}" for name in classes)}
        parent = self.open[-1]
        self.sheet.budget.spend(len(self.selectors))
        effects = _declared(attributes.get("style", "")) | {
            effect
            for own, around, effect in self.selectors
            if own <= names and around - {"html", "body", "tbody"} <= parent.names | names
        }
        effects.update(filter(None, [_EFFECTS.get(tag), "hidden" * ("hidden" in attributes)]))
        return _Open(tag, parent.effects | effects, parent.names | names)

    def _close(self, *tags: str) -> None:
        """End the outermost of these elements, and all within it, in the innermost table."""
        for depth in range(len(self.open) - 1, 0, -1):
            tag = self.open[depth].tag
            if tag in tags:
                del self.open[depth:]
            if tag == "table" or (tag in tags and len(tags) == 1):
                return

    def _break(self, tag: str) -> None:
        if tag in ("table", "tr", "td", "th") or (tag in _BREAKS and self.cell is None):
            self.end_cell()
        elif tag in _BREAKS:
            self.pieces.append(" ")

    def end_cell(self) -> None:
        """Put the text so far in its cell, or in a row of its own."""
        text, attributes = " ".join("".join(self.pieces).split()), self.cell
        effects, self.pieces, self.effects, self.cell = self.effects, [], set(), None
        if attributes is None:
            if not text:
                return
            self.row, self.column, attributes = self.row + 1, 0, {}
        while self.taken_until.get(self.column, 0) >= self.row:
            self.column += 1
        cell = _value(text, attributes.get("x:num", ""))
        if "hidden" in effects and self.row not in self.sheet.hidden_rows:
            cell = BadValue("holds hidden text", "Delete it, or show it.")
        self.sheet.put(self.row, self.column, struck_out(cell) if "struck" in effects else cell)
        if formula := attributes.get("x:fmla"):
            self.sheet.formulas[self.row, self.column] = formula.removeprefix("=")
        bottom = self.row + _span(attributes, "rowspan") - 1
        right = self.column + _span(attributes, "colspan") - 1
        if (bottom, right) != (self.row, self.column):
            self.sheet.merges.append(Area(self.row, self.column, bottom, right))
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
            seen = figures.read(text, figures.decimal_mark(text))
            held = read_number(stored, "", EPOCH)
        except BadValue:
            return text  # such as a date
        if isinstance(held, figures.Figure) and held.value != seen.value:
            cause = f"shows {shown(text)}, but holds {held.text}"
            return BadValue(cause, "Open the file in Excel and save it as .xlsx.")
    return text or None
