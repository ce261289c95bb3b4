"""The clearing of a bare table, as text and as JSON."""

from collections.abc import Sequence
from typing import Any

from auction_terms.cases.files_read import files_read_data, files_read_table
from auction_terms.editions import Edition
from auction_terms.formats.report.as_text import blocks_text
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.formats.text import page, table_text, wrap
from auction_terms.model.case import FORMAT, Bid, Case
from auction_terms.model.exact import ZERO, money, percent, plain_money
from auction_terms.model.problems import Problem
from auction_terms.model.result import Status
from auction_terms.model.sale import Sale
from auction_terms.model.words import terms_label
from auction_terms.results.clearing import Clearing
from auction_terms.results.result_json import money_or_null
from auction_terms.results.run_report import findings_blocks


def clearing_text(
    cleared: Clearing,
    case: Case,
    misprints: Sequence[Problem],
    edition: Edition,
    named: bool,
) -> str:
    """Misprints first, then each Lot's price and its bids. `named` is whether bidders are."""
    blocks = [f"Terms: {terms_label(edition.id, edition.reconstructed)}."]
    if misprints:
        lines = [wrap(str(each), "! ") for each in misprints]
        blocks.append(
            "\n".join(["CHECK THESE CELLS: the table does not agree with itself", *lines])
        )
    if cleared.findings:
        blocks.append(blocks_text(findings_blocks(cleared.findings)).rstrip())
    for sale in cleared.sales:
        own = [bid for bid in case.bids if bid.lot == sale.lot.id]
        blocks += [_headline(cleared, sale), table_text(_bids_table(cleared, sale, own, named))]
    return page([*blocks, table_text(files_read_table(case.files_read))])


def _headline(cleared: Clearing, sale: Sale) -> str:
    lot = f"Lot {sale.lot.id}: " if cleared.sales[1:] else ""
    paragraph = cleared.citations["clearing_price"].paragraph
    if sale.price is None:
        return f"{lot}No clearing price [{paragraph}]"
    return (
        f"{lot}Clearing price [{paragraph}]: {sale.lot.currency} {money(sale.price)} per 100% "
        f"({money(sale.price / 100)} per 1%), for {percent(sale.filled)} of the Lot"
    )


def _bids_table(cleared: Clearing, sale: Sale, bids: Sequence[Bid], named: bool) -> Table:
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
            bid.bidder * named,
            bid.size,
            bid.price,
            "All or Nothing" * bid.all_or_nothing,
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
    """The same keys as a run's result has, where it has them. Bids are in the table's order."""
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
        "files_read": files_read_data(case.files_read),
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
