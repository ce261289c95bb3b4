"""Plain text, for a terminal or the manual."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from auction_terms.formats.tables import Table

WIDTH = 100
_NARROWEST_PROSE = 40
_HARMLESS = bytes(range(ord(" "), ord("~") + 1)) + b"\n"
_CONTROL = "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]"


def printable(text: str) -> str:
    """Text with nothing in it that a terminal would obey."""
    if text.isascii() and not text.encode().translate(None, _HARMLESS):  # far quicker to tell
        return text
    if text.replace("\n", "").isprintable():
        return text
    return re.sub(_CONTROL, lambda match: ascii(match[0])[1:-1], text)


def wrap(text: str, first: str = "", rest: str | None = None) -> str:
    """A paragraph, with `first` before its first line and as many spaces before the others."""
    import textwrap  # slow to load, and JSON needs none of it

    return textwrap.fill(
        text,
        WIDTH,
        initial_indent=first,
        subsequent_indent=" " * len(first) if rest is None else rest,
        break_on_hyphens=False,
        break_long_words=False,
    )


def page(blocks: Iterable[str]) -> str:
    """Blocks of text with a blank line between them."""
    return "\n\n".join(filter(None, blocks)) + "\n"


def table_text(table: "Table") -> str:
    """A table in aligned columns, with each paragraph number under its heading."""
    from auction_terms.formats.tables import Unit, show  # JSON needs no table

    columns = table.columns
    head = [[column.heading for column in columns]]
    if any(column.paragraph for column in columns):
        head.append([f"[{column.paragraph}]" if column.paragraph else "" for column in columns])
    body, foot = (
        [[show(cell, c.unit) for cell, c in zip(row, columns, strict=True)] for row in rows if row]
        for rows in (table.rows, [table.totals])
    )
    widths = _fitted([*head, *body, *foot])

    def lines(cells: Sequence[str]) -> str:
        if any(
            len(cell) > width or "\n" in cell for cell, width in zip(cells, widths, strict=True)
        ):
            wrapped = map(_wrapped, cells, widths)
            return "\n".join(map(line, zip_longest(*wrapped, fillvalue="")))
        return line(cells)

    def line(cells: Sequence[str]) -> str:
        padded = []
        for cell, column, width in zip(cells, columns, widths, strict=True):
            gap = " " * (width - _width(cell))
            padded.append(cell + gap if column.unit is Unit.TEXT else gap + cell)
        return "  ".join(padded).rstrip()

    rule = ["-" * width for width in widths]
    rows = [*head, rule, *body, *([rule] if foot else []), *foot] if body else []
    return "\n".join(filter(None, [table.title, *map(lines, rows), wrap(table.note)]))


def _fitted(rows: Sequence[Sequence[str]]) -> list[int]:
    """Each column's width, with columns of prose narrowed to fit the page if they can be."""
    widths = [max(map(_width, "\n".join(cells).split("\n"))) for cells in zip(*rows, strict=True)]
    room = WIDTH - 2 * (len(widths) - 1)
    caps = range(WIDTH, _NARROWEST_PROSE, -1)
    cap = next((c for c in caps if sum(min(w, c) for w in widths) <= room), _NARROWEST_PROSE)
    return [min(width, cap) for width in widths]


def _wrapped(cell: str, width: int) -> list[str]:
    import textwrap

    wrapper = textwrap.TextWrapper(width, break_on_hyphens=False, break_long_words=False)
    return [each for line in cell.split("\n") for each in wrapper.wrap(line)]


def markdown_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table for a page of the manual."""
    return "".join(f"| {' | '.join(row)} |\n" for row in (headings, ["---"] * len(headings), *rows))


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(each) in "WF" for each in text)
    return len(text) + wide - sum(unicodedata.combining(each) > 0 for each in text)
