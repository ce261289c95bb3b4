"""Build the case for the next auction from one auction's result."""

import re
from collections.abc import Iterator, Mapping
from math import floor

from auction_terms.clauses.provisions import Provisions
from auction_terms.editions import Edition
from auction_terms.model.case import ICC, Case, Ground, NotifiedMinimum
from auction_terms.model.exact import ZERO, Exact, Money, Share, to_cents
from auction_terms.model.problems import InputError, Problem, Remedy
from auction_terms.model.result import LotResult, Result
from auction_terms.model.workings import Holding, Next, Remainder, Resource
from auction_terms.procedure.minimums import carriers_of
from auction_terms.procedure.observation import rules_of

PERCENT_PLACES = 12
_SHORT_DENOMINATOR = 9999
_CENT = Exact(1, 100)
_NAME_LENGTH = 200


def next_case(
    result: Result, edition: Edition, kind: Next, terms: str, pri: Mapping[str, Money]
) -> Case:
    """The next auction's case, with no bids: what is unsold, and what is left to pay for it.

    `edition` gave the result, and `terms` are the next auction's. A Lot that is not in `pri` keeps
    the unsold share of its old PRI.
    """
    rules, case, left = rules_of(edition), result.case, result.holdings_left
    unsold = unsold_lots(result, kind)
    lowered = _lowered(rules, case)
    excusals = (
        rules.excusal_carried(each, lowered.get((each.lot, each.bidder)), kind)
        for each in case.excusals
        if any(lot.id == each.lot for lot in unsold)
    )
    return Case(
        terms=terms,
        name=_name(case.name, kind),
        readings=case.readings,
        auction=rules.auction_carried(
            case.auction, result.prior_resources_left, left[Holding(ICC, Resource.ICC_DEPOSIT)]
        ),
        participants=tuple(
            rules.participant_carried(
                each,
                left[Holding(each.id, Resource.FUND)],
                left[Holding(each.id, Resource.ASSESSMENT)],
            )
            for each in case.participants
        ),
        direct_customers=tuple(map(rules.customer_carried, case.direct_customers)),
        lots=tuple(rules.lot_carried(lot.lot, _pri(lot, pri), kind) for lot in unsold),
        excusals=tuple(filter(None, excusals)),
        minimum_bids=tuple(
            NotifiedMinimum(
                bidder=each.bidder,
                lot=each.lot,
                size=rounded(each.size),
                worked_out=each.worked_out,
            )
            for each in exact_minimums(result, edition, kind)
        ),
        specifications=tuple(rules.specifications_carried(case.specifications)),
    )


def unsold_lots(result: Result, kind: Next) -> list[LotResult]:
    """What the next auction offers. If no such auction can follow, that is an `InputError`."""
    unsold = [lot for lot in result.lots if lot.remainder]
    place = result.case.name or "the case"
    if not unsold:
        raise InputError(Problem(place, "every Lot was sold in full", "No auction follows."))
    offered = [lot for lot in unsold if lot.remainder_goes_to is not Remainder.PARTIAL_TEAR_UP]
    if not offered or not result.may_follow:
        cause = "what is unsold on the final day is left for Partial Tear-Up (5.7, 5.11)"
        raise InputError(Problem(place, cause, "No auction follows."))
    if kind in result.may_follow:
        return offered
    if Next.NEW in result.may_follow:
        cause = "no Lot failed or was part-sold, so there is nothing for a Second Auction"
        remedy = Remedy("offer the withdrawn Lots in a new auction", "auction", Next.NEW)
    else:
        cause = "only another Secondary Auction can follow a Secondary Auction (5.11)"
        remedy = Remedy("hold one", "auction", Next.SECONDARY)
    raise InputError(Problem(place, cause, remedies=(remedy,)))


def exact_minimums(result: Result, edition: Edition, kind: Next) -> Iterator[NotifiedMinimum]:
    """The minimums that the next case states, before any rounding."""
    rules = rules_of(edition)
    lowered = _lowered(rules, result.case)
    for lot in unsold_lots(result, kind):
        second = _before_transfers(lot, carriers_of(rules, result.case))
        for bidder in (each.id for each in result.case.bidders):
            size = rules.minimum_carried(second.get(bidder), lowered.get((lot.id, bidder)), kind)
            if size is not None:
                worked_out = kind is Next.SECOND and bidder in second
                yield NotifiedMinimum(bidder=bidder, lot=lot.id, size=size, worked_out=worked_out)


def _lowered(rules: Provisions, case: Case) -> dict[tuple[str, str], Share]:
    """By Lot and bidder, each minimum that ICC itself lowered under 2.4(c)."""
    notified = {(each.lot, each.bidder): each for each in case.minimum_bids}
    return {
        (each.lot, each.bidder): size
        for each in case.excusals
        if each.ground is Ground.DISCRETION and rules.discretionary_excusal
        if (size := rules.lowered_minimum(each, notified.get((each.lot, each.bidder))))
    }


def _before_transfers(lot: LotResult, carriers: Mapping[str, str]) -> dict[str, Share]:
    """The minimums under 5.6, as a case states minimums: before excusals and transfers.

    So a pooled one is put on a member of the pool that is not excused, from where the transfer
    takes it to the Affiliate again.
    """
    pooled = {each.id: each.second_minimum for each in lot.bidders}
    return {
        each.id: pooled.pop(carriers[each.id], None) or ZERO
        for each in sorted(lot.bidders, key=lambda each: (carriers[each.id] != each.id, each.id))
        if each.second_minimum is not None and not each.stays_excused
    }


def rounded(minimum: Share) -> Share:
    """A short ratio as it is. Any other goes down, so that a bid of the exact figure complies."""
    if minimum.denominator <= _SHORT_DENOMINATOR:
        return minimum
    parts = 100 * 10**PERCENT_PLACES
    return Exact(floor(minimum * parts), parts)


def _pri(lot: LotResult, stated: Mapping[str, Money]) -> Money:
    return max(to_cents(stated.get(lot.id) or lot.lot.pri * lot.remainder), _CENT)


def _name(earlier: str, kind: Next) -> str:
    numbered = re.fullmatch(r"Round ([0-9]{1,9}), \w+ Auction(?:: (.*))?", earlier)
    number, title = (int(numbered[1]), numbered[2]) if numbered else (1, earlier)
    name = f"Round {number + 1}, {kind.capitalize()} Auction" + (f": {title}" if title else "")
    return name[:_NAME_LENGTH].rstrip()
