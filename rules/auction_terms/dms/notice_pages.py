"""A bidder's notices as printable pages. The wording is ours, and is in `templates/`."""

from collections.abc import Iterator

from auction_terms.dms.notices import Briefing, LotBriefing
from auction_terms.editions import EDITIONS, Edition
from auction_terms.formats.html import render
from auction_terms.formats.phrases import when
from auction_terms.formats.tables import Cell, Column, Table
from auction_terms.model.case import Ground
from auction_terms.model.drafted import Drafted
from auction_terms.model.exact import exact_share, exactly
from auction_terms.model.result import BidResult
from auction_terms.model.words import ACCOUNTS
from auction_terms.results.result_tables import MONEY, SHARE, TEXT, bid_note

_GROUNDS = {
    Ground.LAW: "Excused: bidding would break the law or the Rules (2.4(a))",
    Ground.SOVEREIGN: "Excused: the Lot holds your home sovereign (2.4(b))",
    Ground.DISCRETION: "Excused by ICC, wholly or in part (2.4(c))",
}


def notice(kind: str, briefing: Briefing, edition: Edition, basis: str) -> str:
    """One notice: `minimum`, `specifications` or `result`. `basis` is from `words.basis`."""
    awards = (award for each in briefing.lots for award in each.awards)
    return render(
        __package__,
        f"notice_{kind}.html",
        to=briefing,
        edition=edition,
        published=edition.id in EDITIONS,
        basis=basis,
        has=edition.clauses,
        paragraph=lambda provision: edition.citations(provision)[0].paragraph,
        exactly=exactly,
        when=when,
        minimums=_minimums(briefing),
        terms_of_lots=_terms_of_lots(briefing).without_empty_columns(),
        outcomes=_outcomes(briefing).without_empty_columns(),
        won=_won(briefing, edition).without_empty_columns(),
        won_by_direct_customer=any(award.bidder != briefing.bidder for award in awards),
        bids=_bids(briefing).without_empty_columns(),
    )


def _minimums(briefing: Briefing) -> Table:
    columns = [Column("Lot"), Column("Bid at least", SHARE, "3.1"), Column("Why")]
    rows: list[list[Cell]] = [
        [each.lot.id, each.least_bid or "None", ". ".join(_reasons(briefing, each)) + "."]
        for each in briefing.lots
    ]
    note = "Each figure is a share of the Lot, rounded up so that one bid of that size complies."
    return Table("Your minimum on each Lot", columns, rows, note=note)


def _reasons(briefing: Briefing, each: LotBriefing) -> Iterator[str]:
    minimum = each.minimum
    if minimum is None:
        yield "The Lot is withdrawn (5.2)"
        return
    if minimum.carried_by != briefing.bidder:
        yield f"Transferred to {minimum.carried_by} (2.4), for which you remain liable"
        return
    if isinstance(rule := minimum.set_by or minimum.excused_under, Drafted):
        yield f"Under the draft's rule {rule} ({rule.citation})"
    elif isinstance(minimum.excused_under, Ground):
        yield _GROUNDS[minimum.excused_under]
    elif minimum.notified is not None:
        yield "As ICC set it (3.1)"
    elif briefing.clears_through:
        yield "As a Direct Participating Customer (2.6)"
    else:
        yield "In proportion to your Required Contribution (2.2)"
    if minimum.size > minimum.own:
        yield "Includes what Affiliates transferred to you (2.4)"
    if minimum.size and minimum.size < (each.lot.minimum_bid_size or 0):
        yield "Raised to the minimum bid size (2.9)"


def _terms_of_lots(briefing: Briefing) -> Table:
    columns = [
        Column("Lot"),
        Column("Currency", TEXT, "2.5"),
        Column("Smallest bid", SHARE, "2.9"),
        Column("Your minimum", SHARE, "2.4"),
        Column("Sovereigns", TEXT, "2.4(b)"),
        Column("Changes to the Terms", TEXT, "2.6"),
    ]
    rows: list[list[Cell]] = [
        [
            each.lot.id + " (withdrawn)" * each.lot.withdrawn,
            each.lot.currency,
            exact_share(each.lot.minimum_bid_size) if each.lot.minimum_bid_size else "Any",
            each.least_bid or "None",
            ", ".join(each.lot.sovereigns),
            "" if each.lot.juniorization else "No juniorization: price does not lower your rank",
        ]
        for each in briefing.lots
    ]
    return Table("Lots", columns, rows)


def _outcomes(briefing: Briefing) -> Table:
    columns = [Column("Lot"), Column("Outcome", TEXT, "2.11"), Column("Your minimum", TEXT, "3.1")]
    rows = [[each.lot.id, _outcome(each), _compliance(each)] for each in briefing.lots]
    return Table("Each Lot", columns, rows)


def _outcome(each: LotBriefing) -> str:
    if each.lot.withdrawn:
        return "Withdrawn before the close."
    if not each.sold:
        return "No bid succeeded."
    among = "among them" if each.awards else "not among them"
    return f"The Lot has winners, who are being told. You are {among}."


def _compliance(each: LotBriefing) -> str:
    if each.minimum is None:
        return ""
    if each.complied is None:
        return f"Transferred to {each.minimum.carried_by}"
    if not each.minimum.size:
        return "None applied"
    return "Met" if each.complied else "Missed"


def _won(briefing: Briefing, edition: Edition) -> Table:
    columns = [
        Column("Lot"),
        Column("Account", TEXT, edition.citations("winning_bidder")[0].paragraph),
        Column("Customer"),
        Column("Share", SHARE, "5.4"),
        Column("Price per 100%", MONEY, "5.3"),
        Column("Cash", MONEY, "5.4"),
        Column("Paid by"),
    ]
    rows: list[list[Cell]] = [
        [
            each.lot.id,
            ACCOUNTS[winner.account],
            winner.customer,
            share,
            each.clearing_price,
            abs(cash),
            f"{'ICC' if cash < 0 else winner.participant}, in {each.lot.currency}" if cash else "",
        ]
        for each in briefing.lots
        for _, winner, share, cash in each.awards
    ]
    note = "Prices are in the Lot's currency. A negative price is one that ICC pays."
    return Table("Contracts won", columns, rows, note=note)


def _bids(briefing: Briefing) -> Table:
    columns = [
        *map(Column, ("Lot", "Customer")),
        Column("Size", SHARE),
        Column("Price per 100%", MONEY),
        Column("Allocated", SHARE, "5.4"),
        Column("Note"),
    ]
    rows: list[list[Cell]] = [
        [lot.lot.id, it.bid.customer, it.bid.size, it.bid.price, it.allocated, _note(it)]
        for lot in briefing.lots
        for it in lot.bids
    ]
    return Table("Your bids", columns, rows)


def _note(each: BidResult) -> str:
    return f"{bid_note(each)}: {each.void.reason}" if each.void else bid_note(each)
