"""Each bidder's BP, and its tier on each Lot."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from auction_terms.model.case import Bid
from auction_terms.model.exact import WHOLE, ZERO, Money, Share
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import Standing
from auction_terms.model.workings import Counted, Minimum, Thresholds, Tier
from auction_terms.procedure.minimums import Minimums
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.sale import Sale
from auction_terms.procedure.validity import Book


class Ranking(NamedTuple):
    """The bidders on one Lot, and the prices that they were measured against."""

    ap: Money | None
    thresholds: Thresholds | None
    juniorization: bool
    bidders: tuple[Standing, ...]


class _Offer(NamedTuple):
    """What one bidder's bids on one Lot come to."""

    offered: Share = ZERO
    complied: bool = True
    counted: tuple[Counted, ...] = ()
    average: Money | None = None
    all_or_nothing: Money | None = None
    bp: Money | None = None
    excused: bool = True


def rank(
    auction: Proceeding,
    sales: Sequence[Sale],
    books: Mapping[str, Book],
    minimums: Mapping[str, Minimums],
) -> dict[str, Ranking]:
    """The ranking on each Lot."""
    rules = auction.rules
    offers, juniorized = {}, {}
    for sale in sales:
        lot = sale.lot
        offers[lot.id] = _offers(auction, sale, books[lot.id], minimums[lot.id])
        auction.turn_to(lot.id)
        disapplied = rules.juniorization_disapplied
        juniorized[lot.id] = not (disapplied and disapplied(lot))

    non_bidders = set()
    for bidder in auction.case.bidders:
        auction.turn_to(bidder=bidder.id)
        complied = [
            on_lot[bidder.id].complied or (not juniorized[lot_id] and _forgiven(auction))
            for lot_id, on_lot in offers.items()
        ]
        if rules.non_bidding(complied):
            non_bidders.add(bidder.id)

    rankings = {}
    for sale in sales:
        lot = sale.lot
        ranking = Ranking(*_thresholds(auction, sale), juniorized[lot.id], ())
        standings = tuple(
            _standing(auction, sale, ranking, name, minimums[lot.id][name], offer, non_bidders)
            for name, offer in offers[lot.id].items()
        )
        rankings[lot.id] = ranking._replace(bidders=standings)
    return rankings


def _forgiven(auction: Proceeding) -> bool:
    forgiven = auction.rules.miss_forgiven
    return bool(forgiven and forgiven(auction.readings))


def _offers(auction: Proceeding, sale: Sale, book: Book, minimums: Minimums) -> dict[str, _Offer]:
    own = {
        bidder: _offer(auction, sale, bidder, book.get(bidder, ()), minimum.size)
        for bidder, minimum in minimums.items()
        if minimum.carried_by == bidder
    }
    offers = {}
    for bidder, minimum in minimums.items():
        auction.turn_to(sale.lot.id, bidder)
        follows = bidder in own or auction.rules.affiliate_position(auction.readings)
        offers[bidder] = own[minimum.carried_by] if follows else _Offer()
    return offers


def _offer(
    auction: Proceeding, sale: Sale, bidder: str, bids: Sequence[Bid], minimum: Share
) -> _Offer:
    rules, readings, lot = auction.rules, auction.readings, sale.lot
    auction.turn_to(lot.id, bidder)
    standard = [bid for bid in bids if not bid.all_or_nothing]
    offered = rules.offered(standard, lot.minimum_bid_size, readings)
    met = rules.meets_minimum(offered, minimum)
    counted = tuple(rules.counted_bids(standard, minimum)) if met and standard else ()
    average = rules.weighted_average(counted, lot.fx_rate) if counted else None
    whole = _all_or_nothing_price(auction, sale, bids)
    bp = rules.bp(average, whole)
    excused = rules.excused_bidder(minimum, bp is not None, readings)
    return _Offer(offered, met or bp is not None, counted, average, whole, bp, excused)


def _all_or_nothing_price(auction: Proceeding, sale: Sale, bids: Sequence[Bid]) -> Money | None:
    rules = auction.rules
    bid = next((bid for bid in bids if bid.all_or_nothing), None)
    if bid is None or rules.all_or_nothing_price is None:
        return None
    still_counts = rules.all_or_nothing_after_partial_fill
    if sale.partial and still_counts and not still_counts(auction.readings):
        return None
    return rules.all_or_nothing_price(bid, sale.lot.fx_rate)


def _thresholds(auction: Proceeding, sale: Sale) -> tuple[Money | None, Thresholds | None]:
    if sale.price is None:
        return None, None
    rules, lot, price = auction.rules, sale.lot, sale.price
    auction.turn_to(lot.id)
    if sale.partial:
        bids = sale.ranked
        if rules.bids_for_threshold_price:
            bids = rules.bids_for_threshold_price(bids, auction.readings)
        whole_lot_price = rules.clearing_price(bids, WHOLE)
        price = rules.price_for_thresholds(whole_lot_price, price, bids, auction.readings)
    ap = rules.ap(price, lot.fx_rate)
    return ap, Thresholds(
        rules.senior_threshold(ap, lot.pri, auction.parameters),
        rules.subordinate_threshold(ap, lot.pri, auction.parameters),
    )


def _standing(
    auction: Proceeding,
    sale: Sale,
    ranking: Ranking,
    bidder: str,
    minimum: Minimum,
    offer: _Offer,
    non_bidders: set[str],
) -> Standing:
    auction.turn_to(sale.lot.id, bidder)
    tier: Tier | None
    senior_share = None
    if bidder in non_bidders:
        tier = Tier.NON_BIDDING
    elif ranking.thresholds is None:
        tier = None
    elif not ranking.juniorization:
        tier = Tier.SENIOR
    elif offer.excused or offer.bp is None:
        tier = Tier.EXCUSED
    else:
        tier = _tier_by_price(auction, offer.bp, ranking.thresholds)
        if tier is Tier.SPLIT:
            senior_share = auction.rules.senior_share(offer.bp, ranking.thresholds, sale.lot.pri)
    return Standing(
        id=bidder,
        minimum=minimum,
        offered=offer.offered,
        complied=offer.complied,
        counted=offer.counted,
        standard_average=offer.average,
        all_or_nothing_price=offer.all_or_nothing,
        bp=offer.bp,
        excused=offer.excused,
        tier=tier,
        senior_share=senior_share,
    )


def _tier_by_price(auction: Proceeding, bp: Money, thresholds: Thresholds) -> Tier:
    rules = auction.rules
    tests = {
        Tier.SENIOR: rules.senior_bidder,
        Tier.SPLIT: rules.split_bidder,
        Tier.SUBORDINATE: rules.subordinate_bidder,
    }
    tiers = [tier for tier, test in tests.items() if test(bp, thresholds)]
    if len(tiers) != 1:
        cause = f"gives one bidder {len(tiers)} of the price tiers of 3.3, not one"
        advice = "Senior, Split and Subordinate must not overlap or leave a gap."
        raise InputError(Problem(auction.edition.id, cause, advice))
    return tiers[0]
