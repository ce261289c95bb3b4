"""What Auction Specifications can name, and what they come to for one Lot."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from auction_terms.model.case import Specification
from auction_terms.model.exact import Exact, Share, exact_share, exactly
from auction_terms.model.parameters import Parameters


class VariableNumber(NamedTuple):
    """A number that Specifications may change. `key` is the one that gives its new value."""

    words: str
    key: str = "number"
    by_lot: bool = True


class OptionalRule(NamedTuple):
    """A rule that Specifications may disapply, and the provisions that then never bite."""

    words: str
    provisions: tuple[str, ...] = ()


FIGURES = {
    "minimum_bid_total": VariableNumber(
        "The total of the Participants' minimum bids (2.2)", "share"
    ),
    "direct_customer_minimum_bid": VariableNumber("A direct customer's minimum bid (2.6)", "share"),
    "direct_customer_deposit": VariableNumber(
        "A direct customer's deposit in USD (2.6)", by_lot=False
    ),
    "notice_hours": VariableNumber("The hours' notice of the auction (2.1)", by_lot=False),
    "specifications_notice_hours": VariableNumber(
        "The hours' notice of the Specifications (2.6)", by_lot=False
    ),
    "excusal_notice_hours": VariableNumber("The hours' notice of an excusal (2.4)", by_lot=False),
    "short_notice_hours": VariableNumber(
        "The hours under which notice is short (2.4)", by_lot=False
    ),
    "short_notice_business_hours": VariableNumber(
        "The business hours for claiming an excusal on short notice (2.4)", by_lot=False
    ),
    "postponement_hours": VariableNumber("The longest postponement in hours (3.7)"),
    "winner_notice_minutes": VariableNumber("The time in minutes for telling the winners"),
}
MINIMUM_BIDS, MINIMUM_SIZE, SOVEREIGN_EXCUSAL = (
    "minimum_bids",
    "minimum_bid_size",
    "sovereign_excusal",
)
RULES = {
    MINIMUM_BIDS: OptionalRule("The Minimum Bid Requirement (2.2)"),
    SOVEREIGN_EXCUSAL: OptionalRule(
        "The excusal for a home sovereign (2.4(b))", ("sovereign_excusal",)
    ),
    MINIMUM_SIZE: OptionalRule("The minimum bid size (2.9)", ("undersized_bid",)),
    "one_all_or_nothing": OptionalRule(
        "The limit of one All or Nothing Bid (3.5)", ("second_all_or_nothing",)
    ),
    "early_bids": OptionalRule("The ban on bids before the opening (3.7)", ("early_bid",)),
    "over_bidding": OptionalRule("The ban on bidding for over 100% (3.8)", ("over_bid",)),
    "conditional_bids": OptionalRule("The ban on conditional bids (3.9)", ("conditional_bid",)),
    "late_bids": OptionalRule("The ban on late bids (2.8, 3.11)", ("late_bid", "bid_at_close")),
}


class Variation(NamedTuple):
    """The Terms of one Lot, or of the whole auction, as the Specifications leave them."""

    parameters: Parameters
    minimum_bid_total: Share
    disapplied: Collection[str]
    barred: Collection[str]


Numbers = Mapping[str, Exact]


def in_words(row: Specification) -> str:
    """What one Specification does, as a sentence."""
    where = f"on Lot {row.lot}" if row.lot else "on every Lot"
    if row.changes:
        value = exactly(row.number) if row.number else exact_share(row.share or Exact(0))
        return f"{FIGURES[row.changes].words} is {value} {where}."
    if row.disapplies:
        return f"{RULES[row.disapplies].words} is switched off {where}."
    return f"{row.bars} is barred from bidding {where}."
