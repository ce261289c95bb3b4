"""A report as a list of blocks, written once and shown as text or as one HTML page."""

import re
import textwrap
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from auction_terms.formats.tables import Table
from auction_terms.formats.text import WIDTH, page, table_text, wrap
from auction_terms.texts import Run

_TEXT_ROWS = 40
_CONTEXT_WORDS = 12


class Heading(NamedTuple):
    text: str
    level: int = 2


class Note(NamedTuple):
    """Small print."""

    text: str


class Alert(NamedTuple):
    """What a reader must not miss."""

    title: str
    text: str


class Facts(NamedTuple):
    items: Sequence[tuple[str, str]]


class Listing(NamedTuple):
    """A list too long for paper or a terminal, which show only its start."""

    title: str
    items: Sequence[tuple[str, str]]  # each with a remark
    shown: int


class Code(NamedTuple):
    text: str


class Version(NamedTuple):
    """One side of a changed rule. `source` is left out of plain text."""

    name: str
    summary: str = ""
    source: str = ""


class SideBySide(NamedTuple):
    headings: tuple[str, str]
    rows: Sequence[tuple[Version, Version]]


class Redline(NamedTuple):
    runs: Sequence[Run]

    @property
    def abridged(self) -> list[Run]:
        """The runs, with only a few words of each long stretch that did not change."""
        shown = []
        for index, run in enumerate(self.runs):
            if run.kind == "equal":
                shown.append(Run("equal", _ends(run.text, index > 0, index + 1 < len(self.runs))))
            else:  # the space after a marked word is not marked
                words = run.text.rstrip()
                shown += [Run(run.kind, words), Run("equal", run.text[len(words) :])]
        return shown


class Chart(NamedTuple):
    """A picture, and what stands for it in plain text (which may be nothing)."""

    svg: str
    caption: str
    text: str = ""


Block = str | Heading | Note | Alert | Facts | Listing | Code | SideBySide | Redline | Chart | Table


class Outline(NamedTuple):
    """`figures` are the headline numbers of the page, each a label, a value and a remark."""

    kicker: str
    title: str
    lead: Sequence[str]
    figures: Sequence[tuple[str, str, str]]
    blocks: Sequence[Block]


def as_html(outline: Outline) -> str:
    """The outline as a self-contained page."""
    from auction_terms.formats.html import render

    blocks = [(type(block).__name__, block) for block in outline.blocks]
    return render(__package__, "outline.html", outline=outline, blocks=blocks)


def as_text(outline: Outline) -> str:
    """The outline for a terminal."""
    head = "\n".join([f"{outline.kicker}: {outline.title}", *map(wrap, outline.lead)])
    return page([head, *map(_text, outline.blocks)])


def _text(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"{text}\n{'=-'[level > 2] * min(len(text), WIDTH)}"
        case Alert(title, text):
            return f"{wrap(title, '! ')}\n{wrap(text, '  ')}"
        case Facts(items):
            width = max(len(label) for label, _ in items) + 2
            return "\n".join(wrap(value, label.ljust(width)) for label, value in items)
        case Listing(title, items, shown):
            lines = [wrap(f"{item}. {remark}", "- ") for item, remark in items[:shown]]
            more = [f"  and {len(items) - shown:,} more"] if items[shown:] else []
            return "\n".join([wrap(title), *lines, *more])
        case SideBySide():
            return _columns(block)
        case Redline():
            return "\n".join(map(wrap, "".join(map(_marked, block.abridged)).splitlines()))
        case Table():
            return table_text(_cut(block))
        case Code() | Chart():
            return block.text.rstrip("\n")
        case _:
            return wrap(block if isinstance(block, str) else block.text)


def _cut(table: Table) -> Table:
    if (more := len(table.rows) - _TEXT_ROWS) <= 0:
        return table
    note = f"{more:,} more rows are in the HTML and the JSON. {table.note}".strip()
    return table._replace(rows=table.rows[:_TEXT_ROWS], note=note)


def _columns(block: SideBySide) -> str:
    width = (WIDTH - 3) // 2

    def lines(version: Version) -> list[str]:
        summary = textwrap.wrap(version.summary, width, initial_indent="  ", subsequent_indent="  ")
        return [*textwrap.wrap(version.name, width, break_long_words=False), *summary]

    pairs = [block.headings]
    for old, new in block.rows:
        pairs += zip_longest(lines(old), lines(new), fillvalue="")
    return "\n".join(f"{left:<{width}} | {right}".rstrip() for left, right in pairs)


def _marked(run: Run) -> str:
    """As `git diff --word-diff` marks it."""
    opening, closing = {"deleted": ("[-", "-]"), "inserted": ("{+", "+}")}.get(run.kind, ("", ""))
    return f"{opening}{run.text}{closing}"


def _ends(text: str, start: bool, end: bool) -> str:
    words = re.findall(r"\s*\S+\s*", text)
    if len(words) <= 3 * _CONTEXT_WORDS:
        return text
    kept = _CONTEXT_WORDS
    return "".join([*(words[:kept] if start else ()), "… ", *(words[-kept:] if end else ())])
