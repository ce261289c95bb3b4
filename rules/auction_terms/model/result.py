"""What a run found. Figures are exact, except the sums actually paid, which are in cents."""

from collections.abc import Mapping
from enum import StrEnum, auto
from typing import NamedTuple

from attrs import field, frozen

from auction_terms.model.case import Bid, Case, Lot
from auction_terms.model.citation import Citation as Citation
from auction_terms.model.drafted import Drafted, Working
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, total
from auction_terms.model.record import Record
from auction_terms.model.workings import (
    Counted,
    Draw,
    Minimum,
    Next,
    Quote,
    Remainder,
    Resource,
    Slice,
    Stakes,
    Thresholds,
    Tier,
    WinningBidder,
)


class Status(StrEnum):
    """How a Lot ended."""

    CLEARED = auto()
    PARTIAL = auto()
    FAILED = auto()
    WITHDRAWN = auto()


class Concern(StrEnum):
    """Why a finding matters, most pressing first."""

    UNCOVERED = auto()
    TO_CHECK = auto()  # a file may not mean what it was read as
    ASSUMED = auto()
    NEAR_MISS = auto()
    BREACH = auto()
    NO_EFFECT = auto()
    OPEN_READING = auto()
    NOTE = auto()


@frozen(eq=False, repr=False)
class Finding(Record):
    """Something a reviewer must know. It may disclose any bid, so it is for no bidder's eyes."""

    concern: Concern
    paragraph: str
    message: str
    lot: str | None = None
    bidder: str | None = None
    # For a late act, a Specification or a ruling, the same case without it, to price it by.
    otherwise: Case | None = field(default=None, eq=False, repr=False)


class Void(NamedTuple):
    """Why a bid does not count."""

    paragraph: str
    reason: str
    provision: str


class BidResult(NamedTuple):
    """What became of one bid."""

    bid: Bid
    void: Void | None
    size: Share  # as it stood in the auction: nothing if void, and less than was bid if trimmed
    allocated: Share

    @property
    def id(self) -> str:
        return self.bid.id

    @property
    def valid(self) -> bool:
        return self.void is None

    @property
    def void_under(self) -> str | None:
        return self.void.paragraph if self.void else None


@frozen(kw_only=True, eq=False, repr=False)
class Standing(Record):
    """One Auction Participant's position on one Lot."""

    id: str
    minimum: Minimum
    offered: Share  # Standard Bids that count toward the minimum
    complied: bool  # on this Lot; a miss on any Lot makes the tier non-bidding on all
    forgiven: bool = False  # a miss that does not count, with juniorization off (2.6)
    counted: tuple[Counted, ...]
    standard_average: Money | None  # USD, like the next two
    all_or_nothing_price: Money | None
    bp: Money | None
    excused: bool
    tier: Tier | None
    senior_share: Share | None  # for a Split Bidder; or the first of the next
    senior_shares: Mapping[Resource, Share] = field(factory=dict, hash=False)  # set by a formula
    second_minimum: Share | None = None  # of what is left of the Lot (5.6)
    stays_excused: bool = False  # in a Second Auction

    @property
    def minimum_bid(self) -> Share:
        return self.minimum.size


class Award(NamedTuple):
    """Contracts won. `cash` is in the Lot's currency, and negative where ICC pays."""

    bidder: str
    winner: WinningBidder
    share: Share
    cash: Money


class Funding(NamedTuple):
    """The success test of a Secondary Lot, in USD (5.1, 5.6)."""

    cost: Money | None  # of the whole Lot, if the bids reach that
    prior_resources: Money
    lot_resources: Money
    shortfall: Money
    from_excess: Money = ZERO
    from_failed_lots: Money = ZERO


@frozen(kw_only=True, eq=False, repr=False)
class LotResult(Record):
    """How one Lot was sold, and how each bidder ranks on it."""

    lot: Lot
    status: Status
    clearing_price: Money | None = None  # per 100%, in the Lot's currency
    quote: Quote | None = None
    filled: Share = ZERO
    cost: Money = ZERO  # USD that ICC pays; negative if it receives
    weighting: Share | None = None
    ap: Money | None = None  # as the thresholds use it
    thresholds: Thresholds | None = None
    juniorization: bool = True
    failed_by: Drafted | None = None  # a draft's rule, in place of a declaration by ICC
    funding: Funding | None = None
    remainder_goes_to: Remainder | None = None
    bidders: tuple[Standing, ...] = ()
    awards: tuple[Award, ...] = ()

    @property
    def id(self) -> str:
        return self.lot.id

    @property
    def remainder(self) -> Share:
        return WHOLE - self.filled


class Charge(NamedTuple):
    """What one payer pays at one step, from one kind of resource."""

    step: int
    payer: str
    resource: Resource
    exact: Money
    amount: Money


@frozen(kw_only=True, eq=False, repr=False)
class Result(Record):
    """The outcome of one auction under one edition."""

    case: Case
    terms: str
    reconstructed: str  # how the edition was pieced together; empty if its text is held
    citations: Mapping[str, Citation]  # by provision, numbered as in this procedure
    readings: Mapping[str, str]
    consulted: tuple[str, ...]  # open readings whose question these facts raise
    lots: tuple[LotResult, ...]
    bids: tuple[BidResult, ...]
    holdings: Stakes
    slices: tuple[Slice, ...]
    draws: tuple[Draw, ...]  # in the order used; empty if no priority arises
    loss: Money
    uncovered: Money
    charges: tuple[Charge, ...]
    deposits_returned: Mapping[str, Money]
    may_follow: frozenset[Next]  # the kinds of auction that may offer what is unsold
    holdings_left: Stakes  # for a later auction, like the next (3.4)
    prior_resources_left: Money
    findings: tuple[Finding, ...]
    drafted: tuple[Drafted, ...] = ()  # the formulas in force
    workings: tuple[Working, ...] = ()  # each use of them

    @property
    def cost(self) -> Money:
        """What ICC pays net over all Lots, in USD."""
        return total(lot.cost for lot in self.lots)

    def charges_by_step(self) -> dict[tuple[int, str], Money]:
        """Amounts by step and payer."""
        amounts: dict[tuple[int, str], Money] = {}
        for step, payer, _, _, amount in self.charges:
            amounts[step, payer] = amounts.get((step, payer), ZERO) + amount
        return amounts

    def charges_by_payer(self) -> dict[str, Money]:
        """Each payer's total. Those who pay nothing are left out."""
        amounts: dict[str, Money] = {}
        for charge in self.charges:
            amounts[charge.payer] = amounts.get(charge.payer, ZERO) + charge.amount
        return amounts
