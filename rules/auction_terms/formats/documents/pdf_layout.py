"""Join a PDF's pages into one text, without headers, and with tables whole across pages."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

from auction_terms.formats.documents.headers_and_footers import body_of_pages
from auction_terms.formats.documents.pdf_rows import Fragment, PdfCell, PdfRow, rows_of

_TABLE_CELLS = 3
_LONGEST_WORD = 40
_BROKEN_AMOUNT = re.compile(r"\$(?:\d+,)+\d{0,2}\Z")


def pages_to_text(pages: Sequence[list[Fragment]]) -> str:
    """The pages as text: tabs between cells, and a blank line where the spacing widens."""
    rows_by_page = [rows_of(page) for page in _without_margins(pages)]
    drops = Counter(_line_spacing(*pair) for rows in rows_by_page for pair in pairwise(rows))
    leading = max(drops, key=drops.__getitem__, default=0)
    rows = _across_pages(rows_by_page)
    cells = _CellJoiner(rows)
    lines = [cells.row_text(row) for row in rows[:1]]
    for above, row in pairwise(rows):
        if _line_spacing(above, row) > leading + 1:
            lines.append("")
        lines.append(cells.row_text(row))
    return "\n".join(lines)


def _line_spacing(above: PdfRow, below: PdfRow) -> int:
    return round(above[-1][-1].baseline - below[0][0].baseline)


def _without_margins(pages: Sequence[list[Fragment]]) -> list[list[Fragment]]:
    printed = [_printed_lines(page) for page in pages]
    bodies = body_of_pages([list(lines.values()) for lines in printed])
    heights = [set(list(lines)[body]) for lines, body in zip(printed, bodies, strict=True)]
    return [
        [fragment for fragment in page if round(fragment.baseline) in kept]
        for page, kept in zip(pages, heights, strict=True)
    ]


def _printed_lines(page: Sequence[Fragment]) -> dict[int, str]:
    """The text at each height, from the top of the page down."""
    lines = defaultdict(list)
    for fragment in sorted(page, key=lambda each: (-round(each.baseline), each.left)):
        lines[round(fragment.baseline)].append(fragment.text)
    return {height: "\t".join(texts) for height, texts in lines.items()}


def _across_pages(pages: Sequence[list[PdfRow]]) -> list[PdfRow]:
    """Join the pages' rows. A table that runs over may repeat its heading, or divide a row."""
    rows: list[PdfRow] = []
    for page in pages:
        start = len(rows)
        while start and len(rows[start - 1]) >= _TABLE_CELLS:
            start -= 1
        table = rows[start:]
        if table and page and _texts(page[0]) == _texts(table[0]):
            page = page[1:]
        if table and page and _is_divided(table, page[0]):
            for rest in page[0]:
                _cells_above(table[-1], rest)[0].extend(rest)
            page = page[1:]
        rows += page
    return rows


def _is_divided(table: Sequence[PdfRow], below: PdfRow) -> bool:
    """Whether `below`, at the top of a page, is the rest of the table's last row."""
    if any(len(_cells_above(table[-1], rest)) != 1 for rest in below):
        return False
    more_heading = len(table) == 1 and not _texts(below)[0][0].isdigit()
    broken = any(_BROKEN_AMOUNT.search(cell[-1].text) for cell in table[-1])
    above = "".join(_texts(table[-1]))
    return more_heading or broken or above.count("(") > above.count(")")


def _cells_above(row: PdfRow, rest: PdfCell) -> list[PdfCell]:
    left, right = rest[0].left, rest[0].right
    return [cell for cell in row if any(line.left < right and left < line.right for line in cell)]


def _texts(row: PdfRow) -> list[str]:
    return [line.text for cell in row for line in cell]


class _CellJoiner:
    """Joins a cell's lines. A narrow cell breaks a long word or amount anywhere, with no hyphen."""

    def __init__(self, rows: Sequence[PdfRow]) -> None:
        # A line's first and last words may be halves of a hyphenated one.
        prose = " ".join(word for row in rows for word in row[0][0].text.split()[1:-1])
        self._words = set(re.findall(r"\w+", prose.lower()))
        # Where the space at a wrap is drawn, a wrap without one suggests a broken word.
        self._spaces_drawn = any(line.spaced for row in rows for cell in row for line in cell[:-1])

    def row_text(self, row: PdfRow) -> str:
        return "\t".join(map(self._cell_text, row))

    def _cell_text(self, cell: PdfCell) -> str:
        text = cell[0].text
        for above, line in pairwise(cell):
            broken = not above.spaced and self._is_broken(text[-_LONGEST_WORD:], line.text)
            text += line.text if broken else f" {line.text}"
        return text

    def _is_broken(self, before: str, after: str) -> bool:
        if after[0].isdigit():
            return bool(_BROKEN_AMOUNT.search(before))
        if after[0] == "-":
            return self._spaces_drawn
        head, tail = re.split(r"\W", before.lower())[-1], re.split(r"\W", after.lower())[0]
        capitalised = after[0].isupper() and not before[-1].isupper()
        if not head or not tail or capitalised or {head, tail} <= self._words:
            return False
        return self._spaces_drawn or head + tail in self._words
