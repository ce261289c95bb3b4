"""The clearing of a bare table of bids as a report, and as JSON."""

from collections.abc import Callable, Sequence
from typing import Any

from auction_terms.cases.bare_table import BareTable
from auction_terms.editions import Edition
from auction_terms.formats.report.blocks import (
    Alert,
    Block,
    Heading,
    Headline,
    Headlines,
    Report,
    bullets,
)
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.case import FORMAT, Bid, Case
from auction_terms.model.exact import ZERO, money, percent, plain_money
from auction_terms.model.problems import Problem
from auction_terms.model.result import Status
from auction_terms.model.sale import Sale
from auction_terms.model.words import SEALED, terms_label
from auction_terms.results.basis import basis_blocks, edition_lead
from auction_terms.results.clearing import Clearing
from auction_terms.results.files import files_data, files_tables, remark_alerts
from auction_terms.results.provenance import Provenance
from auction_terms.results.result_json import money_or_null
from auction_terms.results.run_report import findings_blocks


def clearing_report(
    cleared: Clearing,
    bare: BareTable,
    misprints: Sequence[Problem],
    edition: Edition,
    source: Callable[[], Provenance] | None = None,
) -> Report:
    """Misprints first, and then each Lot's price and its bids."""
    blocks: list[Block] = [*remark_alerts(bare.case)]
    if misprints:
        blocks.append(Alert("Check these cells: the table does not agree with itself.", ""))
        blocks.append(bullets(map(str, misprints)))
    if cleared.findings:
        blocks += findings_blocks(cleared.findings)
    for sale in cleared.sales:
        heading = Heading(f"Lot {sale.lot.id}" if cleared.sales[1:] else "Price and allocation")
        blocks += [
            heading,
            *_headlines(sale),
            _price(cleared, sale),
            _bids_table(cleared, sale, bare),
        ]
    blocks += [*files_tables(bare.case), *basis_blocks(None, source)]
    terms = f"Terms: {terms_label(edition.id, edition.reconstructed)}."
    lead = edition_lead(edition.id, edition.reconstructed, terms)
    return Report("Clearing", "A table of bids", blocks, lead, warning=SEALED)


def _headlines(sale: Sale) -> list[Headlines]:
    if sale.price is None:
        return []
    lot = sale.lot
    price = Headline("Clearing price", sale.price, f"{lot.currency} per 100%", Unit.MONEY)
    return [Headlines([price, Headline("Sold", sale.filled, f"of Lot {lot.id}", Unit.SHARE)])]


def _price(cleared: Clearing, sale: Sale) -> str:
    paragraph = cleared.citations["clearing_price"].paragraph
    if sale.price is None:
        return f"No clearing price [{paragraph}]"
    return (
        f"Clearing price [{paragraph}]: {sale.lot.currency} {money(sale.price)} per 100% "
        f"({money(sale.price / 100)} per 1%), for {percent(sale.filled)} of the Lot"
    )


def _bids_table(cleared: Clearing, sale: Sale, bare: BareTable) -> Table:
    bids = [bid for bid in bare.case.bids if bid.lot == sale.lot.id]
    columns = [
        Column("Bid"),
        Column("Bidder"),
        Column("Size", Unit.SHARE),
        Column("Price per 100%", Unit.MONEY),
        Column("Kind"),
        Column("Allocation", Unit.SHARE, cleared.citations["standard_allocation"].paragraph),
        Column("Void under"),
    ]
    rows: list[list[Cell]] = [
        [
            bid.id,
            bid.bidder if "bidder" in bare.table.columns else "",
            bid.size,
            bid.price,
            "All or Nothing" if bid.all_or_nothing else "",
            cleared.allocated.get(bid.id, ZERO),
            cleared.void[bid.id].paragraph if bid.id in cleared.void else "",
        ]
        for bid in sorted(bids, key=lambda bid: -bid.price)
    ]
    totals = ["Total", "", None, None, "", sale.filled, ""]
    note = "A negative price is one that ICC pays."
    return Table("Bids, best first", columns, rows, totals, note).without_empty_columns()


def clearing_data(
    cleared: Clearing, case: Case, misprints: Sequence[Problem], edition: Edition
) -> dict[str, Any]:
    """The clearing for JSON, under a result's keys. Bids are in the table's order."""
    paragraph = cleared.citations["clearing_price"].paragraph
    return {
        "format": FORMAT,
        "terms": edition.id,
        "reconstructed": bool(edition.reconstructed),
        "findings": [
            *({"paragraph": paragraph, "message": str(p), "cell": p.place} for p in misprints),
            *({"paragraph": f.paragraph, "message": f.message} for f in cleared.findings),
        ],
        "lots": [_lot(sale) for sale in cleared.sales],
        "bids": [_bid(cleared, bid) for bid in case.bids],
        **files_data(case),
    }


def _lot(sale: Sale) -> dict[str, Any]:
    status = Status.PARTIAL if sale.partial else Status.CLEARED if sale.filled else Status.FAILED
    return {
        "id": sale.lot.id,
        "status": status,
        "clearing_price": money_or_null(sale.price),
        "filled": percent(sale.filled),
        "currency": sale.lot.currency,
    }


def _bid(cleared: Clearing, bid: Bid) -> dict[str, Any]:
    void = cleared.void.get(bid.id)
    return {
        "id": bid.id,
        "lot": bid.lot,
        "size": percent(bid.size),
        "price": plain_money(bid.price),
        "valid": void is None,
        "allocated": percent(cleared.allocated.get(bid.id, ZERO)),
    } | ({"void_under": void.paragraph} if void else {})
