"""Show an error page for each way a request can fail, with whatever the user typed."""

from collections.abc import Sequence
from http import HTTPStatus
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response

from auction_terms.model.problems import InputError, Problem
from auction_terms.web.workbench.folder import FileChanged
from auction_terms.web.workbench.jobs import Unfinished
from auction_terms.web.workbench.unsaved import FORM_FIELD
from auction_terms.web.workbench.visit import Visit

_LONGEST_CHOICE = 64  # a value up to this long, with no space, was chosen and not typed
_TITLES = {404: "There is no such page", 405: "There is no such page", 413: "That is too large"}


def _page(
    request: Request,
    status: int,
    title: str,
    words: str = "",
    problems: Sequence[Problem] = (),
    copy: tuple[str, str] | None = None,
) -> Response:
    visit = Visit(request)
    typed = [
        (name, value)
        for name, value in visit.form
        if isinstance(value, str)
        and name != FORM_FIELD
        and (len(value.split()) > 1 or len(value) > _LONGEST_CHOICE)
    ]
    return visit.page(
        "error.html", status, title=title, words=words, problems=problems, typed=typed, copy=copy
    )


def _bad_input(request: Request, error: InputError) -> Response:
    return _page(request, 422, "That could not be done", problems=error.problems)


def _changed(request: Request, error: FileChanged) -> Response:
    copy = (error.name, error.unsaved) if isinstance(error.unsaved, str) else None
    return _page(request, 409, "Not saved", problems=error.problems, copy=copy)


def _unfinished(request: Request, waiting: Unfinished) -> Response:
    visit, job = Visit(request), waiting.job
    fields = [(name, value) for name, value in visit.form if isinstance(value, str)]
    job.then, job.form = visit.address, fields if request.method == "POST" else None
    return visit.page("job.html", 202, job=job)


def _refused(request: Request, error: HTTPException) -> Response:
    usual = HTTPStatus(error.status_code).phrase
    title = _TITLES.get(error.status_code, "That could not be done")
    return _page(request, error.status_code, title, "" if error.detail == usual else error.detail)


def _not_finished(request: Request, error: OSError) -> Response:
    place = f"{error.filename}: " if error.filename else ""
    return _page(request, 503, "Not finished", f"{place}{error.strerror or error}.")


def _our_fault(request: Request, _: Exception) -> Response:
    log = Visit(request).bench.log
    details = log or "what was printed in the window where the workbench was started"
    words = (
        f"This is a fault in the program, and not in your files. Please report it, with {details}."
    )
    return _page(request, 500, "Something went wrong", words)


HANDLERS: dict[Any, Any] = {
    InputError: _bad_input,
    FileChanged: _changed,
    Unfinished: _unfinished,
    HTTPException: _refused,
    OSError: _not_finished,
    Exception: _our_fault,
}
