"""What a route's function is given, and the one way to it: through the door."""

import asyncio
from collections.abc import Callable
from contextlib import nullcontext
from datetime import datetime
from importlib.util import find_spec

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import Message

from auction_terms.dms.drill import Drill
from auction_terms.dms.drill.views import Caller
from auction_terms.web.drill import limits
from auction_terms.web.drill.door import Door, Role, refuse_other_sites
from auction_terms.web.fields import Fields
from auction_terms.web.forms import Form, limited_body, read_form
from auction_terms.web.pages import Pages

__all__ = ["PAGES", "Guarded", "Role", "Visit", "get", "is_for_scripts", "page", "post"]

_PAGES = f"{__package__}.pages"
PARTS = {"pages": _PAGES} if find_spec(_PAGES) and find_spec(f"{_PAGES}.routes") else {}
PAGES = Pages(__package__, PARTS)


class Visit(Fields):
    """A request that has wholly arrived, at the time `at`, from a party that may make it."""

    def __init__(self, request: Request, caller: Caller, at: datetime, body: bytes) -> None:
        self.request, self.caller, self.at, self.body = request, caller, at, body
        self.drill: Drill = request.app.state.door.drill
        self.form = _form(request, body) if body and not is_for_scripts(request) else []

    def tell(self, words: str) -> None:
        """Say something at the top of this session's next page."""
        self.request.state.session.messages.append(words)

    def page(self, template: str, /, status: int = 200, **context: object) -> Response:
        return page(self.request, template, status, visit=self, **context)


def _form(request: Request, body: bytes) -> Form:
    """It is parsed in the route's thread, where it delays nobody else's arrival."""

    async def again() -> Message:
        return {"type": "http.request", "body": body}

    return asyncio.run(read_form(Request(request.scope, again), limits.BODY_BYTES))


def page(request: Request, template: str, status: int = 200, /, **context: object) -> Response:
    """A page, for someone who may not have signed in."""
    session = getattr(request.state, "session", None)
    told = [session.messages.pop(0) for _ in session.messages[:]] if session else []
    shared = {"signed_in": session and session.caller, "told": told, "assets": PAGES.assets}
    return PAGES.page(request, template, status, **shared | context)


def is_for_scripts(request: Request) -> bool:
    """Such a request is known by its header, never by a cookie, and is answered in JSON."""
    return str(request.scope["path"]).startswith("/api/")


Handler = Callable[[Visit], Response]


class Guarded(Route):
    """A route for one role. Nothing of the body is read until the sender is known."""

    def __init__(self, method: str, path: str, handler: Handler, role: Role) -> None:
        super().__init__(path, self._answer, methods=[method], name=handler.__name__)
        self.method, self.handler, self.role = method, handler, role

    async def _answer(self, request: Request) -> Response:
        door: Door = request.app.state.door
        changes = self.method != "GET"
        if changes and not is_for_scripts(request):
            refuse_other_sites(request)
        caller = door.bearer(request) if is_for_scripts(request) else door.signed_in(request)
        door.admit(caller, self.role)
        body = await whole_body(request, limits.BODY_BYTES) if changes else b""
        door.requests.charge(caller.bidder, len(body) // limits.BYTES_OF_ONE_REQUEST)
        # The time is taken after the last byte, or a slow sender could bid after the close; and
        # before any queue. The close is not settled until whatever may be a bid has been answered.
        may_be_bid = changes and not caller.is_operator
        with door.drill.arrival() if may_be_bid else nullcontext(door.drill.now()) as at:
            return await door.in_turn(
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
    """A page. It must change nothing."""
    return Guarded("GET", path, handler, role)


def post(path: str, handler: Handler, role: Role) -> Guarded:
    """A change."""
    return Guarded("POST", path, handler, role)
