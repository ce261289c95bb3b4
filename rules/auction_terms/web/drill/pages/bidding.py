"""Making a Bid Submission: enter it, see it checked, and confirm it."""

import json
import re
from collections.abc import Sequence
from secrets import token_hex
from typing import Any

from starlette.responses import Response

from auction_terms.dms.drill.errors import DrillError, Refused, StorageFailure, WrongTime
from auction_terms.dms.drill.views import Phase, Preview
from auction_terms.web.drill.pages import grid
from auction_terms.web.drill.pages.shared import REFUSALS, number_in, show, status_of
from auction_terms.web.drill.visit import Visit
from auction_terms.web.responses import redirect

_SPARE_ROWS = 3
_PASTED = "pasted.txt"
_ADVICE_FOR_COMMANDS = re.compile(r" (?:Or|To|If)\b[^.]* --[a-z].*")
_VOID = "These bids cannot be sent as they are. Any earlier Bid Submission still stands."


def form(visit: Visit) -> Response:
    """It starts from the standing bids, since what is sent replaces them all."""
    open_lots = {it.lot.id for it in status_of(visit).lots if it.phase is Phase.OPEN}
    standing = visit.drill.submission(visit.caller, visit.at).bids
    bids = [bid for bid in standing if bid.lot in open_lots]
    return _form(visit, [*map(grid.line_of, bids)], partly_shown=not all(map(grid.fits, bids)))


def check(visit: Visit) -> Response:
    lines, way = grid.typed(visit), visit.field("way", "typed")
    if visit.field("more"):
        return _form(visit, lines, spare=10)
    try:
        rows = _read(visit, way, lines)
        preview = visit.drill.preview(visit.caller, visit.at, rows)
    except tuple(REFUSALS) as error:
        return _form(visit, lines, error, way)
    if preview.acceptable:
        return _checked(visit, rows, preview, token_hex(16))
    refusal = Refused(_VOID, preview.refusals)
    if all(map(grid.fits, preview.bids)):
        return _form(visit, lines or [*map(grid.line_of, preview.bids)], refusal)
    return _checked(visit, rows, preview, "", refusal)


def change(visit: Visit) -> Response:
    bids = visit.drill.preview(visit.caller, visit.at, _rows(visit)).bids
    return _form(visit, [*map(grid.line_of, bids)], partly_shown=not all(map(grid.fits, bids)))


def confirm(visit: Visit) -> Response:
    """The request's id makes a second click, or a reload, harmless."""
    rows, request = _rows(visit), visit.field("request")
    meant_for = number_in(visit, "round", status_of(visit).round)
    try:
        receipt = visit.drill.submit(visit.caller, visit.at, rows, request or None, meant_for)
    except WrongTime as error:
        return _form(visit, [], error)
    except (Refused, StorageFailure) as error:
        preview = visit.drill.preview(visit.caller, visit.at, rows)
        return _checked(visit, rows, preview, request, error)
    return redirect("/bidder/receipt", round=receipt.round, number=receipt.number)


def _read(visit: Visit, way: str, lines: Sequence[grid.Line]) -> list[dict[str, Any]]:
    if way == "typed":
        name, content = grid.FILE, grid.as_sheet(lines) if lines else b""
        if not lines and visit.drill.submission(visit.caller, visit.at).bids:
            return []
    elif way == "pasted":
        name, content = _PASTED, visit.field("pasted").encode("utf-8", "replace")
    else:
        name, content = next(iter(visit.uploads("file")), ("", b""))
    if not content.strip():
        raise Refused("There are no bids to check. Type them, paste them or choose a file.")
    try:
        return visit.drill.read_bids(visit.caller, visit.at, content, name)
    except Refused as error:
        found = [it._replace(message=_plainly(it.message)) for it in error.findings]
        raise Refused(error.message, map(grid.on_line, found) if lines else found) from None


def _plainly(message: str) -> str:
    """Without the name that we gave to pasted cells, or advice that is for a command."""
    message = message.replace(f"{_PASTED}, row", "Row").replace(_PASTED, "What you pasted")
    return _ADVICE_FOR_COMMANDS.sub("", message)


def _rows(visit: Visit) -> object:
    try:
        return json.loads(visit.field("rows"))
    except (ValueError, RecursionError):
        raise Refused("The form arrived damaged. Enter the bids again.") from None


def _form(
    visit: Visit,
    lines: Sequence[grid.Line],
    error: DrillError | None = None,
    way: str = "typed",
    spare: int = _SPARE_ROWS,
    partly_shown: bool = False,
) -> Response:
    briefing = visit.drill.specifications(visit.caller, visit.at)
    allowed = "all_or_nothing_bid" in visit.drill.edition().clauses
    return show(
        visit,
        "bid",
        error,
        lines=[*lines, *[grid.Line()] * max(spare, len(briefing.lots))],
        way=way,
        minimums={each.lot.id: each.least_bid for each in briefing.lots},
        has_all_or_nothing=allowed or any(line.all_or_nothing for line in lines),
        partly_shown=partly_shown,
    )


def _checked(
    visit: Visit, rows: object, preview: Preview, request: str, error: DrillError | None = None
) -> Response:
    return show(
        visit,
        "confirm",
        error,
        preview=preview,
        rows=json.dumps(rows),
        request=request,
        standing=visit.drill.submission(visit.caller, visit.at).bids,
    )
