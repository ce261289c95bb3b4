"""Authenticated routes, and the `Visit` that each one's function is given."""

import asyncio
from collections.abc import Callable
from contextlib import nullcontext
from datetime import datetime

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import Message

from auction_terms.dms.drill import Drill
from auction_terms.dms.drill.views import Caller
from auction_terms.web.drill import limits
from auction_terms.web.drill.access import AccessControl, Role, refuse_other_sites
from auction_terms.web.fields import Fields
from auction_terms.web.forms import Form, limited_body, read_form
from auction_terms.web.pages import Pages

__all__ = ["PAGES", "Guarded", "Role", "Visit", "get", "is_api_request", "page", "post"]

PAGES = Pages(__package__, {"pages": f"{__package__}.pages"})


class Visit(Fields):
    """A request that has wholly arrived, at the time `at`, from a party that may make it."""

    def __init__(self, request: Request, caller: Caller, at: datetime, body: bytes) -> None:
        self.request, self.caller, self.at, self.body = request, caller, at, body
        self.drill: Drill = request.app.state.access.drill
        self.form = _form(request, body) if body and not is_api_request(request) else []

    def tell(self, words: str) -> None:
        """Say something at the top of this session's next page."""
        self.request.state.session.messages.append(words)

    def page(self, template: str, /, status: int = 200, **context: object) -> Response:
        return page(self.request, template, status, visit=self, **context)


def _form(request: Request, body: bytes) -> Form:
    """Parse the form in the route's thread, where it delays the timing of no other request."""

    async def again() -> Message:
        return {"type": "http.request", "body": body}

    return asyncio.run(read_form(Request(request.scope, again), limits.BODY_BYTES))


def page(request: Request, template: str, status: int = 200, /, **context: object) -> Response:
    """Render a page, whether or not its reader has signed in."""
    session = getattr(request.state, "session", None)
    told = [session.messages.pop(0) for _ in session.messages[:]] if session else []
    shared = {"signed_in": session and session.caller, "told": told}
    return PAGES.page(request, template, status, **shared | context)


def is_api_request(request: Request) -> bool:
    """True for the JSON routes, which authenticate by a header and never by a cookie."""
    return str(request.scope["path"]).startswith("/api/")


Handler = Callable[[Visit], Response]


class Guarded(Route):
    """A route for one role. Nothing of the body is read until the sender is known."""

    def __init__(self, method: str, path: str, handler: Handler, role: Role) -> None:
        super().__init__(path, self._answer, methods=[method], name=handler.__name__)
        self.method, self.handler, self.role = method, handler, role

    async def _answer(self, request: Request) -> Response:
        access: AccessControl = request.app.state.access
        changes = self.method != "GET"
        if changes and not is_api_request(request):
            refuse_other_sites(request)
        caller = access.bearer(request) if is_api_request(request) else access.signed_in(request)
        access.admit(caller, self.role)
        body = await whole_body(request, limits.BODY_BYTES) if changes else b""
        access.requests.charge(caller.bidder, len(body) // limits.BYTES_OF_ONE_REQUEST)
        # The time is taken after the last byte, or a slow sender could bid after the close; and
        # before any queue. The close is not settled until whatever may be a bid has been answered.
        may_be_bid = changes and not caller.is_operator
        with access.drill.arrival() if may_be_bid else nullcontext(access.drill.now()) as at:
            return await access.in_turn(
                caller, lambda: self.handler(Visit(request, caller, at, body))
            )


async def whole_body(request: Request, most_bytes: int) -> bytes:
    try:
        async with asyncio.timeout(limits.BODY_SECONDS):
            return b"".join([piece async for piece in limited_body(request, most_bytes)])
    except TimeoutError:
        words = f"What was sent took over {limits.BODY_SECONDS} s to arrive, and was not kept."
        raise HTTPException(408, words) from None


def get(path: str, handler: Handler, role: Role) -> Guarded:
    """A route for a page, which must change nothing."""
    return Guarded("GET", path, handler, role)


def post(path: str, handler: Handler, role: Role) -> Guarded:
    """A route for a form that changes something."""
    return Guarded("POST", path, handler, role)
