"""Render a report as plain text."""

from collections.abc import Iterable

from auction_terms.formats.report.blocks import (
    Alert,
    Blank,
    Block,
    Breakdown,
    Chart,
    Code,
    Detail,
    Facts,
    Heading,
    Headlines,
    Hint,
    Listing,
    Note,
    Redline,
    Report,
    for_reading,
)
from auction_terms.formats.tables import Table
from auction_terms.formats.text import WIDTH, page, table_text, wrap


def as_text(report: Report) -> str:
    """The report for a terminal. It ends on the outcome, which is what stays on the screen."""
    title = ": ".join(filter(None, [report.kicker, report.title]))
    head = "\n".join(filter(None, [title, wrap(report.warning), *map(_text, report.lead)]))
    body = (_text(_cut(block, report.text_rows)) for block in for_reading(report.blocks))
    outcome = "\n".join(["Outcome", *map(wrap, report.outcome)]) if report.outcome else ""
    return page([head, *body, outcome])


def blocks_text(blocks: Iterable[Block]) -> str:
    """Some blocks, with no title."""
    return page(map(_text, for_reading(blocks)))


def _text(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"{text}\n{('=' if level == 2 else '-') * min(len(text), WIDTH)}"
        case Alert(title, text):
            return "\n".join(filter(None, [wrap(title, "! "), wrap(text, "  ")]))
        case Facts() | Listing():
            return "\n".join(filter(None, [wrap(block.title), *_lines(block)]))
        case Redline(whole=True):
            lines = block.marked.splitlines()
            return "\n".join(wrap(it.lstrip(), it.removesuffix(it.lstrip())) for it in lines)
        case Redline():
            return "\n".join(map(wrap, block.marked.splitlines()))
        case Table() | Breakdown():
            return table_text(block if isinstance(block, Table) else block.table)
        case Code(text, title) if title:
            return f"{wrap(title)}\n{text}".rstrip("\n")
        case Code() | Chart():
            return block.text.rstrip("\n")
        case Note() | Hint() | Blank():
            return wrap(block.text)
        case Detail(in_text=True):
            return blocks_text(block.build()).rstrip("\n")
        case Detail() | Headlines():
            return ""
        case _:
            return wrap(block)


def _lines(block: Facts | Listing) -> list[str]:
    if isinstance(block, Facts):
        width = max((len(label) for label, _ in block.items), default=0) + 2
        return [wrap(value, label.ljust(width)) or label for label, value in block.items]
    more = [f"  and {block.hidden:,} more"] if block.hidden else []
    return [*(wrap(line, "- ") for line in block.lines[: block.shown]), *more]


def _cut(block: Block, most: int | None) -> Block:
    if not isinstance(block, Table) or most is None or len(block.rows) <= most:
        return block
    note = f"{len(block.rows) - most:,} more rows are in every other format. {block.note}"
    return block._replace(rows=block.rows[:most], note=note.strip())
