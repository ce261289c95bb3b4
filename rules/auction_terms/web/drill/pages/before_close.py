"""The operator's pages while the bids are sealed, and its timeline and secrets."""

import re
from datetime import datetime, timedelta

from starlette.responses import Response

from auction_terms.dms.drill.errors import DrillError, Refused
from auction_terms.dms.drill.views import Phase
from auction_terms.web.drill.pages.layout import refused_on, show, status_of
from auction_terms.web.drill.visit import Visit
from auction_terms.web.responses import redirect


def home(visit: Visit, error: DrillError | None = None) -> Response:
    attendance = visit.drill.attendance(visit.caller, visit.at)
    cautions = visit.drill.cautions(visit.caller, visit.at)
    return show(visit, "operator", error, attendance=attendance, cautions=cautions)


@refused_on(home)
def open_lots(visit: Visit) -> Response:
    close = _time(visit.field("closes"), visit.at.replace(microsecond=0))
    visit.drill.open(visit.caller, visit.at, close, visit.field("lot") or None)
    visit.tell("Bidding is open.")
    return redirect("/operator")


@refused_on(home)
def postpone(visit: Visit) -> Response:
    lot = visit.field("lot") or None
    running = [it for it in status_of(visit).lots if it.phase is Phase.OPEN]
    closes = [it.closes_at for it in running if it.closes_at and lot in (None, it.lot.id)]
    close = _time(visit.field("later"), max(closes, default=visit.at))
    visit.drill.postpone(visit.caller, visit.at, close, lot)
    visit.tell("The close is postponed, and every bidder's page shows the new time.")
    return redirect("/operator")


@refused_on(home)
def withdraw(visit: Visit) -> Response:
    visit.drill.withdraw(visit.caller, visit.at, visit.field("lot"))
    visit.tell(f"Lot {visit.field('lot')} is withdrawn.")
    return redirect("/operator")


def timeline(visit: Visit) -> Response:
    return show(visit, "timeline", entries=visit.drill.timeline(visit.caller, visit.at))


def secrets(visit: Visit, error: DrillError | None = None) -> Response:
    return show(visit, "secrets", error, bidders=visit.drill.bidders)


@refused_on(secrets)
def replace_secret(visit: Visit) -> Response:
    """Show the new secret once, with no clock, since the operator's session may have just ended."""
    role, _, bidder = visit.field("whose").partition(":")
    if role not in ("operator", "bidder"):
        raise Refused("Choose whose secret to replace.")
    whose = bidder if role == "bidder" else None
    secret = visit.drill.replace_secret(visit.caller, visit.at, whose)
    return visit.page("pages/new_secret.html", whose=whose, secret=secret)


def _time(written: str, start: datetime) -> datetime | str:
    """Read a number as minutes after `start`. Leave any other text for the drill to read."""
    if minutes := re.fullmatch(r"([0-9]{1,5}) *(?:m|mins?|minutes?)?", written.strip()):
        return start + timedelta(minutes=int(minutes[1]))
    return written.strip()
