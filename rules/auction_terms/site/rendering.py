"""Templates to MyST pages.

Headings are Markdown, so that Sphinx lists and indexes them. All else is escaped HTML inside
`{% filter html %}`, which is quick to build and keeps users' text from being read as markup.
"""

import re
from functools import cache

from jinja2 import Environment
from markupsafe import Markup
from sphinx.highlighting import PygmentsBridge

from auction_terms.citation import Procedure
from auction_terms.editions.catalogue import Kind
from auction_terms.editions.sentences import inheritance
from auction_terms.formats.html import escaping_environment
from auction_terms.formats.phrases import counted
from auction_terms.formats.text import printable
from auction_terms.model.result import Citation
from auction_terms.review.drill_links import drill_links
from auction_terms.review.matrix_tables import label
from auction_terms.review.rules import describe
from auction_terms.review.sentence_tables import has_gap, number
from auction_terms.site.glossary import linked

KINDS = {
    Kind.COMPUTED: "Computed",
    Kind.DECISION: "ICC's decision",
    Kind.DUTY: "Duty",
    Kind.NO_EFFECT: "No effect",
}
_DOCSTRING = re.compile(r'(?<=:\n) +""".*?"""\n', re.DOTALL)
_FIGURE = re.compile(r"[-($€£]*[\d.,/]+(%|k|m|bn)?\)?")


def render(template: str, **context: object) -> str:
    """The page that a template makes of these values."""
    return printable(_environment().get_template(template).render(context))


def slug(text: str) -> str:
    """A name fit for a file or an anchor."""
    return re.sub(r"[^a-z0-9.]+", "-", text.lower()).strip("-")


def page_name(procedure: Procedure, paragraph: str) -> str:
    """Where a paragraph's page is, within `generated/`."""
    return f"{procedure}/{slug(paragraph)}"


def link(procedure: Procedure, place: Citation) -> str:
    """The address of a paragraph or a part, from the top of `generated/`."""
    anchor = f"#part-{slug(place.part)}" if place.part else ""
    return f"{page_name(procedure, place.paragraph)}.html{anchor}"


def _html(content: str) -> Markup:
    # With no backtick left, nothing inside can close the fence.
    return Markup(f"\n```{{raw}} html\n{str(content).strip().replace('`', '&#96;')}\n```\n\n")


@cache
def _python(source: str, docstring: bool = True) -> Markup:
    source = source if docstring else _DOCSTRING.sub("", source, count=1)
    return Markup(PygmentsBridge().highlight_block(source, "python"))


def _is_figure(cell: str) -> bool:
    return bool(_FIGURE.fullmatch(cell))


@cache
def _environment() -> Environment:
    environment = escaping_environment(__package__)
    environment.filters.update(html=_html, python=_python, counted=counted, slug=slug)
    environment.filters.update(label=label, describe=describe, linked=linked)
    environment.filters.update(number=number, inheritance=inheritance, drill_links=drill_links)
    environment.tests.update(gapped=has_gap)
    environment.tests.update(figure=_is_figure)
    environment.globals.update(KINDS=KINDS, Citation=Citation, link=link, page_name=page_name)
    return environment
