"""Authenticate each request and queue it."""

import asyncio
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from enum import StrEnum

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from auction_terms.dms.drill import Drill
from auction_terms.dms.drill.views import Caller
from auction_terms.web.drill import limits
from auction_terms.web.drill.sessions import Sessions
from auction_terms.web.security import is_cross_site

# More would only take the processor from the loop that notes each request's arrival.
_THREADS_FOR_BIDDERS = 4


class Role(StrEnum):
    """The role that a route requires."""

    BIDDER = "a bidder"
    OPERATOR = "the operator"
    EITHER = "a bidder or the operator"

    def admits(self, caller: Caller) -> bool:
        return self is not (Role.BIDDER if caller.is_operator else Role.OPERATOR)


class NotSignedIn(HTTPException):
    """The request has no secret or session, or one that is not known."""

    def __init__(self, words: str) -> None:
        super().__init__(401, words, {"WWW-Authenticate": "Bearer"})


class AccessControl:
    """One drill's authentication, rate limits and queues.

    Only `sessions` may be used off the event loop.
    """

    def __init__(self, drill: Drill) -> None:
        self.drill = drill
        self.sessions = Sessions()
        self.requests = limits.RateLimiter(limits.REQUESTS, "requests under this secret")
        self.wrong_secrets = limits.RateLimiter(limits.WRONG_SECRETS, "wrong secrets")
        self._turns: defaultdict[str | None, asyncio.Lock] = defaultdict(asyncio.Lock)
        self._bidders = ThreadPoolExecutor(_THREADS_FOR_BIDDERS)
        self._operator = ThreadPoolExecutor(1)  # its own, since publishing waits for bids

    def holder_of(self, secret: str, request: Request) -> Caller:
        """Identify a secret's holder. A right secret always passes, so guesses lock nobody out."""
        if caller := self.drill.identify(secret.strip()):
            return caller
        self.wrong_secrets.spend(request.client and request.client.host)
        raise NotSignedIn("That secret is not known. The operator can give you a new one.")

    def bearer(self, request: Request) -> Caller:
        """Authenticate a script by its Authorization header."""
        scheme, _, secret = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            raise NotSignedIn("Send your secret in the header Authorization: Bearer SECRET.")
        return self.holder_of(secret, request)

    def signed_in(self, request: Request) -> Caller:
        """Authenticate a browser by its session. A cross-site request has no session."""
        session = None if is_cross_site(request) else self.sessions.find(request)
        if not session:
            raise NotSignedIn("You are not signed in, so nothing was changed.")
        self.check_secret_stands(session.caller)
        self.check_secret_stands(session.operator or session.caller)
        request.state.session = session
        return session.caller

    def check_secret_stands(self, caller: Caller) -> None:
        if not self.drill.recognises(caller):
            raise NotSignedIn("Your secret has been replaced. Sign in with the new one.")

    def admit(self, caller: Caller, role: Role) -> None:
        self.requests.spend(caller.bidder)
        if not role.admits(caller):
            raise HTTPException(403, f"This is only for {role}.")

    async def in_turn(self, caller: Caller, work: Callable[[], Response]) -> Response:
        """Run a party's requests one at a time, in order, so that no party fills the threads."""
        threads = self._operator if caller.is_operator else self._bidders
        async with self._turns[caller.bidder]:
            self.check_secret_stands(caller)
            return await asyncio.get_running_loop().run_in_executor(threads, work)


def refuse_other_sites(request: Request) -> None:
    if is_cross_site(request):
        words = "The drill takes forms only from its own pages. Nothing was changed."
        raise HTTPException(403, words)
