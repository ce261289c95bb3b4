"""Each bidder's BP, and its tier on each Lot."""

from collections.abc import Hashable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from auction_terms.model.case import Bid
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, total
from auction_terms.model.result import Standing
from auction_terms.model.sale import Sale
from auction_terms.model.workings import Minimum, Position, Thresholds
from auction_terms.procedure.formulas import Subject
from auction_terms.procedure.minimums import Minimums
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.tiers import Contender, Placing, place, thresholds_at
from auction_terms.procedure.validity import Book


class Ranking(NamedTuple):
    """The bidders on one Lot, and the prices that they were measured against."""

    ap: Money | None
    thresholds: Thresholds | None
    juniorization: bool
    bidders: tuple[Standing, ...]
    contenders: Sequence[Contender]  # the same bidders, with the figures that formulas read


class _Bidding(NamedTuple):
    """One Lot, and what each bidder did on it."""

    sale: Sale
    minimums: Minimums
    positions: Mapping[str, Position]
    ranks_as: Mapping[str, str]  # whose position each has: its own, or its Affiliate's
    disapplied: bool  # juniorization
    complying: Mapping[str, bool]  # as it counts toward being a non-bidder


def rank(
    auction: Proceeding,
    sales: Sequence[Sale],
    books: Mapping[str, Book],
    minimums: Mapping[str, Minimums],
    allocated: Mapping[str, Share],
) -> dict[str, Ranking]:
    """The ranking on each Lot. Only a draft's formulas look at what each bid was `allocated`."""
    lots = [_bidding(auction, sale, books[sale.lot.id], minimums[sale.lot.id]) for sale in sales]
    non_bidding = {}
    for bidder in (each.id for each in auction.case.bidders):
        auction.turn_to(bidder=bidder)
        by_lot = [lot.complying[bidder] for lot in lots]
        non_bidding[bidder] = auction.rules.non_bidding(by_lot)

    rankings = {}
    prices = _thresholds(auction, sales)
    for lot in lots:
        ap, thresholds = prices.get(lot.sale.lot.id, (None, None))
        book = books[lot.sale.lot.id]
        contenders = []
        for bidder, position in lot.positions.items():
            ranks_as = lot.ranks_as[bidder]
            won = (allocated.get(bid.id, ZERO) for bid in book.get(ranks_as, ()))
            figures = {
                "ap": ap,
                "minimum_bid": lot.minimums[ranks_as].size,
                "offered": position.offered,
                "allocated": total(won) if auction.formulas.in_force else None,
            }
            contenders.append(Contender(bidder, position, figures, ranks_as, non_bidding[bidder]))
        placings = place(auction, lot.sale.lot, thresholds, contenders, lot.disapplied)
        standings = tuple(map(partial(_standing, lot), contenders, placings))
        rankings[lot.sale.lot.id] = Ranking(
            ap, thresholds, not lot.disapplied, standings, contenders
        )
    return rankings


def payers_for_formulas(
    auction: Proceeding, rankings: Mapping[str, Ranking], weightings: Mapping[str, Share]
) -> dict[str, Subject]:
    """Each bidder as a formula on a turn or a new step sees it, with its place on each sold Lot."""
    payers: dict[str, Subject] = {}
    for lot, ranking in rankings.items() if auction.formulas.in_force else ():
        for bidder, standing in zip(ranking.contenders, ranking.bidders, strict=True):
            own = {"non_bidder": bidder.non_bidding}
            payer = payers.setdefault(bidder.id, Subject(None, None, bidder.id, own))
            if ranking.thresholds:
                figures = {
                    **bidder.figures,
                    **own,
                    "weighting": weightings[lot],
                    "bp": standing.bp or ZERO,
                    "tier": str(standing.tier),
                    "senior_threshold": ranking.thresholds.senior,
                    "subordinate_threshold": ranking.thresholds.subordinate,
                }
                on_lot = Subject(None, lot, bidder.id, figures)
                payers[bidder.id] = payer._replace(on_lots=(*payer.on_lots, on_lot))
    return payers


def taken_from_sale(auction: Proceeding, sale: Sale, all_or_nothing: Sequence[Bid]) -> Hashable:
    """What the ranking uses of a sale. Two sales with equal answers rank bidders the same."""
    prices = (_all_or_nothing_price(auction, sale, [bid]) for bid in all_or_nothing)
    scaled = auction.rules.scaled_to_fill
    return (
        _thresholds(auction, [sale]).get(sale.lot.id),
        scaled and scaled(WHOLE, sale, auction.readings),
        *prices,
    )


