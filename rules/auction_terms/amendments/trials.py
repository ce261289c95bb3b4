"""Running a case under Terms that may not accept it, and saying in what respects runs differ."""

from collections.abc import Callable, Collection
from operator import attrgetter

from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError
from auction_terms.model.result import Concern, Result, Standing
from auction_terms.procedure import run_auction

Outcome = Result | InputError

ACCEPTANCE = "whether the case is allowed"
CHARGES = "charges"
STATUS = "the Lot's outcome"
PRICE = "clearing price"
ALLOCATION = "allocation"
TIERS = "tiers"
SECOND_MINIMUMS = "Second Auction minimums"


def attempt(case: Case, edition: Edition) -> Outcome:
    """The result, or why these Terms refuse the case, as a lower ceiling in 2.2 may."""
    try:
        return run_auction(case, edition)
    except InputError as refusal:
        return refusal


def attempt_mixed(case: Case, edition: Edition) -> Outcome | None:
    """The same for an edition amended only in part, or None if its rules do not fit together."""
    try:
        return attempt(case, edition)
    except Exception:  # a drafter's new clause may count on another that is left out here
        return None


class Variant:
    """An edition amended in part. It need not be run on a case that cannot tell the two apart."""

    def __init__(self, usual: Edition, edition: Edition) -> None:
        self.edition = edition
        self.provisions = {
            name
            for name in {*usual.provisions, *edition.provisions}
            if usual.provisions.get(name) is not edition.provisions.get(name)
        }
        # A run reads these without looking up any provision.
        settings = attrgetter("parameters", "readings", "drafted")
        self._same_settings = settings(usual) == settings(edition)

    def may_differ(self, looked_up: Collection[str]) -> bool:
        """Whether it could run otherwise than the usual edition, which looked up only these."""
        return not (self._same_settings and self.provisions.isdisjoint(looked_up))


def _each_bidder(read: Callable[[Standing], object]) -> Callable[[Result], object]:
    return lambda result: [read(each) for lot in result.lots for each in lot.bidders]


# What a run decides, the weightiest first.
_RESPECTS: dict[str, Callable[[Result], object]] = {
    CHARGES: lambda result: (result.charges_by_payer(), result.uncovered),
    STATUS: lambda result: [lot.status for lot in result.lots],
    PRICE: lambda result: [lot.clearing_price for lot in result.lots],
    ALLOCATION: lambda result: [bid.allocated for bid in result.bids],
    TIERS: _each_bidder(lambda bidder: bidder.tier),
    "the step at which a charge falls": lambda result: result.charges_by_step(),
    "which bids are valid": lambda result: [bid.valid for bid in result.bids],
    "minimum bids": _each_bidder(lambda bidder: bidder.minimum_bid),
    SECOND_MINIMUMS: _each_bidder(lambda bidder: bidder.second_minimum),
    "BP": _each_bidder(lambda bidder: bidder.bp),
    "thresholds": lambda result: [lot.thresholds for lot in result.lots],
    "deposits returned": lambda result: result.deposits_returned,
    "what is done with the remainder": lambda r: [lot.remainder_goes_to for lot in r.lots],
    "which auctions may follow": lambda result: result.may_follow,
    "cash due": lambda result: [lot.awards for lot in result.lots],
    "how the price is quoted": lambda r: [lot.quote and lot.quote.per for lot in r.lots],
    "breaches found": lambda r: sum(each.concern is Concern.BREACH for each in r.findings),
}


def respects(one: Outcome | None, other: Outcome | None) -> list[str]:
    """In what respects two runs of one case differ, the weightiest first."""
    if one is None or other is None:
        return []
    if isinstance(one, Result) and isinstance(other, Result):
        return [name for name, read in _RESPECTS.items() if read(one) != read(other)]
    return [] if type(one) is type(other) else [ACCEPTANCE]
