"""The operator's pages from the close on: rulings, fills, the result and what follows it."""

import io
from hashlib import sha256
from zipfile import ZipFile

from starlette.responses import Response

from auction_terms.dms.drill.errors import DrillError, Refused
from auction_terms.dms.drill.views import Phase
from auction_terms.formats.report.as_html import as_html
from auction_terms.model.case import Ruling
from auction_terms.model.words import CONCERNS
from auction_terms.model.workings import Next
from auction_terms.results import result_tables
from auction_terms.results.fills.report import assumptions, fills_table
from auction_terms.results.outcome import as_read, lot_summary, outcome
from auction_terms.results.provenance import Provenance
from auction_terms.results.run_report import run_report
from auction_terms.web.drill.pages.shared import alone, number_in, refused_on, show, status_of
from auction_terms.web.drill.visit import Visit
from auction_terms.web.responses import download, redirect

# A drill takes no bid that is too small, so it has none to admit. A correction has its own form.
_RULINGS = {
    Ruling.WITHDRAWN: ("mistaken_bid", "Withdrawn, as a genuine mistake"),
    Ruling.NON_COMPLIANT: ("non_compliant_bid", "Void, as it does not comply"),
    Ruling.INVALIDATED: ("invalidated_bid", "Invalidated"),
    Ruling.NOT_ESTABLISHED: ("bids_accepted", "No Contract is formed on it"),
    Ruling.EXCLUDED: ("bids_not_excluded", "Excluded from the allocation"),
    Ruling.ESTABLISHED: ("established_bid", "Contracts are formed on it"),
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
    cited = edition.citations("corrected_bid") if "corrected_bid" in edition.clauses else ()
    return show(visit, "bids", error, result=result, tables=tables, rulings=rulings, cited=cited)


@refused_on(bids)
def rule(visit: Visit) -> Response:
    bid, ruling = visit.field("bid"), visit.field("ruling")
    visit.drill.rule(visit.caller, visit.at, bid, None if ruling == "none" else ruling)
    visit.tell(f"Bid {bid} has no ruling." if ruling == "none" else f"Bid {bid} is ruled {ruling}.")
    return redirect("/operator/bids")


@refused_on(bids)
def correct(visit: Visit) -> Response:
    bid = visit.field("mistaken")
    figures = {key: typed for key in ("size", "price") if (typed := visit.field(key).strip())}
    if not figures:
        raise Refused("Give the right size, the right price, or both.")
    visit.drill.rule(visit.caller, visit.at, bid, Ruling.CORRECTED, figures)
    visit.tell(f"Bid {bid} is withdrawn, and its correction stands in its place.")
    return redirect("/operator/bids")


def fills(visit: Visit, error: DrillError | None = None) -> Response:
    if _is_sealed(visit):
        return show(visit, "sealed", error, heading="Fills")
    study, lots = visit.drill.fills(visit.caller, visit.at)
    return show(
        visit,
        "fills",
        error,
        assumptions=list(assumptions(study)),
        lots=[(each.lot.lot, lot_summary(each.lot), fills_table(study, each)) for each in lots],
        findings=as_read(study.result),
        concerns=CONCERNS,
        may_cover="cover_from_failed_lots" in study.edition.clauses,
    )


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
    return show(
        visit,
        "result",
        error,
        outcome=outcome(found),
        prices=result_tables.lots(found).without_empty_columns(),
        charges=result_tables.with_rows(result_tables.charges(found)),
        findings=as_read(found),
        concerns=CONCERNS,
        following=[(kind, _NEXT[kind]) for kind in visit.drill.may_follow(visit.caller, visit.at)],
        unsold=[lot for lot in found.lots if lot.remainder],
    )


@refused_on(result)
def publish(visit: Visit) -> Response:
    visit.drill.publish(visit.caller, visit.at)
    visit.tell("The result is published, and each bidder can read its own notice.")
    return redirect("/operator/result")


@refused_on(result)
def start_next(visit: Visit) -> Response:
    pri = {
        name.removeprefix("pri:"): value
        for name, value in visit.values.items()
        if name.startswith("pri:") and value.strip()
    }
    visit.drill.start_next(visit.caller, visit.at, visit.field("kind"), pri)
    visit.tell("The next auction is announced. Everyone keeps the same secret.")
    return redirect("/operator")


def report(visit: Visit) -> Response:
    status = status_of(visit)
    published = range(1, status.round + (status.phase is Phase.PUBLISHED))
    number = number_in(visit, "round", max(published, default=0))
    return show(visit, "report", round=number, published=published)


def report_alone(visit: Visit) -> Response:
    """Its basis names the exported case, from which a run makes it again."""
    number = number_in(visit, "round", status_of(visit).round)
    published = visit.drill.report(visit.caller, visit.at, number)
    name, case = _case_name(number), visit.drill.export(visit.caller, visit.at, number)
    hashes = [(name, sha256(case.encode()).hexdigest())]
    command = f"auction-terms run {name} --format html"
    source = Provenance(visit.drill.edition(number), hashes, command)
    return alone(as_html(run_report(published, lambda: source)))


def export(visit: Visit) -> Response:
    """The case; or an archive of it and its drafts, which must stay together."""
    number = number_in(visit, "round", status_of(visit).round)
    name, case = _case_name(number), visit.drill.export(visit.caller, visit.at, number)
    if not (drafts := visit.drill.drafts(visit.caller, visit.at, number)):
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
