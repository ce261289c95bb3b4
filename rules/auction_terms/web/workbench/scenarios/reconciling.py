"""The page that reconciles someone else's result with ours for the open case."""

from functools import partial
from itertools import count, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from attrs import evolve
from starlette.responses import Response

from auction_terms.acceptance.reconciliation.reading import read_last, read_tolerance
from auction_terms.acceptance.reconciliation.reconciling import reconcile
from auction_terms.acceptance.reconciliation.report import (
    reconciliation_data,
    reconciliation_report,
)
from auction_terms.cases.intake import Intake
from auction_terms.cases.loading import read_case
from auction_terms.cases.terms import find_terms
from auction_terms.formats.json_text import to_json
from auction_terms.formats.report.as_html import html_blocks
from auction_terms.formats.report.blocks import Report
from auction_terms.model.problems import InputError, Place, Problem
from auction_terms.procedure import run_auction
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.advice import RECONCILE_CONTROLS, reworded
from auction_terms.web.workbench.auction.opened import LoadedCase
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.folder import File, FileKind
from auction_terms.web.workbench.jobs import progress
from auction_terms.web.workbench.scenarios.downloads import Downloads, report_files, send
from auction_terms.web.workbench.visit import Visit

_LISTS = ("ignore_columns", "ignore_sheets", "accept_remarks")


class ReconcileQuery(NamedTuple):
    """The fields of the query: their file, and how to read it."""

    file: str
    tolerance: str
    heading: tuple[str, ...]
    meaning: tuple[str, ...]  # of each heading
    ignore_columns: tuple[str, ...]
    ignore_sheets: tuple[str, ...]
    accept_remarks: tuple[str, ...]

    @classmethod
    def by(cls, visit: Visit) -> "ReconcileQuery":
        """Read the fields from a request, less any left blank."""
        pairs = zip_longest(visit.fields("heading"), visit.fields("meaning"), fillvalue="")
        columns = {head.strip(): means.strip() for head, means in pairs if (head + means).strip()}
        return cls(
            visit.field("file"),
            visit.field("tolerance").strip() or "0.01",
            tuple(columns),
            tuple(columns.values()),
            *(tuple(filter(None, map(str.strip, visit.fields(name)))) for name in _LISTS),
        )

    @property
    def columns(self) -> dict[str, str]:
        return dict(zip(self.heading, self.meaning, strict=True))

    @property
    def has_options(self) -> bool:
        return any(getattr(self, name) for name in ("heading", *_LISTS))

    def added_to(self, opened: OpenCase) -> OpenCase:
        """The case's options with these, which must not change how the case itself is read."""
        theirs = f"{Path(self.file).name}!"
        columns = {theirs + heading: meaning for heading, meaning in self.columns.items()}
        lists: dict[str, Any] = {
            name: (*getattr(opened, name), *(theirs + each for each in getattr(self, name)))
            for name in _LISTS
        }
        return evolve(opened, columns={**opened.columns, **columns}, **lists)


class ShownReconciliation(NamedTuple):
    """What the page shows of a reconciliation."""

    agrees: bool
    all_read: bool
    verdict: str
    lead: str  # as HTML
    body: str
    downloads: Downloads


def perform(opened: OpenCase, file: Path, tolerance: str) -> ShownReconciliation:
    """Run the case, compare, and look for the explanation."""
    within = read_tolerance(tolerance, Place.of_option("tolerance"))
    intake = Intake(opened.columns, *(getattr(opened, name) for name in _LISTS))
    case = read_case(opened.name, opened.files[1:], None, intake, alone=False)
    theirs = read_last(file, case, intake)
    edition = find_terms(case.terms)
    on_trial = partial(next, progress(count(), unit="explanations tried"))
    found = reconcile(run_auction(case, edition), edition, theirs, within, on_trial)
    record = partial(LoadedCase(opened, case, edition).record, "reconcile")

    def report_in(form: str) -> Report:
        return reconciliation_report(found, partial(record, form, file, f"--tolerance={tolerance}"))

    downloads = report_files("reconcile-report", report_in)
    downloads["reconcile-report.json"] = to_json(reconciliation_data(found))
    shown = reconciliation_report(found)
    lead, body = html_blocks(shown.lead), html_blocks(shown.blocks)
    all_read = not theirs.unread_figures
    return ShownReconciliation(found.agrees, all_read, shown.outcome[0], lead, body, downloads)


def _compared(visit: Visit, asked: ReconcileQuery) -> ShownReconciliation:
    if not visit.desk.case:
        raise InputError(Problem("The case", "none is open", "Open one first."))
    if not all((*asked.heading, *asked.meaning)):
        advice = "Give both, or neither."
        raise InputError(Problem("How to read their file", "a heading needs its meaning", advice))
    arguments = asked.added_to(visit.desk.case), visit.folder.path(asked.file), asked.tolerance
    return visit.run_as_job("Reconciling", perform, *arguments, key=visit.folder.stamp())


def compare(visit: Visit) -> Response:
    """The comparison, if a file is named, and the means to ask for another."""
    asked = ReconcileQuery.by(visit)
    found, problems = None, []
    try:
        found = _compared(visit, asked) if asked.file and visit.desk.case else None
    except InputError as error:
        problems = reworded(error.problems, RECONCILE_CONTROLS)
    ours = [path.as_posix() for path in visit.desk.case.files] if visit.desk.case else []
    files = [
        each.name
        for each in visit.folder.files()
        if each.name == asked.file or (_may_be_result(each) and each.name not in ours)
    ]
    return visit.page(
        "scenarios/reconcile.html",
        422 if problems else 200,
        asked=asked,
        files=files,
        found=found,
        problems=problems,
    )


def _may_be_result(file: File) -> bool:
    return file.kind in (FileKind.RESULT, FileKind.TABLE) or file.name.lower().endswith(
        (".xlsx", ".json")
    )


def take(visit: Visit) -> Response:
    """Keep a result that was dropped, and compare it."""
    uploads = visit.uploads("files")
    if len(uploads) != 1:
        raise InputError(Problem("Their result", "must be one file", "Drop one at a time."))
    file = visit.folder.add(uploads[0])
    return redirect("/scenarios/reconcile", file=file, tolerance=visit.field("tolerance"))


def report(visit: Visit) -> Response:
    """One of the files that `reconcile` writes."""
    return send(visit.field("report"), _compared(visit, ReconcileQuery.by(visit)).downloads)
