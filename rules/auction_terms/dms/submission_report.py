"""The check of a Bid Submission as a report, and as JSON."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from auction_terms.dms.submission import LotCheck, SubmissionCheck
from auction_terms.formats.phrases import counted, when
from auction_terms.formats.report.blocks import (
    Alert,
    Block,
    Report,
)
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.model.case import FORMAT
from auction_terms.model.exact import Share, exact_share, percent, plain_money
from auction_terms.model.result import BidResult
from auction_terms.procedure.odd_prices import odd_own_prices
from auction_terms.results.basis import basis_blocks, terms_lead
from auction_terms.results.figures.lookup import minimum_paragraph
from auction_terms.results.files import files_data, files_tables
from auction_terms.results.least_bids import rounded_up
from auction_terms.results.provenance import Provenance
from auction_terms.results.result_tables import MONEY, SHARE, TEXT, bid_note


def check_report(
    check: SubmissionCheck,
    source: Callable[[], Provenance] | None = None,
    notes: Sequence[str] = (),
) -> Report:
    """The verdict, any `notes` on it, what to do about it, and then the figures."""
    result = check.result
    columns = [Column("Paragraph", cites=True), Column("Finding")]
    tables = [Table("Findings", columns, list(_remarks(check))), _minimums(check), _bids(check)]
    blocks: list[Block] = [
        _verdict(check) if check.passed else Alert(_verdict(check), ""),
        *notes,
        *(table for table in tables if table.rows),
        *files_tables(result),
        *basis_blocks(result, source),
    ]
    title = f"{check.bidder}, for {result.case.name or 'a default auction'}"
    warning = f"Confidential: this report discloses the sealed bids of {check.bidder}."
    return Report("Check of a Bid Submission", title, blocks, terms_lead(result), warning=warning)


def earlier_bid_notes(check: SubmissionCheck) -> Iterator[str]:
    """What becomes of the bids that the bidder sent before."""
    bids = f"{check.bidder}'s bids"
    if check.replaced:
        yield f"{check.replaced} of {bids} are left out: a later submission replaces them."
    if check.kept:
        yield (
            f"A run would count {check.kept} of {bids} in the case as well as these. To "
            "replace them, give the new bids a later submission label."
        )


def check_data(check: SubmissionCheck) -> dict[str, Any]:
    """The verdict, the figures and the findings, for JSON."""
    result = check.result
    lots = [
        {
            "id": each.lot,
            "minimum_bid": exact_share(each.minimum),
            "counted": percent(each.counted),
            "met": each.met,
            "shortfall": exact_share(each.shortfall),
            "further_bid": exact_share(each.further_bid) if each.further_bid else None,
        }
        for each in check.lots
    ]
    remarks = _remarks(check, name_readings=True)
    return {
        "format": FORMAT,
        "terms": result.terms,
        "reconstructed": bool(result.reconstructed),
        "bidder": check.bidder,
        "passed": check.passed,
        "lots": lots,
        "bids": [_bid_data(each) for each in result.bids],
        "findings": [{"paragraph": at, "message": text} for at, text in remarks],
        **files_data(result),
    }


def _bid_data(each: BidResult) -> dict[str, object]:
    bid = each.bid
    data = {"id": bid.id, "lot": bid.lot, "size": percent(bid.size)}
    void = {"void_under": each.void.paragraph, "reason": each.void.reason} if each.void else {}
    return {**data, "price": plain_money(bid.price), "valid": each.valid, **void}


def _verdict(check: SubmissionCheck) -> str:
    if check.passed:
        return "Passed: no bid would be void, and every minimum is met."
    void = sum(not each.valid for each in check.result.bids)
    trimmed = sum(0 < each.size < each.bid.size for each in check.result.bids)
    missed = sum(not each.met for each in check.lots)
    faults = {
        f"{counted(void, 'bid')} would be void": void,
        f"{counted(trimmed, 'bid')} would be trimmed": trimmed,
        f"the minimum is missed on {counted(missed, 'Lot')}": missed,
    }
    return f"Failed: {'; '.join(fault for fault, count in faults.items() if count)}."


def _remarks(check: SubmissionCheck, name_readings: bool = False) -> Iterator[tuple[str, str]]:
    """Each finding's paragraph and message.

    They are written from this bidder's own figures: a run's findings may speak of anyone.
    """
    result = check.result
    for each in result.bids:
        if each.void:
            text = f"Bid {each.id} on Lot {each.bid.lot} would be void: {each.void.reason}."
            yield each.void.paragraph, text
        elif each.size != each.bid.size:
            size = percent(each.size, 4)
            yield "3.8", f"Bid {each.id} would be trimmed to {size}: the bids total over 100%."
    for lot in check.lots:
        if not lot.met:
            yield "3.1", _advice(lot, any(it.void and it.bid.lot == lot.lot for it in result.bids))
        elif lot.by_all_or_nothing:
            name = " (partial-fill-aon)" if name_readings else ""
            text = (
                f"Only the All or Nothing Bid meets the minimum on Lot {lot.lot}. If ICC sells "
                f"part of the Lot, one reading{name} says that it would not count."
            )
            yield "3.3", text
    if check.non_bidding:
        yield "3.3", f"As it stands, {check.bidder} would be a non-bidder on every Lot."
    yield from _cautions(check)


def _advice(lot: LotCheck, has_void: bool) -> str:
    without = "With its void bids taken out, " if has_void else ""
    text = f"{without}Lot {lot.lot} is short by {exact_share(lot.shortfall)}."
    if lot.shortfall == lot.further_bid:
        return f"{text} Bid that much more."
    text += " Add that much to a valid bid."
    if lot.further_bid is None:
        return text
    return f"{text} A further bid would have to be at least {exact_share(lot.further_bid)}."


def _cautions(check: SubmissionCheck) -> Iterator[tuple[str, str]]:
    case = check.result.case
    if not case.bids:
        yield "2.8", f"There is no bid by {check.bidder} to check."
    for carrier in {each.standing.minimum.carried_by for each in check.lots} - {check.bidder}:
        yield "2.4", f"The minimum is transferred to {carrier}, whose bids this check does not see."
    for lot in case.lots:
        own = [each.bid for each in check.result.bids if each.bid.lot == lot.id]
        yield from (("5.3", text) for text in odd_own_prices(lot, own))
        if lot.withdrawn and any(bid.lot == lot.id for bid in case.bids):
            yield "5.2", f"Lot {lot.id} is withdrawn, so bids on it have no effect."
    if close := check.deadline:
        yield "3.11", f"Timing is not checked. The bids must reach ICC before {when(close)}."


def _minimums(check: SubmissionCheck) -> Table:
    is_customer = any(each.id == check.bidder for each in check.result.case.direct_customers)
    columns = [
        Column("Lot"),
        Column("Minimum", SHARE),
        Column("Under"),
        Column("Counted", SHARE, "3.5"),
        Column("Met", TEXT, "3.1"),
        Column("Short by", SHARE),
    ]
    rows: list[list[Cell]] = [
        [
            each.lot,
            each.minimum,
            minimum_paragraph(each.standing, is_customer),
            each.counted,
            "by All or Nothing Bid" if each.by_all_or_nothing else "yes" if each.met else "no",
            None if each.met else _share_cell(each.shortfall),
        ]
        for each in check.lots
    ]
    note = "Minimums and shortfalls are rounded up, and allow for any minimum bid size."
    return Table("Minimum bids", columns, rows, note=note).without_empty_columns()


def _share_cell(share: Share) -> Cell:
    """A number, unless a table would round it: then its exact ratio, as text."""
    return share if share == rounded_up(share) else exact_share(share)


def _bids(check: SubmissionCheck) -> Table:
    currencies = {lot.id: lot.currency for lot in check.result.case.lots}
    columns = [
        *map(Column, ("Bid", "Lot")),
        Column("Size", SHARE),
        Column("Price per 100%", MONEY),
        *map(Column, ("Currency", "Who pays", "Customer", "Note")),
    ]
    rows: list[list[Cell]] = []
    for each in check.result.bids:
        bid = each.bid
        payer = "ICC" if bid.price < 0 else "the bidder" if bid.price else "nobody"
        figures: list[Cell] = [bid.id, bid.lot, bid.size, bid.price, currencies[bid.lot]]
        rows.append([*figures, payer, bid.customer, bid_note(each)])
    return Table("Bids", columns, rows).without_empty_columns()
