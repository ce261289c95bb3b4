"""Show any `Report` as a page of the workbench, and offer it in every format.

A new report needs a function from a `Query` to its `Content`, and a `ReportPage` that names it.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlencode

from attrs import Factory, evolve, frozen
from starlette.exceptions import HTTPException
from starlette.responses import Response
from starlette.routing import Route

from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.editions import Edition
from auction_terms.formats.json_text import to_json
from auction_terms.formats.report import FORMATS, render
from auction_terms.formats.report.as_html import NO_LINKS, Links, html_parts
from auction_terms.formats.report.blocks import Report
from auction_terms.model.problems import InputError, Place, Problem
from auction_terms.results.provenance import Provenance
from auction_terms.web.responses import download, redirect
from auction_terms.web.workbench.auction.opened import LoadedCase, is_large, load
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.folder import Folder
from auction_terms.web.workbench.visit import Answer, Visit, get


@frozen(slots=False)
class Query:
    """What a report is asked for. It can be sent to a job, where there is no `Visit`."""

    opened: OpenCase | None
    fields: Mapping[str, Sequence[str]]
    form: str = "html"

    @classmethod
    def of(cls, visit: Visit, form: str = "html") -> "Query":
        fields = {name: visit.fields(name) for name in visit.values if name != "form"}
        return cls(visit.desk.case, fields, form)

    def field(self, name: str) -> str:
        return self.fields.get(name, [""])[-1]

    def terms(self, name: str) -> str | None:
        """The edition or draft that a field names, if it names one."""
        if is_draft(terms := self.field(name)):
            Folder(Path()).path(terms)
        return terms or None

    def edition(self, name: str) -> Edition | None:
        terms = self.terms(name)
        return find_terms(terms, Place.of_option(name)) if terms else None

    @cached_property
    def loaded(self) -> LoadedCase:
        if self.opened is None:
            raise InputError(Problem("The case", "is not open", "Open one."))
        return load(self.opened)

    def source(self, command: str, *options: str | Path) -> Callable[[], Provenance]:
        """The provenance that the command gives the same report."""
        return lambda: self.loaded.record(command, self.form, *options)


class Content(NamedTuple):
    """A report and its JSON, of which only the one that is wanted is built."""

    report: Callable[[], Report]
    data: Callable[[], dict[str, Any]] | None = None
    name: str = ""  # of a download, if not the page's own
    cautions: Sequence[str] = ()  # for the user, and in no download


class _Shown(NamedTuple):
    report: Report  # without its blocks, which need not pickle
    lead: str
    body: str
    has_json: bool
    cautions: Sequence[str]


@frozen
class ReportPage:
    """A report's page at `path`, and its downloads at `path/download`."""

    path: str
    title: str  # until there is a report
    name: str  # of a download, without its ending
    content: Callable[[Query], Content]
    template: str = "report_page.html"  # or one that extends it with controls
    needs_case: bool = True
    needs_field: str = ""  # until it is filled in, only the controls are shown
    is_slow: bool = False  # so it is a job even for a small case
    links: Links = NO_LINKS
    context: Mapping[str, object] = Factory(dict)  # for the template

    @property
    def routes(self) -> list[Route]:
        return [get(self.path, self.show), get(f"{self.path}/download", self.fetch)]

    def show(self, visit: Visit, problems: Sequence[Problem] = ()) -> Response:
        query, shown = Query.of(visit), None
        if self._lacks_case(query):
            return redirect("/auction/files")
        try:
            if not problems and (not self.needs_field or any(visit.fields(self.needs_field))):
                shown = self._work_out(visit, _shown, query)
        except InputError as error:
            problems = error.problems
        return visit.page(
            self.template,
            422 if problems else 200,
            title=self.title,
            shown=shown,
            problems=problems,
            case=query.loaded.case if self.needs_case else None,
            address=f"{self.path}/download",
            asked=urlencode(query.fields, doseq=True, errors="replace"),
            **self.context,
        )

    def fetch(self, visit: Visit) -> Response:
        query = Query.of(visit, visit.field("form"))
        if self._lacks_case(query):
            return redirect("/auction/files")
        if query.form not in (*FORMATS, "json"):
            raise HTTPException(404)
        return download(*self._work_out(visit, _file, query))

    def _lacks_case(self, query: Query) -> bool:
        try:
            return self.needs_case and query.loaded is None
        except InputError:
            return True

    def _work_out(
        self, visit: Visit, work: Callable[["ReportPage", Query], Answer], query: Query
    ) -> Answer:
        if self.is_slow or (self.needs_case and is_large(query.loaded)):
            unloaded = evolve(query)  # a loaded case need not pickle
            return visit.run_as_job(self.title, work, self, unloaded, key=visit.folder.stamp())
        return work(self, query)


def _shown(page: ReportPage, query: Query) -> _Shown:
    content = page.content(query)
    report = content.report()
    lead, body = html_parts(report, page.links)
    heading = report._replace(blocks=(), lead=())
    return _Shown(heading, lead, body, content.data is not None, content.cautions)


def _file(page: ReportPage, query: Query) -> tuple[str, str | bytes]:
    content, form = page.content(query), query.form
    name = f"{content.name or page.name}.{'txt' if form == 'text' else form}"
    if form != "json":
        return name, render(content.report(), form)
    if content.data is None:
        raise InputError(Problem(page.title, "is not written as JSON", "Choose another format."))
    return name, to_json(content.data())
