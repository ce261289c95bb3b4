"""Render the account of a paragraph as HTML, for the site and the workbench alike."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any

from jinja2 import Template

from auction_terms.formats.html import element, escaping_environment
from auction_terms.formats.phrases import counted
from auction_terms.results.explanation_calls import RuleAnswers

STYLESHEET = Path(__file__).parent / "templates" / "account.css"
_FIGURE = re.compile(r"[-($€£]*[\d.,/]+(%|k|m|bn)?\)?")


class Host:
    """The links and extras that a page adds to an account. This base class adds none."""

    case_name = ""  # of the case that `answers` are from

    def address(self, subject: str, name: str = "") -> str:
        """The URL of a key, duty, drill link, parameter or reading, if it has a page."""
        return ""

    def prose(self, text: str, defining: str | None = None) -> str:
        """The HTML of a summary or of official wording, which may define a term."""
        return text

    def code(self, source: str) -> str:
        return element("pre", source)

    def answers(self, provision: str) -> RuleAnswers | None:
        """What a rule answered on the open case, if there is one."""
        return None


def account_macros(host: Host) -> Any:
    """The macros of `account.html`, for a page's own template to call."""
    return _template().make_module({"host": host})


def slug(text: str) -> str:
    """A name fit for a file or an anchor."""
    return re.sub(r"[^a-z0-9.]+", "-", text.lower()).strip("-")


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
    environment.filters.update(slug=slug, counted=counted)
    environment.filters.update(figure_columns=_figure_columns, lines_and_tables=_lines_and_tables)
    return environment.get_template("account.html")
