"""Plain text, for a terminal or the manual."""

import re
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence

from auction_terms.formats.tables import Table, Unit, show

WIDTH = 100
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """Text with nothing in it that a terminal would obey."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def wrap(text: str, first: str = "", rest: str | None = None) -> str:
    """A paragraph, with `first` before its first line and as many spaces before the others."""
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


def table_text(table: Table) -> str:
    """A table in aligned columns, with each paragraph number under its heading."""
    columns = table.columns
    head = [[column.heading for column in columns]]
    if any(column.paragraph for column in columns):
        head.append([f"[{column.paragraph}]" if column.paragraph else "" for column in columns])
    body, foot = (
        [[show(cell, c.unit) for cell, c in zip(row, columns, strict=True)] for row in rows if row]
        for rows in (table.rows, [table.totals])
    )
    widths = [max(map(_width, cells)) for cells in zip(*head, *body, *foot, strict=True)]

    def line(cells: Sequence[str]) -> str:
        padded = []
        for cell, column, width in zip(cells, columns, widths, strict=True):
            gap = " " * (width - _width(cell))
            padded.append(cell + gap if column.unit is Unit.TEXT else gap + cell)
        return "  ".join(padded).rstrip()

    rule = ["-" * width for width in widths]
    lines = [table.title, *map(line, [*head, rule, *body, *([rule] if foot else []), *foot])]
    return "\n".join(filter(None, [*lines, wrap(table.note)]))


def markdown_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A table for a page of the manual."""
    return "".join(f"| {' | '.join(row)} |\n" for row in (headings, ["---"] * len(headings), *rows))


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    wide = sum(unicodedata.east_asian_width(each) in "WF" for each in text)
    return len(text) + wide - sum(unicodedata.combining(each) > 0 for each in text)
