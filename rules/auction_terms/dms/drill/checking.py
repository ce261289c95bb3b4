"""A whole Bid Submission, put to the clauses that a run would put it to."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from attrs import evolve

from auction_terms.dms.drill.errors import Remark, refusing
from auction_terms.dms.drill.setting import Setting
from auction_terms.dms.drill.views import Phase, Preview
from auction_terms.dms.notices import LotBriefing
from auction_terms.model.case import Bid
from auction_terms.model.exact import exact_share, money, percent
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.proportion import out_of_proportion
from auction_terms.procedure.validity import Bids, validate


def check_bids(setting: Setting, bidder: str, bids: Sequence[Bid], at: datetime) -> Preview:
    """What would become of these bids if they arrived then. It sees no other bidder's."""
    auction = setting.alone(bidder, [evolve(bid, received_at=at) for bid in bids])
    with refusing("The draft's rules cannot be applied to these bids."):
        tested = validate(auction)
    open_lots = setting.lots_in(Phase.OPEN, at)
    warnings = [
        remark
        for each in setting.briefings[bidder].lots
        if each.lot.id in open_lots
        for remark in _warnings(setting, auction, each, bidder, tested)
    ]
    currencies = {lot.id: lot.currency for lot in auction.case.lots}
    payments = [_payment(auction, bid, currencies[bid.lot]) for bid in bids]
    return Preview(bids, payments, list(_refusals(setting, bids, tested)), warnings)


def _refusals(setting: Setting, bids: Sequence[Bid], tested: Bids) -> Iterator[Remark]:
    paragraph, on_offer = setting.auction.paragraph, {lot.id for lot in setting.on_offer}
    kept = {bid.id: bid for book in tested.books.values() for own in book.values() for bid in own}
    for row, bid in enumerate(bids, 1):
        subject = f"Bid {row} on Lot {bid.lot}"
        if bid.lot not in on_offer:
            message = f"{subject} would have no effect: the Lot is withdrawn."
            yield Remark(paragraph("lots_in_auction"), message, row)
        elif bid.lot not in setting.closes:
            message = f"{subject} would be void: the Lot has not been opened."
            yield Remark(paragraph("early_bid"), message, row)
        elif void := tested.void.get(bid.id):
            yield Remark(void.paragraph, f"{subject} would be void: {void.reason}.", row)
        elif kept[bid.id].size != bid.size:
            message = f"{subject} would be void in part: the bids total over 100% of the Lot."
            yield Remark(paragraph("over_bid"), message, row)


def _warnings(
    setting: Setting, auction: Proceeding, told: LotBriefing, bidder: str, tested: Bids
) -> Iterator[Remark]:
    rules, lot, minimum = auction.rules, told.lot, told.minimum
    book = tested.books[lot.id].get(bidder, ())
    yield from (Remark("", text) for text in out_of_proportion(lot, book))
    if minimum is None or minimum.carried_by != bidder:
        return
    offered = rules.offered(rules.standard_bids(book), lot.minimum_bid_size, auction.readings)
    if rules.meets_minimum(offered, minimum.size):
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
            f"and {exact_share(told.least_bid)} would meet it. A miss on one Lot can make you a "
            "non-bidder on every Lot, and non-bidders' contributions are used first."
        )
    if any(each.participant == bidder for each in setting.announced.direct_customers):
        message += " Your direct customers' own bids are sealed, so they are not counted here."
    yield Remark(auction.paragraph("meets_minimum"), message)


def _payment(auction: Proceeding, bid: Bid, currency: str) -> str:
    cash = auction.rules.cash_due(bid.size, bid.price)
    payer = "ICC would pay you" if cash < 0 else "you would pay ICC"
    paid = f"{payer} {currency} {money(abs(cash))}" if cash else "nobody would pay anything"
    whose = f" for {bid.customer}" if bid.customer else ""
    whole = ", all or nothing" if bid.all_or_nothing else ""
    return (
        f"Lot {bid.lot}: at this price {paid}, and you would take {percent(bid.size, 4)} of the "
        f"Lot{whose}{whole}."
    )
