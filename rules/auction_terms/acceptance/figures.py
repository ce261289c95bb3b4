"""The figures that a Then step can name, and where each is found in a result."""

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from auction_terms.acceptance.units import MONEY, SHARE, WORDS, Unit, money_in, quote_in
from auction_terms.cases.values import BadValue, name
from auction_terms.model.case import ICC
from auction_terms.model.exact import ZERO, total
from auction_terms.model.problems import nearest
from auction_terms.model.result import BidResult, LotResult, Result, Standing
from auction_terms.model.words import TIERS
from auction_terms.model.workings import Holding, Remainder, Resource

_T = TypeVar("_T")
LOT, BIDDER, BID = "Lot", "bidder", "bid"
FINDING = "finding"
_FUND = (Resource.FUND, Resource.CUSTOMER_DEPOSIT)
_ASSESSMENT = (Resource.ASSESSMENT,)
# Each defined term for a tier, with its short name.
_DEFINED_TIERS = {
    **{f"{each} Bidder": each for each in ("Senior", "Split", "Subordinate", "Excused")},
    **{f"Non-Bidding {each}": "Non-Bidding" for each in ("Participant", "Direct Customer")},
}
TIER_NAMES = {*_DEFINED_TIERS, *_DEFINED_TIERS.values()}
_TIER = Unit(
    WORDS.parse,
    str.casefold,
    lambda term: term if term.endswith("Customer") else _DEFINED_TIERS[term],
    lambda term: _DEFINED_TIERS[term].casefold(),
)
FATES = {
    Remainder.SECOND_AUCTION: "a Second Auction",
    Remainder.FURTHER_AUCTION: "a further auction",
    Remainder.PARTIAL_TEAR_UP: "Partial Tear-Up",
    None: None,
}


class Expectation(NamedTuple):
    """Something that a step expects of a result, kept so that another system can be held to it."""

    place: str
    what: str
    figure: str = ""  # one of FIGURES, FINDING, or a listing's `whose` with its rows as `value`
    about: Mapping[str, str] = {}  # whose figure it is
    value: Any = None


class Outcome:
    """A result, with its Lots, bidders and bids findable by the names that a scenario uses."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.expected: list[Expectation] = []

    def lot(self, text: str) -> LotResult:
        """A Lot."""
        return _find(text, LOT, {lot.id: lot for lot in self.result.lots})

    def payer(self, text: str) -> str:
        """A bidder's id, or ICC."""
        return _find(text, BIDDER, self._payers)

    def bid(self, text: str) -> BidResult:
        """A bid."""
        return _find(text, BID, self._bids)

    @cached_property
    def standings(self) -> dict[tuple[str, str], Standing]:
        """By Lot and bidder."""
        return {(lot.id, each.id): each for lot in self.result.lots for each in lot.bidders}

    @cached_property
    def _payers(self) -> dict[str, str]:
        return {each: each for each in (*(each.id for each in self.result.case.bidders), ICC)}

    @cached_property
    def _bids(self) -> dict[str, BidResult]:
        return {each.id: each for each in self.result.bids}


def _find(text: str, what: str, known: Mapping[str, _T]) -> _T:
    wanted = name(text)
    if wanted in known:
        return known[wanted]
    spellings = (wanted.casefold(), wanted.casefold().removeprefix(f"{what.lower()} "))
    for spelling in spellings:
        if matches := [each for key, each in known.items() if key.casefold() == spelling]:
            return matches[0]
    raise BadValue(f"'{wanted}' is not a {what} in this auction", nearest(wanted, known))


class Figure(NamedTuple):
    """Something to check. `read` takes the outcome, and then one subject for each of `keys`."""

    keys: tuple[str, ...]
    unit: Unit
    about: str
    read: Callable[..., Any]
    in_currency: Callable[[str], Unit] | None = None  # for a figure in its Lot's own currency

    def unit_for(self, *subjects: Any) -> Unit:
        """The unit in which it is stated for those subjects."""
        return self.in_currency(subjects[0].lot.currency) if self.in_currency else self.unit

    def shown(self, outcome: Outcome, *subjects: Any) -> str:
        """Its value, as a scenario would expect it."""
        return self.unit_for(*subjects).show(self.read(outcome, *subjects))


