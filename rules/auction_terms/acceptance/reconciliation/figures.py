"""The figures that a result can state, in the order an auction runs."""

from collections.abc import Collection
from enum import Enum, auto
from typing import NamedTuple

from auction_terms.model.exact import Exact, money, percent, plain_money
from auction_terms.model.result import Status
from auction_terms.model.workings import Remainder, Tier

Value = Exact | str | bool | None  # None is "there is none", such as a Failed Lot's price


class Measure(Enum):
    """What sort of value a figure has."""

    USD = auto()
    LOT_CURRENCY = auto()
    SHARE = auto()
    WORD = auto()
    FLAG = auto()


class Kind(NamedTuple):
    """One kind of figure. The first of `provisions` that an edition has gives its paragraph."""

    words: str
    measure: Measure
    about: str  # the fields of `Key` that say whose it is
    provisions: str
    choices: Collection[str] = ()


_USD, _PRICE, _SHARE, _WORD, _FLAG = Measure
_FILL = "chosen_fill final_partial_fill failed_lot"
KINDS = {
    "minimum_bid": Kind("minimum bid", _SHARE, "lot bidder", "pro_rata_minimums"),
    "weighting": Kind("weighting", _SHARE, "lot", "lot_weightings"),
    "valid": Kind("validity", _FLAG, "bid", "bids_that_stand"),
    "void_under": Kind("ground for being void", _WORD, "bid", "bids_that_stand"),
    "cost_of_all": Kind("cost if sold whole", _USD, "lot", "cost"),
    "prior_resources": Kind("share of prior resources", _USD, "lot", "prior_resources_for_lot"),
    "lot_resources": Kind("Lot Resources", _USD, "lot", "lot_resources"),
    "shortfall": Kind("shortfall", _USD, "lot", "shortfall"),
    "from_excess": Kind("cover from excess", _USD, "lot", "shortfall"),
    "from_failed_lots": Kind("cover from Failed Lots", _USD, "lot", "shortfall"),
    "status": Kind("status", _WORD, "lot", "failed_lot", tuple(Status)),
    "filled": Kind("share sold", _SHARE, "lot", _FILL),
    "clearing_price": Kind("clearing price", _PRICE, "lot", "clearing_price"),
    "price_per_percent": Kind("price per 1%", _PRICE, "lot", "quoted_price"),
    "remainder": Kind("share unsold", _SHARE, "lot", _FILL),
    "remainder_goes_to": Kind("next stage", _WORD, "lot", "remainder", tuple(Remainder)),
    "allocated": Kind("allocation", _SHARE, "bid", "standard_allocation"),
    "won": Kind("share won", _SHARE, "lot bidder", "standard_allocation"),
    "cash": Kind("cash", _PRICE, "lot bidder", "cash_due"),
    "cost": Kind("cost to ICC", _USD, "lot", "cash_due"),
    "ap": Kind("AP", _USD, "lot", "ap"),
    "senior_threshold": Kind("senior threshold", _USD, "lot", "senior_threshold"),
    "subordinate_threshold": Kind("subordinate threshold", _USD, "lot", "subordinate_threshold"),
    "offered": Kind("total of Standard Bids", _SHARE, "lot bidder", "offered"),
    "bp": Kind("BP", _USD, "lot bidder", "bp"),
    "tier": Kind("tier", _WORD, "lot bidder", "tier", tuple(Tier)),
    "senior_share": Kind("senior share", _SHARE, "lot bidder", "senior_share"),
    "second_auction_minimum": Kind(
        "Second Auction minimum", _SHARE, "lot bidder", "share_of_remainder"
    ),
    "net_cost": Kind("net cost of the Lots", _USD, "", "cash_due"),
    "loss": Kind("loss", _USD, "", "loss"),
    "holds": Kind("amount held", _USD, "step", "priority"),
    "charge": Kind("charge", _USD, "bidder step", "priority"),
    "total_charge": Kind("total charge", _USD, "bidder", "priority"),
    "used": Kind("amount used", _USD, "step", "priority"),
    "charged": Kind("total of the charges", _USD, "", "priority"),
    "uncovered": Kind("uncovered loss", _USD, "", "loss"),
    "deposit_returned": Kind("deposit returned", _USD, "bidder", "deposit_returned"),
}


class Key(NamedTuple):
    """Which figure. Only the fields that its kind is `about` are filled in."""

    figure: str
    lot: str = ""
    bidder: str = ""  # or the payer, or the Winning Bidder
    bid: str = ""
    step: int = 0
    customer: str = ""  # for whom a Winning Bidder won; empty for its own account

    @property
    def kind(self) -> Kind:
        return KINDS[self.figure]

    def __str__(self) -> str:
        owner = self.bidder or (self.bid and f"bid {self.bid}")
        words = f"{owner}'s {self.kind.words}" if owner else f"the {self.kind.words}"
        words += f" for {self.customer}" if self.customer else ""
        words += f" at step {self.step}" if self.step else ""
        return words + (f" {'on' if owner else 'of'} Lot {self.lot}" if self.lot else "")


def for_programs(key: Key, value: Value) -> str | bool | None:
    """A value as JSON holds it."""
    if not isinstance(value, Exact):
        return value
    return percent(value) if key.kind.measure is Measure.SHARE else plain_money(value)


def for_people(key: Key, value: Value) -> str:
    """A value as a report shows it."""
    if isinstance(value, Exact):
        return percent(value) if key.kind.measure is Measure.SHARE else money(value)
    if isinstance(value, bool):
        return "valid" if value else "void"
    return "none" if value is None else value.replace("non_", "non-").replace("_", " ")
