"""Render the account of a paragraph as HTML, for the site and the workbench alike."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Template
from markupsafe import Markup
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from auction_terms import readback
from auction_terms.acceptance.scenarios import Scenario
from auction_terms.citation import Clause, Procedure
from auction_terms.formats.html import escaping_environment
from auction_terms.formats.phrases import counted
from auction_terms.formats.report.redlining import text_redline
from auction_terms.readback import ReadBack
from auction_terms.review import flow
from auction_terms.review.account import NO_RULE, NOT_EVIDENCE, ParagraphAccount, fate
from auction_terms.review.examples import needs_example

_FIGURE = re.compile(r"[-($€£]*[\d.,/]+(%|k|m|bn)?\)?")


class RuleOnCase(NamedTuple):
    """A rule's read-back with values, on each of some calls, under what the call was about."""

    calls: Sequence[tuple[str, ReadBack]]
    remark: str = ""  # that it was not applied, or how many calls are left out


class Host:
    """The links and extras that a page adds to an account. This base class adds none."""

    def address(self, subject: str, name: str = "") -> str:
        """The URL of a key, duty, drill link, parameter or reading, if it has a page."""
        return ""

    def paragraph_address(self, procedure: Procedure, number: str) -> str:
        """The URL of a paragraph's page, if it has one."""
        return ""

    def example_address(self, example: Scenario, anchor: str) -> str:
        """Where an example's figures can be changed, if anywhere. `anchor` is the way back."""
        return ""

    def prose(self, text: str, defining: str | None = None) -> str:
        """The HTML of a summary or of official wording, which may define a term."""
        return text

    def on_case(self, provision: str) -> RuleOnCase | None:
        """How a rule applied on the open case, if there is one."""
        return None


def stylesheet() -> str:
    """The styles of an account. A page adds its own colours for highlighted code."""
    own = Path(__file__).parent / "templates" / "account.css"
    return readback.STYLES + own.read_text("utf-8")


def account_macros(host: Host) -> Any:
    """The macros of `account.html`, for a page's own template to call."""
    return _template().make_module({"host": host})


def slug(text: str) -> str:
    """A name fit for a file or an anchor."""
    return re.sub(r"[^a-z0-9.]+", "-", text.lower()).strip("-")


def _read_back_html(read_back: ReadBack, paragraph: ParagraphAccount | None, host: Host) -> Markup:
    """A read-back that links each rule to its place, in this paragraph or in another."""
    if paragraph is None:
        return readback.as_html(read_back)
    edition, here = paragraph.edition, paragraph.rules

    def address(rule: Clause) -> str | None:
        provision = next((name for name, each in edition.clauses.items() if each is rule), None)
        if provision is None:  # a helper, which follows the read-back
            return None
        if provision in here:
            return f"#rule-{slug(provision)}"
        page = host.paragraph_address(edition.procedure, edition.citations(provision)[0].paragraph)
        return page and f"{page}#rule-{slug(provision)}"

    return readback.as_html(read_back, address)


@cache
def _highlighted(source: str) -> Markup:
    return Markup(highlight(source, PythonLexer(), HtmlFormatter()))


def _figure_columns(rows: Sequence[Sequence[str]]) -> list[int]:
    """The columns in which most cells under the heading are figures."""
    found = []
    for at in range(len(rows[0])):
        cells = [row[at] for row in rows[1:] if at < len(row) and row[at]]
        if 2 * sum(bool(_FIGURE.fullmatch(cell)) for cell in cells) > len(cells):
            found.append(at)
    return found


def _lines_and_tables(wording: str) -> Iterator[str | list[list[str]]]:
    """Official wording, in which lines with tabs are the rows of a table."""
    for is_table, group in groupby(wording.splitlines(), key=lambda line: "\t" in line):
        lines = list(group)
        if is_table:
            yield [line.split("\t") for line in lines]
        else:
            yield from lines


@cache
def _template() -> Template:
    environment = escaping_environment(__package__)
    environment.filters.update(slug=slug, counted=counted, highlighted=_highlighted)
    environment.globals.update(read_back_html=_read_back_html, needs_example=needs_example)
    environment.globals.update(fate=fate, text_redline=text_redline, NO_RULE=NO_RULE)
    environment.globals.update(NOT_EVIDENCE=NOT_EVIDENCE, STAGES=flow.STAGES)
    environment.globals.update(FLOW_CAVEAT=flow.CAVEAT, FOR_AN_ENGINEER=flow.FOR_AN_ENGINEER)
    environment.filters.update(figure_columns=_figure_columns, lines_and_tables=_lines_and_tables)
    return environment.get_template("account.html")