def _of_auction(about: str, read: Callable[[Result], Any]) -> Figure:
    return Figure((), MONEY, about, lambda outcome: read(outcome.result))


def _tranche(step: int, about: str) -> Figure:
    def size(result: Result) -> Any:
        sizes = [draw.size for draw in result.draws if draw.tranche.step == step]
        return total(sizes) if sizes else None

    return _of_auction(about, size)


def _of_lot(unit: Unit, about: str, read: Callable[[LotResult], Any]) -> Figure:
    return Figure((LOT,), unit, about, lambda _, lot: read(lot))


def _price(unit: Callable[[str], Unit], about: str, read: Callable[[LotResult], Any]) -> Figure:
    return _of_lot(unit("USD"), about, read)._replace(in_currency=unit)


def _funding(field: str, about: str) -> Figure:
    return _of_lot(MONEY, about, lambda lot: lot.funding and getattr(lot.funding, field))


def _of_standing(unit: Unit, about: str, read: Callable[[Standing], Any]) -> Figure:
    def found(outcome: Outcome, bidder: str, lot: LotResult) -> Any:
        standing = outcome.standings.get((lot.id, bidder))
        return standing and read(standing)

    return Figure((BIDDER, LOT), unit, about, found)


def _tier(outcome: Outcome, bidder: str, lot: LotResult) -> str | None:
    standing = outcome.standings.get((lot.id, bidder))
    if not standing or not standing.tier:
        return None
    if (short := TIERS[standing.tier]) != "Non-Bidding":
        return f"{short} Bidder"
    is_customer = any(each.id == bidder for each in outcome.result.case.direct_customers)
    return f"{short} {'Direct Customer' if is_customer else 'Participant'}"


def _slice(field: str, resources: Iterable[Resource], about: str) -> Figure:
    def amount(outcome: Outcome, bidder: str, lot: LotResult) -> Any:
        holdings = [(bidder, resource) for resource in resources]
        slices = (each for each in outcome.result.slices if each.lot == lot.id)
        return total(getattr(each, field) for each in slices if each.holding in holdings)

    return Figure((BIDDER, LOT), MONEY, about, amount)


def _left(resources: Iterable[Resource], about: str) -> Figure:
    def amount(outcome: Outcome, payer: str) -> Any:
        left = outcome.result.holdings_left
        return total(left.get(Holding(payer, resource), ZERO) for resource in resources)

    return Figure((BIDDER,), MONEY, about, amount)


