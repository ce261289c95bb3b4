"""From one auction's result to the case for the next."""

from collections.abc import Iterator, Mapping
from enum import StrEnum, auto

from attrs import evolve

from auction_terms.model.case import ICC, Auction, Case, Lot, NotifiedMinimum, Participant
from auction_terms.model.exact import ZERO, Money
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import LotResult, Result, Status
from auction_terms.model.workings import Holding, Resource


class Next(StrEnum):
    """The auctions that can follow another."""

    SECOND = auto()  # the same Lots, with minimums adjusted (Initial 5.6, 5.10(i))
    NEW = auto()  # another Initial auction, with fresh minimums (Initial 5.10(ii))
    SECONDARY = auto()


def next_case(result: Result, kind: Next, terms: str, pri: Mapping[str, Money]) -> Case:
    """The next auction's case, with no bids: what is unsold, and what is left to pay for it.

    A Lot that is not in `pri` keeps the unsold share of its old PRI.
    """
    case = result.case
    unsold = _unsold(result, kind)
    left = result.holdings_left
    ids = {lot.id for lot in unsold}
    return evolve(
        case,
        terms=terms,
        name=f"{kind.capitalize()} Auction after: {case.name or 'an earlier auction'}"[:200],
        auction=Auction(
            minimum_bid_total=case.auction.minimum_bid_total,
            prior_resources=result.prior_resources_left,
            icc_deposit=left[Holding(ICC, Resource.ICC_DEPOSIT)],
            business_day_starts=case.auction.business_day_starts,
            business_day_ends=case.auction.business_day_ends,
            holidays=case.auction.holidays,
        ),
        participants=tuple(_participant(each, left) for each in case.participants),
        lots=tuple(_lot(lot, kind, pri.get(lot.id)) for lot in unsold),
        excusals=tuple(evolve(each, notified_at=None) for each in case.excusals if each.lot in ids),
        minimum_bids=tuple(
            minimum for lot in unsold if kind is Next.SECOND for minimum in _minimums(lot)
        ),
        bids=(),
    )


def _unsold(result: Result, kind: Next) -> list[LotResult]:
    unsold = [lot for lot in result.lots if lot.remainder]
    place = result.case.name or "the case"
    if not unsold:
        raise InputError(Problem(place, "every Lot was sold in full", "No auction follows."))
    if result.case.auction.final_day and "final_partial_fill" in result.citations:
        cause = "what is unsold on the final day is left for Partial Tear-Up (5.7, 5.11)"
        raise InputError(Problem(place, cause, "No auction follows."))
    if kind is Next.SECOND and all(lot.status is Status.WITHDRAWN for lot in unsold):
        cause = "no Lot failed or was part-sold, so there is nothing for a Second Auction"
        raise InputError(Problem(place, cause, "Offer the withdrawn Lots with --auction new."))
    return unsold


def _participant(participant: Participant, left: Mapping[Holding, Money]) -> Participant:
    return evolve(
        participant,
        available_contribution=left[Holding(participant.id, Resource.FUND)],
        available_assessment=left[Holding(participant.id, Resource.ASSESSMENT)],
    )


def _lot(result: LotResult, kind: Next, pri: Money | None) -> Lot:
    lot = result.lot
    return Lot(
        id=lot.id,
        pri=pri or lot.pri * result.remainder,
        currency=lot.currency,
        fx_rate=lot.fx_rate,
        minimum_bid_size=lot.minimum_bid_size,
        sovereigns=lot.sovereigns,
        juniorization=lot.juniorization or kind is not Next.SECOND,
        # A withdrawn Lot has no Second Auction, but stays listed so that a later one finds it.
        withdrawn=lot.withdrawn and kind is Next.SECOND,
    )


def _minimums(lot: LotResult) -> Iterator[NotifiedMinimum]:
    # A case states minimums before excusals and transfers. So a pooled one is put on a member of
    # the pool that is not excused, from where the transfer takes it to the Affiliate again.
    pooled = {each.id: each.second_minimum or ZERO for each in lot.bidders}
    for each in sorted(lot.bidders, key=lambda each: each.minimum.carried_by != each.id):
        if each.minimum.own or not each.minimum.excused_under:
            yield NotifiedMinimum(
                bidder=each.id, lot=lot.id, size=pooled.pop(each.minimum.carried_by, ZERO)
            )
