"""A result as a workbook: a summary, the findings, then the tables of the text report."""

from auction_terms.editions import EDITIONS
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.formats.workbook import workbook
from auction_terms.model.exact import money
from auction_terms.model.result import Concern, Result
from auction_terms.model.words import CONCERNS, SEALED, basis
from auction_terms.results.files import files_tables
from auction_terms.results.outcome import as_read, lot_summary, summary, who_pays
from auction_terms.results.provenance import Provenance, basis_table
from auction_terms.results.result_tables import result_tables


def result_workbook(result: Result, source: Provenance) -> bytes:
    """The .xlsx file."""
    first = [_summary(result, source), _findings(result)]
    tables = [*first, *result_tables(result), *files_tables(result), basis_table(result, source)]
    return workbook(tables, f"Not for bidders. {basis(result)}")


def _summary(result: Result, source: Provenance) -> Table:
    draft = "" if source.edition.id in EDITIONS else " These Terms are a draft, and not in force."
    rows: list[list[Cell]] = [
        ["Auction", f"{result.case.name or 'Default auction'}. {basis(result)}{draft}", None],
        ["Outcome", summary(result), None],
    ]
    rows += [[f"Lot {lot.id}", lot_summary(lot), lot.cost] for lot in result.lots]
    ahead = money(result.case.auction.prior_resources)
    whence = f"The net cost less USD {ahead} that ranks ahead, and never below zero."
    if result.case.auction.loss is not None:
        whence = "As the case states it."
    rows += [
        ["Net cost", "What ICC pays for all the Lots; negative if it receives.", result.cost],
        ["Loss", whence, result.loss],
        ["Charged", who_pays(result) or "Nobody is charged.", result.loss - result.uncovered],
        ["Uncovered", "What is left to the ICC Rules.", result.uncovered],
    ]
    findings = as_read(result)
    caveats = [it for it in findings if it.concern in (Concern.ASSUMED, Concern.OPEN_READING)]
    rows += [[CONCERNS[each.concern], each.message, None] for each in caveats]
    rows.append(["Findings", f"The next sheet has {len(findings) or 'none'}.", None])
    columns = [Column("Item"), Column("In words"), Column("USD", Unit.MONEY)]
    return Table("Summary", columns, rows, note=SEALED)


def _findings(result: Result) -> Table:
    columns = [Column(each) for each in ("Concern", "Paragraph", "Lot", "Bidder", "Finding")]
    rows = [
        [CONCERNS[each.concern], each.paragraph, each.lot, each.bidder, each.message]
        for each in as_read(result)
    ]
    note = f"{result.case.name or 'Default auction'}. {basis(result)}"
    return Table("Findings", columns, rows or [[None, None, None, None, "None."]], note=note)
