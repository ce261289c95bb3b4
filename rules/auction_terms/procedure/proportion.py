"""A warning where prices are so far from the Lot's PRI that their units are probably wrong."""

from collections.abc import Iterator, Sequence
from statistics import median_high

from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import Money, money

_FACTOR = 100  # a slip of units is a factor of 1,000 or more, and prices run to a few PRI


def out_of_proportion(lot: Lot, bids: Sequence[Bid]) -> Iterator[str]:
    """For the Lot as a whole, or else for each bidder that is far from the others too."""
    largest: dict[str, Money] = {}
    for bid in bids:
        if bid.lot == lot.id and bid.price:
            largest[bid.bidder] = max(abs(bid.price), largest.get(bid.bidder, abs(bid.price)))
    pri = lot.pri / lot.fx_rate
    odd = {name: price for name, price in largest.items() if _far(price, pri, _FACTOR)}
    if odd and len(odd) == len(largest):
        odd = {"The": max(odd.values())}
    elif odd:
        usual = median_high(price for name, price in largest.items() if name not in odd)
        odd = {f"{name}'s": price for name, price in odd.items() if _far(price, usual, 3 * _FACTOR)}
    for whose, price in odd.items():
        yield (
            f"{whose} prices on Lot {lot.id} are out of all proportion to its PRI of "
            f"USD {money(lot.pri)}: the furthest from zero is {lot.currency} {money(price)} for "
            "the whole Lot. They were taken as written. Check whether they, or the PRI, are in "
            "thousands or millions."
        )


def _far(one: Money, other: Money, factor: int) -> bool:
    return one * factor < other or other * factor < one
