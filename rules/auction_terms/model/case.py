"""The facts of one auction, ICC's decisions among them.

Each field is a key of the case file. Its annotation gives the kind of value and a line of help,
from which the readers, the JSON Schema and the starter files are all made.
"""

from collections.abc import Mapping
from datetime import date, datetime, time
from enum import StrEnum, auto
from typing import Annotated, Literal

from attrs import evolve, field, frozen

from auction_terms.model.exact import WHOLE, ZERO, Exact, Money, Share
from auction_terms.model.files_read import FileRead
from auction_terms.model.record import Record

FORMAT = 1
ICC = "ICC"

# For a draft's formulas, by name. A number is kept as exact text.
Facts = Mapping[str, bool | str]
_NO_FACTS: Facts = {}


class Kind(StrEnum):
    """What a key's value is."""

    NAME = auto()
    AMOUNT = auto()  # money that is held or lost: whole cents, zero or more
    PRICE = auto()  # money of either sign
    POSITIVE = auto()  # a number above zero
    SHARE = auto()
    FILL = auto()  # a share, or "max"
    LIMIT = auto()  # an amount, or "max"
    FLAG = auto()
    MOMENT = auto()
    CLOCK = auto()
    DATES = auto()
    COUNTRY = auto()
    COUNTRIES = auto()
    CURRENCY = auto()
    GROUND = auto()
    RULING = auto()
    FIGURE = auto()
    RULE = auto()
    FACT = auto()  # true or false, a number or text


class Ground(StrEnum):
    """The three limbs of 2.4."""

    LAW = "a"
    SOVEREIGN = "b"
    DISCRETION = "c"


class Ruling(StrEnum):
    """What ICC decided about one bid."""

    ADMITTED = auto()
    WITHDRAWN = auto()
    INVALIDATED = auto()
    EXCLUDED = auto()
    CORRECTED = auto()
    ESTABLISHED = auto()
    NOT_ESTABLISHED = "not-established"
    NON_COMPLIANT = "non-compliant"


Rulings = Mapping[Ruling, datetime | None]  # each with its time, in the order made
_NO_RULINGS: Rulings = {}


@frozen(kw_only=True, eq=False, repr=False)
class Auction(Record):
    """What holds for the whole auction."""

    minimum_bid_total: Annotated[
        Share, Kind.SHARE, "What the Participants' minimum bids add up to: 100% to 150% (2.2)"
    ] = WHOLE
    prior_resources: Annotated[Money, Kind.AMOUNT, "USD that ranks ahead of 3.3"] = ZERO
    icc_deposit: Annotated[Money, Kind.AMOUNT, "The Additional ICC Collateral Deposit, USD"] = ZERO
    loss: Annotated[
        Money | None, Kind.AMOUNT, "USD that reaches 3.3; by default net cost less prior resources"
    ] = None
    announced_at: Annotated[datetime | None, Kind.MOMENT, "When ICC gave notice (2.1)"] = None
    specifications_at: Annotated[
        datetime | None, Kind.MOMENT, "When ICC sent the Auction Specifications (2.6)"
    ] = None
    opens_at: Annotated[datetime | None, Kind.MOMENT, "When bidding opens (3.7)"] = None
    closes_at: Annotated[datetime | None, Kind.MOMENT, "The Bidding Close Time (3.7)"] = None
    postponed_to: Annotated[datetime | None, Kind.MOMENT, "A later close set by ICC (3.7)"] = None
    winners_notified_at: Annotated[
        datetime | None, Kind.MOMENT, "When ICC told the winners (5.8; Secondary 5.9)"
    ] = None
    business_day_starts: Annotated[
        time, Kind.CLOCK, "Start of business hours, in the zone of announced_at (2.4)"
    ] = time(9)
    business_day_ends: Annotated[time, Kind.CLOCK, "End of business hours (2.4)"] = time(17)
    holidays: Annotated[tuple[date, ...], Kind.DATES, "Weekdays with no business hours (2.4)"] = ()
    final_day: Annotated[
        bool, Kind.FLAG, "Held on the Final Possible Loss Distribution Day (Secondary 5.7)"
    ] = False
    defaulter_wwr: Annotated[
        bool, Kind.FLAG, "The defaulter is a Specific WWR participant, so no add-on counts (3.4)"
    ] = False
    adjourned: Annotated[
        bool, Kind.FLAG, "ICC put the close back by adjourning the auction (7.5)"
    ] = False
    committee_consulted: Annotated[
        bool | None, Kind.FLAG, "Whether ICC consulted the CDS Default Committee on its decisions"
    ] = None
    price_determined_at: Annotated[
        datetime | None, Kind.MOMENT, "When ICC determined the clearing prices (3.10)"
    ] = None
    outcome_due_at: Annotated[
        datetime | None, Kind.MOMENT, "The end of the period for telling all bidders (2.11)"
    ] = None
    outcome_notified_at: Annotated[
        datetime | None, Kind.MOMENT, "When ICC told all bidders the outcome (2.11)"
    ] = None


