"""A bidder's pages that change nothing: its Lots, standing bids, receipts and notices."""

from starlette.exceptions import HTTPException
from starlette.responses import Response

from auction_terms.dms.drill.views import Phase
from auction_terms.formats.report.as_html import as_html
from auction_terms.web.drill.pages.layout import marked_as_drill, number_in, show, status_of
from auction_terms.web.drill.visit import Visit
from auction_terms.web.responses import embedded

_NOTICES = {
    "specifications": "Specifications",
    "minimum": "Your minimums",
    "result": "Your result",
    "debrief": "Your debrief",
}


def home(visit: Visit) -> Response:
    briefing = visit.drill.specifications(visit.caller, visit.at)
    return show(
        visit,
        "bidder",
        minimums={each.lot.id: each.least_bid for each in briefing.lots},
        variations=briefing.variations,
        sent=visit.drill.submission(visit.caller, visit.at),
    )


def receipt(visit: Visit) -> Response:
    receipts = visit.drill.submission(visit.caller, visit.at).receipts
    asked = number_in(visit, "round", status_of(visit).round), number_in(visit, "number", 0)
    for each in receipts:
        if (each.round, each.number) == asked:
            return show(visit, "receipt", receipt=each)
    raise HTTPException(404, "You have no such receipt in the present round.")


def notice(visit: Visit) -> Response:
    status, kind = status_of(visit), _kind(visit)
    number = number_in(visit, "round", status.round)
    if not 1 <= number <= status.round:
        raise HTTPException(404)
    published = number < status.round or status.phase is Phase.PUBLISHED
    ready = {"result": published, "debrief": number <= status.debriefed}.get(kind, True)
    report = visit.drill.notice(visit.caller, visit.at, kind, number) if ready else None
    return show(visit, "notice", kind=kind, heading=_NOTICES[kind], round=number, report=report)


def notice_alone(visit: Visit) -> Response:
    number = number_in(visit, "round", status_of(visit).round)
    report = visit.drill.notice(visit.caller, visit.at, _kind(visit), number)
    return embedded(as_html(marked_as_drill(report)))


def _kind(visit: Visit) -> str:
    if (kind := visit.field("kind", "specifications")) not in _NOTICES:
        raise HTTPException(404)
    return kind
