"""One payer's explanation, as a report and as JSON."""

from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any

from auction_terms.formats.report.blocks import Block, Headline, Headlines, Report
from auction_terms.formats.tables import Column, Table, Unit
from auction_terms.model.case import FORMAT
from auction_terms.model.exact import ZERO, plain_money
from auction_terms.model.result import Result
from auction_terms.model.words import SEALED
from auction_terms.results.basis import basis_blocks, terms_lead
from auction_terms.results.explanation import Reason, reason_rows
from auction_terms.results.files import files_data, files_tables
from auction_terms.results.provenance import Provenance

_KEYS = ("lot", "topic", "paragraph", "text", "depth")


def explanation_report(
    result: Result,
    payer: str,
    reasons: Sequence[Reason],
    source: Callable[[], Provenance] | None = None,
) -> Report:
    """The reasons on each Lot in turn, and then for the charge."""
    charge = result.charges_by_payer().get(payer, ZERO)
    blocks: list[Block] = [Headlines([Headline("Total charge", charge, "USD", Unit.MONEY)])]
    columns = [*map(Column, ("Part", "Topic", "Reason")), Column("Paragraph", cites=True)]
    for are_calls, group in groupby(reasons, key=lambda reason: reason.depth == 3):
        blocks.append(Table("Clause calls" if are_calls else "Why", columns, reason_rows(group)))
    # What was passed over in a file may undo the answer, so then it is read first.
    at = 1 if any(each.passed_over for each in result.case.files_read) else len(blocks)
    blocks[at:at] = files_tables(result)
    blocks += basis_blocks(result, source)
    title = f"{payer} in {result.case.name or 'the default auction'}"
    return Report("Explanation", title, blocks, terms_lead(result), warning=SEALED)


def explanation_data(result: Result, payer: str, reasons: Sequence[Reason]) -> dict[str, Any]:
    """The same, as plain lists and objects."""
    return {
        "format": FORMAT,
        "terms": result.terms,
        "reconstructed": bool(result.reconstructed),
        "bidder": payer,
        "charge": plain_money(result.charges_by_payer().get(payer, ZERO)),
        "steps": [{key: getattr(reason, key) for key in _KEYS} for reason in reasons],
        **files_data(result),
    }
