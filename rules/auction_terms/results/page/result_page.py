"""A result as one HTML page."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from auction_terms.editions import EDITIONS
from auction_terms.formats.html import render
from auction_terms.model.case import ICC
from auction_terms.model.exact import ZERO, Money, fixed
from auction_terms.model.names import natural
from auction_terms.model.result import LotResult, Result
from auction_terms.model.words import CONCERNS, basis
from auction_terms.results import result_tables as tables
from auction_terms.results.explanation import Explainer, Link
from auction_terms.results.files import files_tables
from auction_terms.results.outcome import STATUSES, as_read, headlines, lot_summary, outcome
from auction_terms.results.page.bid_curve import bid_curve
from auction_terms.results.page.openers import Opener
from auction_terms.results.page.waterfall import waterfall
from auction_terms.results.provenance import Provenance, basis_facts


class _Payer(NamedTuple):
    id: str
    charge: Money
    bar: str  # its charge against the largest, as a CSS width
    reasons: Sequence[tuple[str | None, Sequence[Link]]]  # by Lot, and last the charge


def result_page(result: Result, source: Provenance) -> str:
    """The whole report. The same result and inputs give the same page."""
    return render(__package__, "result.html", **_context(result, source, Opener()))


def result_parts(result: Result, source: Provenance, opener: Opener) -> tuple[Markup, Markup]:
    """The report's lead and its body, for a page in which figures open."""
    context = _context(result, source, opener)
    lead, body = (
        render(__package__, f"result_{part}.html", **context) for part in ("lead", "body")
    )
    return Markup(lead), Markup(body)


def result_style() -> str:
    """The styles that those parts need, beyond what every page has."""
    return render(__package__, "result.css")


def _context(result: Result, source: Provenance, opener: Opener) -> dict[str, object]:
    return {
        "opener": opener,
        "result": result,
        "edition": source.edition,
        "published": source.edition.id in EDITIONS,
        "basis": basis(result),
        "outcome": outcome(result),
        "findings": as_read(result),
        "figures": [opener.headline(*each) for each in headlines(result)],
        "prices": tables.with_rows(tables.lots(result), tables.success_test(result)),
        "concerns": CONCERNS,
        "weightings": tables.with_rows(tables.thresholds(result)),
        "lots": [_lot(result, lot) for lot in result.lots],
        "loss": tables.loss(result),
        "waterfall": waterfall(result) if result.draws else None,
        "priority": tables.with_rows(tables.priority(result)),
        "charges": tables.with_rows(tables.charges(result), tables.deposits(result)),
        "payers": list(_payers(result)),
        "files": files_tables(result),
        "facts": basis_facts(result, source),
    }


def _lot(result: Result, lot: LotResult) -> dict[str, object]:
    return {
        "id": lot.id,
        "status": STATUSES[lot.status],
        "summary": lot_summary(lot),
        "curve": bid_curve(result, lot),
        "winners": tables.with_rows(tables.winners(result, lot)),
        "book": tables.with_rows(tables.bidders(result, lot), tables.bids(result, lot)),
    }


def _payers(result: Result) -> Iterator[_Payer]:
    charges = {each.id: ZERO for each in result.case.bidders} | result.charges_by_payer()
    if result.case.auction.icc_deposit:
        charges.setdefault(ICC, ZERO)
    explainer, largest = Explainer(result), max(charges.values()) or 1
    for payer in sorted(charges, key=lambda payer: (-charges[payer], natural(payer))):
        by_lot = groupby(explainer.explain(payer), key=lambda link: link.lot)
        reasons = [(lot, list(links)) for lot, links in by_lot]
        yield _Payer(payer, charges[payer], f"{fixed(100 * charges[payer] / largest, 1)}%", reasons)
