"""A result as tables, the same in every format."""

from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.case import Ruling
from auction_terms.model.exact import ZERO, percent, total
from auction_terms.model.names import natural
from auction_terms.model.result import BidResult, LotResult, Result, Standing, Status
from auction_terms.model.words import (
    ACCOUNTS,
    TIERS,
    excusal_paragraph,
    step_paragraph,
    step_title,
)
from auction_terms.results.depth import step_uses

MONEY, SHARE, TEXT = Unit.MONEY, Unit.SHARE, Unit.TEXT


def result_tables(result: Result) -> list[Table]:
    """Every table that has rows: the outcome first, then each Lot's detail."""
    detail = (make(result, lot) for lot in result.lots for make in (winners, bidders, bids))
    return overall_tables(result) + with_rows(*detail)


def overall_tables(result: Result) -> list[Table]:
    """The tables about the auction as a whole."""
    makers = (lots, thresholds, success_test, loss, priority, charges, deposits)
    return with_rows(*(make(result) for make in makers))


def with_rows(*tables: Table) -> list[Table]:
    """Those that have rows, less their empty columns."""
    return [table.without_empty_columns() for table in tables if table.rows]


def cited_at(result: Result, *provisions: str) -> str:
    """The paragraph of the first of these provisions that the edition has."""
    return next((result.citations[p].paragraph for p in provisions if p in result.citations), "")


def lots(result: Result) -> Table:
    """How each Lot ended."""
    columns = [
        Column("Lot"),
        Column("Status", TEXT, "5.2, 5.5"),
        Column("Currency"),
        Column("Price per 100%", MONEY, cited_at(result, "clearing_price")),
        Column("Price per 1%", MONEY, cited_at(result, "quoted_price")),
        Column("Filled", SHARE, cited_at(result, "chosen_fill", "final_partial_fill")),
        Column("ICC pays, USD", MONEY, cited_at(result, "cash_due")),
    ]
    rows: list[list[Cell]] = [
        [
            lot.id,
            lot.status,
            lot.lot.currency,
            lot.clearing_price,
            lot.quote.amount if lot.quote and lot.quote.per != 1 else None,
            lot.filled,
            lot.cost,
        ]
        for lot in result.lots
    ]
    return Table("Clearing prices", columns, rows, note="A negative price is one that ICC pays.")


def thresholds(result: Result) -> Table:
    """Each Lot's weighting, and the prices that divide its tiers."""
    columns = [
        Column("Lot"),
        Column("PRI", MONEY, "3.2"),
        Column("Weighting", SHARE, cited_at(result, "lot_weightings")),
        Column("AP", MONEY, cited_at(result, "ap")),
        Column("Senior threshold", MONEY, cited_at(result, "senior_threshold")),
        Column("Subordinate threshold", MONEY, cited_at(result, "subordinate_threshold")),
    ]
    rows: list[list[Cell]] = [
        [lot.id, lot.lot.pri, lot.weighting, lot.ap, *(lot.thresholds or (None, None))]
        for lot in result.lots
        if lot.status is not Status.WITHDRAWN
    ]
    return Table("Weightings and thresholds, USD", columns, rows)


def success_test(result: Result) -> Table:
    """Whether each Secondary Lot could be paid for."""
    columns = [
        Column("Lot"),
        Column("Cost of all", MONEY, "5.3"),
        Column("Prior resources", MONEY, "5.1"),
        Column("Lot Resources", MONEY, "3.3"),
        Column("Shortfall", MONEY, "5.6"),
        Column("From excess", MONEY, "5.6"),
        Column("From Failed Lots", MONEY, "5.6"),
    ]
    rows: list[list[Cell]] = [[lot.id, *lot.funding] for lot in result.lots if lot.funding]
    return Table("Success test, USD", columns, rows)


def loss(result: Result) -> Table:
    """From the cost of the Lots to what is left uncovered."""
    stated = result.case.auction.loss is not None
    rows: list[list[Cell]] = [["Net cost of the Lots", cited_at(result, "cash_due"), result.cost]]
    if not stated:
        rows.append(["Resources that rank ahead", "3.4", result.case.auction.prior_resources])
    rows += [
        [
            "Loss, as the case states it" if stated else "Loss",
            cited_at(result, "loss"),
            result.loss,
        ],
        [
            "Charged under the priority",
            cited_at(result, "priority"),
            result.loss - result.uncovered,
        ],
        ["Uncovered, and left to the Rules", "3.4", result.uncovered],
    ]
    return Table("Loss", [Column("Item"), Column("Paragraph"), Column("USD", MONEY)], rows)


def priority(result: Result) -> Table:
    """What each step holds and gives, in the order of use."""
    rows: list[list[Cell]] = [
        [
            step_paragraph(step, result.drafted),
            step_title(step, result.drafted),
            size,
            used,
            used / size if size else None,
        ]
        for step, size, used in step_uses(result)
    ]
    columns = [
        Column("Step"),
        Column("Source"),
        Column("Holds", MONEY),
        Column("Used", MONEY),
        Column("Share used", SHARE),
    ]
    return Table("Priority, USD", columns, rows)


