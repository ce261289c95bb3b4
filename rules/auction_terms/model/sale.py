"""The sale of one Lot, and the cover that Secondary Lots can give one another."""

from collections.abc import Sequence
from operator import add
from typing import NamedTuple

from attrs import define, field

from auction_terms.model.case import Bid, Lot
from auction_terms.model.drafted import Drafted
from auction_terms.model.exact import WHOLE, ZERO, Money, Share
from auction_terms.model.result import Funding


class Sale(NamedTuple):
    """How much of a Lot is sold, and at what price."""

    lot: Lot
    ranked: Sequence[Bid]  # every bid that may set the price
    filled: Share
    price: Money | None
    cost: Money  # what ICC pays, in USD
    funding: Funding | None = None
    failed_by: Drafted | None = None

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


def plus(first: Claim, second: Claim) -> Claim:
    """Two claims added, part by part."""
    return Claim(*map(add, first, second))


@define(kw_only=True, eq=False, repr=False)
class Pools:
    """The unsuccessful Lots so far. Those with a claim are to be sold, and the others to fail."""

    spare: Spare
    lots: dict[str, Tested]
    waiting: list[Tested]  # not yet sold whole
    claims: dict[str, Claim] = field(factory=dict)  # by Lot, in the order served
    claimed: Claim = field(factory=Claim)  # their total
