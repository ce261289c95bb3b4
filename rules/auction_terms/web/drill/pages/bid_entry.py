"""The pages on which a bidder enters a Bid Submission, sees it checked, and confirms it."""

import json
from collections.abc import Sequence
from secrets import token_hex
from typing import Any

from starlette.responses import Response

from auction_terms.cases.files_read import files_read_table
from auction_terms.dms.drill.errors import (
    DrillError,
    DrillFinding,
    Refused,
    StorageFailure,
    WrongTime,
)
from auction_terms.dms.drill.inputs import PASTED_FILE
from auction_terms.dms.drill.views import Preview, bid_data
from auction_terms.dms.notice_reports import reprices
from auction_terms.model.case import Bid
from auction_terms.model.problems import Place
from auction_terms.web.drill.pages import typed_bids
from auction_terms.web.drill.pages.layout import REFUSALS, number_in, show, status_of
from auction_terms.web.drill.visit import Visit
from auction_terms.web.responses import redirect

_SPARE_ROWS = 3
_VOID = "These bids cannot be sent as they are. Any earlier Bid Submission still stands."


def form(visit: Visit) -> Response:
    """The form, filled with the standing bids, since what is sent replaces them all."""
    open_lots = {it.lot.id for it in status_of(visit).lots if it.takes_bids}
    standing = visit.drill.submission(visit.caller, visit.at).bids
    return _form_with(visit, [bid for bid in standing if bid.lot in open_lots])


def check(visit: Visit) -> Response:
    lines, way = typed_bids.typed(visit), visit.field("way", "typed")
    if visit.field("more"):
        return _form(visit, lines, spare=10)
    try:
        rows = _read(visit, way, lines)
        preview = visit.drill.preview(visit.caller, visit.at, rows)
    except REFUSALS as error:
        return _form(visit, lines, error, way)
    if preview.acceptable:
        return _checked(visit, rows, preview, token_hex(16))
    refusal = Refused(_VOID, preview.refusals)
    if all(map(typed_bids.fits, preview.bids)):
        return _form(visit, lines or [*map(typed_bids.as_typed, preview.bids)], refusal)
    return _checked(visit, rows, preview, "", refusal)


def change(visit: Visit) -> Response:
    return _form_with(visit, visit.drill.preview(visit.caller, visit.at, _rows(visit)).bids)


def confirm(visit: Visit) -> Response:
    """Submit the checked bids. The request's id makes a second click or a reload harmless."""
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


def _read(visit: Visit, way: str, lines: Sequence[typed_bids.TypedBid]) -> list[dict[str, Any]]:
    if way == "typed":
        name, content = typed_bids.FILE, typed_bids.as_sheet(lines) if lines else b""
        if not lines and visit.drill.submission(visit.caller, visit.at).bids:
            return []
    elif way == "pasted":
        name, content = PASTED_FILE, visit.field("pasted").encode("utf-8", "replace")
    else:
        name, content = next(iter(visit.uploads("file")), ("", b""))
    if not content.strip():
        raise Refused("There are no bids to check. Type them, paste them or choose a file.")
    try:
        bids = visit.drill.read_bids(visit.caller, visit.at, content, name, typed=way == "typed")
    except Refused as error:
        if way == "typed":
            details = [typed_bids.reworded(each, lines) for each in error.details]
        else:
            details = [_as_pasted(each) if way == "pasted" else each for each in error.details]
        raise Refused(error.message, details) from None
    return [*map(bid_data, bids)]


def _as_pasted(finding: DrillFinding) -> DrillFinding:
    """Word a finding without the file name that pasted cells are read under."""
    if not (problem := finding.problem):
        return finding
    place = problem.place
    if isinstance(place, Place) and place.row:
        cell = Place.on_sheet("", column=place.column, heading=place.heading)
        return DrillFinding.of(problem, f"Row {place.row}, {cell}".rstrip(", "))
    return DrillFinding.of(problem, place.replace(PASTED_FILE, "What you pasted"))


def _rows(visit: Visit) -> object:
    try:
        return json.loads(visit.field("rows"))
    except (ValueError, RecursionError):
        raise Refused("The form arrived damaged. Enter the bids again.") from None


def _form_with(visit: Visit, bids: Sequence[Bid]) -> Response:
    lines = [*map(typed_bids.as_typed, bids)]
    return _form(visit, lines, partly_shown=not all(map(typed_bids.fits, bids)))


def _form(
    visit: Visit,
    lines: Sequence[typed_bids.TypedBid],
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
        lines=[*lines, *[typed_bids.TypedBid()] * max(spare, len(briefing.lots))],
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
        sheets=files_read_table(preview.sheets)._replace(title=""),
        rows=json.dumps(rows),
        request=request,
        has_one_price=not reprices(visit.drill.edition()),
        standing=visit.drill.submission(visit.caller, visit.at).bids,
    )
