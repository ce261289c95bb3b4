"""Show a read-back as the blocks of a report, or as HTML with its links."""

import re
from collections.abc import Callable, Iterator

from markupsafe import Markup

from auction_terms.citation import Clause
from auction_terms.formats.html import element
from auction_terms.formats.report.blocks import Block, Code, Heading, Note, bullets, indented
from auction_terms.formats.tables import Column, Table
from auction_terms.readback.glossary import GLOSSARY
from auction_terms.readback.tree import (
    DecisionTable,
    Items,
    Line,
    ReadBack,
    Role,
    line_text,
)

AddressOfRule = Callable[[Clause], str | None]
_MOST_UNFOLDED = 8
STYLES = """
.read-back p { margin: 0.35rem 0; }
.read-back ul { margin: 0.15rem 0; padding-left: 1.4rem; }
.read-back table { border-collapse: collapse; margin: 0.4rem 0; width: auto; }
.read-back :is(th, td) { border: 1px solid #8886; padding: 0.25rem 0.6rem; text-align: left;
  vertical-align: top; white-space: normal; }
.read-back .rb-link { font-style: italic; }
.read-back .rb-parameter { font-weight: 600; }
.read-back .rb-reading { background: #f0b42933; }
.read-back :is(.rb-value, .rb-applies, .rb-answer) { background: #2e9e5b26; }
.read-back .rb-value { border-radius: 0.25rem; font-size: 0.85em; padding: 0 0.25rem; }
.read-back .rb-helper { border-left: 3px solid #8886; margin-top: 0.6rem; padding-left: 0.8rem; }
"""


def as_blocks(read_back: ReadBack) -> list[Block]:
    """Blocks for Word, a workbook or text, with each helper after the rule."""
    blocks = list(_blocks(read_back))
    for helper in read_back.helpers:
        blocks += [Heading(helper.caption, 6)] if helper.caption else []
        blocks += _blocks(helper)
    return [*blocks, *map(Note, _meanings(read_back))]


def _meanings(read_back: ReadBack) -> list[str]:
    """What each word of our own means, of those that a read-back uses."""
    text = read_back.text
    return [
        f"“{word}” is our word for {meaning}."
        for word, meaning in GLOSSARY["meanings"].items()
        if re.search(rf"\b{word}s?\b", text)
    ]


def _blocks(read_back: ReadBack) -> Iterator[Block]:
    for part in read_back.parts:
        if isinstance(part, DecisionTable):
            rows = [
                [line_text(it.condition), f"{mark} {line_text(it.outcome)}".strip()]
                for it in part.branches
                for mark in ["This applies:" if it.applies else ""]
            ]
            yield Table("", [Column("Case"), Column(part.heading)], rows)
        else:
            text = line_text(part)
            yield indented(text) if "\n" in text else text
    if read_back.code:
        yield Code(read_back.code)
    yield from (Note(f"{each.summary} {each.alternatives}") for each in read_back.readings)
    if read_back.answer:
        yield bullets(read_back.answer, "On this case")


def as_html(read_back: ReadBack, address_of_rule: AddressOfRule = lambda rule: None) -> Markup:
    """HTML for a page that includes `STYLES`. A rule with no address is named but not linked."""
    html = _html(read_back, address_of_rule)
    for helper in read_back.helpers:
        title = element("p", element("strong", helper.caption)) if helper.caption else Markup()
        html += element("div", title + _html(helper, address_of_rule), class_="rb-helper")
    if meanings := _meanings(read_back):
        said = Markup().join(element("p", each) for each in meanings)
        html += element("details", element("summary", "What our own words mean") + said)
    return element("div", html, class_="read-back")


def _html(read_back: ReadBack, address: AddressOfRule) -> Markup:
    html = Markup()
    for part in read_back.parts:
        if isinstance(part, DecisionTable):
            html += _table(part, address)
        elif any(isinstance(piece, Items) for piece in part):
            html += element("div", _line(part, address))
        else:
            html += element("p", _line(part, address))
    if read_back.code:
        html += element("pre", read_back.code)
    for each in read_back.readings:
        folded = element("summary", each.summary) + element("p", each.alternatives)
        html += element("details", folded, class_="rb-reading")
    if read_back.answer:
        answer = f"On this case: {'; '.join(read_back.answer)}."
        if read_back.answer[_MOST_UNFOLDED:]:
            entries = Markup().join(element("li", each) for each in read_back.answer)
            folded = element("summary", "The answer on this case") + element("ul", entries)
            return html + element("details", folded, class_="rb-answer")
        html += element("p", answer, class_="rb-answer")
    return html


def _table(table: DecisionTable, address: AddressOfRule) -> Markup:
    headings = Markup().join(element("th", it, scope="col") for it in ("Case", table.heading))
    html = element("tr", headings)
    for row in table.branches:
        mark = element("strong", "This applies: ") if row.applies else Markup()
        cells = element("td", _line(row.condition, address))
        cells += element("td", mark + _line(row.outcome, address))
        html += element("tr", cells, class_="rb-applies") if row.applies else element("tr", cells)
    return element("table", html)


def _line(line: Line, address: AddressOfRule) -> Markup:
    html = Markup()
    for piece in line:
        if isinstance(piece, Items):
            html += element(
                "ul", Markup().join(element("li", _line(it, address)) for it in piece.lines)
            )
        elif piece.rule and (href := address(piece.rule)):
            html += element("a", piece.text, href=href, class_="rb-link")
        elif piece.role in (Role.WORDS, Role.TERM):
            html += piece.text
        else:
            html += " " if piece.role is Role.VALUE else ""
            html += element("span", piece.text, class_=f"rb-{piece.role}")
    return html
