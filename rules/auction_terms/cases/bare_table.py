"""Load a table of bids alone, with placeholder members and Lots so that it can be cleared."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from attrs import evolve

from auction_terms.cases import values
from auction_terms.cases.building import Source, build_case, data_sheet
from auction_terms.cases.intake import Intake
from auction_terms.cases.rows import CaseIds, RawRows, ids_in
from auction_terms.cases.sheets.bids import bid_tables, complete_bids
from auction_terms.cases.sheets.layout import SheetTable
from auction_terms.cases.sheets.prices import Discrepancy
from auction_terms.editions import Edition
from auction_terms.formats import written_numbers
from auction_terms.formats.written_numbers import WrittenNumber
from auction_terms.model.case import FORMAT, Case
from auction_terms.model.exact import Share
from auction_terms.model.keys import PRICE_KEYS
from auction_terms.model.problems import InputError, Problem


class BareTable(NamedTuple):
    """The case's bids are the table's rows, in order. Its members and PRIs are placeholders."""

    case: Case
    table: SheetTable
    discrepancies: Sequence[Discrepancy]
    printed: Mapping[int, Share]  # the table's own allocations, by position


def load_bare_table(path: Path, edition: Edition, intake: Intake | None = None) -> BareTable:
    """Read and check the table. With no Bidder column, each bid is a different bidder's."""
    problems: list[Problem] = []
    intake = intake or Intake()
    table, *others = bid_tables(path, CaseIds(), intake, problems)
    problems += intake.unused()
    if others:
        raise InputError(*problems)
    table, discrepancies = complete_bids(table, CaseIds(), problems)
    if not table.records:
        empty = Problem(table.grid.place(), "has no bids", "Add them under the headings.")
        raise InputError(*problems or [empty])
    printed = _take_allocations(table, problems)
    _label(table)
    members = [{"id": name, "required_contribution": 1} for name in _fill_in(table, "bidder")]
    currencies = _currencies(table, _fill_in(table, "lot"))
    lots = [
        {"id": lot, "pri": 1, "currency": code, "fx_rate": 1} for lot, code in currencies.items()
    ]
    sheets = [data_sheet(str(path), "participants", members), data_sheet(str(path), "lots", lots)]
    source = Source(str(path), {"format": FORMAT}, [*sheets, table.sheet()], problems)
    case = evolve(build_case(source, edition), files_read=intake.files_read())
    return BareTable(case, table, discrepancies, printed)


def _take_allocations(table: SheetTable, problems: list[Problem]) -> dict[int, Share]:
    printed = {}
    for position, record in enumerate(table.records):
        try:
            if (cell := record.pop("allocation", None)) is not None:
                printed[position] = values.share(cell)
        except values.BadValue as bad:
            problems.append(
                Problem(table.locate(position, "allocation"), bad.cause, bad.suggestion)
            )
    return printed


def _label(table: SheetTable) -> None:
    """Call each bid by its rank, as ICC does, if that tells them apart; otherwise by its row."""
    ranks = [record.pop("rank", None) for record in table.records]
    distinct = len({rank for rank in ranks if isinstance(rank, str)}) == len(ranks)
    for record, rank, line in zip(table.records, ranks, table.lines, strict=True):
        record.setdefault("id", rank if distinct else f"row {line.number}")


def _fill_in(table: SheetTable, key: str) -> list[str]:
    """The bidders or the Lots that the table names, or stand-ins if it names none."""
    if not any(key in record for record in table.records):
        for record, line in zip(table.records, table.lines, strict=True):
            record[key] = "1" if key == "lot" else f"row {line.number}"
    rows = [{"id": record.get(key)} for record in reversed(table.records)]
    return list(ids_in([RawRows("lots", rows, table.locate)]).lots.values())[::-1] or ["1"]


def _currencies(table: SheetTable, lots: Sequence[str]) -> dict[str, str]:
    """For each Lot, the currency of its first price that shows one."""
    signs: dict[str, str] = {}
    for record in table.records:
        for cell in map(record.get, PRICE_KEYS):
            if isinstance(cell, WrittenNumber) and cell.currency:
                code = written_numbers.SIGNS.get(cell.currency, [cell.currency])[0]
                signs.setdefault(str(record.get("lot")).casefold(), code)
    return {lot: signs.get(lot.casefold(), "USD") for lot in lots}
