"""The sale of one Lot, and the account of what Lots have to spare for one another."""

from collections.abc import Sequence
from typing import NamedTuple

from auction_terms.model.case import Bid, Lot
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

    @property
    def partial(self) -> bool:
        return ZERO < self.filled < WHOLE


class Tested(NamedTuple):
    """A Secondary Lot's sale, with the figures of its success test."""

    sale: Sale
    funding: Funding
    affordable: Share | None = None  # the most that could be sold, if a partial fill was refused


class Spare(NamedTuple):
    """USD from other Lots, by where it comes from (Secondary 5.6)."""

    excess: Money
    failed_lots: Money


class Pools:
    """What is still spare, and the Lots that have been settled so far, in order."""

    def __init__(self, excess: Money) -> None:
        self.spare = Spare(excess, ZERO)
        self.settled: list[Tested] = []

    def fail(self, lot: Tested) -> None:
        """Record that a Lot is not sold, and add its Lot Resources to those of Failed Lots."""
        excess, failed_lots = self.spare
        self.spare = Spare(excess, failed_lots + lot.funding.lot_resources)
        unsold = lot.sale._replace(filled=ZERO, price=None, cost=ZERO)
        self.settled.append(lot._replace(sale=unsold))

    def sell(self, lot: Tested, drawn: Spare) -> None:
        """Record that a Lot is sold, and take what it draws out of what is spare."""
        excess, failed_lots = self.spare
        self.spare = Spare(excess - drawn.excess, failed_lots - drawn.failed_lots)
        funding = lot.funding._replace(from_excess=drawn.excess, from_failed_lots=drawn.failed_lots)
        self.settled.append(lot._replace(funding=funding))
