"""The tables in the report of a run. Most of their columns come from the register of figures."""

from collections.abc import Mapping, Sequence

from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.case import Ruling
from auction_terms.model.exact import ZERO, percent, total
from auction_terms.model.names import natural
from auction_terms.model.result import BidResult, LotResult, Result, Status
from auction_terms.model.words import ACCOUNTS, step_paragraph, step_title
from auction_terms.results.figures import subjects
from auction_terms.results.figures.figure import Listed
from auction_terms.results.figures.lookup import cited_at, minimum_paragraph
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.step_use import step_uses

MONEY, SHARE, TEXT = Unit.MONEY, Unit.SHARE, Unit.TEXT
_RULINGS = {
    Ruling.ADMITTED: "admitted [2.9]",
    Ruling.CORRECTED: "corrected [3.10]",
    Ruling.NOT_ESTABLISHED: "no Contract formed [5.3]",
    Ruling.ESTABLISHED: "Contracts formed [6.6]",
    Ruling.EXCLUDED: "excluded [5.4]",
}

# `reconcile` knows our workbooks by these words, so it must keep any that a release has written.
LOT_TITLE = "Lot {lot}: {table}"
WINNERS, BIDDERS, BIDS = "winners", "bidders", "bids"
PRIORITY = "Priority, USD"
SHARE_WON, SHARE_USED, BID_PRICE, BID_NOTE = "Share", "Share used", "Price per 100%", "Note"
RANKS_AHEAD = "Resources that rank ahead"
VOID = "void [{paragraph}]"


def overall_tables(result: Result) -> list[Table]:
    """The tables about the auction as a whole."""
    makers = (lots, thresholds, success_test, loss, priority, charges, deposits)
    return with_rows(*(make(result) for make in makers))


def bid_book(result: Result, lot: LotResult) -> list[Table]:
    """A Lot's bidders and its bids."""
    return with_rows(bidders(result, lot), bids(result, lot))


def with_rows(*tables: Table) -> list[Table]:
    """Those that have rows, less their empty columns."""
    return [table.without_empty_columns() for table in tables if table.rows]


def _columns(
    result: Result,
    subject: subjects.Subject,
    listed: Listed = Listed.WITH_ITS_SUBJECT,
    **paragraphs: str,
) -> list[Column]:
    """A column for each figure listed there. `paragraphs` replace those of some figures."""
    return [
        Column(
            figure.heading,
            figure.unit,
            paragraphs.get(name, cited_at(result, *figure.provisions.split())),
            name,
        )
        for name, figure in FIGURES.items()
        if figure.subject is subject and figure.listed is listed
    ]


def _cells(columns: Sequence[Column], item: object, **instead: Cell) -> list[Cell]:
    """One subject's figures. `instead` replaces some of them."""
    figures = ((column.figure, FIGURES[column.figure]) for column in columns)
    return [instead.get(name, figure.cell(figure.read(item))) for name, figure in figures]


def _of_lots(lots: Sequence[LotResult]) -> list[Mapping[str, str]]:
    return [{"lot": lot.id} for lot in lots]


def lots(result: Result) -> Table:
    """How each Lot ended."""
    figures = _columns(result, subjects.LOT, status="5.2, 5.5")
    if all(lot.quote is None or lot.quote.per == 1 for lot in result.lots):
        figures = [each for each in figures if each.figure != "price_per_percent"]
    return Table(
        "Clearing prices",
        [Column("Lot"), Column("Currency"), *figures],
        [[lot.id, lot.lot.currency, *_cells(figures, lot)] for lot in result.lots],
        note="A negative price is one that ICC pays.",
        subjects=_of_lots(result.lots),
    )


