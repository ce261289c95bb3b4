"""Reduce a result to a `Briefing` for each bidder: all that it may be told.

Bids are sealed, so a notice is made from a `Briefing` alone, and never sees a result. A briefing
holds nothing that turns on another's losing bid: no finding, threshold, tier, charge or bid id.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.model.case import AuctionParticipant, DirectCustomer, Lot
from auction_terms.model.exact import ZERO, Money, Share
from auction_terms.model.parameters import Parameters
from auction_terms.model.result import Award, BidResult, LotResult, Result
from auction_terms.model.specifications import in_words
from auction_terms.model.workings import Holding, Minimum, Resource
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.specifications import why_idle
from auction_terms.results.least_bids import least_bid, share_owed


class Timetable(NamedTuple):
    """The times that every bidder is told before bidding."""

    opens_at: datetime | None
    closes_at: datetime | None
    postponed_to: datetime | None
    excusal_deadline: datetime | None
    of_lots: Sequence[tuple[str, datetime | None, datetime | None]]  # if any Lot has its own times


class LotBriefing(NamedTuple):
    """One Lot, as one bidder may know it."""

    lot: Lot  # without what ICC decided after the close
    switched_off: Collection[str]  # the rules that the Specifications disapply on it
    minimum: Minimum | None  # None if the Lot is withdrawn
    least_bid: Share
    sold: bool
    complied: bool | None  # None where that turns on an Affiliate's bids
    bids: Sequence[BidResult]  # its own, best first
    awards: Sequence[Award]  # its own, and those that it clears for a direct customer
    clearing_price: Money | None  # another's bid may have set it, so only a winner is told


class Briefing(NamedTuple):
    """All that goes into one bidder's notices."""

    bidder: str
    clears_through: str | None  # for a direct customer
    auction: str
    timetable: Timetable
    lots: Sequence[LotBriefing]
    parameters: Parameters  # as the Specifications leave them
    deposit: Money | None  # that it posts
    variations: Sequence[str]  # those in force; a bar is told only to the bidder barred


def briefings(result: Result, edition: Edition) -> Iterator[Briefing]:
    """A briefing for each Auction Participant."""
    case = result.case
    auction = Proceeding(case, edition, result.readings)
    timetable = _timetable(auction)
    by_lot = [_on_lot(result, auction, lot) for lot in result.lots]
    in_force = [it for n, it in enumerate(case.specifications) if not why_idle(edition, case, n)]
    for bidder in case.bidders:
        lots = [each[bidder.id] for each in by_lot]
        varied = [in_words(row) for row in in_force if row.bars in (None, bidder.id)]
        deposit = result.holdings.get(Holding(bidder.id, Resource.CUSTOMER_DEPOSIT))
        yield Briefing(
            bidder.id,
            _clearer(bidder),
            case.name,
            timetable,
            lots,
            auction.parameters,
            deposit,
            varied,
        )


def _clearer(bidder: AuctionParticipant) -> str | None:
    return bidder.participant if isinstance(bidder, DirectCustomer) else None


def _timetable(auction: Proceeding) -> Timetable:
    facts, rules = auction.case.auction, auction.rules
    of_lots = [
        (lot, times.opens_at, rules.bidding_close_time(times))
        for lot, times in auction.timetables.items()
    ]
    first = min((opens for _, opens, _ in of_lots if opens), default=None)
    deadline = rules.excusal_deadline(first, facts, auction.parameters) if first else None
    own = any(lot.opens_at or lot.closes_at or lot.postponed_to for lot in auction.case.lots)
    return Timetable(
        facts.opens_at, facts.closes_at, facts.postponed_to, deadline, of_lots if own else ()
    )


def _on_lot(result: Result, auction: Proceeding, lot: LotResult) -> dict[str, LotBriefing]:
    public = evolve(
        lot.lot,
        juniorization=lot.juniorization,  # an edition may give ICC no power to switch it off
        minimum_bid_size=auction.minimum_bid_size(lot.lot),
        fill=None,
        failed=False,
        rescue=False,
        from_failed_lots=None,
        winners_notified_at=None,
        price_determined_at=None,
        committee_consulted=None,
    )
    bids, awards = defaultdict(list), defaultdict(list)
    on_lot = (each for each in result.bids if each.bid.lot == lot.id)
    for each in sorted(on_lot, key=lambda each: -each.bid.price):
        # A default id counts the rows above it, other bidders' among them.
        bids[each.bid.bidder].append(each._replace(bid=evolve(each.bid, id="")))
    for award in lot.awards:
        # A Participant becomes party to what its direct customer wins (4.2).
        for told in {award.bidder, award.winner.participant}:
            awards[told].append(award)

    standings = {each.id: each for each in lot.bidders}
    briefed = {}
    for name in (each.id for each in result.case.bidders):
        own = standings.get(name)
        briefed[name] = LotBriefing(
            lot=public,
            switched_off=auction.varied[lot.id].disapplied,
            minimum=own.minimum if own else None,
            least_bid=least_bid(auction, lot.lot, share_owed(auction, own)) if own else ZERO,
            sold=bool(lot.filled),
            complied=own.complied if own and own.minimum.carried_by == name else None,
            bids=bids[name],
            awards=awards[name],
            clearing_price=lot.clearing_price if awards[name] else None,
        )
    return briefed
