"""Close a connection that is idle, or that has sent only part of a request."""

import asyncio

from uvicorn.protocols.http.h11_impl import H11Protocol

from auction_terms.web.drill import limits


class TimedConnection(H11Protocol):
    """Allows each request's headers a fixed time, from the connection or the last reply.

    Uvicorn's own timer starts only after a reply, and any one byte cancels it.
    """

    _timer: asyncio.TimerHandle

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        self._start_timer()

    def on_response_complete(self) -> None:
        self._timer.cancel()
        self._start_timer()
        super().on_response_complete()  # type: ignore[no-untyped-call, unused-ignore]

    def connection_lost(self, exc: Exception | None) -> None:
        self._timer.cancel()
        super().connection_lost(exc)

    def _start_timer(self) -> None:
        self._timer = self.loop.call_later(limits.HEADERS_SECONDS, self._close_if_waiting)

    def _close_if_waiting(self) -> None:
        # A request that is being answered has its own limit, on the time for its body.
        if self.cycle is None or self.cycle.response_complete:
            self.transport.close()
