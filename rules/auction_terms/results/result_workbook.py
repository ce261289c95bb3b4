"""A result as a workbook: findings first, then the tables of the text report."""

from auction_terms.formats.tables import Column, Table
from auction_terms.formats.workbook import workbook
from auction_terms.model.result import Result
from auction_terms.model.words import CONCERNS, basis
from auction_terms.results.provenance import Provenance, basis_table
from auction_terms.results.result_tables import result_tables


def result_workbook(result: Result, source: Provenance) -> bytes:
    """The .xlsx file."""
    columns = [Column(each) for each in ("Concern", "Paragraph", "Lot", "Bidder", "Finding")]
    rows = [
        [CONCERNS[each.concern], each.paragraph, each.lot, each.bidder, each.message]
        for each in result.findings
    ]
    note = f"{result.case.name or 'Default auction'}. {basis(result)}"
    findings = Table("Findings", columns, rows or [[None, None, None, None, "None."]], note=note)
    return workbook([findings, *result_tables(result), basis_table(result, source)], basis(result))
