"""The addresses at which a page stores, fetches and discards unsaved typing."""

from starlette.responses import JSONResponse, Response

from auction_terms.web.responses import redirect
from auction_terms.web.workbench.unsaved import Typing, milliseconds
from auction_terms.web.workbench.visit import Visit, get, post


def fetch(visit: Visit) -> Response:
    typing = visit.bench.unsaved.fields.get(visit.field("key"))
    return JSONResponse(typing and typing._asdict())


def keep(visit: Visit) -> Response:
    """Store a field's text. A request with no text discards it."""
    typing = Typing(*map(visit.field, Typing._fields)) if visit.fields("text") else None
    visit.bench.unsaved.keep(visit.field("key"), typing, milliseconds(visit.field("time")))
    return Response(status_code=204)


def go_to(visit: Visit) -> Response:
    typing = visit.bench.unsaved.fields.get(visit.field("key"))
    return redirect(typing.page if typing else "/")


def discard(visit: Visit) -> Response:
    visit.bench.unsaved.keep(visit.field("key"), None)
    return redirect("/")


ROUTES = [
    get("/unsaved", fetch),
    post("/unsaved", keep),
    get("/unsaved/page", go_to),
    post("/unsaved/discard", discard),
]
