"""Rerun a case quickly at other fills, by caching all that a fill cannot change."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from auction_terms.editions import EDITIONS, Edition
from auction_terms.model.case import Bid, Case, Lot
from auction_terms.model.exact import ZERO, Money, Share, total
from auction_terms.model.result import Standing
from auction_terms.model.sale import Sale
from auction_terms.model.workings import Draw, Slice
from auction_terms.procedure import priority, ranking, sale
from auction_terms.procedure.bidding import close_bidding
from auction_terms.procedure.funding import fund


class Charged(NamedTuple):
    """A loss, and the draws on the priority as far as the step that it reaches."""

    loss: Money
    draws: Sequence[Draw]
    uncovered: Money


class _Tiers(NamedTuple):
    """One ranking of the bidders on every Lot, with a cache of the slices that follow from it."""

    bidders: dict[str, Sequence[Standing]]
    pool: priority.Pool
    slices: dict[tuple[str, Share], tuple[list[Slice], Share]]


def can_rerun(edition: Edition) -> bool:
    """True if every clause is a published one. Any other might depend on the fill in new ways."""
    return all(
        any(rule is each.provisions[name] for each in EDITIONS.values())
        for name, rule in edition.clauses.items()
    )


def _cached(
    clearing_price: Callable[[Sequence[Bid], Share], Money | None],
) -> Callable[..., Money | None]:
    """Cache `clearing_price`, since every partial fill asks for the whole Lot's price again."""
    prices: dict[Hashable, Money | None] = {}

    def price(ranked: Sequence[Bid], offered: Share) -> Money | None:
        if (key := (offered, *(bid.id for bid in ranked))) not in prices:
            prices[key] = clearing_price(ranked, offered)
        return prices[key]

    return price


class Reruns:
    """Reruns of one case. A rerun may change only its fills, failed Lots, final day and loss."""

    def __init__(self, case: Case, edition: Edition) -> None:
        self._closed = closed = close_bidding(case, edition, case.readings)
        self._auction, books = closed.auction, closed.bids.books
        self._auction.rules.clearing_price = _cached(self._auction.rules.clearing_price)
        self._offers = {it.id: sale.offer(self._auction, it, books[it.id]) for it in closed.lots}
        self._all_or_nothing = {
            lot: [bid for own in book.values() for bid in own if bid.all_or_nothing]
            for lot, book in books.items()
        }
        self._measures: dict[Hashable, Hashable] = {}
        self._tiers: dict[Hashable, _Tiers] = {}

    def sales(self, case: Case) -> list[Sale]:
        """Sell each Lot as this variant of the case decides."""
        self._auction.case = case
        offers = [self._offer(lot) for lot in case.lots if lot.id in self._offers]
        return fund(self._auction, offers, self._closed.weightings, self._closed.limits)

    def charged(self, case: Case, sales: Sequence[Sale]) -> Charged:
        """Charge the loss from `sales` down the priority, stopping once it is covered."""
        auction, rules = self._auction, self._auction.rules
        loss = left = rules.loss(case.auction, [each.cost for each in sales])
        draws: list[Draw] = []
        if rules.priority_established([each.filled for each in sales]):
            tiers = self._ranked(sales)
            cut = [self._slices(tiers, each) for each in sales]
            steps = tiers.pool.steps(cut, [each.funding for each in sales])
            for step in auction.parameters.priority_order:
                drawn = rules.priority(left, steps(step), auction.parameters)
                draws += drawn
                left -= total(each.used for each in drawn)
                if not left:
                    return Charged(loss, draws, ZERO)
        return Charged(loss, draws, priority.charge(auction, draws, loss)[1])

    def _offer(self, lot: Lot) -> Sale:
        if lot != self._offers[lot.id].lot:
            self._offers[lot.id] = sale.offered(self._auction, lot, self._offers[lot.id].ranked)
        return self._offers[lot.id]

    def _ranked(self, sales: Sequence[Sale]) -> _Tiers:
        key = tuple(map(self._measure, sales))
        if key not in self._tiers:
            closed = self._closed
            rankings = ranking.rank(self._auction, sales, closed.bids.books, closed.required, {})
            bidders = {lot: each.bidders for lot, each in rankings.items()}
            pool = priority.Pool(self._auction, closed.limits, bidders[sales[0].lot.id])
            self._tiers[key] = _Tiers(dict(bidders), pool, {})
        return self._tiers[key]

    def _measure(self, sold: Sale) -> Hashable:
        key = (sold.lot.id, sold.filled, sold.price)
        if key not in self._measures:
            whole = self._all_or_nothing[sold.lot.id]
            self._measures[key] = ranking.taken_from_sale(self._auction, sold, whole)
        return self._measures[key]

    def _slices(self, tiers: _Tiers, sold: Sale) -> tuple[list[Slice], Share]:
        lot = sold.lot.id
        if (key := (lot, sold.filled)) not in tiers.slices:
            weighting = self._closed.weightings[lot]
            tiers.slices[key] = tiers.pool.sliced(lot, weighting, sold.filled, tiers.bidders[lot])
        return tiers.slices[key]
