"""Apply a draft's rules on a sale: a cap on winnings, a reserve price, and the price paid."""

from collections.abc import Mapping, Sequence

from attrs import evolve

from auction_terms.clauses.p5_3_clearing_price import auction_clearing_price
from auction_terms.clauses.p5_4_allocation import standard_allocation
from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import WHOLE, Money, Share, money, percent, total
from auction_terms.model.result import Concern
from auction_terms.model.sale import Sale
from auction_terms.procedure import sale
from auction_terms.procedure.formulas import Subject
from auction_terms.procedure.minimums import Minimums
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.ranking import ap_of
from auction_terms.procedure.validity import Book


def within_caps(auction: Proceeding, lot: Lot, book: Book, minimums: Minimums) -> Book:
    """The bids as they count for price and allocation: each bidder's best, up to its cap."""
    if not auction.formulas.on("cap"):
        return book
    rules, peers = auction.rules, []
    for bidder, minimum in minimums.items():
        auction.turn_to(lot.id, bidder)
        bids = rules.bids_counting_for_bidder(book.get(bidder, ()), auction.readings)
        least = auction.minimum_bid_size(lot)
        offered = rules.offered(rules.standard_bids(bids), least, auction.readings)
        figures = {"minimum_bid": minimum.size, "offered": offered}
        peers.append(Subject(WHOLE, lot.id, bidder, figures))
    capped = dict(book)
    for bidder, (cap, rule) in zip(minimums, auction.formulas.amend("cap", peers), strict=True):
        auction.turn_to(lot.id, bidder)
        if rule and cap > WHOLE:
            message = (
                f"The draft caps {bidder} at {percent(cap, 4)} of Lot {lot.id}, which is more than "
                "all of it, so the cap has no effect."
            )
            auction.find(Concern.NO_EFFECT, rule.citation.paragraph, message)
        elif rule and bidder in book:
            capped[bidder] = _up_to(auction, book[bidder], cap)
    return capped


def _up_to(auction: Proceeding, ranked: Sequence[Bid], cap: Share) -> list[Bid]:
    """An All or Nothing Bid cannot be met within a cap. One that cannot win uses none of it."""
    rules = auction.rules
    bids = rules.standard_bids(rules.bids_accepted(rules.bids_not_excluded(ranked)))
    # The cap is filled from the bidder's own bids, as a Lot is from everyone's.
    if (price := auction_clearing_price(bids, cap)) is None:
        return bids
    sizes = standard_allocation(bids, price, cap)
    return [evolve(bid, size=sizes[bid.id]) for bid in bids if sizes.get(bid.id)]


def after_reserve(auction: Proceeding, offers: Sequence[Sale]) -> list[Sale]:
    """The sales, with each Lot that a formula fails treated as one that ICC declared failed."""
    if not auction.formulas.on("failed"):
        return list(offers)
    priced = [each for each in offers if each.price is not None]
    peers = [
        Subject(False, it.lot.id, figures={"clearing_price": it.price, "ap": ap_of(auction, it)})
        for it in priced
    ]
    failed = {}
    for each, (_, rule) in zip(priced, auction.formulas.amend("failed", peers), strict=True):
        if rule and each.price is not None:
            lot = each.lot
            auction.turn_to(lot.id)
            unsold = sale.offered(auction, evolve(lot, failed=True), each.ranked)
            failed[lot.id] = unsold._replace(failed_by=rule)
            message = (
                f"Lot {lot.id} would clear at {lot.currency} {money(each.price)}, but fails under "
                f"the draft's rule “{rule.title}”. It is treated as if ICC had declared it failed."
            )
            auction.find(Concern.NOTE, rule.citation.paragraph, message)
    return [failed.get(each.lot.id, each) for each in offers]


def at_prices_paid(
    auction: Proceeding, sold: Sale, allocated: Mapping[str, Share]
) -> tuple[Sale, dict[str, Money]]:
    """The sale at its cost, and the price of each winning bid that is not the clearing price."""
    if sold.price is None or not auction.formulas.on("price_paid"):
        return sold, {}
    lot, winners = sold.lot, [bid for bid in sold.ranked if allocated.get(bid.id)]
    made = {bid.id: bid for bid in auction.case.bids}  # a cap may have cut the size
    figures = {"clearing_price": sold.price}
    peers = [Subject(sold.price, lot.id, it.bidder, figures, bid=made[it.id]) for it in winners]
    amended = zip(winners, auction.formulas.amend("price_paid", peers), strict=True)
    paid = {bid.id: price for bid, (price, rule) in amended if rule}
    auction.turn_to(lot.id)
    costs = (
        auction.rules.cost(paid.get(bid.id, sold.price), allocated[bid.id], lot.fx_rate)
        for bid in winners
    )
    if paid and sold.partial and sold.funding:
        message = (
            f"The part of Lot {lot.id} that can be paid for, and any cover for it, are assumed to "
            "be measured at the clearing price, and not at the prices that the draft sets."
        )
        auction.find(Concern.ASSUMED, auction.paragraph("final_partial_fill"), message)
    return sold._replace(cost=total(costs)), paid


def costed(auction: Proceeding, offers: Sequence[Sale]) -> Sequence[Sale]:
    """The sales at the cost that a success test must meet, which follows the prices paid."""
    if not (auction.formulas.on("price_paid") and auction.rules.lot_resources):
        return offers
    with auction.unreported():
        return [at_prices_paid(auction, it, sale.allocate(auction, it))[0] for it in offers]
