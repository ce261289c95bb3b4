"""Signing in and out, and changing sides when practising alone."""

from urllib.parse import parse_qsl

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from auction_terms.web.drill import limits
from auction_terms.web.drill.access import AccessControl, Role, refuse_other_sites
from auction_terms.web.drill.visit import Visit, get, page, post, whole_body
from auction_terms.web.responses import redirect


async def form(request: Request) -> Response:
    return page(request, "login.html", words="")


async def sign_in(request: Request) -> Response:
    access: AccessControl = request.app.state.access
    refuse_other_sites(request)
    body = await whole_body(request, limits.STRANGERS_BODY_BYTES)
    secret = dict(parse_qsl(body.decode(errors="replace"))).get("secret", "")
    caller = access.holder_of(secret, request)
    access.admit(caller, Role.EITHER)
    answer = redirect("/")
    access.sessions.begin(caller, request, answer)
    return answer


def sign_out(visit: Visit) -> Response:
    answer = redirect("/login")
    visit.request.app.state.access.sessions.end(visit.request, answer)
    return answer


def switch(visit: Visit) -> Response:
    """Change sides. Only a session that began with the operator's secret may."""
    caller, request = visit.caller, visit.request
    operator = caller if caller.is_operator else None
    other = (
        visit.drill.practiser(operator, visit.at) if operator else request.state.session.operator
    )
    if not other:
        raise HTTPException(409, "Only an operator who is practising alone can change sides.")
    answer = redirect("/")
    request.app.state.access.sessions.begin(other, request, answer, operator)
    return answer


def home(visit: Visit) -> Response:
    return redirect("/operator" if visit.caller.is_operator else "/bidder")


ROUTES = [
    Route("/login", form),
    Route("/login", sign_in, methods=["POST"]),
    post("/logout", sign_out, Role.EITHER),
    post("/switch", switch, Role.EITHER),
    get("/", home, Role.EITHER),
]
