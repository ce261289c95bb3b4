"""Check one bidder's Bid Submission for void bids and missed minimums, before it is sent."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.model.case import Bid, Case
from auction_terms.model.exact import WHOLE, ZERO, Share, total
from auction_terms.model.result import BidResult, LotResult, Result, Standing
from auction_terms.model.workings import Tier
from auction_terms.procedure import run_auction
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.results.least_bids import least_bid, rounded_up, share_owed

# Provisions that void a bid because of the bidder's other bids.
_VOIDED_BY_OTHER_BIDS = ("over_bid", "second_all_or_nothing")


class LotCheck(NamedTuple):
    """How a submission stands against the minimum on one Lot."""

    lot: str
    standing: Standing
    minimum: Share  # as one bid that would meet it
    counted: Share
    met: bool
    shortfall: Share  # enough to add to a valid bid; or, with none, enough to bid
    further_bid: Share | None  # enough as a bid of its own, if there is room for one under 3.8

    @property
    def by_all_or_nothing(self) -> bool:
        """Whether only an All or Nothing Bid meets the minimum."""
        standing = self.standing
        has_one = standing.all_or_nothing_price is not None
        return self.met and has_one and self.counted < standing.minimum_bid


class SubmissionCheck(NamedTuple):
    """What the procedure makes of one bidder's bids. `result` holds no other bid."""

    bidder: str
    result: Result
    lots: Sequence[LotCheck]
    replaced: int = 0  # bids that a later Bid Submission cancels, which `result` leaves out
    kept: int = 0  # bids sent earlier that still stand
    deadline: datetime | None = None  # the first close that binds a bid with no time of receipt

    @property
    def passed(self) -> bool:
        """Whether every bid stands as it was made, and every minimum is met."""
        whole = all(each.size == each.bid.size for each in self.result.bids)
        return whole and all(each.met for each in self.lots)

    @property
    def non_bidding(self) -> bool:
        """Whether these bids would make the bidder a non-bidder."""
        return any(not each.met and each.standing.tier is Tier.NON_BIDDING for each in self.lots)


def check_submission(
    case: Case, edition: Edition, bidder: str, earlier: Sequence[Bid] = ()
) -> SubmissionCheck:
    """Run the auction on one bidder's bids alone, before ICC has chosen what to sell.

    `earlier` are bids that it has already sent, which count unless these replace them.
    """
    # A default id counts the rows above it, other bidders' among them.
    sent = [evolve(bid, id=f"earlier {number}") for number, bid in enumerate(earlier, 1)]
    alone = evolve(
        case,
        bids=(*sent, *(bid for bid in case.bids if bid.bidder == bidder)),
        lots=tuple(evolve(lot, fill=None, failed=False) for lot in case.lots),
    )
    result = run_auction(alone, edition)
    auction = Proceeding(alone, edition, result.readings)
    lots = [_on_lot(result, auction, lot, bidder) for lot in result.lots if lot.bidders]
    before, after = result.bids[: len(sent)], result.bids[len(sent) :]
    replaced = sum(each.void.provision == "superseded" for each in before if each.void)
    # An earlier bid that is void is history, unless the new bids are what voids it.
    kept = [
        each for each in before if not each.void or each.void.provision in _VOIDED_BY_OTHER_BIDS
    ]
    result = evolve(result, bids=(*kept, *after))
    return SubmissionCheck(bidder, result, lots, replaced, len(kept), _deadline(auction))


def _deadline(auction: Proceeding) -> datetime | None:
    untimed = {bid.lot for bid in auction.case.bids if not bid.received_at}
    closes = (
        auction.rules.bidding_close_time(times)
        for lot, times in auction.timetables.items()
        if lot in untimed and "late_bids" not in auction.varied[lot].disapplied
    )
    return min(filter(None, closes), default=None)


def _on_lot(result: Result, auction: Proceeding, lot: LotResult, bidder: str) -> LotCheck:
    standing = next(each for each in lot.bidders if each.id == bidder)
    owed = share_owed(auction, standing)
    minimum = least_bid(auction, lot.lot, owed)
    standard = total(each.size for each in result.bids if _is_standard(each, lot.id))
    if standing.minimum.carried_by != bidder:  # the standing describes its Affiliate's bids
        return LotCheck(lot.id, standing, minimum, standard, True, ZERO, None)
    if standing.complied:
        return LotCheck(lot.id, standing, minimum, standing.offered, True, ZERO, None)
    gap = owed - standing.offered
    room = WHOLE if "over_bidding" in auction.varied[lot.id].disapplied else WHOLE - standard
    further = least_bid(auction, lot.lot, gap)
    # Rounding up must not tip the bids over 100%, which would void them all.
    shortfall = max(gap, min(rounded_up(gap), room)) if standard else further
    fits = further if further <= room else None
    return LotCheck(lot.id, standing, minimum, standing.offered, False, shortfall, fits)


def _is_standard(each: BidResult, lot: str) -> bool:
    return each.bid.lot == lot and not each.bid.all_or_nothing
