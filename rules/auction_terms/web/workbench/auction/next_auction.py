"""Show the notes on the next auction, then write its case to the folder and open it."""

from functools import partial

from starlette.responses import Response

from auction_terms.model.problems import InputError, Place, Problem, nearest
from auction_terms.model.workings import Next
from auction_terms.procedure import run_auction
from auction_terms.results.next_auction import NextAuction, next_auction, next_report
from auction_terms.results.next_notes import next_notes
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.auction.opened import (
    LoadedCase,
    case_content,
    new_case_name,
    notes_file,
    open_saved,
    run_on_case,
    still_open,
    with_case,
)
from auction_terms.web.workbench.report_pages import Content, Query, ReportPage
from auction_terms.web.workbench.visit import Visit


def _following(loaded: LoadedCase, query: Query) -> NextAuction:
    if (kind := query.field("auction")) not in ("", *Next):
        raise InputError(Problem(Place.of_option("auction"), "is not known", nearest(kind, Next)))
    stated = zip(query.fields.get("lot", ()), query.fields.get("pri", ()), strict=False)
    return next_auction(
        run_auction(loaded.case, loaded.edition),
        loaded.edition,
        Next(kind) if kind else None,
        query.terms("next_terms"),
        [(lot, figure) for lot, figure in stated if figure.strip()],
    )


def _notes(query: Query) -> Content:
    return Content(partial(next_report, _following(query.loaded, query)))


PAGE = ReportPage("/auction/next", "The next auction", "next-notes", _notes, "auction/next.html")


@with_case
def save(visit: Visit, loaded: LoadedCase) -> Response:
    still_open(visit)
    try:
        name = new_case_name(visit)
        case, notes = run_on_case(visit, loaded, "Writing the case", _files, Query.of(visit), name)
        visit.folder.save(name, case, "")
    except InputError as error:
        return PAGE.show(visit, error.problems)
    visit.folder.save(notes_file(name), notes, "")
    open_saved(visit, name, loaded.opened)
    return redirect("/auction/files")


def _files(loaded: LoadedCase, query: Query, name: str) -> tuple[str | bytes, str]:
    case, earlier, edition, kind, pri = _following(loaded, query)
    sections = next_notes(earlier, edition, case, kind, pri)
    notes = "".join(f"{heading}. {note}\n" for heading in sections for note in sections[heading])
    return case_content(case, name), notes