@frozen(kw_only=True, eq=False, repr=False)
class Participant(Record):
    """A clearing member that has not defaulted."""

    id: Annotated[str, Kind.NAME, "The member's name or code"]
    required_contribution: Annotated[Money, Kind.AMOUNT, "Its Required Contribution, USD"]
    assessment_contribution: Annotated[Money, Kind.AMOUNT, "Its Assessment Contribution"] = ZERO
    wwr_contribution: Annotated[Money, Kind.AMOUNT, "Its wrong-way-risk add-on (3.4)"] = ZERO
    available_contribution: Annotated[
        Money | None, Kind.AMOUNT, "What is left of required plus WWR; by default all (3.4)"
    ] = None
    available_assessment: Annotated[
        Money | None, Kind.AMOUNT, "What is left of the assessment; by default all (3.4)"
    ] = None
    domicile: Annotated[str | None, Kind.COUNTRY, "Its two-letter ISO country (2.4(b))"] = None
    parent_domicile: Annotated[str | None, Kind.COUNTRY, "Its ultimate parent's country"] = None
    transfers_to: Annotated[
        str | None, Kind.NAME, "The Affiliate that takes over its minimum bid (2.4)"
    ] = None
    transfer_notified_at: Annotated[
        datetime | None, Kind.MOMENT, "When it told ICC of that transfer (2.4)"
    ] = None
    facts: Facts = field(default=_NO_FACTS, hash=False)


@frozen(kw_only=True, eq=False, repr=False)
class DirectCustomer(Record):
    """A Direct Participating Customer, which bids in its own name (2.6)."""

    id: Annotated[str, Kind.NAME, "The customer's name or code"]
    participant: Annotated[str, Kind.NAME, "The Participant that clears for it"]
    domicile: Annotated[str | None, Kind.COUNTRY, "Its two-letter ISO country (2.4(b))"] = None
    parent_domicile: Annotated[str | None, Kind.COUNTRY, "Its ultimate parent's country"] = None
    facts: Facts = field(default=_NO_FACTS, hash=False)


AuctionParticipant = Participant | DirectCustomer


