"""Self-contained HTML pages: no script, nothing fetched, and every value escaped.

A template in `templates/` extends `base.html`, and may import `macros.html` for a `Table`.
"""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from auction_terms.editions import EDITIONS
from auction_terms.model.exact import Share, money, percent
from auction_terms.reports.tables import Unit, show
from auction_terms.reports.text import printable
from auction_terms.version import __version__


def render(template: str, **context: object) -> str:
    """The page that a template makes of these values."""
    return printable(_environment().get_template(template).render(context))


def element(tag: str, content: str = "", **attributes: object) -> Markup:
    """One element, with its content and attributes escaped. Write `class_` for class."""
    written = Markup().join(
        Markup(' {}="{}"').format(name.strip("_").replace("_", "-"), value)
        for name, value in attributes.items()
    )
    return Markup("<{0}{1}>{2}</{0}>").format(tag, written, content)


def _share(share: Share) -> str:
    return percent(share, 4)


def escaping_environment(package: str) -> Environment:
    """Jinja for a package's `templates/`, where every value is escaped and a missing one fails."""
    return Environment(
        loader=PackageLoader(package),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )


@cache
def _environment() -> Environment:
    environment = escaping_environment(__package__)
    environment.filters.update(money=money, share=_share, show=show)
    environment.globals.update(Unit=Unit, EDITIONS=EDITIONS, version=__version__)
    return environment
