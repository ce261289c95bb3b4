"""A ledger as text, JSON, a page or a workbook."""

from collections.abc import Sequence
from typing import Any

from auction_terms.formats.json_text import to_json
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.formats.text import page, table_text, wrap
from auction_terms.model.exact import percent, plain_money, total
from auction_terms.model.result import Result
from auction_terms.model.words import RESOURCES, basis
from auction_terms.model.workings import Resource
from auction_terms.results.files import files_data, files_tables
from auction_terms.results.ledger.accounts import Balance, Ledger, cautions, combined
from auction_terms.results.provenance import Provenance
from auction_terms.version import __version__

FORMAT = 1


def ledger_text(ledger: Ledger) -> str:
    """The rounds and the cautions, and then the tables."""
    rounds, notes = (
        "\n".join(wrap(text, f"{label}: ") for label, text in each)
        for each in (_rounds(ledger), _cautions(ledger))
    )
    tables = map(table_text, _tables(ledger) + files_tables(*_results(ledger)))
    return page([f"{_title(ledger)}\n{rounds}", notes and f"Read first\n{notes}", *tables])


def ledger_page(ledger: Ledger, source: Provenance) -> str:
    """One self-contained page."""
    from auction_terms.formats.html import render

    return render(
        __package__,
        "ledger.html",
        title=_title(ledger),
        rounds=_rounds(ledger),
        cautions=_cautions(ledger),
        tables=_tables(ledger),
        files=files_tables(*_results(ledger)),
        facts=_basis(source),
    )


def ledger_workbook(ledger: Ledger, source: Provenance) -> bytes:
    """The rounds and the cautions, and then a sheet for each table."""
    from auction_terms.formats.workbook import workbook

    said = [*_rounds(ledger), *_cautions(ledger)]
    first = Table("Read first", [Column("Round"), Column("Note")], said, note=_title(ledger))
    last = Table("Basis", [Column("Item"), Column("Value")], _basis(source))
    return workbook(
        [first, *_tables(ledger), *files_tables(*_results(ledger)), last], _title(ledger)
    )


def ledger_json(ledger: Ledger) -> str:
    """Money and shares are written as in a result."""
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
        for number, (file, result) in enumerate(ledger.rounds, start=1)
    ]
    return to_json(
        {
            "format": FORMAT,
            "cautions": [{"round": number, "message": text} for number, text in cautions(ledger)],
            "rounds": rounds,
            "payers": [{"payer": payer, **_data(it)} for payer, it in ledger.by_payer().items()],
            "resources": [
                {"payer": payer, "resource": resource, **_data(each)}
                for (payer, resource), each in ledger.balances.items()
            ],
            **files_data(*_results(ledger)),
        }
    )


def _data(balance: Balance) -> dict[str, Any]:
    return {
        "start": plain_money(balance.start),
        "adjusted": plain_money(balance.adjusted),
        "paid": [plain_money(each) for each in balance.paid],
        "total_paid": plain_money(total(balance.paid)),
        "left": plain_money(balance.left),
    }


def _results(ledger: Ledger) -> list[Result]:
    return [each.result for each in ledger.rounds]


def _title(ledger: Ledger) -> str:
    return f"Ledger: {ledger.rounds[0].result.case.name or 'one default'}"


def _rounds(ledger: Ledger) -> list[tuple[str, str]]:
    return [
        (f"Round {number}", f"{file}. {basis(result)}")
        for number, (file, result) in enumerate(ledger.rounds, start=1)
    ]


def _cautions(ledger: Ledger) -> list[tuple[str, str]]:
    return [(f"Round {number}", text) for number, text in cautions(ledger)]


def _basis(source: Provenance) -> list[tuple[str, str]]:
    hashes = [(f"SHA-256 of {name}", digest) for name, digest in source.hashes]
    return [("Version", f"auction-terms {__version__}"), *hashes, ("Command", source.command)]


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
        return [it.start, *[it.adjusted] * adjusted, *it.paid, total(it.paid), it.left]

    columns = [
        *map(Column, names),
        Column("At the start", Unit.MONEY, "3.4"),
        *[Column("Between rounds", Unit.MONEY)] * adjusted,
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
    results = [each.result for each in ledger.rounds]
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