def thresholds(result: Result) -> Table:
    """Each Lot's weighting, and the prices that divide its tiers."""
    figures = _columns(result, subjects.LOT, Listed.THRESHOLDS)
    offered = [lot for lot in result.lots if lot.status is not Status.WITHDRAWN]
    return Table(
        "Weightings and thresholds, USD",
        [Column("Lot"), Column("PRI", MONEY, "3.2"), *figures],
        [[lot.id, lot.lot.pri, *_cells(figures, lot)] for lot in offered],
        subjects=_of_lots(offered),
    )


def success_test(result: Result) -> Table:
    """Whether each Secondary Lot could be paid for."""
    figures = _columns(result, subjects.LOT, Listed.SUCCESS_TEST)
    tested = [lot for lot in result.lots if lot.funding]
    rows = [[lot.id, *_cells(figures, lot)] for lot in tested]
    return Table("Success test, USD", [Column("Lot"), *figures], rows, subjects=_of_lots(tested))


def loss(result: Result) -> Table:
    """From the cost of the Lots to what is left uncovered."""
    stated = result.case.auction.loss is not None
    rows: list[list[Cell]] = [
        [FIGURES["net_cost"].heading, cited_at(result, "cash_due"), result.cost]
    ]
    if not stated:
        rows.append([RANKS_AHEAD, "3.4", result.case.auction.prior_resources])
    label = "Loss, as the case states it" if stated else "Loss"
    rows += [
        [label, cited_at(result, "loss"), result.loss],
        [FIGURES["charged"].heading, cited_at(result, "priority"), result.loss - result.uncovered],
        [FIGURES["uncovered"].heading, "3.4", result.uncovered],
    ]
    others = _columns(result, subjects.AUCTION)
    rows += ([each.heading, each.paragraph, *_cells([each], result)] for each in others)
    columns = [Column("Item"), Column("Paragraph"), Column("USD", MONEY)]
    return Table("Loss", columns, rows, subjects=[{} for _ in rows])


def priority(result: Result) -> Table:
    """What each step holds and gives, in the order of use."""
    uses = step_uses(result)
    rows: list[list[Cell]] = [
        [
            step_paragraph(step, result.drafted),
            step_title(step, result.drafted),
            size,
            used,
            used / size if size else None,
        ]
        for step, size, used in uses
    ]
    columns = [
        Column("Step"),
        Column("Source"),
        Column("Holds", MONEY, figure="holds"),
        Column("Used", MONEY, figure="used"),
        Column(SHARE_USED, SHARE),
    ]
    return Table(PRIORITY, columns, rows, subjects=[{"step": use.step} for use in uses])


def charges(result: Result) -> Table:
    """Each payer's charge at each step, the largest total first."""
    by_step, by_payer = result.charges_by_step(), result.charges_by_payer()
    steps = list(dict.fromkeys(step for step, _ in by_step))
    payers = sorted(by_payer, key=lambda payer: (-by_payer[payer], natural(payer)))
    columns = [
        Column("Payer"),
        *(
            Column(f"Step {step}", MONEY, step_paragraph(step, result.drafted), "charge", step)
            for step in steps
        ),
        Column("Total", MONEY, figure="total_charge"),
    ]
    sums = [total(by_step.get((step, payer), ZERO) for payer in payers) for step in steps]
    return Table(
        "Who pays, USD",
        columns,
        [[it, *(by_step.get((step, it)) for step in steps), by_payer[it]] for it in payers],
        ["Total", *sums, total(sums)],
        folded=True,
        subjects=[{"bidder": payer} for payer in payers],
    )


def deposits(result: Result) -> Table:
    """What direct customers get back."""
    returned = result.deposits_returned
    return Table(
        "Deposits returned, USD",
        [Column("Direct customer"), Column("Returned", MONEY, "3.3", "deposit_returned")],
        list(returned.items()),
        folded=True,
        subjects=[{"bidder": customer} for customer in returned],
    )


