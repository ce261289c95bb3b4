"""The whole diff, as a job: its report and its memo."""

from pathlib import Path
from typing import NamedTuple

from starlette.responses import Response

from auction_terms.amendments.api import Diff, amendment_of
from auction_terms.amendments.case_files import CaseSource
from auction_terms.cases.intake import Intake
from auction_terms.model.problems import InputError
from auction_terms.review import sign_off_file
from auction_terms.web.responses import download, embedded
from auction_terms.web.workbench.amend.work import Work
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.visit import Visit

_SAMPLE = OpenCase("sample")


class Reports(NamedTuple):
    html: str
    memo: bytes


def reports_of(old: str, new: str, draft: Path | None, case: OpenCase | None) -> Reports:
    """As `diff` writes them. With no case, it searches for examples."""
    cases: list[CaseSource] = []
    intake = None
    if case and case.bids:  # a diff takes no files of bids, so they are read into the case first
        cases = [case.load(old)]
    elif case:
        cases = [case.name]
        intake = Intake(case.columns, case.ignore_columns, case.ignore_sheets, case.accept_remarks)
    sign_offs = sign_off_file.DEFAULT if sign_off_file.DEFAULT.is_file() else None
    diff = Diff(amendment_of(old, new, cases, draft=draft, sign_offs=sign_offs, intake=intake))
    return Reports(diff.html(), diff.docx())


def money(visit: Visit) -> Response:
    work = Work(visit)
    try:
        _reports(work)
    except InputError as error:
        return work.page("money", 422, on=_on(visit), problems=error.problems)
    return work.page("money", on=_on(visit), problems=(), proposal=work.proposal())


def report(visit: Visit) -> Response:
    work = Work(visit)
    html = _reports(work).html
    return download(_named(work, "impact.html"), html) if visit.field("save") else embedded(html)


def memo(visit: Visit) -> Response:
    work = Work(visit)
    return download(_named(work, "memo.docx"), _reports(work).memo)


def _on(visit: Visit) -> str:
    on = visit.field("on")
    return on if on in ("sample", "examples") else "case" if visit.desk.case else "sample"


def _reports(work: Work) -> Reports:
    visit = work.visit
    case = {"case": visit.desk.case, "sample": _SAMPLE, "examples": None}[_on(visit)]
    arguments = (*work.proposal().arguments, case)
    return visit.awaited("Working out the money", reports_of, *arguments, key=visit.folder.stamp())


def _named(work: Work, ending: str) -> str:
    return f"{Path(work.names['redline'] or work.file.name).stem} {ending}"