def _bidding(auction: Proceeding, sale: Sale, book: Book, minimums: Minimums) -> _Bidding:
    rules, readings, lot = auction.rules, auction.readings, sale.lot
    auction.turn_to(lot.id)
    disapplied = bool(rules.juniorization_disapplied and rules.juniorization_disapplied(lot))
    of_carriers = {
        bidder: _position(auction, sale, bidder, book, minimum)
        for bidder, minimum in minimums.items()
        if minimum.carried_by == bidder
    }
    positions, ranks_as, complying = {}, {}, {}
    for bidder, minimum in minimums.items():
        auction.turn_to(lot.id, bidder)
        position = of_carriers[minimum.carried_by]
        if bidder not in of_carriers and rules.excused_transferor(minimum, readings):
            position = _position(auction, sale, bidder, book, minimum)
        elif bidder not in of_carriers:
            position = rules.position_of_transferor(rules, position, readings)
        follows = position is of_carriers[minimum.carried_by]
        ranks_as[bidder] = minimum.carried_by if follows else bidder
        complied = position.complied
        if rules.juniorization_disapplied:
            complied = rules.counts_as_complying(rules, complied, disapplied, readings)
        positions[bidder], complying[bidder] = position, complied
    return _Bidding(sale, minimums, positions, ranks_as, disapplied, complying)


def _position(
    auction: Proceeding, sale: Sale, bidder: str, book: Book, minimum: Minimum
) -> Position:
    rules, readings, lot = auction.rules, auction.readings, sale.lot
    auction.turn_to(lot.id, bidder)
    bids = book.get(bidder, ())
    if customers := auction.customers_of.get(bidder):
        theirs = [bid for customer in customers for bid in book.get(customer, ())]
        bids = rules.bids_of_participant(bidder, [*bids, *theirs])
    if any(bid.ruling for bid in bids):
        bids = rules.bids_counting_for_bidder(bids, readings)
    standard = rules.standard_bids(bids)
    offered = rules.offered(standard, auction.minimum_bid_size(lot), readings)
    needed, met = minimum.size, rules.meets_minimum(offered, minimum.size)
    if offered and not met:
        needed = rules.minimum_to_meet(minimum.size, offered, readings)
        met = rules.meets_minimum(offered, needed)
    counted = tuple(rules.bids_in_average(rules, standard, needed, met))
    average = rules.weighted_average(counted, lot.fx_rate) if counted else None
    whole = _all_or_nothing_price(auction, sale, bids)
    bp = rules.bp(average, whole)
    if bp is not None and rules.scaled_to_fill:
        bp = rules.scaled_to_fill(bp, sale, readings)
    if not needed and minimum.carried_by == bidder:
        is_participant = all(each.id != bidder for each in auction.case.direct_customers)
        if rules.duty_to_take_part(minimum, is_participant, bp is not None, readings):
            return Position(complied=False, excused=False, bp=None)
    complied = rules.complies_on_lot(met, bp)
    excused = rules.excused_bidder(minimum.size, bp is not None, readings)
    return Position(complied, excused, bp, offered, counted, average, whole)


def _all_or_nothing_price(auction: Proceeding, sale: Sale, bids: Sequence[Bid]) -> Money | None:
    rules = auction.rules
    if rules.all_or_nothing_price is None:
        return None
    bid = next((bid for bid in bids if bid.all_or_nothing), None)
    if bid and rules.all_or_nothing_after_partial_fill:
        bid = rules.all_or_nothing_for_ranking(rules, bid, sale, auction.readings)
    return rules.all_or_nothing_price(bid, sale.lot.fx_rate) if bid else None


def ap_of(auction: Proceeding, sale: Sale) -> Money:
    """The AP of a Lot that has a price."""
    assert sale.price is not None
    rules, lot = auction.rules, sale.lot
    auction.turn_to(lot.id)
    price = rules.price_behind_thresholds(rules, sale, sale.price, auction.readings)
    ap = rules.ap(price, lot.fx_rate)
    return rules.scaled_to_fill(ap, sale, auction.readings) if rules.scaled_to_fill else ap


def _thresholds(auction: Proceeding, sales: Sequence[Sale]) -> dict[str, tuple[Money, Thresholds]]:
    aps = [(each.lot, ap_of(auction, each)) for each in sales if each.price is not None]
    found = zip(aps, thresholds_at(auction, aps, {}), strict=True)
    return {lot.id: (ap, thresholds) for (lot, ap), thresholds in found}


def _standing(bidding: _Bidding, contender: Contender, placing: Placing) -> Standing:
    bidder, position = contender.id, contender.position
    return Standing(
        id=bidder,
        minimum=bidding.minimums[bidder],
        offered=position.offered,
        complied=position.complied,
        forgiven=bidding.complying[bidder] and not position.complied,
        counted=position.counted,
        standard_average=position.average,
        all_or_nothing_price=position.all_or_nothing,
        bp=placing.bp,
        excused=position.excused,
        tier=placing.tier,
        senior_share=placing.senior_share,
        senior_shares=placing.senior_shares,
    )
