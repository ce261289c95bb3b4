"""The sheets of an .xlsx workbook.

The XML is read directly. The usual libraries read an error or an uncalculated formula as blank,
pass numbers through float, or fill in every cell of a sparse or merged range.
"""

import posixpath
import re
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError, iterparse
from zipfile import BadZipFile

from auction_terms.formats import limits
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.files import open_archive
from auction_terms.formats.sheets.grid import Cell, Grid, Line, past_limit
from auction_terms.formats.sheets.number_formats import BUILT_IN, read_number
from auction_terms.model.problems import InputError, Problem

_DAMAGE = (
    ParseError,
    BadZipFile,
    zlib.error,
    LookupError,
    ValueError,
    EOFError,
    RuntimeError,
    OSError,
)
_TRUE = ("1", "true")


def read_workbook(path: Path) -> list[Grid]:
    """Every worksheet, in order."""
    try:
        return _Workbook(path).grids()
    except InputError:
        raise
    except _DAMAGE:
        advice = "Open it in a spreadsheet program and save it as an Excel workbook (.xlsx)."
        raise InputError(Problem(str(path), "is damaged, or not a workbook", advice)) from None


class _Workbook:
    def __init__(self, path: Path) -> None:
        self.file = str(path)
        self.archive = open_archive(path)
        self.tags = self.cells = self.characters = 0
        self.strings: dict[int, str] = {}
        self.styles = {0: ("", False)}  # the number format, and whether struck through
        self.epoch = datetime(1899, 12, 30)
        self.uncalculated = False

    def grids(self) -> list[Grid]:
        (book,) = (part for kind, part in self._links("").values() if kind == "officeDocument")
        links = self._links(book)
        for kind, part in dict.fromkeys(links.values()):
            if kind == "sharedStrings":
                self.strings = dict(enumerate(map(_text, self._elements(part, "si"))))
                self._spend(0, sum(map(len, self.strings.values())))
            elif kind == "styles":
                self._read_styles(part)
        sheets = []
        for each in self._elements(book, "workbookPr", "calcPr", "sheet"):
            if each.get("date1904") in _TRUE:
                self.epoch = datetime(1904, 1, 1)
            self.uncalculated |= each.get("fullCalcOnLoad") in _TRUE
            if each.tag == "sheet":
                (link,) = (value for key, value in each.items() if key.endswith("}id"))
                hidden = each.get("state", "visible") != "visible"
                sheets.append((Grid(self.file, [], each.attrib["name"], "", hidden), *links[link]))
        if not sheets:
            raise ValueError("no sheets")
        return [self._fill(grid, part) for grid, kind, part in sheets if kind == "worksheet"]

    def _elements(self, part: str, *tags: str) -> Iterator[Element]:
        """Each element with one of these tags, as soon as it is whole. Namespaces are dropped."""
        self._weigh(part)
        depth = 0
        with self.archive.open(part) as stream:
            for event, element in iterparse(stream, ("start", "end")):
                depth += 1 if event == "start" else -1
                if depth > limits.NESTING:
                    raise past_limit(self.file, f"{limits.NESTING} levels of nesting")
                if event == "end":
                    element.tag = element.tag.rpartition("}")[2]
                    if element.tag in tags:
                        yield element
                        element.clear()

    def _weigh(self, part: str) -> None:
        """Refuse a part that is too large, which counting finds far sooner than parsing does."""
        with self.archive.open(part) as stream:
            tail = b""
            while chunk := stream.read(2**20):
                self.tags += chunk.count(b"<")
                if self.tags > limits.XML_TAGS:
                    raise past_limit(self.file, f"{limits.XML_TAGS:,} XML tags")
                if b"<!DOCTYPE" in (tail + chunk).replace(b"\0", b""):
                    raise ValueError("no workbook declares entities")
                tail = chunk[-20:]

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that this one refers to, by id."""
        folder, name = posixpath.split(part)
        return {
            each.attrib["Id"]: (
                posixpath.basename(each.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, each.attrib["Target"])).lstrip("/"),
            )
            for each in self._elements(posixpath.join(folder, f"_rels/{name}.rels"), "Relationship")
        }

    def _read_styles(self, part: str) -> None:
        formats, struck = dict(BUILT_IN), set()
        for group in self._elements(part, "numFmts", "fonts", "cellXfs"):
            for index, each in enumerate(group):
                if group.tag == "numFmts":
                    formats[int(each.attrib["numFmtId"])] = each.attrib["formatCode"]
                elif group.tag == "cellXfs":
                    code = formats.get(int(each.get("numFmtId", 0)), "")
                    self.styles[index] = code, int(each.get("fontId", 0)) in struck
                elif any(line.get("val", "1") in _TRUE for line in each.iter("strike")):
                    struck.add(index)

    def _fill(self, grid: Grid, part: str) -> Grid:
        rows: set[int] = set()
        columns: set[int] = set()
        merged: dict[tuple[int, int], tuple[Cell, bool]] = {}
        number = 0
        for each in self._elements(part, "col", "row", "mergeCell"):
            hidden = each.get("hidden") in _TRUE or each.get("ht", each.get("width")) == "0"
            if each.tag == "row":
                previous, number = number, int(each.get("r", number + 1))
                if number <= previous:
                    raise ValueError("rows out of order")
                if cells := self._row(each, grid, number):
                    grid.lines.append(Line(number, cells))
                    rows.update([number] * hidden)
            elif each.tag == "mergeCell":
                merged.update(self._merge(each.attrib["ref"], grid.lines))
            elif hidden:
                span = range(limits.COLUMNS)[int(each.attrib["min"]) - 1 : int(each.attrib["max"])]
                self._spend(len(span))
                columns.update(span)
        return grid._replace(hidden_rows=rows, hidden_columns=columns, merged=merged)

    def _row(self, row: Element, grid: Grid, number: int) -> list[Cell]:
        cells: list[Cell] = []
        column = -1
        for each in row.findall("c"):
            column = _position(each.attrib["r"])[1] if "r" in each.attrib else column + 1
            if column < len(cells):
                raise ValueError("cells out of order")
            try:
                cell = self._cell(each)
            except BadValue as bad:
                cell = bad
            if cell is None:
                continue
            length = len(cell) if isinstance(cell, str) else 0
            for size, limit, what in (
                (number, limits.ROWS, "rows"),
                (column + 1, limits.COLUMNS, "columns"),
                (length, limits.CELL_LENGTH, "characters in a cell"),
            ):
                if size > limit:
                    raise past_limit(grid.place(number, column), f"{limit:,} {what}")
            cells += [*[None] * (column - len(cells)), cell]
            self._spend(0, length)
        self._spend(len(cells))
        return cells

    def _cell(self, element: Element) -> Cell:
        kind, stored = element.get("t", "n"), (element.findtext("v") or "").strip()
        # A program that cannot calculate saves nothing, or a zero and a request to recalculate.
        if element.find("f") is not None and (
            element.find("v") is None
            or (stored == "" and kind != "str")
            or (stored in ("", "0") and self.uncalculated)
        ):
            advice = "Open the workbook in a spreadsheet program, recalculate, and save it."
            raise BadValue("is a formula with no saved value", advice)
        if kind == "e":
            raise BadValue(f"holds the error {shown(stored)}", "Correct the formula.")
        if kind == "inlineStr":
            stored = "".join(map(_text, element.findall("is")))
        elif kind == "s" and stored:
            stored = self.strings[int(stored)]
        if not stored:
            return None
        number_format, struck = self.styles[int(element.get("s", 0))]
        if struck:
            raise BadValue("is struck through", "Delete it, or remove the line through it.")
        if kind == "n":
            return read_number(stored, number_format, self.epoch)
        return stored in _TRUE if kind == "b" else stored

    def _merge(
        self, reference: str, lines: list[Line]
    ) -> Iterator[tuple[tuple[int, int], tuple[Cell, bool]]]:
        """The cells that a merged range covers, in rows that hold anything."""
        first, _, last = reference.partition(":")
        (top, left), (bottom, right) = _position(first), _position(last or first)
        start = bisect_left(lines, top, key=lambda line: line.number)
        covered = lines[start : bisect_right(lines, bottom, key=lambda line: line.number)]
        columns = range(left, min(right + 1, limits.COLUMNS))
        self._spend(len(covered) * max(len(columns), 1))
        if covered and covered[0].number == top and (anchor := covered[0].at(left)) is not None:
            for line in covered:
                for column in columns[line.number == top :]:
                    yield (line.number, column), (anchor, column == left)

    def _spend(self, cells: int, characters: int = 0) -> None:
        self.cells += cells
        self.characters += characters
        if self.cells > limits.CELLS:
            raise past_limit(self.file, f"{limits.CELLS:,} cells")
        if self.characters > limits.FILE_BYTES:
            raise past_limit(self.file, f"{limits.FILE_BYTES // 2**20} MB of text")


def _text(element: Element) -> str:
    """A string's runs, without any phonetic guide."""
    text = element.findtext("t") or "".join(run.findtext("t", "") for run in element.findall("r"))
    return re.sub("_x([0-9A-F]{4})_", lambda found: chr(int(found[1], 16)), text).strip()


def _position(reference: str) -> tuple[int, int]:
    """The row and the column of a reference such as B7."""
    found = re.fullmatch("([A-Z]{1,3})([0-9]{1,7})", reference)
    if not found:
        raise ValueError(reference)
    column = 0
    for letter in found[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(found[2]), column - 1
