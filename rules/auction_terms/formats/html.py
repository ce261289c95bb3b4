"""Self-contained HTML pages: no script, nothing fetched, and every value escaped.

A package keeps its own `templates/`. Each extends `base.html`, and may import `macros.html`.
"""

from functools import cache
from typing import TYPE_CHECKING

from markupsafe import Markup

from auction_terms.formats.report.blocks import DISCLAIMER
from auction_terms.formats.tables import Unit, show
from auction_terms.formats.text import printable
from auction_terms.model.exact import Share, money, percent
from auction_terms.version import __version__

if TYPE_CHECKING:
    from jinja2 import Environment


def render(package: str, template: str, **context: object) -> str:
    """The page that one of a package's templates makes of these values."""
    return printable(page_environment(package).get_template(template).render(context))


def element(tag: str, content: str = "", **attributes: object) -> Markup:
    """One element, with its content and attributes escaped. Write `class_` for class."""
    written = Markup().join(
        Markup(' {}="{}"').format(name.strip("_").replace("_", "-"), value)
        for name, value in attributes.items()
    )
    return Markup("<{0}{1}>{2}</{0}>").format(tag, written, content)


def _share(share: Share) -> str:
    return percent(share, 4)


def escaping_environment(package: str) -> "Environment":
    """Jinja for a package's `templates/`, where every value is escaped and a missing one fails."""
    from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

    return Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader(__package__)]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )


@cache
def page_environment(package: str) -> "Environment":
    """As `escaping_environment`, with the filters and names that `macros.html` needs."""
    environment = escaping_environment(package)
    environment.filters.update(money=money, share=_share, show=show)
    environment.globals.update(Unit=Unit, version=__version__, disclaimer=DISCLAIMER)
    return environment
