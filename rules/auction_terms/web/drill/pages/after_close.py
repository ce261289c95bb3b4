"""The operator's pages from the close on: rulings, fills, the result and what follows it."""

import io
from hashlib import sha256
from zipfile import ZipFile

from starlette.exceptions import HTTPException
from starlette.responses import Response

from auction_terms.dms.drill.errors import DrillError, Refused
from auction_terms.dms.drill.views import Phase, bid_data
from auction_terms.formats.json_text import to_json
from auction_terms.formats.phrases import joined
from auction_terms.formats.report import FORMATS, render
from auction_terms.formats.report.as_html import as_html
from auction_terms.formats.report.blocks import Block, Heading, Report, bullets
from auction_terms.formats.tables import Table
from auction_terms.model.case import Bid, Ruling
from auction_terms.model.result import Concern, LotResult, Result
from auction_terms.model.workings import Next
from auction_terms.procedure.sequence import unsold_lots
from auction_terms.results import result_tables
from auction_terms.results.fills.report import assumptions, fills_table
from auction_terms.results.outcome import as_read, lot_summary, outcome
from auction_terms.results.provenance import Provenance
from auction_terms.results.result_json import result_data
from auction_terms.results.run_report import findings_blocks, run_report
from auction_terms.web.drill.pages import typed_bids
from auction_terms.web.drill.pages.layout import (
    marked_as_drill,
    number_in,
    refused_on,
    show,
    status_of,
)
from auction_terms.web.drill.visit import Visit
from auction_terms.web.responses import download, embedded, redirect

# A drill takes no bid that is too small, so it has none to admit. A correction has its own form.
_RULINGS = {
    Ruling.WITHDRAWN: ("mistaken_bid", "Withdrawn, as a genuine mistake"),
    Ruling.NON_COMPLIANT: ("non_compliant_bid", "Void, as it does not comply"),
    Ruling.INVALIDATED: ("invalidated_bid", "Invalidated"),
    Ruling.NOT_ESTABLISHED: ("bids_accepted", "No Contract is formed on it"),
    Ruling.EXCLUDED: ("bids_not_excluded", "Excluded from the allocation"),
    Ruling.ESTABLISHED: ("established_bid", "Contracts are formed on it"),
}
# Each format of the report: its link's words, and its file's ending.
_DOWNLOADS = {
    "xlsx": ("Workbook", "xlsx"),
    "docx": ("Word", "docx"),
    "html": ("Web page", "html"),
    "text": ("Plain text", "txt"),
    "json": ("JSON", "json"),
}
_NEXT = {
    Next.SECOND: "A Second Auction, with minimums adjusted for what each bidder won",
    Next.NEW: "A new Initial auction, with fresh minimums",
    Next.SECONDARY: "A Secondary Auction",
}


def bids(visit: Visit, error: DrillError | None = None) -> Response:
    if _is_sealed(visit):
        return show(visit, "sealed", error, heading="Bids and rulings")
    result, edition = visit.drill.review(visit.caller, visit.at), visit.drill.edition()
    rulings = [
        (ruling, f"{words} ({edition.citations(provision)[0].paragraph})")
        for ruling, (provision, words) in _RULINGS.items()
        if provision in edition.clauses
    ]
    tables = [result_tables.bids(result, lot) for lot in result.lots]
    tables = [it if it.rows else it._replace(note="There are none.") for it in tables]
    cited = edition.citations("corrected_bid") if "corrected_bid" in edition.clauses else ()
    doubts = [each.message for each in result.findings if each.concern is Concern.TO_CHECK]
    shown = {"tables": tables, "rulings": rulings, "cited": cited, "doubts": doubts}
    return show(visit, "bids", error, result=result, **shown)


@refused_on(bids)
def rule(visit: Visit) -> Response:
    bid, ruling = visit.field("bid"), visit.field("ruling")
    made, also = None if ruling == "none" else ruling, bool(visit.field("also"))
    visit.drill.rule(visit.caller, visit.at, bid, made, also=also)
    case = visit.drill.review(visit.caller, visit.at).case
    now = joined([ruled for each in case.bids if each.id == bid for ruled in each.rulings])
    visit.tell(f"Bid {bid} is ruled {now}." if now else f"Bid {bid} has no ruling.")
    return redirect("/operator/bids")