def winners(result: Result, lot: LotResult) -> Table:
    """Who takes the Contracts of a Lot, and for what cash."""
    columns = [
        Column("Winning Bidder", TEXT, cited_at(result, "winning_bidder")),
        Column("Account", TEXT, cited_at(result, "liable_participant")),
        Column("Customer"),
        Column(SHARE_WON, SHARE, cited_at(result, "standard_allocation"), "won"),
        Column(f"Cash, {lot.lot.currency}", MONEY, cited_at(result, "cash_due"), "cash"),
    ]
    rows: list[list[Cell]] = [
        [winner.participant, ACCOUNTS[winner.account], winner.customer, share, cash]
        for _, winner, share, cash in lot.awards
    ]
    totals: list[Cell] = ["Total", None, None, lot.filled, total(each.cash for each in lot.awards)]
    whose = [{"lot": lot.id, "bidder": award.bidder} for award in lot.awards]
    title = LOT_TITLE.format(lot=lot.id, table=WINNERS)
    return Table(title, columns, rows, totals, folded=True, subjects=whose)


def bidders(result: Result, lot: LotResult) -> Table:
    """Each bidder's minimum, BP and tier on a Lot."""
    tier = "3.3" if lot.juniorization else "2.6, 3.3"
    minimum, *others = _columns(result, subjects.STANDING, minimum_bid="", tier=tier)
    columns = [
        Column("Bidder"),
        minimum,
        Column("Under"),
        *others,
        Column("Ranks with", TEXT, "2.4"),
    ]
    customers = {each.id for each in result.case.direct_customers}
    rows: list[list[Cell]] = []
    for each in lot.bidders:
        affiliate = each.minimum.carried_by if each.minimum.carried_by != each.id else None
        figures = _cells(others, each, offered=None if affiliate else each.offered)
        under = minimum_paragraph(each, each.id in customers)
        rows.append([each.id, each.minimum_bid, under, *figures, affiliate])
    note = "Bid counts Standard Bids only."
    if any(len(set(each.senior_shares.values())) > 1 for each in lot.bidders):
        note += " Senior share is of the Guaranty Fund contribution, not of the assessment."
    if any(each.second_minimum is not None for each in lot.bidders):
        note += " Next minimum is for a Second Auction, as a share of what is unsold."
    whose = [{"lot": lot.id, "bidder": each.id} for each in lot.bidders]
    title = LOT_TITLE.format(lot=lot.id, table=BIDDERS)
    return Table(title, columns, rows, note=note, folded=True, subjects=whose)


def bid_note(each: BidResult) -> str:
    """Whatever is out of the ordinary about a bid, with its paragraph."""
    bid = each.bid
    if each.void:
        return VOID.format(paragraph=each.void.paragraph)
    notes = [
        "All or Nothing [3.5]" if bid.all_or_nothing else "",
        f"trimmed to {percent(each.size, 4)} [3.8]" if each.size != bid.size else "",
        *(_RULINGS.get(ruling, "") for ruling in bid.rulings),
    ]
    return "; ".join(filter(None, notes))


def bids(result: Result, lot: LotResult) -> Table:
    """A Lot's bids, best first."""
    figures = _columns(result, subjects.BID)
    columns = [
        Column("Bid"),
        Column("Bidder"),
        Column("Size", SHARE),
        Column(f"{BID_PRICE}, {lot.lot.currency}", MONEY, cited_at(result, "ranked_bids")),
        *figures,
        Column(BID_NOTE),
    ]
    on_lot = [each for each in result.bids if each.bid.lot == lot.id]
    on_lot.sort(key=lambda each: each.bid.price, reverse=True)
    rows: list[list[Cell]] = [
        [it.id, it.bid.bidder, it.bid.size, it.bid.price, *_cells(figures, it), bid_note(it)]
        for it in on_lot
    ]
    whose = [{"lot": lot.id, "bidder": each.bid.bidder, "bid": each.id} for each in on_lot]
    title = LOT_TITLE.format(lot=lot.id, table=BIDS)
    return Table(title, columns, rows, folded=True, subjects=whose)
