"""Authenticate each request: it must have the token, and come from our own pages."""

from secrets import compare_digest
from urllib.parse import urlsplit

from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from auction_terms.formats.html import render
from auction_terms.web.responses import embedded, redirect
from auction_terms.web.security import is_cross_site
from auction_terms.web.workbench.visit import Workbench

_USE_THE_ADDRESS = (
    "Double-click the workbench again, or open the whole address that was printed when it started. "
    "The address is new each time."
)


class Authentication:
    """Middleware in front of every route, so that none can forget a check."""

    def __init__(self, app: ASGIApp, bench: Workbench) -> None:
        self.app, self.bench = app, bench
        address = urlsplit(bench.address)
        # Any other name is a site that has pointed itself at this machine.
        names = (address.netloc, f"localhost:{address.port}")
        self.hosts = {*names, *(name.removesuffix(":80") for name in names)}
        self.cookie = f"workbench-{address.port}"  # a browser does not keep cookies apart by port

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = self._intercept(Request(scope)) if scope["type"] == "http" else None
        await (answer or self.app)(scope, receive, send)

    def _intercept(self, request: Request) -> Response | None:
        """The refusal or redirect to send, or None if the request may go on."""
        if request.headers.get("host") not in self.hosts:
            return plain_page(400, "This is not the workbench's address", _USE_THE_ADDRESS)
        at_entrance = request.method == "GET" and request.scope["path"] == "/"
        if at_entrance and self._is_token(request.query_params.get("token", "")):
            return self._log_in(request)
        if is_cross_site(request):
            advice = "The workbench takes requests only from its own pages. Nothing was changed."
            return plain_page(403, "This came from another site", advice)
        if not self._is_token(request.cookies.get(self.cookie, "")):
            return plain_page(403, "This browser has not been let in", _USE_THE_ADDRESS)
        return None

    def _log_in(self, request: Request) -> Response:
        """Move the token from the address to a cookie."""
        answer = redirect("/")
        if is_cross_site(request):  # a redirect would still count as the linking site's request
            answer = plain_page(200, "Opening the workbench", "One moment.")
            answer.headers["Refresh"] = "0; url=/"
        answer.set_cookie(self.cookie, self.bench.token, httponly=True, samesite="strict")
        return answer

    def _is_token(self, shown: str) -> bool:
        return compare_digest(shown.encode(errors="replace"), self.bench.token.encode())


def plain_page(status: int, title: str, advice: str) -> Response:
    """A self-contained page, for a browser that cannot fetch even the stylesheet."""
    return embedded(render(__package__, "plain.html", title=title, advice=advice), status)