@refused_on(bids)
def correct(visit: Visit) -> Response:
    """Show a correction checked, and record it once that is confirmed."""
    bid, figures = visit.field("mistaken"), _corrected_figures(visit)
    if not visit.field("confirmed"):
        preview = visit.drill.preview_correction(visit.caller, visit.at, bid, figures)
        return show(visit, "correction", preview=preview)
    visit.drill.rule(visit.caller, visit.at, bid, Ruling.CORRECTED, figures)
    visit.tell(f"Bid {bid} is withdrawn, and its correction stands in its place.")
    return redirect("/operator/bids")


def _corrected_figures(visit: Visit) -> dict[str, object]:
    """Read a correction as a bidder's typed row is read. What is left empty was right."""
    size, direction, price = (visit.field(it).strip() for it in ("size", "direction", "price"))
    if not (size or direction or price):
        raise Refused("Give the right size, who pays, or the right price.")
    if price and not direction:
        raise Refused("Choose who pays that price: ICC or the bidder.")

    def sheet_for(mistaken: Bid) -> bytes:
        was = typed_bids.as_typed(mistaken)
        row = (was.lot, size or was.size, direction or was.direction, price or was.price)
        return typed_bids.as_sheet([typed_bids.TypedBid(*row)])

    try:
        read = visit.drill.read_correction(
            visit.caller, visit.at, visit.field("mistaken"), sheet_for
        )
    except Refused as error:
        details = [
            typed_bids.reworded(it, [typed_bids.TypedBid(price=price)]) for it in error.findings
        ]
        raise Refused("The correction cannot be read.", details) from None
    return {key: bid_data(read)[key] for key in ("size", "price")}


def fills(visit: Visit, error: DrillError | None = None) -> Response:
    if _is_sealed(visit):
        return show(visit, "sealed", error, heading="Fills")
    study, lots = visit.drill.fills(visit.caller, visit.at)
    return show(
        visit,
        "fills",
        error,
        assumptions=[Heading("How to read the tables"), bullets(assumptions(study))],
        lots=[
            (it.lot.lot, _as_things_stand(study.result, it.lot), fills_table(study, it))
            for it in lots
        ],
        may_cover="cover_from_failed_lots" in study.edition.clauses,
    )


def _as_things_stand(result: Result, lot: LotResult) -> list[Block]:
    """A Lot's outcome, with any decision on it that was assumed or has no effect."""
    concerns = (Concern.ASSUMED, Concern.NO_EFFECT)
    found = [it for it in as_read(result) if it.lot == lot.id and it.concern in concerns]
    tables = [it for it in findings_blocks(found) if isinstance(it, Table) and it.rows]
    return [f"As things stand: {lot_summary(lot)}", *tables]


@refused_on(fills)
def decide(visit: Visit) -> Response:
    lot, sale = visit.field("lot"), visit.field("sale")
    decisions: dict[str, object] = {"failed": sale == "failed"}
    if sale == "part":
        decisions["fill"] = visit.field("fill").strip() or "nothing"
    if visit.field("rescue"):
        decisions["rescue"] = True
    if moved := visit.field("from_failed_lots").strip():
        decisions["from_failed_lots"] = moved
    visit.drill.decide(visit.caller, visit.at, lot, decisions)
    decided = visit.drill.review(visit.caller, visit.at).lots
    now = " ".join(lot_summary(each) for each in decided if each.id == lot)
    visit.tell(f"The decision on Lot {lot} is recorded. {now}")
    return redirect("/operator/fills")


def result(visit: Visit, error: DrillError | None = None) -> Response:
    if _is_sealed(visit):
        return show(visit, "sealed", error, heading="Result")
    found = visit.drill.review(visit.caller, visit.at)
    charges = result_tables.with_rows(result_tables.charges(found).without_empty_columns())
    prices = result_tables.lots(found).without_empty_columns()
    summary = [*outcome(found), prices, *findings_blocks(as_read(found)), *charges]
    kinds = visit.drill.may_follow(visit.caller, visit.at)
    return show(
        visit,
        "result",
        error,
        summary=summary,
        following=[(kind, _NEXT[kind]) for kind in kinds],
        offered=unsold_lots(found, kinds[0]) if kinds else (),
        unsold=any(lot.remainder for lot in found.lots),
    )


