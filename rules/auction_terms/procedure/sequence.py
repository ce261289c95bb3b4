"""From one auction's result to the case for the next."""

import re
from collections.abc import Iterator, Mapping
from math import floor
from typing import Any, TypeVar

from auction_terms.model.case import ICC, Case, Ground, Lot, NotifiedMinimum, Participant
from auction_terms.model.exact import ZERO, Exact, Money, Share, to_cents
from auction_terms.model.problems import InputError, Problem, Remedy
from auction_terms.model.result import LotResult, Result
from auction_terms.model.workings import Holding, Next, Remainder, Resource

_Record = TypeVar("_Record")

PERCENT_PLACES = 12
_SHORT_DENOMINATOR = 9999
_CENT = Exact(1, 100)
_NAME_LENGTH = 200

# The keys, of any table, that hold for the whole default. Any other belongs to one auction: it
# returns to its default unless `next_case` works it out, and the notes on the new case name it.
_LASTING = {
    *("readings", "id", "bidder", "lot", "participant", "ground", "facts"),
    *("minimum_bid_total", "defaulter_wwr", "business_day_starts", "business_day_ends", "holidays"),
    *("required_contribution", "assessment_contribution", "wwr_contribution", "transfers_to"),
    *("domicile", "parent_domicile", "currency", "fx_rate", "minimum_bid_size", "sovereigns"),
}


def next_case(result: Result, kind: Next, terms: str, pri: Mapping[str, Money]) -> Case:
    """The next auction's case, with no bids: what is unsold, and what is left to pay for it.

    A Lot that is not in `pri` keeps the unsold share of its old PRI.
    """
    case, left = result.case, result.holdings_left
    unsold = unsold_lots(result, kind)
    ids = {lot.id for lot in unsold}
    # The Secondary Terms have no 2.4(c).
    lapsed = Ground.DISCRETION if kind is Next.SECONDARY else None
    return _carried(
        case,
        terms=terms,
        name=_name(case.name, kind),
        auction=_carried(
            case.auction,
            prior_resources=result.prior_resources_left,
            icc_deposit=left[Holding(ICC, Resource.ICC_DEPOSIT)],
        ),
        participants=tuple(_participant(each, left) for each in case.participants),
        direct_customers=tuple(map(_carried, case.direct_customers)),
        lots=tuple(_lot(lot, kind, pri.get(lot.id)) for lot in unsold),
        excusals=tuple(
            _carried(each) for each in case.excusals if each.lot in ids and each.ground != lapsed
        ),
        minimum_bids=tuple(
            NotifiedMinimum(bidder=bidder, lot=lot.id, size=_readable(size))
            for lot in unsold
            for bidder, size in exact_minimums(lot, kind)
        ),
    )


def unsold_lots(result: Result, kind: Next) -> list[LotResult]:
    """What the next auction offers. If no such auction can follow, that is an `InputError`."""
    unsold = [lot for lot in result.lots if lot.remainder]
    place = result.case.name or "the case"
    if not unsold:
        raise InputError(Problem(place, "every Lot was sold in full", "No auction follows."))
    torn_up = any(lot.remainder_goes_to is Remainder.PARTIAL_TEAR_UP for lot in unsold)
    if torn_up or not result.may_follow:
        cause = "what is unsold on the final day is left for Partial Tear-Up (5.7, 5.11)"
        raise InputError(Problem(place, cause, "No auction follows."))
    if kind in result.may_follow:
        return unsold
    if Next.NEW in result.may_follow:
        cause = "no Lot failed or was part-sold, so there is nothing for a Second Auction"
        remedy = Remedy("offer the withdrawn Lots in a new auction", "auction", Next.NEW)
        raise InputError(Problem(place, cause, remedies=(remedy,)))
    cause = "only another Secondary Auction can follow a Secondary Auction (5.11)"
    raise InputError(
        Problem(place, cause, remedies=(Remedy("hold one", "auction", Next.SECONDARY),))
    )


def exact_minimums(lot: LotResult, kind: Next) -> Iterator[tuple[str, Share]]:
    """The minimums that the next case states for a Lot, by bidder, before any rounding."""
    if kind is Next.NEW:
        # Without its lowered minimum, an excusal under 2.4(c) would become a total one.
        for each in lot.bidders:
            if each.minimum.excused_under and each.minimum.own:
                yield each.id, each.minimum.own
    elif kind is Next.SECOND:
        # A case states minimums before excusals and transfers. So a pooled one is put on a member
        # of the pool that is not excused, from where the transfer takes it to the Affiliate again.
        pooled = {each.id: each.second_minimum or ZERO for each in lot.bidders}
        for each in sorted(lot.bidders, key=lambda each: each.minimum.carried_by != each.id):
            if each.minimum.own or not each.minimum.excused_under:
                yield each.id, pooled.pop(each.minimum.carried_by, ZERO)


def _readable(minimum: Share) -> Share:
    """A short ratio as it is. Any other goes down, so that a bid of the exact figure complies."""
    if minimum.denominator <= _SHORT_DENOMINATOR:
        return minimum
    parts = 100 * 10**PERCENT_PLACES
    return Exact(floor(minimum * parts), parts)


def _carried(record: _Record, **worked_out: Any) -> _Record:
    lasting = {key: getattr(record, key) for key in _LASTING if hasattr(record, key)}
    return type(record)(**lasting | worked_out)


def _name(earlier: str, kind: Next) -> str:
    numbered = re.fullmatch(r"Round ([0-9]{1,9}), \w+ Auction(?:: (.*))?", earlier)
    number, title = (int(numbered[1]), numbered[2]) if numbered else (1, earlier)
    name = f"Round {number + 1}, {kind.capitalize()} Auction" + (f": {title}" if title else "")
    return name[:_NAME_LENGTH].rstrip()


def _participant(participant: Participant, left: Mapping[Holding, Money]) -> Participant:
    return _carried(
        participant,
        available_contribution=left[Holding(participant.id, Resource.FUND)],
        available_assessment=left[Holding(participant.id, Resource.ASSESSMENT)],
    )


def _lot(result: LotResult, kind: Next, pri: Money | None) -> Lot:
    lot = result.lot
    return _carried(
        lot,
        pri=max(to_cents(pri or lot.pri * result.remainder), _CENT),
        juniorization=lot.juniorization or kind is not Next.SECOND,
        # A withdrawn Lot has no Second Auction, but stays listed so that a later one finds it.
        withdrawn=lot.withdrawn and kind is Next.SECOND,
    )
