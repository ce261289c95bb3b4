"""The area's reports: the run, a price curve, the readings' costs, fills, notices and ledger."""

from functools import partial
from io import BytesIO
from itertools import count
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from starlette.responses import Response

from auction_terms.api import run
from auction_terms.dms.notice_files import KINDS, NoticeFiles
from auction_terms.dms.notice_reports import notice_report
from auction_terms.dms.notices import briefings
from auction_terms.formats.text import printable
from auction_terms.model.problems import InputError, Place, Problem, nearest
from auction_terms.model.words import basis
from auction_terms.procedure import run_auction
from auction_terms.results.fills.report import fills_data, fills_report
from auction_terms.results.fills.study import MOST_STEPS, FillStudy
from auction_terms.results.ledger.accounts import Round, ledger_of
from auction_terms.results.ledger.report import ledger_data, ledger_report
from auction_terms.results.provenance import provenance
from auction_terms.results.readings.costs import reading_costs
from auction_terms.results.readings.report import costs_data, costs_report
from auction_terms.results.result_json import result_data
from auction_terms.results.run_report import run_report
from auction_terms.results.what_if.curve_report import curve_report
from auction_terms.results.what_if.price_curve import price_curve
from auction_terms.web.responses import download
from auction_terms.web.workbench.auction.links import ExplanationLinks
from auction_terms.web.workbench.auction.opened import LoadedCase, load, run_on_case, with_case
from auction_terms.web.workbench.auction.options_file import read_options
from auction_terms.web.workbench.folder import FileKind, Folder
from auction_terms.web.workbench.jobs import progress
from auction_terms.web.workbench.report_pages import Content, Query, ReportPage
from auction_terms.web.workbench.visit import Visit


def _run(query: Query) -> Content:
    result = run(query.loaded.case, terms=query.loaded.edition)
    return Content(partial(run_report, result, query.source("run")), partial(result_data, result))


def _curve(query: Query) -> Content:
    _, case, edition = query.loaded
    bidder, lot = query.field("bidder"), query.field("lot")
    curve = price_curve(case, edition, bidder, lot, partial(progress, unit="prices"))
    return Content(partial(curve_report, curve))


def _readings(query: Query) -> Content:
    _, case, edition = query.loaded
    result = run_auction(case, edition)
    costs = reading_costs(result, edition)
    report = partial(costs_report, result, costs, query.source("readings"))
    return Content(report, partial(costs_data, result, costs))


def _fills(query: Query) -> Content:
    _, case, edition = query.loaded
    lot, steps = query.field("lot"), query.field("steps").strip() or str(MOST_STEPS)
    if not (steps.isdecimal() and len(steps) < 10 and int(steps) > 0):
        cause = "is not a whole number from 1 to 999999999"
        raise InputError(Problem(Place.of_option("steps"), cause))
    study = FillStudy(case, edition, partial(next, progress(count(), unit="runs")))
    lots = study.of_lots(lot or None, int(steps))
    source = query.source("fills", *([f"--lot={lot}"] if lot else []), "--steps", steps)
    return Content(partial(fills_report, study, lots, source), partial(fills_data, study, lots))


def _notice(query: Query) -> Content:
    _, case, edition = query.loaded
    result = run_auction(case, edition)
    files, by_bidder = (
        NoticeFiles(result, edition),
        {it.bidder: it for it in briefings(result, edition)},
    )
    bidder, kind = query.field("bidder") or case.bidders[0].id, query.field("kind") or KINDS[0]
    if bidder not in by_bidder:
        raise InputError(Problem(bidder, "is not a bidder", nearest(bidder, by_bidder)))
    if kind not in KINDS:
        raise InputError(Problem(kind, "is not a kind of notice", nearest(kind, KINDS)))
    # The page also offers the whole set, so its cautions are shown whichever notice is read.
    to_check = NoticeFiles(result, edition, [kind, *files.kinds]).to_check
    return Content(
        partial(notice_report, kind, by_bidder[bidder], edition, basis(result)),
        name=f"{files.folders[bidder]} - {kind}",
        cautions=[f"Check before sending a result: {message}" for message in to_check],
    )


@with_case
def all_notices(visit: Visit, loaded: LoadedCase) -> Response:
    return download("notices.zip", run_on_case(visit, loaded, "Writing the notices", _zipped))


def _zipped(loaded: LoadedCase) -> bytes:
    files = NoticeFiles(run_auction(loaded.case, loaded.edition), loaded.edition)
    with ZipFile(content := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for path, page in files.pages():
            archive.writestr(path.as_posix(), printable(page))
    return content.getvalue()


def _ledger(query: Query) -> Content:
    if not (names := [name for name in query.fields.get("round", ()) if name]):
        raise InputError(Problem("Round 1", "was not chosen", "Choose its case."))
    rounds, inputs = [], []
    words: list[str | Path] = ["ledger"]
    for name in progress(names, unit="rounds"):
        is_open = query.opened is not None and query.opened.name == name
        loaded = query.loaded if is_open else load(read_options(Folder(Path()), name))
        rounds.append(Round.run(name, loaded.case, loaded.edition))
        inputs += loaded.inputs
        words += loaded.file_words
    ledger = ledger_of(rounds)
    source = partial(provenance, loaded.edition, inputs, words, query.form)
    return Content(partial(ledger_report, ledger, source), partial(ledger_data, ledger))


PAGES = [
    ReportPage(
        "/auction",
        "Auction report",
        "run-report",
        _run,
        "auction/report.html",
        links=ExplanationLinks(),
    ),
    ReportPage(
        "/auction/curve",
        "A bidder's price",
        "price-curve",
        _curve,
        "auction/curve.html",
        needs_field="lot",
        is_slow=True,
    ),
    ReportPage(
        "/auction/readings", "What each reading costs", "readings-report", _readings, is_slow=True
    ),
    ReportPage(
        "/auction/fills",
        "Fills",
        "fills-report",
        _fills,
        "auction/fills.html",
        is_slow=True,
        context={"usual_steps": MOST_STEPS},
    ),
    ReportPage("/auction/notices", "Notices", "notice", _notice, "auction/notices.html"),
    ReportPage(
        "/auction/ledger",
        "Ledger",
        "ledger-report",
        _ledger,
        "auction/ledger.html",
        needs_case=False,
        needs_field="round",
        is_slow=True,
        context={"Kind": FileKind},
    ),
]
