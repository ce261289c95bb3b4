"""Check a Bid Submission with the same clauses that a run applies."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from attrs import evolve

from auction_terms.dms.drill.auction_setup import AuctionSetup
from auction_terms.dms.drill.errors import DrillFinding, refuse_bad_input
from auction_terms.dms.drill.views import Preview
from auction_terms.dms.notices import LotBriefing
from auction_terms.model.case import Bid
from auction_terms.model.exact import exact_share, money, percent
from auction_terms.procedure.odd_prices import odd_own_prices
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.validity import Bids, validate


def check_bids(setup: AuctionSetup, bidder: str, bids: Sequence[Bid], at: datetime) -> Preview:
    """The refusals, warnings and payments for bids that arrive at `at`. No other bid is read."""
    auction = setup.alone(bidder, [evolve(bid, received_at=at) for bid in bids])
    with refuse_bad_input("The draft's rules cannot be applied to these bids."):
        tested = validate(auction)
    open_lots = [each.lot.id for each in setup.lots_at(at) if each.takes_bids]
    warnings = [
        remark
        for each in setup.briefings[bidder].lots
        if each.lot.id in open_lots
        for remark in _warnings(setup, auction, each, bidder, tested)
    ]
    payments = [payment_words(auction, bid, "you") for bid in bids]
    return Preview(bids, payments, list(_refusals(setup, bids, tested, at)), warnings)


def _refusals(
    setup: AuctionSetup, bids: Sequence[Bid], tested: Bids, at: datetime
) -> Iterator[DrillFinding]:
    paragraph, on_offer = setup.auction.paragraph, {lot.id for lot in setup.on_offer}
    kept = {bid.id: bid for book in tested.books.values() for own in book.values() for bid in own}
    for row, bid in enumerate(bids, 1):
        subject = f"Bid {row} on Lot {bid.lot}"
        if bid.lot not in on_offer:
            message = f"{subject} would have no effect: the Lot is withdrawn."
            yield DrillFinding(paragraph("lots_in_auction"), message, row)
        elif bid.lot not in setup.closes and setup.time_fault(bid.lot, at):
            message = f"{subject} would be void: the Lot has not been opened."
            yield DrillFinding(paragraph("early_bid"), message, row)
        elif void := tested.void.get(bid.id):
            yield DrillFinding(void.paragraph, f"{subject} would be void: {void.reason}.", row)
        elif kept[bid.id].size != bid.size:
            message = f"{subject} would be void in part: the bids total over 100% of the Lot."
            yield DrillFinding(paragraph("over_bid"), message, row)


def _warnings(
    setup: AuctionSetup, auction: Proceeding, briefing: LotBriefing, bidder: str, tested: Bids
) -> Iterator[DrillFinding]:
    rules, lot, minimum = auction.rules, briefing.lot, briefing.minimum
    book = tested.books[lot.id].get(bidder, ())
    yield from (DrillFinding("", text) for text in odd_own_prices(lot, book))
    if minimum is None or minimum.carried_by != bidder:
        return
    offered = rules.offered(rules.standard_bids(book), lot.minimum_bid_size, auction.readings)
    needed = rules.minimum_to_meet(minimum.size, offered, auction.readings)
    if rules.meets_minimum(offered, needed) and (book or not briefing.least_bid):
        return
    whole = max((bid.price for bid in book if bid.all_or_nothing), default=None)
    if rules.complies_on_lot(False, rules.bp(None, whole)):
        message = (
            f"Only the All or Nothing Bid meets your minimum on Lot {lot.id}. If ICC sells part "
            "of the Lot, it is open to argument whether that bid still counts."
        )
    else:
        message = (
            f"You miss your minimum on Lot {lot.id}: your bids count for {percent(offered, 4)}, "
            f"and {exact_share(briefing.least_bid)} would meet it. A miss on one Lot can make you "
            "a non-bidder on every Lot, and non-bidders' contributions are used first."
        )
    if any(each.participant == bidder for each in setup.announced.direct_customers):
        message += " Your direct customers' own bids are sealed, so they are not counted here."
    yield DrillFinding(auction.paragraph("meets_minimum"), message)


def payment_words(auction: Proceeding, bid: Bid, bidder: str) -> str:
    """Who would pay whom for a bid. `bidder` is a name, or "you"."""
    currency = next(lot.currency for lot in auction.case.lots if lot.id == bid.lot)
    cash = auction.rules.cash_due(bid.size, bid.price)
    payer = f"ICC would pay {bidder}" if cash < 0 else f"{bidder} would pay ICC"
    paid = f"{payer} {currency} {money(abs(cash))}" if cash else "nobody would pay anything"
    whose = f" for {bid.customer}" if bid.customer else ""
    whole = ", all or nothing" if bid.all_or_nothing else ""
    return (
        f"Lot {bid.lot}: at this price {paid}, and {bidder} would take {percent(bid.size, 4)} of "
        f"the Lot{whose}{whole}."
    )
