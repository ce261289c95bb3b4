"""Group amounts and bids. These hold no law, so a read-back gives each one fixed phrase."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from typing import TypeVar

from auction_terms.model.case import Bid
from auction_terms.model.exact import Exact, total

_Key = TypeVar("_Key")


def totals_by(amounts: Iterable[tuple[_Key, Exact]]) -> dict[_Key, Exact]:
    """The total of the amounts under each key."""
    grouped: dict[_Key, list[Exact]] = defaultdict(list)
    for key, amount in amounts:
        grouped[key].append(amount)
    return {key: total(parts) for key, parts in grouped.items()}


def price_levels(ranked: Iterable[Bid]) -> list[list[Bid]]:
    """Ranked bids in groups that share a price, in the same order."""
    return [list(tied) for _, tied in groupby(ranked, key=lambda bid: bid.price)]