@frozen(kw_only=True, eq=False, repr=False)
class Lot(Record):
    """A part of the defaulter's portfolio, and what ICC decided about it."""

    id: Annotated[str, Kind.NAME, "The Lot's name or number"]
    pri: Annotated[Money, Kind.POSITIVE, "Its PRI in USD: margin without jump-to-default (3.2)"]
    currency: Annotated[str, Kind.CURRENCY, "The currency of its bids (2.5)"] = "USD"
    fx_rate: Annotated[Exact, Kind.POSITIVE, "USD for one unit of that currency"] = WHOLE
    minimum_bid_size: Annotated[Share | None, Kind.SHARE, "The smallest bid allowed (2.9)"] = None
    sovereigns: Annotated[
        tuple[str, ...], Kind.COUNTRIES, "Countries whose sovereign CDS it holds (2.4(b))"
    ] = ()
    juniorization: Annotated[bool, Kind.FLAG, "False where ICC switched it off (2.6)"] = True
    fill: Annotated[
        Share | Literal["max"] | None,
        Kind.FILL,
        "The share that ICC chose to sell (5.5(i)); a share or max under Secondary 5.7",
    ] = None
    failed: Annotated[bool, Kind.FLAG, "ICC declared it a Failed Lot (5.5)"] = False
    withdrawn: Annotated[bool, Kind.FLAG, "ICC withdrew it before the close (5.2)"] = False
    rescue: Annotated[
        bool, Kind.FLAG, "ICC covers its shortfall from other Lots' excess (Secondary 5.6)"
    ] = False
    from_failed_lots: Annotated[
        Money | Literal["max"] | None,
        Kind.LIMIT,
        "The most USD that ICC moves to it from Failed Lots, or max (Secondary 5.6)",
    ] = None
    opens_at: Annotated[datetime | None, Kind.MOMENT, "Its own opening, if it has one (2.5)"] = None
    closes_at: Annotated[datetime | None, Kind.MOMENT, "Its own close, if it has one (5.3)"] = None
    postponed_to: Annotated[datetime | None, Kind.MOMENT, "A later close for it (3.7)"] = None
    winners_notified_at: Annotated[
        datetime | None, Kind.MOMENT, "When ICC told its winners (5.8; Secondary 5.9)"
    ] = None
    price_determined_at: Annotated[
        datetime | None, Kind.MOMENT, "When ICC determined its clearing price (3.10)"
    ] = None
    committee_consulted: Annotated[
        bool | None, Kind.FLAG, "Whether the Committee was consulted on this Lot, if that differs"
    ] = None
    facts: Facts = field(default=_NO_FACTS, hash=False)


@frozen(kw_only=True, eq=False, repr=False)
class Specification(Record):
    """One way in which the Auction Specifications vary the Terms (2.6)."""

    lot: Annotated[str | None, Kind.NAME, "The Lot that it is for; by default every Lot"] = None
    changes: Annotated[str | None, Kind.FIGURE, "A number of the Terms that it changes"] = None
    share: Annotated[Share | None, Kind.SHARE, "The new value, if that is a percentage"] = None
    number: Annotated[
        Exact | None, Kind.POSITIVE, "The new value, if that is hours, minutes or USD"
    ] = None
    disapplies: Annotated[str | None, Kind.RULE, "A rule that it switches off"] = None
    bars: Annotated[str | None, Kind.NAME, "A bidder that it bars from bidding"] = None
    issued_at: Annotated[
        datetime | None, Kind.MOMENT, "When ICC issued it, if that was as an update (2.6)"
    ] = None


@frozen(kw_only=True, eq=False, repr=False)
class Excusal(Record):
    """A bidder freed from its minimum bid on one Lot (2.4)."""

    bidder: Annotated[str, Kind.NAME, "Who is excused"]
    lot: Annotated[str, Kind.NAME, "On which Lot"]
    ground: Annotated[Ground, Kind.GROUND, "a: law or the Rules; b: home sovereign; c: ICC's view"]
    notified_at: Annotated[datetime | None, Kind.MOMENT, "When the bidder told ICC"] = None
    lowered_to: Annotated[
        Share | None, Kind.SHARE, "Under (c), the minimum that ICC set, if it did not lift it all"
    ] = None
    carried: Annotated[
        bool, Kind.FLAG, "It was given for an earlier auction, so a minimum under 5.6 allows for it"
    ] = False


@frozen(kw_only=True, eq=False, repr=False)
class NotifiedMinimum(Record):
    """The minimum bid that ICC notified, which replaces the computed one (3.1)."""

    bidder: Annotated[str, Kind.NAME, "Who was notified"]
    lot: Annotated[str, Kind.NAME, "For which Lot"]
    size: Annotated[Share, Kind.SHARE, "Its own minimum, before any transfer between Affiliates"]
    notified_at: Annotated[datetime | None, Kind.MOMENT, "When ICC told the bidder (2.4)"] = None
    worked_out: Annotated[
        bool,
        Kind.FLAG,
        "It follows from 5.6 and is not ICC's own figure, so ends with this auction",
    ] = False


