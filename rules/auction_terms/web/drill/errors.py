"""Turn each error into a response: JSON for the API, and otherwise a page."""

from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response

from auction_terms.dms.drill.errors import (
    DrillError,
    DrillFinding,
    Refused,
    StorageFailure,
    WrongRole,
    WrongTime,
)
from auction_terms.model.problems import InputError
from auction_terms.web.drill.api.replies import REFUSAL
from auction_terms.web.drill.visit import is_api_request, page
from auction_terms.web.responses import redirect

STATUSES = {WrongRole: 403, WrongTime: 409, Refused: 422, StorageFailure: 503}
_TITLES = {
    403: "That is not open to you",
    404: "There is no such page",
    405: "There is no such page",
    409: "That cannot be done at this time",
    413: "That is too large",
    429: "Please wait a moment",
    500: "Something went wrong",
    503: "Nothing was recorded",
}


def refusal(
    request: Request,
    status: int,
    words: str,
    findings: Sequence[DrillFinding] = (),
    headers: Mapping[str, str] | None = None,
) -> Response:
    answer: Response
    if is_api_request(request):
        answer = JSONResponse(REFUSAL.write((words, findings)), status)
    elif status == 401 and request.method == "GET":
        return redirect("/login")
    elif status == 401 or request.scope["path"] == "/login":
        answer = page(request, "login.html", status, words=words)
    else:
        title = _TITLES.get(status, "That could not be done")
        words = "" if words == HTTPStatus(status).phrase else words
        answer = page(request, "error.html", status, title=title, words=words, findings=findings)
    answer.headers.update(headers or {})
    return answer


async def _respond(request: Request, error: Exception) -> Response:
    match error:
        case DrillError():
            return refusal(request, STATUSES[type(error)], error.message, error.findings)
        case InputError():
            words = "What was sent cannot be used. Nothing was changed."
            return refusal(request, 422, words, [*map(DrillFinding.of, error.problems)])
        case HTTPException():
            return refusal(request, error.status_code, error.detail, headers=error.headers)
        case ClientDisconnect():
            return refusal(request, 400, "What was sent did not all arrive, and was not kept.")
    words = "This is a fault in the program. Tell the operator, and check whether it took effect."
    return refusal(request, 500, words)


# Starlette also logs an error that only `Exception` catches, so the expected ones are listed.
HANDLERS: dict[Any, Any] = dict.fromkeys(
    [DrillError, InputError, HTTPException, ClientDisconnect, Exception], _respond
)
