"""The page that shows a draft's whole diff, and its downloads."""

from pathlib import Path
from typing import NamedTuple

from starlette.exceptions import HTTPException
from starlette.responses import Response

from auction_terms.amendments.amendment import assess
from auction_terms.amendments.case_files import CaseSource
from auction_terms.amendments.reports.diff import diff_report
from auction_terms.amendments.reports.diff_json import diff_data
from auction_terms.amendments.reports.memo import memo_report
from auction_terms.cases.intake import Intake
from auction_terms.formats.json_text import to_json
from auction_terms.formats.report import render
from auction_terms.formats.report.as_html import html_parts
from auction_terms.model.problems import InputError
from auction_terms.review import sign_off_file
from auction_terms.web.responses import download, embedded
from auction_terms.web.workbench.amend.open_draft import SAMPLE, OpenDraft
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.visit import Visit


class Reports(NamedTuple):
    """The report as parts of a page, and each file by its format."""

    lead: str
    body: str
    files: dict[str, str | bytes]


def reports_of(old: str, new: str, draft: Path | None, case: OpenCase | None) -> Reports:
    """Work out the diff once, in every format. With no case, it searches for examples."""
    cases: list[CaseSource] = []
    intake = None
    if case and case.bids:  # a diff takes no files of bids, so they are read into the case first
        cases = [case.load(old)]
    elif case:
        cases = [case.name]
        intake = Intake(case.columns, case.ignore_columns, case.ignore_sheets, case.accept_remarks)
    sign_offs = sign_off_file.DEFAULT if sign_off_file.DEFAULT.is_file() else None
    amendment = assess(old, new, cases, draft=draft, sign_offs=sign_offs, intake=intake)
    shown = diff_report(amendment)
    files = {form: render(shown, form) for form in ("text", "html", "xlsx")}
    files |= {"docx": render(memo_report(amendment), "docx"), "json": to_json(diff_data(amendment))}
    return Reports(*html_parts(shown), files)


def money(visit: Visit) -> Response:
    work = OpenDraft(visit)
    try:
        reports = _reports(work)
    except InputError as error:
        return work.page("money", 422, on=_on(visit), problems=error.problems)
    return work.page("money", on=_on(visit), problems=(), proposal=work.proposal(), shown=reports)


def report(visit: Visit) -> Response:
    """Download the report in one format, or show it as a page of its own."""
    work, form = OpenDraft(visit), visit.field("form", "html")
    files = _reports(work).files
    if form not in files:
        raise HTTPException(404)
    if form == "html" and not visit.field("save"):
        return embedded(str(files[form]))
    return download(_named(work, f"impact.{'txt' if form == 'text' else form}"), files[form])


def memo(visit: Visit) -> Response:
    work = OpenDraft(visit)
    return download(_named(work, "memo.docx"), _reports(work).files["docx"])


def _on(visit: Visit) -> str:
    on = visit.field("on")
    return on if on in ("sample", "examples") else "case" if visit.desk.case else "sample"


def _reports(work: OpenDraft) -> Reports:
    visit = work.visit
    case = {"case": visit.desk.case, "sample": SAMPLE, "examples": None}[_on(visit)]
    arguments = (*work.proposal().arguments, case)
    return visit.run_as_job(
        "Working out the money", reports_of, *arguments, key=visit.folder.stamp()
    )


def _named(work: OpenDraft, ending: str) -> str:
    return f"{Path(work.names['redline'] or work.file.name).stem} {ending}"