@frozen(kw_only=True, eq=False, repr=False)
class Bid(Record):
    """An offer for a share of one Lot."""

    id: Annotated[str, Kind.NAME, "A label; by default b1, b2 and so on"]
    bidder: Annotated[str, Kind.NAME, "A Participant or a direct customer"]
    lot: Annotated[str, Kind.NAME, "The Lot"]
    size: Annotated[Share, Kind.SHARE, "The share of the Lot, such as 20%"]
    price: Annotated[Money, Kind.PRICE, "Per 100%, in the Lot's currency; negative if ICC pays"]
    all_or_nothing: Annotated[bool, Kind.FLAG, "Marked as an All or Nothing Bid (3.5)"] = False
    customer: Annotated[str | None, Kind.NAME, "The Customer for whom it is made (4.1)"] = None
    conditional: Annotated[bool, Kind.FLAG, "Conditional, or tied to other bids (3.9)"] = False
    contract: Annotated[
        str | None, Kind.NAME, "A single Contract that it names in place of the Lot (3.8)"
    ] = None
    spoiled: Annotated[bool, Kind.FLAG, "Its Bid Form is unreadable or incomplete (2.10)"] = False
    submission: Annotated[str | None, Kind.NAME, "The Bid Submission that holds it (3.10)"] = None
    received_at: Annotated[datetime | None, Kind.MOMENT, "When ICC received it (3.11)"] = None
    ruling: Annotated[
        Ruling | None,
        Kind.RULING,
        "admitted (2.9), withdrawn or corrected (3.10), non-compliant (3.12), invalidated (4.4), "
        "not-established (5.3), excluded (5.4) or established (6.6)",
    ] = None
    ruled_at: Annotated[datetime | None, Kind.MOMENT, "When ICC so ruled (3.10, 4.4)"] = None
    # A file lists these after the first, under `ruling` and `ruled_at`.
    later_rulings: Rulings = field(default=_NO_RULINGS, hash=False)
    facts: Facts = field(default=_NO_FACTS, hash=False)

    @property
    def rulings(self) -> Rulings:
        """Every ruling on the bid."""
        return {self.ruling: self.ruled_at, **self.later_rulings} if self.ruling else _NO_RULINGS

    @property
    def left_out_of_sale(self) -> bool:
        """Whether a ruling keeps the bid from winning, though it may be valid."""
        if not self.ruling:
            return False
        return Ruling.EXCLUDED in self.rulings or Ruling.NOT_ESTABLISHED in self.rulings

    @property
    def corrected_after_withdrawal(self) -> bool:
        """Whether it has both rulings, in that order."""
        both = [each for each in self.rulings if each in (Ruling.WITHDRAWN, Ruling.CORRECTED)]
        return both == [Ruling.WITHDRAWN, Ruling.CORRECTED]

    def with_rulings(self, rulings: Rulings) -> "Bid":
        """The same bid, with these rulings in place of its own."""
        first, at = next(iter(rulings.items()), (None, None))
        later = {ruling: rulings[ruling] for ruling in rulings if ruling is not first}
        return evolve(self, ruling=first, ruled_at=at, later_rulings=later)


@frozen(kw_only=True, eq=False, repr=False)
class Case(Record):
    """One auction. `terms` is an edition's id, or the path of a draft."""

    terms: str
    name: str = ""
    readings: Mapping[str, str] = field(factory=dict)
    auction: Auction = Auction()
    participants: tuple[Participant, ...]
    direct_customers: tuple[DirectCustomer, ...] = ()
    lots: tuple[Lot, ...]
    excusals: tuple[Excusal, ...] = ()
    minimum_bids: tuple[NotifiedMinimum, ...] = ()
    specifications: tuple[Specification, ...] = ()
    bids: tuple[Bid, ...] = ()
    files_read: tuple[FileRead, ...] = field(default=(), eq=False, repr=False)

    @property
    def bidders(self) -> tuple[AuctionParticipant, ...]:
        """Every Auction Participant, members first."""
        return (*self.participants, *self.direct_customers)
