"""An outline as a Word file, with the two blocks that only a Word file can hold."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from auction_terms.amendments.reports.outline import (
    Alert,
    Block,
    Chart,
    Code,
    Facts,
    Heading,
    Listing,
    Note,
    Redline,
    SideBySide,
)
from auction_terms.formats.tables import Column, Table
from auction_terms.formats.word import styles
from auction_terms.formats.word.writer import Passage, Stretch, WordFile

AUTHOR = "auction-terms"
_NEGATIVE = re.compile(r"(?<= )-(?=[\d,]+\.\d\d\b)")


class Blank(NamedTuple):
    """A place for the reader to fill, with what belongs there."""

    prompt: str


class Tracked(NamedTuple):
    """Wording with live tracked changes, and comments on them."""

    passages: Sequence[Passage]


MemoBlock = Block | Blank | Tracked


def as_word(title: str, subtitle: str, blocks: Sequence[MemoBlock]) -> bytes:
    """The file's content."""
    file = WordFile(f"{title}: {subtitle}", AUTHOR)
    file.paragraph(title, "Title")
    file.paragraph(subtitle, "Subtitle")
    for block in blocks:
        _write(file, block)
    return file.content()


def _write(file: WordFile, block: MemoBlock) -> None:
    match block:
        case Blank(prompt):
            file.blank(f"[To complete: {prompt}]")
        case Facts(items):
            file.facts([(label, _signed(value)) for label, value in items])
        case Listing(title, items, shown):
            more = [f"and {len(items) - shown:,} more"] if items[shown:] else []
            listed = [f"{item}. {remark}".rstrip() for item, remark in items[:shown]]
            file.bullets(title, listed + more)
        case SideBySide(headings, rows):
            cells = [[f"{each.name}\n{each.summary}".strip() for each in row] for row in rows]
            file.table(Table("", [*map(Column, headings)], cells))
        case Tracked(passages):
            file.tracked(passages)
        case Redline(runs):
            file.tracked([Passage([Stretch(run.kind, run.text) for run in runs])])
        case Table():
            file.table(block)
        case Chart():
            pass  # the table that follows has its figures, and can be edited
        case _:
            for text, style in _paragraphs(block):
                file.paragraph(text, style)


def _paragraphs(block: str | Heading | Alert | Code | Note) -> list[tuple[str, str]]:
    match block:
        case Heading(text, level):
            return [(text, f"Heading {level - 1}")]
        case Alert(title, text):
            return [(title, styles.ALERT_TITLE), (_signed(text), styles.ALERT)]
        case Code(text):
            return [(text.rstrip(), styles.CODE)]
        case Note(text):
            return [(text, styles.NOTE)]
        case _:
            return [(block, styles.BODY)]


def _signed(text: str) -> str:
    """Word may end a line at a hyphen, which would leave a negative amount looking positive."""
    return _NEGATIVE.sub("\N{MINUS SIGN}", text)
