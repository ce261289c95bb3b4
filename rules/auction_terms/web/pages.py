"""Render a server's templates, and serve the stylesheet and script that its pages share."""

from collections.abc import Mapping
from contextvars import ContextVar

from jinja2 import ChoiceLoader, PackageLoader, PrefixLoader
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from auction_terms.formats.html import page_environment
from auction_terms.formats.text import printable
from auction_terms.web.responses import url

_MEDIA = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}
# Macros are imported without a page's values, and the tabs need this one.
_PATH = ContextVar("path", default="")


class Pages:
    """Looks for a template in `package`, then in `web`, then among the reports' templates.

    `parts` maps a prefix to a further package, whose templates are named `prefix/page.html`.
    """

    def __init__(self, package: str, parts: Mapping[str, str] | None = None) -> None:
        prefixed = {prefix: PackageLoader(part) for prefix, part in (parts or {}).items()}
        shared = page_environment(__package__)
        assert shared.loader
        loader = ChoiceLoader([PrefixLoader(prefixed), PackageLoader(package), shared.loader])
        self._environment = shared.overlay(loader=loader)
        self._environment.globals = {**shared.globals, "url": url, "this_path": _PATH.get}
        names = loader.list_templates()
        self.assets = {name for name in names if name.rpartition(".")[2] in _MEDIA}
        self.asset_route = Route("/static/{name:path}", self._asset)

    def page(
        self, request: Request, template: str, status: int = 200, /, **context: object
    ) -> Response:
        _PATH.set(request.scope["path"])
        return HTMLResponse(self._render(template, context), status)

    def _asset(self, request: Request) -> Response:
        name = request.path_params["name"]
        if name not in self.assets:
            raise HTTPException(404)
        return Response(self._render(name, {}), media_type=_MEDIA[name.rpartition(".")[2]])

    def _render(self, template: str, context: Mapping[str, object]) -> str:
        return printable(self._environment.get_template(template).render(context))
