"""Render the site's templates as MyST pages.

Headings are Markdown, so that Sphinx lists and indexes them. All else is escaped HTML inside
`{% filter html %}`, which is quick to build and keeps users' text from being read as markup.
"""

from functools import cache

from jinja2 import Environment
from markupsafe import Markup

from auction_terms.citation import Procedure
from auction_terms.editions.catalogue import Treatment
from auction_terms.formats.html import escaping_environment
from auction_terms.formats.phrases import counted
from auction_terms.formats.text import printable
from auction_terms.model.result import Citation
from auction_terms.readback import read_back
from auction_terms.review.account_html import Host, account_macros, slug
from auction_terms.review.matrix_tables import label
from auction_terms.review.rules import describe
from auction_terms.site.glossary import linked

KINDS = {
    Treatment.COMPUTED: "Computed",
    Treatment.DECISION: "ICC's decision",
    Treatment.DUTY: "Duty",
    Treatment.NO_EFFECT: "No effect",
}
_ADDRESSES = {
    "keys": "keys.html",
    "duties": "duties.html?show={}",
    "drill": "../how-to/drill.html",
    "parameters": "editions.html#parameters",
    "readings": "readings.html#reading-{}",
}


def render(template: str, **context: object) -> str:
    """The page that a template makes of these values."""
    return printable(_environment().get_template(template).render(context))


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


class _SiteHost(Host):
    """The site's links, for a page from which `root` leads to `generated/`."""

    def __init__(self, root: str) -> None:
        self._root = root

    def address(self, subject: str, name: str = "") -> str:
        return self._root + _ADDRESSES[subject].format(slug(name))

    def prose(self, text: str, defining: str | None = None) -> str:
        return linked(text, self._root, defining)

    def paragraph_address(self, procedure: Procedure, number: str) -> str:
        return self._root + link(procedure, Citation(number))


@cache
def _environment() -> Environment:
    environment = escaping_environment(__package__)
    environment.filters.update(html=_html, counted=counted, slug=slug)
    environment.filters.update(label=label, describe=describe, linked=linked, read_back=read_back)
    environment.globals.update(KINDS=KINDS, Citation=Citation, link=link, page_name=page_name)
    # `a` has the account's macros for a page at the top of generated/, and `p` for a paragraph's.
    environment.globals.update(a=account_macros(_SiteHost("")), p=account_macros(_SiteHost("../")))
    return environment
