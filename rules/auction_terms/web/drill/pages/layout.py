"""The frame of every page: the clock, and any refusal of the form that was just sent."""

from collections.abc import Callable
from datetime import datetime
from functools import wraps
from hashlib import sha256

from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse, Response

from auction_terms.dms.drill.errors import DrillError, Refused, StorageFailure, WrongTime
from auction_terms.dms.drill.record import ONLY_A_DRILL
from auction_terms.dms.drill.views import DrillStatus, Phase
from auction_terms.formats.phrases import counted, when
from auction_terms.formats.report.as_html import html_blocks, html_parts
from auction_terms.formats.report.blocks import Report
from auction_terms.model.exact import exact_share
from auction_terms.web.drill.errors import STATUSES
from auction_terms.web.drill.visit import Handler, Visit

REFUSALS = (WrongTime, Refused, StorageFailure)  # after which a form is shown again
_PHASES = {
    Phase.ANNOUNCED: "Not yet open",
    Phase.OPEN: "Open for bids",
    Phase.CLOSED: "Closed",
    Phase.PUBLISHED: "Published",
}


def status_of(visit: Visit) -> DrillStatus:
    return visit.drill.status(visit.caller, visit.at)


def show(visit: Visit, name: str, error: DrillError | None = None, **context: object) -> Response:
    """Render a page under the clock, with the refusal of the form just sent, if any."""
    status = status_of(visit)
    return visit.page(
        f"pages/{name}.html",
        STATUSES[type(error)] if error else 200,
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
        html_blocks=html_blocks,
        html_parts=html_parts,
        **context,
    )


def refused_on(page: Callable[[Visit, DrillError], Response]) -> Callable[[Handler], Handler]:
    """Show `page` again, with what was typed, if the decorated change is refused."""

    def decorate(change: Handler) -> Handler:
        @wraps(change)
        def attempt(visit: Visit) -> Response:
            try:
                _refuse_if_for_another_round(visit)
                return change(visit)
            except REFUSALS as error:
                return page(visit, error)

        return attempt

    return decorate


def _refuse_if_for_another_round(visit: Visit) -> None:
    current = status_of(visit).round
    if (meant := number_in(visit, "round", current)) != current:
        raise WrongTime(f"That form was for round {meant}, so nothing was changed in this one.")


def marked_as_drill(report: Report) -> Report:
    """A notice or a report that says it is from a drill, for use without the page around it."""
    return report._replace(lead=[ONLY_A_DRILL, *report.lead])


def number_in(visit: Visit, name: str, default: int) -> int:
    """The number of a round or a receipt, from an address."""
    written = visit.field(name, str(default))
    if not written.isdecimal() or len(written) > 9:
        raise HTTPException(404)
    return int(written)


def clock(visit: Visit) -> Response:
    """The server's time, and a hash of the state, by which a page sees that it is out of date."""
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


def _other_side(visit: Visit, status: DrillStatus) -> str | None:
    if visit.caller.is_operator:
        return status.practising
    return "the operator" if visit.request.state.session.operator else None


def _next_close(status: DrillStatus) -> datetime | None:
    running = (it.closes_at for it in status.lots if it.phase is Phase.OPEN and it.closes_at)
    return min(running, default=None)


def _state(visit: Visit, status: DrillStatus) -> str:
    seen: list[object] = [status.round, status.debriefed]
    seen += ((it.phase, it.closes_at) for it in status.lots)
    if visit.caller.is_operator:
        seen += visit.drill.attendance(visit.caller, visit.at)
    return sha256(ascii(seen).encode()).hexdigest()[:16]


def _time_left(now: datetime, close: datetime) -> str:
    minutes, seconds = divmod(int((close - now).total_seconds()), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
