"""The what-if page. A what-if is held in its URL until it is saved."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import urlencode

from attrs import evolve
from starlette.responses import Response

from auction_terms.formats import limits
from auction_terms.formats.report.as_html import html_blocks
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.words import CONCERNS, basis
from auction_terms.results.change_tables import changes_tables
from auction_terms.results.outcome import outcome
from auction_terms.results.what_if.rerun import Edit, altered, edits_in, what_if
from auction_terms.results.what_if.settings import Setting, settings
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.auction.opened import (
    LoadedCase,
    case_content,
    new_case_name,
    open_saved,
    run_on_case,
    still_open,
    with_case,
)
from auction_terms.web.workbench.folder import FileKind
from auction_terms.web.workbench.visit import Visit


@with_case
def show(visit: Visit, loaded: LoadedCase) -> Response:
    return _page(visit, loaded)


@with_case
def ask(visit: Visit, loaded: LoadedCase) -> Response:
    """The form sends every setting on the page. Only those that differ go in the address."""
    still_open(visit)
    edits = _edits(visit, _settings(visit, loaded))
    return redirect(_address(loaded, edits, visit.field("bidder")))


@with_case
def save(visit: Visit, loaded: LoadedCase) -> Response:
    still_open(visit)
    try:
        name = new_case_name(visit)
        edits = _edits(visit, _settings(visit, loaded))
        content = run_on_case(visit, loaded, "Writing the case", _case_file, edits, name)
        visit.folder.save(name, content, "")
    except InputError as error:
        return _page(visit, loaded, error.problems)
    open_saved(visit, name, loaded.opened)
    return redirect("/auction")


def _case_file(loaded: LoadedCase, edits: Sequence[Edit], name: str) -> str | bytes:
    case = altered(loaded.case, edits)
    title = f"What if: {case.name or loaded.opened.name}"[: limits.NAME_LENGTH].strip()
    return case_content(evolve(case, name=title), name)


def _settings(visit: Visit, loaded: LoadedCase) -> dict[str, Setting]:
    drafts = [each.name for each in visit.folder.files(FileKind.DRAFT)]
    return settings(loaded.case, loaded.edition, drafts)


def _edits(visit: Visit, known: Mapping[str, Setting]) -> list[Edit]:
    return edits_in({name: it for name, it in visit.values.items() if "/" in name}, known)


def _address(loaded: LoadedCase, edits: Sequence[Edit], bidder: str) -> str:
    # Unlike in other addresses, a blank value counts: it takes back what the case states.
    query = {edit.setting.address: edit.value for edit in edits}
    return f"/auction/what-if?{urlencode(query | {'case': loaded.opened.name, 'bidder': bidder})}"


def _answer(loaded: LoadedCase, edits: Sequence[Edit]) -> dict[str, object]:
    """Only what the page shows, since two whole results are slow to bring back from a job."""
    found = what_if(loaded.case, loaded.edition, edits)
    tables = changes_tables(found.changes, "Original", "What if", folded=True)
    return {
        "summary": found.summary,
        "new_findings": found.new_findings,
        "tables": html_blocks(tables),
        "outcome": [basis(found.result), *outcome(found.result)],
    }


def _page(visit: Visit, loaded: LoadedCase, problems: Sequence[Problem] = ()) -> Response:
    opened, case, _ = loaded
    known, bidders = _settings(visit, loaded), [each.id for each in case.bidders]
    bidder = visit.field("bidder") if visit.field("bidder") in bidders else bidders[0]
    edits: list[Edit] = []
    answer: dict[str, object] = {}
    suggested = f"{Path(opened.name).stem} what if.xlsx"
    try:
        if visit.field("case"):
            still_open(visit)
        edits = _edits(visit, known)
        if edits:
            answer = run_on_case(visit, loaded, "Working out who moves", _answer, edits)
    except InputError as error:
        problems = error.problems
    return visit.page(
        "auction/what_if.html",
        422 if problems else 200,
        case=case,
        bidders=bidders,
        bidder=bidder,
        settings=[each for each in known.values() if each.bidder in (None, bidder)],
        edits=[(it, _address(loaded, [e for e in edits if e != it], bidder)) for it in edits],
        values={edit.setting.address: edit.value for edit in edits},
        problems=problems,
        errors={each.place: each.cause for each in problems},
        answer=answer,
        concerns=CONCERNS,
        file=visit.field("file") or visit.folder.free_name(suggested),
    )