def charges(result: Result) -> Table:
    """Each payer's charge at each step, the largest total first."""
    by_step, by_payer = result.charges_by_step(), result.charges_by_payer()
    steps = list(dict.fromkeys(step for step, _ in by_step))
    columns = [
        Column("Payer"),
        *(Column(f"Step {step}", MONEY, step_paragraph(step, result.drafted)) for step in steps),
        Column("Total", MONEY),
    ]
    rows: list[list[Cell]] = [
        [payer, *(by_step.get((step, payer)) for step in steps), by_payer[payer]]
        for payer in sorted(by_payer, key=lambda payer: (-by_payer[payer], natural(payer)))
    ]
    sums = [total(by_step.get((step, payer), ZERO) for payer in by_payer) for step in steps]
    return Table("Who pays, USD", columns, rows, ["Total", *sums, total(sums)])


def deposits(result: Result) -> Table:
    """What direct customers get back."""
    columns = [Column("Direct customer"), Column("Returned", MONEY, "3.3")]
    return Table("Deposits returned, USD", columns, list(result.deposits_returned.items()))


def winners(result: Result, lot: LotResult) -> Table:
    """Who takes the Contracts of a Lot, and for what cash."""
    columns = [
        Column("Winning Bidder", TEXT, cited_at(result, "winning_bidder")),
        Column("Account", TEXT, cited_at(result, "liable_participant")),
        Column("Customer"),
        Column("Share", SHARE, cited_at(result, "standard_allocation")),
        Column(f"Cash, {lot.lot.currency}", MONEY, cited_at(result, "cash_due")),
    ]
    rows: list[list[Cell]] = [
        [winner.participant, ACCOUNTS[winner.account], winner.customer, share, cash]
        for _, winner, share, cash in lot.awards
    ]
    totals: list[Cell] = ["Total", None, None, lot.filled, total(each.cash for each in lot.awards)]
    return Table(f"Lot {lot.id}: winners", columns, rows, totals)


def minimum_basis(standing: Standing, is_customer: bool) -> str:
    """The paragraph that decides a bidder's minimum."""
    minimum = standing.minimum
    if minimum.carried_by != standing.id or minimum.size > minimum.own:
        return "2.4"
    if minimum.lifted:
        return "2.6"
    if minimum.set_by:
        return str(minimum.set_by.citation)
    if minimum.excused_under:
        return excusal_paragraph(minimum)
    if minimum.notified is not None:
        return "3.1"
    return "2.6" if is_customer else "2.2"


def bidders(result: Result, lot: LotResult) -> Table:
    """Each bidder's minimum, BP and tier on a Lot."""
    columns = [
        Column("Bidder"),
        Column("Minimum", SHARE),
        Column("Under"),
        Column("Bid", SHARE, cited_at(result, "offered")),
        Column("BP, USD", MONEY, cited_at(result, "bp")),
        Column("Tier", TEXT, "3.3" if lot.juniorization else "2.6, 3.3"),
        Column("Senior share", SHARE, cited_at(result, "senior_share")),
        Column("Next minimum", SHARE, cited_at(result, "share_of_remainder")),
        Column("Ranks with", TEXT, "2.4"),
    ]
    customers = {each.id for each in result.case.direct_customers}
    rows: list[list[Cell]] = []
    for each in lot.bidders:
        transferred = each.minimum.carried_by != each.id
        rows.append([
            each.id,
            each.minimum_bid,
            minimum_basis(each, each.id in customers),
            None if transferred else each.offered,
            each.bp,
            TIERS[each.tier],
            each.senior_share,
            each.second_minimum,
            each.minimum.carried_by if transferred else None,
        ])  # fmt: skip
    note = "Bid counts Standard Bids only."
    if any(len(set(each.senior_shares.values())) > 1 for each in lot.bidders):
        note += " Senior share is of the Guaranty Fund contribution, not of the assessment."
    if any(each.second_minimum is not None for each in lot.bidders):
        note += " Next minimum is for a Second Auction, as a share of what is unsold."
    return Table(f"Lot {lot.id}: bidders", columns, rows, note=note)


def bid_note(each: BidResult) -> str:
    """Whatever is out of the ordinary about a bid, with its paragraph."""
    bid = each.bid
    if each.void:
        return f"void [{each.void.paragraph}]"
    notes = [
        "All or Nothing [3.5]" if bid.all_or_nothing else "",
        f"trimmed to {percent(each.size, 4)} [3.8]" if each.size != bid.size else "",
        "admitted [2.9]" if bid.ruling is Ruling.ADMITTED else "",
        "corrected [3.10]" if bid.ruling is Ruling.CORRECTED else "",
        "no Contract formed [5.3]" if bid.ruling is Ruling.NOT_ESTABLISHED else "",
        "Contracts formed [6.6]" if bid.ruling is Ruling.ESTABLISHED else "",
        "excluded [5.4]" if bid.ruling is Ruling.EXCLUDED else "",
    ]
    return "; ".join(filter(None, notes))


def bids(result: Result, lot: LotResult) -> Table:
    """A Lot's bids, best first."""
    columns = [
        Column("Bid"),
        Column("Bidder"),
        Column("Size", SHARE),
        Column(f"Price per 100%, {lot.lot.currency}", MONEY, cited_at(result, "ranked_bids")),
        Column("Allocated", SHARE, cited_at(result, "standard_allocation")),
        Column("Note"),
    ]
    on_lot = [each for each in result.bids if each.bid.lot == lot.id]
    rows: list[list[Cell]] = [
        [each.id, each.bid.bidder, each.bid.size, each.bid.price, each.allocated, bid_note(each)]
        for each in sorted(on_lot, key=lambda each: each.bid.price, reverse=True)
    ]
    return Table(f"Lot {lot.id}: bids", columns, rows)
