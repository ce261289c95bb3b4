"""Render a report as a Word file."""

from auction_terms.formats.report.blocks import (
    DISCLAIMER,
    Alert,
    Blank,
    Block,
    Breakdown,
    Code,
    Facts,
    Heading,
    Headlines,
    Listing,
    Note,
    Redline,
    Report,
    for_reading,
    in_full,
)
from auction_terms.formats.tables import Table, show
from auction_terms.formats.word import styles
from auction_terms.formats.word.writer import WordFile

AUTHOR = "auction-terms"


def as_word(report: Report) -> bytes:
    """The .docx file. Charts are left out, since tables hold their figures and can be edited."""
    title, subtitle = (report.kicker, report.title) if report.kicker else (report.title, "")
    name = ": ".join(filter(None, [title, subtitle]))
    file = WordFile(name, AUTHOR, landscape=report.wide, header=report.warning)
    file.paragraph(title, "Title")
    if subtitle:
        file.paragraph(subtitle, "Subtitle")
    blocks = [*report.lead, *report.outcome, *report.blocks, Note(DISCLAIMER)]
    for block in for_reading(in_full(blocks)):
        _write(file, block)
    return file.content()


def _write(file: WordFile, block: Block) -> None:
    match block:
        case Blank():
            file.blank(block.text)
        case Headlines(items):
            said = [
                (it.label, f"{it.shown} ({it.remark})" if it.remark else it.shown) for it in items
            ]
            _write(file, Facts(said))
        case Facts(items, title):
            if title:
                _write(file, Heading(title))
            file.facts(items)
        case Listing():
            more = [f"and {block.hidden:,} more"] if block.hidden else []
            file.bullets(block.title, [*block.lines[: block.shown], *more])
        case Breakdown(title, columns, groups):
            _write(file, Heading(title, 3))
            for name, amount, rows in groups:
                file.table(Table(f"{name}: {show(amount, columns[1].unit)}", columns[2:], rows))
        case Redline():
            file.redline(block)
        case Table():
            file.table(block)
        case _:
            for text, style in _paragraphs(block):
                file.paragraph(text, style)


def _paragraphs(block: Block) -> list[tuple[str, str]]:
    match block:
        case Heading(text, level):
            return [(text, f"Heading {level - 1}")]
        case Alert(title, ""):
            return [(title, styles.ALERT)]
        case Alert(title, text):
            return [(title, styles.ALERT_TITLE), (text, styles.ALERT)]
        case Code(text, title):
            return [(f"{title}\n{text}".strip("\n").rstrip(), styles.CODE)]
        case Note(text):
            return [(text, styles.NOTE)]
        case str():
            return [(block, styles.BODY)]
        case _:
            return []