FIGURES: dict[str, Figure] = {
    "loss": _of_auction("What reaches the priority", lambda result: result.loss),
    "uncovered loss": _of_auction("What the priority leaves", lambda result: result.uncovered),
    "Subordinate Guaranty Fund Tranche": _tranche(2, "What step (ii) holds"),
    "Senior Guaranty Fund Tranche": _tranche(3, "What step (iii) holds"),
    "Additional ICC Collateral Deposit Tranche": _tranche(4, "What step (iv) holds"),
    "Subordinate Assessment Contribution Tranche": _tranche(6, "What step (vi) holds"),
    "Senior Assessment Contribution Tranche": _tranche(7, "What step (vii) holds"),
    "Allocated Failed Lot Resources": _tranche(8, "What Secondary step (viii) holds"),
    "status": _of_lot(WORDS, "cleared, partial, failed or withdrawn", lambda lot: lot.status.value),
    "Auction Clearing Price": _price(
        money_in, "Per 100%, in the Lot's currency", lambda lot: lot.clearing_price
    ),
    "quoted price": _price(
        quote_in, "That price as the edition states it: -$120,000/1%", lambda lot: lot.quote
    ),
    "fill": _of_lot(SHARE, "How much is sold", lambda lot: lot.filled),
    "fate of the remainder": _of_lot(
        WORDS, ", ".join(filter(None, FATES.values())), lambda lot: FATES[lot.remainder_goes_to]
    ),
    "Lot Guaranty Fund Weighting": _of_lot(
        SHARE, "Before any split for a partial fill", lambda lot: lot.weighting
    ),
    "AP": _of_lot(MONEY, "In USD, as the thresholds use it", lambda lot: lot.ap),
    "Senior Threshold Price": _of_lot(
        MONEY, "In USD", lambda lot: lot.thresholds and lot.thresholds.senior
    ),
    "Subordinate Threshold Price": _of_lot(
        MONEY, "In USD", lambda lot: lot.thresholds and lot.thresholds.subordinate
    ),
    "prior resources": _funding("prior_resources", "Its part of what ranks ahead (Secondary)"),
    "Lot Resources": _funding("lot_resources", "What stands behind it (Secondary)"),
    "Lot Resource Shortfall": _funding("shortfall", "What it lacks (Secondary)"),
    "cover from other Lots": _funding("from_excess", "What it takes of their excess (Secondary)"),
    "cover from Failed Lots": _funding("from_failed_lots", "What it takes of theirs (Secondary)"),
    "Minimum Bid Requirement": _of_standing(
        SHARE, "After excusals and transfers", lambda each: each.minimum_bid
    ),
    "BP": _of_standing(MONEY, "In USD", lambda each: each.bp),
    "tier": Figure(
        (BIDDER, LOT),
        _TIER,
        "Senior, Split, Subordinate, Excused or Non-Bidding; or the defined term in full",
        _tier,
    ),
    "senior share": _of_standing(SHARE, "For a Split Bidder", lambda each: each.senior_share),
    "Second Auction minimum": _of_standing(
        SHARE, "As a share of what is unsold", lambda each: each.second_minimum
    ),
    "Lot Guaranty Fund Contribution": _slice(
        "amount", [Resource.FUND], "Zero for a non-bidder, which is charged as a whole"
    ),
    "Lot Assessment Contribution": _slice("amount", _ASSESSMENT, "Also zero for a non-bidder"),
    "Lot Customer Deposit": _slice(
        "amount", [Resource.CUSTOMER_DEPOSIT], "Also zero for a non-bidder"
    ),
    "Senior Guaranty Fund Contribution": _slice("senior", _FUND, "Its stake in step (iii)"),
    "Subordinate Guaranty Fund Contribution": _slice("subordinate", _FUND, "In step (ii)"),
    "Senior Assessment Contribution": _slice("senior", _ASSESSMENT, "In step (vii)"),
    "Subordinate Assessment Contribution": _slice("subordinate", _ASSESSMENT, "In step (vi)"),
    "charge": Figure(
        (BIDDER,),
        MONEY,
        "Its total over all steps; the bidder may be ICC",
        lambda outcome, payer: outcome.result.charges_by_payer().get(payer, ZERO),
    ),
    "remaining contribution": _left(
        [Resource.FUND, Resource.ICC_DEPOSIT], "What it, or ICC, has left for a later auction"
    ),
    "remaining assessment": _left(_ASSESSMENT, "What it has left for a later auction"),
    "remaining prior resources": _of_auction(
        "What still ranks ahead in a later auction", lambda result: result.prior_resources_left
    ),
    "returned deposit": Figure(
        (BIDDER,),
        MONEY,
        "What a direct customer gets back",
        lambda outcome, payer: outcome.result.deposits_returned.get(payer),
    ),
    "validity": Figure(
        (BID,),
        WORDS,
        "valid, or void under a paragraph: void under 3.8",
        lambda _, bid: "valid" if bid.valid else f"void under {bid.void_under}",
    ),
    "allocation": Figure((BID,), SHARE, "The share that it wins", lambda _, bid: bid.allocated),
}
