"""The sale of one Lot, and the cover that Secondary Lots can give one another."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, total
from auction_terms.model.result import Funding


class Sale(NamedTuple):
    """How much of a Lot is sold, and at what price."""

    lot: Lot
    ranked: Sequence[Bid]  # every bid that may set the price
    filled: Share
    price: Money | None
    cost: Money  # what ICC pays, in USD
    funding: Funding | None = None

    @property
    def partial(self) -> bool:
        return ZERO < self.filled < WHOLE


class Tested(NamedTuple):
    """A Secondary Lot's sale, with the figures of its success test."""

    sale: Sale
    funding: Funding
    affordable: Share | None = None  # the most that could be sold, if a partial fill was refused

    @property
    def lot(self) -> Lot:
        return self.sale.lot


class Spare(NamedTuple):
    """USD from other Lots, by where it comes from (Secondary 5.6)."""

    excess: Money
    failed_lots: Money


class Claim(NamedTuple):
    """USD of cover that is needed, and how much of it can come from one source only."""

    needed: Money = ZERO
    only_excess: Money = ZERO
    only_failed_lots: Money = ZERO


class Pools:
    """The unsuccessful Lots that are so far to be sold. All the others count as Failed Lots."""

    def __init__(self, unsuccessful: Sequence[Tested], excess: Money) -> None:
        self.spare = Spare(excess, total(each.funding.lot_resources for each in unsuccessful))
        self.claimed = Claim()
        self.claims: dict[str, Claim] = {}  # by Lot, in the order served
        self.lots = {each.lot.id: each for each in unsuccessful}

    def spare_for(self, short: Tested) -> Spare:
        """What there would be with this Lot sold, and so not among the Failed Lots."""
        own = ZERO if short.lot.id in self.claims else short.funding.lot_resources
        return Spare(self.spare.excess, self.spare.failed_lots - own)

    def sell(self, short: Tested, claim: Claim) -> None:
        """Record a sale, in place of any earlier one of the same Lot."""
        self.spare = self.spare_for(short)
        earlier = self.claims.pop(short.lot.id, Claim())
        sums = zip(self.claimed, earlier, claim, strict=True)
        self.claimed = Claim(*(so_far - old + new for so_far, old, new in sums))
        self.claims[short.lot.id] = claim
        self.lots[short.lot.id] = short

    def settled(self, drawn: Mapping[str, Spare]) -> list[Tested]:
        """Each Lot, either sold with the cover that it draws or not sold at all."""
        settled = []
        for name, each in self.lots.items():
            if name in drawn:
                excess, failed_lots = drawn[name]
                funding = each.funding._replace(from_excess=excess, from_failed_lots=failed_lots)
                settled.append(each._replace(funding=funding))
            else:
                unsold = each.sale._replace(filled=ZERO, price=None, cost=ZERO)
                settled.append(each._replace(sale=unsold))
        return settled
