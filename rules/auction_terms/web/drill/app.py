"""Assemble the drill's routes into one ASGI application."""

from starlette.applications import Starlette
from starlette.responses import PlainTextResponse
from starlette.routing import Route
from starlette.types import ASGIApp, Receive, Scope, Send
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from auction_terms.web.drill import errors, login
from auction_terms.web.drill.access import AccessControl
from auction_terms.web.drill.api import routes as api
from auction_terms.web.drill.pages import routes as pages
from auction_terms.web.drill.visit import PAGES
from auction_terms.web.security import SecurityHeaders


def routes() -> list[Route]:
    return [PAGES.asset_route, *login.ROUTES, *api.ROUTES, *pages.ROUTES]


def application(access: AccessControl, proxy: str | None = None) -> ASGIApp:
    """`proxy` is the IP address of a proxy that does the TLS. Only its headers are trusted."""
    app = Starlette(routes=routes(), exception_handlers=errors.HANDLERS)
    app.router.redirect_slashes = False
    app.state.access = access
    if proxy:
        return SecurityHeaders(ProxyHeadersMiddleware(_only_over_tls(app), proxy))  # type: ignore[arg-type]
    return SecurityHeaders(app)


def _only_over_tls(app: ASGIApp) -> ASGIApp:
    refusal = "This drill answers only through its proxy, which must send X-Forwarded-Proto: https."

    async def checked(scope: Scope, receive: Receive, send: Send) -> None:
        in_the_clear = scope["type"] == "http" and scope["scheme"] != "https"
        await (PlainTextResponse(refusal, 403) if in_the_clear else app)(scope, receive, send)

    return checked
