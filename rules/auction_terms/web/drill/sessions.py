"""The browsers that have signed in. A cookie names a session, and never holds the secret."""

import secrets
import time
from collections.abc import Callable
from threading import Lock

from attrs import Factory, frozen
from starlette.requests import Request
from starlette.responses import Response

from auction_terms.dms.drill.views import Caller
from auction_terms.web.drill.limits import SESSION_SECONDS, SESSIONS_EACH


@frozen
class Session:
    caller: Caller
    ends: float
    operator: Caller | None = None  # who signed in, if it is now playing the bidder
    token: str = Factory(lambda: secrets.token_urlsafe(32))
    messages: list[str] = Factory(list)  # for the top of its next page


class Sessions:
    """The open sessions. They are kept in memory, so a restart signs everyone out."""

    def __init__(self, seconds: Callable[[], float] = time.monotonic) -> None:
        self._seconds = seconds
        self._by_token: dict[str, Session] = {}
        self._lock = Lock()

    def find(self, request: Request) -> Session | None:
        session = self._by_token.get(request.cookies.get(_cookie(request), ""))
        return session if session and self._seconds() < session.ends else None

    def begin(
        self, caller: Caller, request: Request, answer: Response, operator: Caller | None = None
    ) -> None:
        """Start a session. A party with too many loses its own oldest, and never another's."""
        session = Session(caller, self._seconds() + SESSION_SECONDS, operator)
        with self._lock:
            self._by_token.pop(request.cookies.get(_cookie(request), ""), None)
            self._by_token[session.token] = session
            own = [key for key, it in self._by_token.items() if it.caller.bidder == caller.bidder]
            for token in own[:-SESSIONS_EACH]:
                del self._by_token[token]
        answer.set_cookie(
            _cookie(request),
            session.token,
            secure=_secure(request),
            httponly=True,
            samesite="strict",
        )

    def end(self, request: Request, answer: Response) -> None:
        with self._lock:
            self._by_token.pop(request.cookies.get(_cookie(request), ""), None)
        answer.delete_cookie(_cookie(request), secure=_secure(request), httponly=True)


def _secure(request: Request) -> bool:
    return bool(request.scope["scheme"] == "https")


def _cookie(request: Request) -> str:
    """The cookie's name. Browsers share cookies across ports, and the prefix bars other hosts."""
    return f"{'__Host-' if _secure(request) else ''}drill-{request.scope['server'][1]}"
