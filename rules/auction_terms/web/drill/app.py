"""A drill as one application."""

from importlib import import_module

from starlette.applications import Starlette
from starlette.responses import PlainTextResponse
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from auction_terms.web.drill import errors, login
from auction_terms.web.drill.api import routes as api
from auction_terms.web.drill.door import Door
from auction_terms.web.drill.visit import PAGES, PARTS
from auction_terms.web.security import SecurityHeaders


def routes() -> list[Route]:
    pages = [import_module(f"{package}.routes") for package in PARTS.values()]
    return [PAGES.asset_route, *(route for part in (login, api, *pages) for route in part.ROUTES)]


def application(door: Door, proxy: str | None = None) -> ASGIApp:
    """`proxy` is the IP address of one that does the TLS. Only its word on that is taken."""
    app = Starlette(routes=routes(), exception_handlers=errors.HANDLERS)
    app.router.redirect_slashes = False
    app.state.door = door
    if proxy:
        return SecurityHeaders(ProxyHeadersMiddleware(_only_over_tls(app), proxy))  # type: ignore[arg-type]
    return SecurityHeaders(app)


def _only_over_tls(app: ASGIApp) -> ASGIApp:
    refusal = "This drill answers only through its proxy, which must send X-Forwarded-Proto: https."

    async def checked(scope: Scope, receive: Receive, send: Send) -> None:
        in_the_clear = scope["type"] == "http" and scope["scheme"] != "https"
        await (PlainTextResponse(refusal, 403) if in_the_clear else app)(scope, receive, send)

    return checked
