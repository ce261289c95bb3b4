"""Rank a Lot's bids, and group its Standard Bids into one step for each price."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from auction_terms.model.exact import ZERO, Money, Share, total
from auction_terms.model.result import BidResult, Result


class PriceStep(NamedTuple):
    """The Standard Bids at one price, which take the running total from `start` to `end`."""

    price: Money
    start: Share
    end: Share
    allocated: Share


def live_bids(result: Result, lot: str) -> list[BidResult]:
    """The bids that could win a Lot, best first."""
    live = [
        each
        for each in result.bids
        if each.bid.lot == lot and each.valid and not each.bid.left_out_of_sale
    ]
    return sorted(live, key=lambda each: each.bid.price, reverse=True)


def price_steps(ranked: Iterable[BidResult]) -> list[PriceStep]:
    """One step for each price among the Standard Bids."""
    steps, start = [], ZERO
    standard = (each for each in ranked if not each.bid.all_or_nothing)
    for price, group in groupby(standard, key=lambda each: each.bid.price):
        tied = list(group)
        end = start + total(each.size for each in tied)
        steps.append(PriceStep(price, start, end, total(each.allocated for each in tied)))
        start = end
    return steps
