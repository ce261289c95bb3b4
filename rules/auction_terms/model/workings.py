"""The values that clauses hand to one another on the way to a result."""

from collections.abc import Mapping
from enum import StrEnum, auto
from typing import NamedTuple

from auction_terms.model.case import Bid, Ground
from auction_terms.model.drafted import Drafted
from auction_terms.model.exact import ZERO, Money, Share


class Tier(StrEnum):
    """Where a bidder ranks on a Lot (3.3)."""

    SENIOR = auto()
    SPLIT = auto()
    SUBORDINATE = auto()
    EXCUSED = auto()
    NON_BIDDING = auto()


class Resource(StrEnum):
    """What a charge is paid from."""

    FUND = "guaranty_fund"
    ASSESSMENT = "assessment"
    CUSTOMER_DEPOSIT = "customer_deposit"
    ICC_DEPOSIT = "icc_deposit"
    NEW_STEP = "new_step"  # put up only for a step that a draft adds


class Account(StrEnum):
    """The Participant's account that takes the Contracts."""

    HOUSE = auto()
    CLIENT = auto()


class Remainder(StrEnum):
    """What becomes of Contracts that were not sold."""

    SECOND_AUCTION = auto()
    FURTHER_AUCTION = auto()
    PARTIAL_TEAR_UP = auto()


class Next(StrEnum):
    """The auctions that can follow another."""

    SECOND = auto()  # the same Lots, with minimums adjusted (Initial 5.6, 5.10(i))
    NEW = auto()  # another Initial auction, with fresh minimums (Initial 5.10(ii))
    SECONDARY = auto()


class Holding(NamedTuple):
    """One payer's money of one kind."""

    payer: str
    resource: Resource


# How much of each holding stands in one place in the priority.
Stakes = Mapping[Holding, Money]


class Minimum(NamedTuple):
    """A Minimum Bid Requirement on one Lot, and how it came about."""

    computed: Share  # under 2.2, or 2.6 for a direct customer
    notified: Share | None
    excused_under: Ground | Drafted | None
    own: Share  # after the notice and the excusal, before any transfer
    carried_by: str  # the bidder itself, or the Affiliate that its transfer ends at
    size: Share  # what it must bid
    lifted: bool = False  # by the Auction Specifications
    set_by: Drafted | None = None  # a draft's formula that changed `own`
    lowered: bool = False  # ICC set a lower one under 2.4(c), whatever 5.6 has since made of it
    worked_out: bool = False  # `notified` follows from 5.6
    barred: bool = False


class Counted(NamedTuple):
    """The part of a Standard Bid that goes into BP."""

    bid: Bid
    size: Share


class Position(NamedTuple):
    """What one bidder's bids on one Lot come to. Prices are in USD."""

    complied: bool
    excused: bool
    bp: Money | None
    offered: Share = ZERO
    counted: tuple[Counted, ...] = ()
    average: Money | None = None
    all_or_nothing: Money | None = None


class NoSingleTier(Exception):
    """An edition's price tiers overlap or leave a gap. The argument is how many a BP is in."""


class Parts(NamedTuple):
    """How much of a slice is senior, and how much subordinate."""

    senior: Money
    subordinate: Money


class Thresholds(NamedTuple):
    """The two threshold prices of a Lot, in USD."""

    senior: Money
    subordinate: Money


class Quote(NamedTuple):
    """A price as an edition states it: so much for so large a share."""

    amount: Money
    per: Share


class Slice(NamedTuple):
    """One Lot's part of one holding, divided between the senior and subordinate tranches."""

    lot: str
    holding: Holding
    unsold: bool  # the slice belongs to a Failed Lot, or to the part treated as one
    amount: Money
    senior: Money
    subordinate: Money


class Tranche(NamedTuple):
    """Stakes that are charged together, pro rata. Only the eighth step has more than one."""

    step: int
    stakes: Stakes


class Draw(NamedTuple):
    """How much a tranche holds, and how much of the loss it takes."""

    tranche: Tranche
    size: Money
    used: Money


class Wins(NamedTuple):
    """The share of a Lot that each bidder won, for the minimums of a Second Auction."""

    own: Mapping[str, Share]
    by_direct_customers: Mapping[str, Share]


class WinningBidder(NamedTuple):
    """The Participant that becomes party to the Contracts, and for whom."""

    participant: str
    account: Account
    customer: str | None
