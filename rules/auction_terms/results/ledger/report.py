"""The ledger as a report, and as JSON."""

from collections.abc import Callable, Sequence
from typing import Any

from auction_terms.formats.report.blocks import (
    Block,
    Detail,
    Facts,
    Heading,
    Report,
)
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.exact import percent, plain_money, total
from auction_terms.model.words import RESOURCES, basis
from auction_terms.model.workings import Resource
from auction_terms.results.basis import basis_blocks
from auction_terms.results.files import files_data, files_tables, remark_alerts
from auction_terms.results.ledger.accounts import Balance, Ledger, cautions, combined
from auction_terms.results.provenance import Provenance

FORMAT = 1
_CONFIDENTIAL = "Confidential: this report discloses every member's charges."


def ledger_report(ledger: Ledger, source: Callable[[], Provenance] | None = None) -> Report:
    """The rounds and the cautions, and then what each payer paid and has left."""
    rounds = [
        (f"Round {number}", f"{file}. {basis(result)}")
        for number, (file, result, _) in enumerate(ledger.rounds, start=1)
    ]
    warnings = [(f"Round {number}", text) for number, text in cautions(ledger)]
    blocks: list[Block] = [Facts(warnings, "Read first")] if warnings else []
    blocks += [
        *remark_alerts(*ledger.results),
        Detail(lambda: [Heading("Figures")]),
        *_tables(ledger),
        *files_tables(*ledger.results),
        *basis_blocks(None, source),
    ]
    title = ledger.results[0].case.name or "One default"
    return Report("Ledger", title, blocks, [Facts(rounds)], warning=_CONFIDENTIAL, wide=True)


def ledger_data(ledger: Ledger) -> dict[str, Any]:
    """The ledger for JSON. Money and shares are written as in a result."""
    rounds = [
        {
            "round": number,
            "file": file,
            "name": result.case.name,
            "terms": result.terms,
            "reconstructed": bool(result.reconstructed),
            "cost": plain_money(result.cost),
            "loss": plain_money(result.loss),
            "uncovered": plain_money(result.uncovered),
            "prior_resources_left": plain_money(result.prior_resources_left),
            "lots": [
                {"id": lot.id, "status": lot.status, "filled": percent(lot.filled)}
                for lot in result.lots
            ],
        }
        for number, (file, result, _) in enumerate(ledger.rounds, start=1)
    ]
    return {
        "format": FORMAT,
        "cautions": [{"round": number, "message": text} for number, text in cautions(ledger)],
        "rounds": rounds,
        "payers": [{"payer": payer, **_data(it)} for payer, it in ledger.by_payer().items()],
        "resources": [
            {"payer": payer, "resource": resource, **_data(each)}
            for (payer, resource), each in ledger.balances.items()
        ],
        **files_data(*ledger.results),
    }


def _data(balance: Balance) -> dict[str, Any]:
    return {
        "start": plain_money(balance.start),
        "adjusted": plain_money(balance.adjusted),
        "paid": [plain_money(each) for each in balance.paid],
        "total_paid": plain_money(total(balance.paid)),
        "left": plain_money(balance.left),
    }


def _tables(ledger: Ledger) -> list[Table]:
    payers = [([payer], each) for payer, each in ledger.by_payer().items()]
    holdings = [
        ([payer, RESOURCES[resource]], each)
        for (payer, resource), each in ledger.balances.items()
        if each.start or resource is Resource.FUND
    ]
    return [
        _balances("Paid and left, USD", ["Payer"], payers),
        _balances("By resource, USD", ["Payer", "Resource"], holdings),
        _losses(ledger),
        _lots(ledger),
    ]


def _balances(title: str, names: list[str], rows: Sequence[tuple[list[str], Balance]]) -> Table:
    in_all = combined([each for _, each in rows])
    adjusted = any(each.adjusted for _, each in rows)

    def cells(it: Balance) -> list[Cell]:
        between = [it.adjusted] if adjusted else []
        return [it.start, *between, *it.paid, total(it.paid), it.left]

    columns = [
        *map(Column, names),
        Column("At the start", Unit.MONEY, "3.4"),
        *([Column("Between rounds", Unit.MONEY)] if adjusted else []),
        *(Column(f"Round {n + 1}", Unit.MONEY, "3.3") for n in range(len(in_all.paid))),
        Column("Paid in all", Unit.MONEY),
        Column("Left", Unit.MONEY, "3.4"),
    ]
    note = "Between rounds: a direct customer's deposit topped up, or a charge under the ICC Rules."
    totals = ["Total", *[None] * (len(names) - 1), *cells(in_all)]
    body = [[*labels, *cells(each)] for labels, each in rows]
    return Table(title, columns, body, totals, note if adjusted else "")


def _losses(ledger: Ledger) -> Table:
    columns = [
        Column("Round"),
        Column("Net cost", Unit.MONEY),
        Column("Loss", Unit.MONEY, "3.4"),
        Column("Charged", Unit.MONEY, "3.3"),
        Column("Uncovered", Unit.MONEY),
        Column("Prior resources left", Unit.MONEY, "3.4"),
    ]
    results = ledger.results
    sums = [(it.cost, it.loss, it.loss - it.uncovered, it.uncovered) for it in results]
    rows: list[list[Cell]] = [
        [number, *figures, result.prior_resources_left]
        for number, (figures, result) in enumerate(zip(sums, results, strict=True), start=1)
    ]
    totals: list[Cell] = ["Total", *map(total, zip(*sums, strict=True)), None]
    return Table("Losses, USD", columns, rows, totals)


def _lots(ledger: Ledger) -> Table:
    columns = [
        *map(Column, ("Round", "Lot", "Status")),
        Column("Sold", Unit.SHARE),
        Column("ICC pays, USD", Unit.MONEY),
    ]
    rows: list[list[Cell]] = [
        [number, lot.id, lot.status.value, lot.filled, lot.cost]
        for number, each in enumerate(ledger.rounds, start=1)
        for lot in each.result.lots
    ]
    return Table("Lots", columns, rows, note="Sold is a share of what that round offered.")
