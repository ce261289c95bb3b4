"""Limits on the size and the rate of requests."""

import time
from collections.abc import Callable, Hashable
from math import ceil
from typing import NamedTuple

from starlette.exceptions import HTTPException

BODY_BYTES = 2**20
STRANGERS_BODY_BYTES = 4096
BYTES_OF_ONE_REQUEST = 8192  # a longer body counts as more requests, since it is more work
HEADERS_SECONDS = 15  # from the connection, or from its last reply
BODY_SECONDS = 30
SESSIONS_EACH = 20
SESSION_SECONDS = 12 * 3600
_MOST_CLIENTS = 10_000


class Rate(NamedTuple):
    """A burst of requests that is allowed at once, and the steady rate after it."""

    burst: int
    each_second: float


REQUESTS = Rate(200, 20)  # of one party
WRONG_SECRETS = Rate(30, 0.5)  # from one address


class RateLimiter:
    """A token bucket for each client. It is used from the event loop alone."""

    def __init__(
        self, rate: Rate, things: str, seconds: Callable[[], float] = time.monotonic
    ) -> None:
        self._rate, self._things, self._seconds = rate, things, seconds
        self._left: dict[Hashable, tuple[float, float]] = {}  # how many, and as of when

    def spend(self, client: Hashable) -> None:
        """Take one token, or refuse the request with a 429. A refusal takes no token."""
        if (left := self.charge(client, 0)) < 1:
            wait = ceil((1 - left) / self._rate.each_second)
            words = f"There have been too many {self._things}. Try again in {wait} s."
            raise HTTPException(429, words, {"Retry-After": str(wait)})
        self.charge(client, 1)

    def charge(self, client: Hashable, count: int) -> float:
        """Take `count` tokens, even into debt, and return how many are left."""
        now, (burst, each_second) = self._seconds(), self._rate
        left, then = self._left.pop(client, (burst, now))
        left = min(burst, left + (now - then) * each_second) - count
        self._left[client] = (left, now)
        if len(self._left) > _MOST_CLIENTS:
            del self._left[next(iter(self._left))]  # the one longest silent
        return left
