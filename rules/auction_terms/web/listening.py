"""Listen on a port, and serve an application there until it is stopped."""

import os
import socket
from collections.abc import Callable
from threading import Event
from typing import Any

import uvicorn
from starlette.types import ASGIApp

from auction_terms.model.problems import InputError, Problem

LOOPBACK = "127.0.0.1"
_BACKLOG = 2048
_SECONDS_TO_FINISH = 3


def listen(port: int, host: str = LOOPBACK) -> socket.socket:
    """Open a listening socket. Port 0 is any free one."""
    advice = "Choose another port, or 0 for any that is free."
    if not 0 <= port < 2**16:
        raise InputError(Problem(f"port {port}", "is not from 0 to 65535", advice))
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=_BACKLOG)
    except OSError as error:
        cause = f"cannot be used ({os.strerror(error.errno) if error.errno else error})"
        raise InputError(Problem(f"port {port} of {host}", cause, advice)) from None
    # Connections inherit this. Without it a body waits some 40 ms behind its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
    return listener


def address_of(listener: socket.socket, scheme: str = "http") -> str:
    """The socket's URL, such as `http://127.0.0.1:8000`."""
    host, port = listener.getsockname()[:2]
    return f"{scheme}://[{host}]:{port}" if ":" in host else f"{scheme}://{host}:{port}"


class Server(uvicorn.Server):
    """Calls `ready` once it answers, and stops when `until` is set.

    It logs no address, since one may hold a secret.
    """

    def __init__(
        self, app: ASGIApp, ready: Callable[[], None], until: Event | None = None, **options: Any
    ) -> None:
        usual: dict[str, Any] = {
            "access_log": False,
            "log_level": "error",
            "server_header": False,
            "proxy_headers": False,
            "ws": "none",
            "timeout_graceful_shutdown": _SECONDS_TO_FINISH,
        }
        super().__init__(uvicorn.Config(app, **usual | options))
        self._ready, self._until = ready, until or Event()

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        if self.started:
            self._ready()

    async def on_tick(self, counter: int) -> bool:
        return await super().on_tick(counter) or self._until.is_set()


def serve(app: ASGIApp, listener: socket.socket, ready: Callable[[], None], **options: Any) -> None:
    """Serve until a signal comes, and then raise it again. `options` are those of `Server`."""
    Server(app, ready, **options).run([listener])
