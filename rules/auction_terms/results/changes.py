"""How two results of one case differ."""

from collections.abc import Callable, Mapping
from typing import Generic, NamedTuple, TypeVar

from attrs import frozen

from auction_terms.model.exact import ZERO, Money, Share, total
from auction_terms.model.names import natural
from auction_terms.model.result import Result, Standing, Status
from auction_terms.model.workings import Tier

_K = TypeVar("_K")
_V = TypeVar("_V")


class Change(NamedTuple, Generic[_V]):
    """One value under each of the two."""

    old: _V
    new: _V


@frozen(kw_only=True)
class Changes:
    """Only what differs. Keys are Lots, bids, payers, or pairs of Lot and bidder."""

    statuses: Mapping[str, Change[Status]]
    prices: Mapping[str, Change[Money | None]]
    allocations: Mapping[str, Change[Share]]
    tiers: Mapping[tuple[str, str], Change[Tier | None]]
    second_minimums: Mapping[tuple[str, str], Change[Share | None]]
    payers: Mapping[str, Change[Money]]
    uncovered: Change[Money]

    def __bool__(self) -> bool:
        parts = (self.statuses, self.prices, self.allocations, self.tiers, self.second_minimums)
        return any(parts) or bool(self.money_moved)

    @property
    def money_moved(self) -> Money:
        """The larger of all the rises and all the falls, counting the uncovered as a payer."""
        moves = [new - old for old, new in (*self.payers.values(), self.uncovered)]
        return max(total(m for m in moves if m > 0), -total(m for m in moves if m < 0))


def compare(old: Result, new: Result) -> Changes:
    """What changes from one result to the other."""

    def differing(read: Callable[[Result], Mapping[_K, _V]]) -> dict[_K, Change[_V]]:
        before, after = read(old), read(new)
        return {key: Change(before[key], after[key]) for key in before if before[key] != after[key]}

    def of_bidders(read: Callable[[Standing], _V]) -> dict[tuple[str, str], Change[_V | None]]:
        # A Lot that is withdrawn on one side has no bidders there.
        absent = {(lot.id, b.id): None for r in (old, new) for lot in r.lots for b in lot.bidders}
        return differing(
            lambda r: absent | {(lot.id, b.id): read(b) for lot in r.lots for b in lot.bidders}
        )

    payers = sorted({*old.charges_by_payer(), *new.charges_by_payer()}, key=natural)
    return Changes(
        statuses=differing(lambda r: {lot.id: lot.status for lot in r.lots}),
        prices=differing(lambda r: {lot.id: lot.clearing_price for lot in r.lots}),
        allocations=differing(lambda r: {bid.id: bid.allocated for bid in r.bids}),
        tiers=of_bidders(lambda bidder: bidder.tier),
        second_minimums=of_bidders(lambda bidder: bidder.second_minimum),
        payers=differing(lambda r: dict.fromkeys(payers, ZERO) | r.charges_by_payer()),
        uncovered=Change(old.uncovered, new.uncovered),
    )
