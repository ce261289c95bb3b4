"""Rerun a case at a range of prices for one bidder, and record its charge and tier."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.formats.axes import money_axis
from auction_terms.model.case import Case
from auction_terms.model.exact import ZERO, Money, Share, total
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import LotResult, Result, Status
from auction_terms.model.words import basis
from auction_terms.model.workings import Tier
from auction_terms.procedure import run_auction

_BETWEEN_TICKS = 5


class CurvePoint(NamedTuple):
    """One run. `price` is the bidder's highest bid, and `bp` and `charge` are in USD."""

    price: Money
    bp: Money | None
    tier: Tier | None
    won: Share
    clearing_price: Money | None
    charge: Money


class PriceCurve(NamedTuple):
    """Points from the lowest price up. One is at `actual`, the price that was bid."""

    bidder: str
    lot: str
    currency: str
    actual: Money
    points: Sequence[CurvePoint]
    basis: str  # the edition and the readings, in words


def price_curve(
    case: Case,
    edition: Edition,
    bidder: str,
    lot: str,
    progress: Callable[[Sequence[Money]], Iterable[Money]] = iter,
) -> PriceCurve:
    """Run the case at each price, moving all the bidder's bids on the Lot by one amount."""
    result = run_auction(case, edition)
    own = [each for each in result.bids if (each.bid.bidder, each.bid.lot) == (bidder, lot)]
    if not own:
        advice = "Choose another bidder or another Lot."
        raise InputError(Problem(bidder, f"has no bid on Lot {lot} to move", advice))
    sold = _lot(result, lot)
    if sold.status is Status.WITHDRAWN:
        cause = "was withdrawn, so no price matters"
        raise InputError(Problem(f"Lot {lot}", cause, "Choose another Lot."))
    actual = max(each.bid.price for each in [it for it in own if it.valid] or own)
    moving = {each.id for each in own}

    def at(price: Money) -> CurvePoint:
        bids = tuple(
            evolve(bid, price=bid.price + price - actual) if bid.id in moving else bid
            for bid in case.bids
        )
        return _point(run_auction(evolve(case, bids=bids), edition), bidder, lot, price)

    prices = _prices(sold, actual, _point(result, bidder, lot, actual).bp)
    return PriceCurve(
        bidder, lot, sold.lot.currency, actual, [*map(at, progress(prices))], basis(result)
    )


def _lot(result: Result, lot: str) -> LotResult:
    return next(each for each in result.lots if each.id == lot)


def _point(result: Result, bidder: str, lot: str, price: Money) -> CurvePoint:
    sold = _lot(result, lot)
    standing = next(each for each in sold.bidders if each.id == bidder)
    won = total(award.share for award in sold.awards if award.bidder == bidder)
    charge = result.charges_by_payer().get(bidder, ZERO)
    return CurvePoint(price, standing.bp, standing.tier, won, sold.clearing_price, charge)


def _prices(lot: LotResult, actual: Money, bp: Money | None) -> list[Money]:
    """Round prices that take the BP past both thresholds and the clearing price."""
    rate = lot.lot.fx_rate
    lead = ZERO if bp is None else actual - bp / rate  # of the highest bid over the BP
    levels = [it / rate + lead for it in (*(lot.thresholds or ()), lot.ap) if it is not None]
    margin = lot.lot.pri / rate * (Money(1, 4) if levels else 2)
    axis = money_axis("", [min([actual, *levels]) - margin, max([actual, *levels]) + margin])
    count = (len(axis.ticks) - 1) * _BETWEEN_TICKS
    step = (axis.high - axis.low) / count
    return sorted({actual, *(axis.low + step * index for index in range(count + 1))})
