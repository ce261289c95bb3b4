"""The report of a run."""

from collections.abc import Callable, Iterable, Iterator

from auction_terms.formats.report.blocks import (
    Block,
    Breakdown,
    Detail,
    Group,
    Heading,
    Headlines,
    Hint,
    Report,
)
from auction_terms.formats.tables import Cell, Column, Table, Toned, Unit
from auction_terms.model.case import ICC
from auction_terms.model.exact import ZERO
from auction_terms.model.names import natural
from auction_terms.model.result import Concern, Finding, LotResult, Result
from auction_terms.model.words import CONCERNS, SEALED, basis
from auction_terms.results import result_tables as tables
from auction_terms.results.basis import basis_blocks, edition_lead
from auction_terms.results.files import files_tables
from auction_terms.results.outcome import STATUSES, as_read, headlines, lot_summary, outcome
from auction_terms.results.provenance import Provenance

FINDINGS = "Findings"
REASONS = "Each charge and its reasons"
_LEFT_OUT = "Each Lot's winners, bidders and bids are left out here. Add --full to see them."
_TONES = {
    **dict.fromkeys([Concern.UNCOVERED, Concern.BREACH], "bad"),
    **dict.fromkeys(
        [Concern.TO_CHECK, Concern.ASSUMED, Concern.NEAR_MISS, Concern.OPEN_READING], "warn"
    ),
}


def run_report(
    result: Result, source: Callable[[], Provenance] | None = None, brief: bool = False
) -> Report:
    """`brief` is for a screen: it has no long tables, and the findings come near its end."""
    findings = findings_blocks(as_read(result))
    if brief:
        blocks = [*files_tables(result), *tables.overall_tables(result), Hint(_LEFT_OUT), *findings]
    else:
        blocks = [
            Headlines(headlines(result)),
            *findings,
            Heading("Lots"),
            *tables.with_rows(tables.lots(result), tables.success_test(result)),
            *tables.with_rows(tables.thresholds(result)),
            *(block for lot in result.lots for block in _lot(result, lot)),
            Heading("Waterfall"),
            tables.loss(result),
            Detail(lambda: _waterfall(result)),
            *tables.with_rows(tables.priority(result)),
            Heading("Charges"),
            *tables.with_rows(tables.charges(result), tables.deposits(result)),
            Detail(lambda: [_reasons(result)]),
            Heading("Bidders and bids"),
            *(table for lot in result.lots for table in tables.bid_book(result, lot)),
            *files_tables(result),
            *basis_blocks(result, source),
        ]
    title = result.case.name or "Default auction"
    # The lead has no remarks, since the outcome quotes them.
    lead = edition_lead(result.terms, result.reconstructed, basis(result))
    return Report("Auction report", title, blocks, lead, outcome(result), SEALED)


def findings_blocks(findings: Iterable[Finding]) -> list[Block]:
    """Findings under a heading, each beside its paragraph."""
    columns = [
        Column("Concern"),
        Column("Paragraph", cites=True),
        Column("Lot", for_sorting=True),
        Column("Bidder", for_sorting=True),
        Column("Finding"),
    ]
    rows = [
        [Toned.of(CONCERNS[it.concern], _TONES.get(it.concern, "")), *_cells(it)] for it in findings
    ]
    return [Heading(FINDINGS), Table(FINDINGS, columns, rows, note="" if rows else "None.")]


def _cells(finding: Finding) -> list[Cell]:
    return [finding.paragraph, finding.lot, finding.bidder, finding.message]


def _lot(result: Result, lot: LotResult) -> Iterator[Block]:
    def chart() -> list[Block]:
        from auction_terms.results.bid_curve import bid_curve

        return [curve] if (curve := bid_curve(result, lot)) else []

    yield Heading(f"Lot {lot.id}: {STATUSES[lot.status]}", 3)
    yield lot_summary(lot)
    yield Detail(chart)
    yield from tables.with_rows(tables.winners(result, lot))


def _waterfall(result: Result) -> list[Block]:
    from auction_terms.results.waterfall_chart import waterfall

    return [waterfall(result)] if result.draws else []


def _reasons(result: Result) -> Breakdown:
    """Each payer's charge, the largest first, with the reasons for it."""
    from auction_terms.results.explanation import Explainer, reason_rows

    charges = {each.id: ZERO for each in result.case.bidders} | result.charges_by_payer()
    if result.case.auction.icc_deposit:
        charges.setdefault(ICC, ZERO)
    explainer = Explainer(result)
    groups = [
        Group(payer, charges[payer], reason_rows(explainer.explain(payer)))
        for payer in sorted(charges, key=lambda payer: (-charges[payer], natural(payer)))
    ]
    columns = [
        Column("Payer"),
        Column("Charge", Unit.MONEY),
        *map(Column, ("Part", "Topic", "Reason")),
        Column("Paragraph", cites=True),
    ]
    prompt = "Choose a name to see why it won what it won and pays what it pays."
    return Breakdown(REASONS, columns, groups, prompt)
