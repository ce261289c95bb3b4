"""Clearing by brute force, written from 5.3 to 5.5 and sharing no code with the clauses.

The Lot is 20 tickets. A Standard Bid for 25% is five separate offers for one ticket, and the best
offers get the tickets. Every way of drawing lots among tied offers is counted, and a bid's share is
its average over them.
"""

from fractions import Fraction
from math import comb
from typing import NamedTuple

TICKETS = 20


class Offer(NamedTuple):
    tickets: int
    price: int
    all_or_nothing: bool = False


def clear(offers, for_sale):
    """The price, or None, and the share of the Lot that each offer gets."""
    queue = sorted(
        (offer.price for offer in offers if not offer.all_or_nothing for _ in range(offer.tickets)),
        reverse=True,
    )
    price = queue[for_sale - 1] if len(queue) >= for_sale else None

    whole = [offer for offer in offers if offer.all_or_nothing and for_sale == TICKETS]
    best = max(whole, default=None)
    if best and (price is None or best.price >= price):
        return best.price, [Fraction(offer == best, whole.count(best)) for offer in offers]
    if price is None:
        return None, [0] * len(offers)

    tied, left = queue.count(price), queue[:for_sale].count(price)
    shares = []
    for offer in offers:
        if offer.all_or_nothing or offer.price < price:
            won = 0
        elif offer.price > price:
            won = offer.tickets
        else:
            won = _average_won(offer.tickets, tied, left)
        shares.append(Fraction(won, TICKETS))
    return price, shares


def _average_won(own, tied, left):
    ways = {n: comb(own, n) * comb(tied - own, left - n) for n in range(left + 1)}
    return Fraction(sum(n * count for n, count in ways.items()), sum(ways.values()))
