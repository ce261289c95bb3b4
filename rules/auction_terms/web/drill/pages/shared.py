"""What the bidders' pages and the operator's have in common: the clock, and refusals."""

from collections.abc import Callable
from datetime import datetime
from functools import wraps
from hashlib import sha256

from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse, Response

from auction_terms.dms.drill.errors import DrillError, Refused, StorageFailure, WrongTime
from auction_terms.dms.drill.views import Phase, Status
from auction_terms.formats.phrases import counted, when
from auction_terms.model.exact import exact_share
from auction_terms.web.drill.visit import Handler, Visit
from auction_terms.web.responses import embedded

REFUSALS = {WrongTime: 409, Refused: 422, StorageFailure: 503}
_PHASES = {
    Phase.ANNOUNCED: "Not yet open",
    Phase.OPEN: "Open for bids",
    Phase.CLOSED: "Closed",
    Phase.PUBLISHED: "Published",
}
_BANNER = '<body>\n<p class="callout">A drill: this is not ICC\'s system.</p>'


def status_of(visit: Visit) -> Status:
    return visit.drill.status(visit.caller, visit.at)


def show(visit: Visit, name: str, error: DrillError | None = None, **context: object) -> Response:
    """A page under the clock, and under the refusal of what was just asked, if there was one."""
    status = status_of(visit)
    return visit.page(
        f"pages/{name}.html",
        REFUSALS[type(error)] if error else 200,
        drill=status,
        state=_state(visit, status),
        phase=_PHASES[status.phase],
        next_close=_next_close(status),
        other_side=_other_side(visit, status),
        error=error,
        when=when,
        counted=counted,
        exact_share=exact_share,
        time_left=_time_left,
        **context,
    )


def refused_on(page: Callable[[Visit, DrillError], Response]) -> Callable[[Handler], Handler]:
    """A change that is turned down comes back to its form, which keeps what was typed."""

    def decorate(change: Handler) -> Handler:
        @wraps(change)
        def attempt(visit: Visit) -> Response:
            try:
                _refuse_if_left_open(visit)
                return change(visit)
            except tuple(REFUSALS) as error:
                return page(visit, error)

        return attempt

    return decorate


def _refuse_if_left_open(visit: Visit) -> None:
    current = status_of(visit).round
    if (meant := number_in(visit, "round", current)) != current:
        raise WrongTime(f"That form was for round {meant}, so nothing was changed in this one.")


def alone(document: str) -> Response:
    """A notice or a report, which may be printed or saved without the page around it."""
    return embedded(document.replace("<body>", _BANNER, 1))


def number_in(visit: Visit, name: str, default: int) -> int:
    """The number of a round or a receipt, from an address."""
    written = visit.field(name, str(default))
    if not written.isdecimal() or len(written) > 9:
        raise HTTPException(404)
    return int(written)


def clock(visit: Visit) -> Response:
    """A page's script asks this, to keep to the server's time and learn when it is out of date."""
    status = status_of(visit)
    close = _next_close(status)
    return JSONResponse(
        {
            "now": status.now.isoformat(),
            "state": _state(visit, status),
            "phase": _PHASES[status.phase],
            "closes": close and close.isoformat(),
        }
    )


def _other_side(visit: Visit, status: Status) -> str | None:
    if visit.caller.is_operator:
        return status.practising
    return "the operator" if visit.request.state.session.operator else None


def _next_close(status: Status) -> datetime | None:
    running = (it.closes_at for it in status.lots if it.phase is Phase.OPEN and it.closes_at)
    return min(running, default=None)


def _state(visit: Visit, status: Status) -> str:
    seen: list[object] = [status.round, *((it.phase, it.closes_at) for it in status.lots)]
    if visit.caller.is_operator:
        seen += visit.drill.attendance(visit.caller, visit.at)
    return sha256(ascii(seen).encode()).hexdigest()[:16]


def _time_left(now: datetime, close: datetime) -> str:
    minutes, seconds = divmod(int((close - now).total_seconds()), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
