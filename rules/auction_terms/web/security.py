"""Add security headers to every response, and detect requests from other sites."""

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; "
    "img-src 'self'; connect-src 'self'; frame-src 'self'; form-action 'self'; "
    "base-uri 'none'; frame-ancestors 'none'"
)
# A report holds its own styles. It runs no script and sends no form, and only we may frame it.
REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; form-action 'none'; base-uri 'none'; "
    "frame-ancestors 'self'; sandbox allow-same-origin allow-top-navigation-by-user-activation"
)
_HEADERS = {
    "Content-Security-Policy": PAGE_POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",  # under no-referrer our own forms would name no Origin
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",  # sealed bids stay out of the browser's cache
}


class SecurityHeaders:
    """Middleware that adds each header that a response has not set for itself."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        await self.app(scope, receive, with_headers)


def is_cross_site(request: Request) -> bool:
    """True if a page that is not ours may have sent the request. Another port is another site.

    Browsers name the Origin of every change, so a change that names none is not trusted.
    """
    ours = f"{request.scope['scheme']}://{request.headers.get('host')}"
    origin = request.headers.get("origin", ours if request.method in ("GET", "HEAD") else None)
    sender = request.headers.get("sec-fetch-site", "none")
    return origin != ours or sender not in ("same-origin", "none")
