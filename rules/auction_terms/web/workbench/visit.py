"""The running workbench, one request to it, and the routes that pass a request to a handler."""

import secrets
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Event
from typing import Any, TypeVar

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route

from auction_terms.editions import EDITIONS
from auction_terms.formats import limits
from auction_terms.formats.confinement import confined
from auction_terms.model.problems import InputError
from auction_terms.model.words import terms_label
from auction_terms.web.fields import Fields
from auction_terms.web.forms import Form, read_form
from auction_terms.web.pages import Pages
from auction_terms.web.workbench import reopening
from auction_terms.web.workbench.advice import reworded
from auction_terms.web.workbench.folder import FileKind, Folder
from auction_terms.web.workbench.jobs import Jobs
from auction_terms.web.workbench.unsaved import FORM_FIELD, Unsaved

Answer = TypeVar("Answer")

AREAS = {area: f"{__package__}.{area}" for area in ("auction", "review", "amend", "scenarios")}
PAGES = Pages(__package__, AREAS)


class Workbench:
    """One running workbench. Its folder must be the working directory."""

    def __init__(self, folder: Folder, address: str) -> None:
        self.folder = folder
        self.address = address
        self.token = secrets.token_urlsafe(32)
        self.desk = reopening.reopen(folder)
        self.unsaved = Unsaved(folder, self.desk.warnings.append)
        self.jobs = Jobs(folder.root)
        self.closed = Event()  # set to stop the server
        self.log: Path | None = None  # where faults are written, if there is no terminal

    @property
    def entrance(self) -> str:
        """The address that lets a browser in."""
        return f"{self.address}/?token={self.token}"


class Visit(Fields):
    """One request to the workbench."""

    def __init__(self, request: Request) -> None:
        bench: Workbench = request.app.state.bench
        self.request, self.bench = request, bench
        self.folder, self.desk, self.jobs = bench.folder, bench.desk, bench.jobs
        self.form: Form = getattr(request.state, "form", [])

    @property
    def area(self) -> str:
        """The first part of the path."""
        return str(self.request.scope["path"]).lstrip("/").partition("/")[0]

    @property
    def address(self) -> str:
        """The path and the query."""
        url = self.request.url
        return f"{url.path}?{url.query}" if url.query else url.path

    def restate(self, **fields: str) -> None:
        """Replace the form's fields, as when its uploads have been saved under these names."""
        self.form = self.request.state.form = list(fields.items())

    def terms_on_offer(self) -> list[tuple[str, str]]:
        """Each edition and each draft in the folder, with its words for a list of choices."""
        return [
            *((each.id, terms_label(each.id, each.reconstructed)) for each in EDITIONS.values()),
            *((each.name, f"The draft {each.name}") for each in self.folder.files(FileKind.DRAFT)),
        ]

    def tell(self, words: str) -> None:
        """Say something at the top of the next page."""
        self.desk.messages.append(words)

    def page(self, template: str, /, status: int = 200, **context: Any) -> Response:
        """The template as a page. Any `problems` in `context` are worded for the workbench."""
        if problems := context.get("problems"):
            context["problems"] = reworded(problems)
        shared = {"visit": self, "desk": self.desk, "assets": PAGES.assets}
        return PAGES.page(self.request, template, status, **shared | context)

    def run_as_job(
        self, title: str, work: Callable[..., Answer], *arguments: Any, key: object = None
    ) -> Answer:
        """Run `work` as a job and return its result. Until then, the user sees its progress.

        It is done once for the same arguments and `key`, which is whatever else it depends on.
        The request is then made again, with a form's fields but without its files.
        """
        asked = repr((work.__module__, work.__qualname__, arguments, key))
        job = self.jobs.shared(asked, title, work, *arguments)
        try:
            answer: Answer = job.result()
        except (OSError, MemoryError):  # the machine's fault, so worth another try
            self.jobs.forget(asked)
            raise
        return answer


Handler = Callable[[Visit], Response]


def get(path: str, handler: Handler) -> Route:
    """A route for a page. Its handler must change no file."""
    return _route("GET", path, handler)


def post(path: str, handler: Handler) -> Route:
    """A route for a form that changes something."""
    return _route("POST", path, handler)


def _route(method: str, path: str, handler: Handler) -> Route:
    def answer(visit: Visit) -> Response:
        was_open, typed = reopening.what_is_open(visit.desk), visit.fields(FORM_FIELD)
        with confined(visit.folder.root):
            try:
                response = handler(visit)
            finally:
                if method == "POST" and reopening.what_is_open(visit.desk) != was_open:
                    reopening.record(visit.desk)
            # A form that was saved redirects, and one that was refused is shown again.
            if method == "POST" and isinstance(response, RedirectResponse):
                with suppress(InputError, OSError):  # the save itself has succeeded
                    visit.bench.unsaved.forget(typed)
        return response

    async def endpoint(request: Request) -> Response:
        if method == "POST":
            request.state.form = await read_form(request, limits.FILE_BYTES)
        return await run_in_threadpool(answer, Visit(request))

    return Route(path, endpoint, methods=[method], name=handler.__name__)
