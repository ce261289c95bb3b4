"""Warn where prices are so far from the Lot's PRI that their units are probably wrong."""

from collections.abc import Iterator, Sequence

from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import Money, money

_FACTOR = 100  # a slip of units is a factor of 1,000 or more, and prices run to a few PRI


def out_of_proportion(lot: Lot, bids: Sequence[Bid]) -> Iterator[str]:
    """One warning for the whole Lot, or else one for each bidder that is far from the others."""
    prices: dict[str, list[Money]] = {}
    for bid in bids:
        if bid.lot == lot.id and bid.price:
            prices.setdefault(bid.bidder, []).append(bid.price)
    pri = lot.pri / lot.fx_rate
    if not any(_far(price, pri, _FACTOR) for each in prices.values() for price in each):
        return
    largest = {name: max(map(abs, each)) for name, each in prices.items()}
    odd = {name: price for name, price in largest.items() if _far(price, pri, _FACTOR)}
    if odd and len(odd) == len(largest):
        odd = {"The": max(odd.values())}
    elif odd:
        others = sorted(price for name, price in largest.items() if name not in odd)
        usual = others[len(others) // 2]
        odd = {f"{name}'s": price for name, price in odd.items() if _far(price, usual, 3 * _FACTOR)}
    for whose, price in odd.items():
        yield (
            f"{whose} prices on Lot {lot.id} are out of all proportion to its PRI of "
            f"USD {money(lot.pri)}: the furthest from zero is {lot.currency} {money(price)} for "
            "the whole Lot. They were taken as written. Check whether they, or the PRI, are in "
            "thousands or millions."
        )


def _far(one: Money, other: Money, factor: int) -> bool:
    """Whether one amount is `factor` times the other in size. Whole numbers keep it quick."""
    (above, below), (other_above, other_below) = one.as_integer_ratio(), other.as_integer_ratio()
    first, second = abs(above * other_below), abs(other_above * below)
    return first * factor < second or second * factor < first