@refused_on(result)
def publish(visit: Visit) -> Response:
    visit.drill.publish(visit.caller, visit.at)
    visit.tell("The result is published, and each bidder can read its own notice.")
    return redirect("/operator/result")


def record(visit: Visit, error: DrillError | None = None) -> Response:
    downloads = {form: _DOWNLOADS[form] for form in _DOWNLOADS if form in FORMATS}
    return show(
        visit,
        "record",
        error,
        report=visit.drill.record(visit.caller, visit.at),
        downloads=downloads,
    )


def record_alone(visit: Visit) -> Response:
    """The record without the page around it, or as a download if a `format` is named."""
    if not (form := visit.field("format")):
        return embedded(as_html(visit.drill.record(visit.caller, visit.at)))
    if form not in FORMATS:
        raise HTTPException(404)
    return download(
        f"drill-record.{_DOWNLOADS[form][1]}",
        render(visit.drill.record(visit.caller, visit.at), form),
    )


@refused_on(record)
def release_debrief(visit: Visit) -> Response:
    visit.drill.release_debrief(visit.caller, visit.at)
    visit.tell("The debrief is released, and each bidder can read its own.")
    return redirect("/operator/record")


@refused_on(result)
def start_next(visit: Visit) -> Response:
    pri, sizes = _by_lot(visit, "pri:"), _by_lot(visit, "size:")
    visit.drill.start_next(visit.caller, visit.at, visit.field("kind"), pri, sizes)
    visit.tell("The next auction is announced. Everyone keeps the same secret.")
    return redirect("/operator")


def _by_lot(visit: Visit, prefix: str) -> dict[str, str]:
    """What was typed in the fields that are named with the prefix and a Lot's id."""
    return {
        name.removeprefix(prefix): value
        for name, value in visit.values.items()
        if name.startswith(prefix) and value.strip()
    }


def report(visit: Visit) -> Response:
    status = status_of(visit)
    last = status.round if status.phase is Phase.PUBLISHED else status.round - 1
    published, number = range(1, last + 1), number_in(visit, "round", last)
    full = _full_report(visit, number, "html") if number in published else None
    return show(
        visit, "report", round=number, published=published, report=full, downloads=_DOWNLOADS
    )


def report_alone(visit: Visit) -> Response:
    """The report without the page around it, or as a download if a `format` is named."""
    number, form = number_in(visit, "round", status_of(visit).round), visit.field("format")
    if not form:
        return embedded(as_html(marked_as_drill(_full_report(visit, number, "html"))))
    if form not in _DOWNLOADS:
        raise HTTPException(404)
    name = f"drill-round-{number}-report.{_DOWNLOADS[form][1]}"
    if form == "json":
        return download(
            name, to_json(result_data(visit.drill.report(visit.caller, visit.at, number)))
        )
    return download(name, render(marked_as_drill(_full_report(visit, number, form)), form))


def _full_report(visit: Visit, number: int, form: str) -> Report:
    """A round's report. Its basis names the exported case, from which a run makes it again."""
    published = visit.drill.report(visit.caller, visit.at, number)
    name, case = _case_name(number), visit.drill.export(visit.caller, visit.at, number).case
    hashes = [(name, sha256(case.encode()).hexdigest())]
    command = f"auction-terms run {name} --format {form} -o run-report.{_DOWNLOADS[form][1]}"
    source = Provenance(visit.drill.edition(number), hashes, command)
    return run_report(published, lambda: source)


def export(visit: Visit) -> Response:
    """Download the case, or an archive of the case and the drafts that it names."""
    number = number_in(visit, "round", status_of(visit).round)
    name, (case, drafts) = _case_name(number), visit.drill.export(visit.caller, visit.at, number)
    if not drafts:
        return download(name, case)
    packed = io.BytesIO()
    with ZipFile(packed, "w") as archive:
        for file, text in {name: case, **drafts}.items():
            archive.writestr(file, text)
    return download(name.replace(".toml", ".zip"), packed.getvalue())


def _case_name(number: int) -> str:
    return f"drill-round-{number}.toml"


def _is_sealed(visit: Visit) -> bool:
    return status_of(visit).phase in (Phase.ANNOUNCED, Phase.OPEN)
