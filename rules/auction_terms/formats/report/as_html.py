"""Render a report as a self-contained page, or as part of a page of the workbench or the drill."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from markupsafe import Markup

from auction_terms.formats.html import render
from auction_terms.formats.report.blocks import (
    Block,
    Breakdown,
    Facts,
    Group,
    Heading,
    Headline,
    Report,
    for_reading,
    in_full,
)
from auction_terms.formats.tables import Table
from auction_terms.model.exact import fixed


class Links:
    """Where figures and paragraph numbers lead. In a file they lead nowhere."""

    def table(self, table: Table) -> Table:
        """The table, with any of its cells made a link."""
        return table

    def headline(self, headline: Headline) -> str:
        return headline.shown

    def paragraph(self, number: str) -> str:
        return number


NO_LINKS = Links()


class _Placed(NamedTuple):
    kind: str
    block: Block
    anchor: str  # of a section


def as_html(report: Report) -> str:
    """The report as a page with no script, which fetches nothing."""
    lead, body = html_parts(report)
    return render(__package__, "report.html", report=report, lead=lead, body=body)


def html_parts(report: Report, links: Links = NO_LINKS) -> tuple[Markup, Markup]:
    """What goes under the title, and the body."""
    placed = list(_placed(report.blocks))
    sections = [
        (each.anchor, each.block.text)
        for each in placed
        if isinstance(each.block, Heading) and each.block.level == 2
    ]
    lead = _html(list(_placed(report.lead)), links, sections=sections if sections[1:] else [])
    return lead, _html(placed, links, outcome=report.outcome)


def html_blocks(blocks: Iterable[Block], links: Links = NO_LINKS) -> Markup:
    """Some blocks, for a page that has its own title."""
    return _html(list(_placed(blocks)), links)


def _html(placed: list[_Placed], links: Links, **around: object) -> Markup:
    context = {"outcome": (), "sections": (), "gauge": _gauge} | around
    return Markup(render(__package__, "blocks.html", blocks=placed, links=links, **context))


def _placed(blocks: Iterable[Block]) -> Iterator[_Placed]:
    seen: Counter[str] = Counter()
    for block in for_reading(_with_headings(in_full(blocks))):
        anchor = ""
        if isinstance(block, Heading):
            anchor = "-".join(re.findall(r"\w+", block.text.lower())) or "section"
            seen[anchor] += 1
            anchor += f"_{seen[anchor]}" if seen[anchor] > 1 else ""
        yield _Placed(type(block).__name__, block, anchor)


def _with_headings(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Facts) and block.title:
            yield Heading(block.title)
        yield block


def _gauge(breakdown: Breakdown) -> Iterator[tuple[Group, str]]:
    """Each group, with its amount against the largest as a CSS width."""
    largest = max((abs(group.amount) for group in breakdown.groups), default=0) or 1
    return ((it, f"{fixed(100 * abs(it.amount) / largest, 1)}%") for it in breakdown.groups)
