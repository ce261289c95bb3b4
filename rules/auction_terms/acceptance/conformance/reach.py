"""Say which figures another choice could move, for each reading that has no switch.

Such a reading cannot be rerun. Another choice of it would show first in certain figures, and could
then move only those that are worked out from them.
"""

from collections.abc import Collection
from typing import NamedTuple

from auction_terms.results.figures.register import FIGURES


class Reach(NamedTuple):
    """The figures that a choice decides, and those that follow from them."""

    decides: Collection[str]
    moves: Collection[str] = ()


def _span(first: str, last: str) -> set[str]:
    names = list(FIGURES)
    return set(names[names.index(first) : names.index(last) + 1])


_CHARGES = _span("lot_fund_contribution", "breaches") - {"net_cost", "loss"}
_RANKS = _span("bp", "second_auction_minimum") | _CHARGES
_SALE = _span("from_excess", "breaches")
_FUNDING = _span("cost_of_all", "breaches")
_THRESHOLDS = ("ap", "senior_threshold", "subordinate_threshold")

MINIMUMS = Reach(["minimum_bid"], _RANKS)
_VALIDITY = Reach(["valid", "void_under", "allocated"], _FUNDING)
_RESCUE = Reach(["status", "filled"], _SALE)
_NOTHING = Reach(())  # the other choice needs facts that no case holds

REACH = {
    "customer-minimum-on-top": MINIMUMS,
    "minimum-over-whole": MINIMUMS,
    "extent-of-excusal": MINIMUMS,
    "late-excusal-notice": MINIMUMS,
    "business-hours": MINIMUMS,
    "late-act-of-icc": Reach(["minimum_bid", "status", *_VALIDITY.decides], _RANKS | _FUNDING),
    "affiliates-win-as-one": Reach(["second_auction_minimum"]),
    "specified-minimum-ends": Reach(["second_auction_minimum"]),
    "everyone-won": Reach(["second_auction_minimum"]),
    "void-bid-in-total": _VALIDITY,
    "admitted-bid": Reach(["bp", "tier"], _RANKS | {"offered"}),
    "barred-bidder": MINIMUMS,
    "affiliate-bp": Reach(["bp"], _RANKS),
    "notified-minimum": MINIMUMS,
    "trimmed-ties": _VALIDITY,
    "marked-bid": Reach(["allocated", "clearing_price", "bp"], _FUNDING),
    "short-all-or-nothing": _VALIDITY,
    "all-or-nothing-scope": _VALIDITY,
    "resubmission": _VALIDITY,
    "invalidated-bid-price": Reach(["valid", "void_under", "clearing_price"], _FUNDING),
    "excluded-bid": Reach(["bp", "tier"], _RANKS | {"offered"}),
    "too-few-bids": Reach(["status"], _FUNDING),
    "partial-fill-weighting": Reach(["weighting", *_THRESHOLDS[1:], *_CHARGES], _RANKS),
    "miss-on-unsold-lot": Reach(["tier"], _RANKS),
    "no-juniorization-deposit": Reach(["tier", *_CHARGES], _RANKS),
    "fx-rate": _NOTHING,
    "loss": Reach(["loss"], _CHARGES),
    "withdrawn-lot-weighting": Reach(["weighting"], _FUNDING),
    "available-amounts": Reach(["minimum_bid", "lot_resources", "shortfall", *_CHARGES], _RANKS),
    "second-auction-priority": _NOTHING,
    "lasting-excusal": MINIMUMS,
    "further-second-auction": Reach(["second_auction_minimum"]),
    "late-bids-allowed": _VALIDITY,
    "secondary-fifth-step": Reach(_CHARGES),
    "shortfall-election": _RESCUE,
    "kinds-of-election": _RESCUE,
    "final-fill-price": Reach(["clearing_price", "filled"], _SALE),
    "final-fill-resources": Reach([*_THRESHOLDS, *_CHARGES], _RANKS),
    "secondary-2019-text": Reach([*_VALIDITY.decides, "clearing_price", "bp"], _FUNDING),
}
