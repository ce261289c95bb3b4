"""Check ICC's rulings on a bid: whether each was in time, and whether it had any effect."""

from collections.abc import Mapping

from attrs import evolve

from auction_terms.model.case import Bid, Case, Ruling
from auction_terms.model.clock import stamp
from auction_terms.model.exact import Share
from auction_terms.model.result import Concern, Void
from auction_terms.procedure.proceeding import Proceeding

LIMITS = ("over_bid", "second_all_or_nothing")  # on one bidder's bids taken together
_LEAVE_THE_BID_VALID = (Ruling.EXCLUDED, Ruling.NOT_ESTABLISHED)
_PROVISIONS = {
    Ruling.ADMITTED: "undersized_bid",
    Ruling.WITHDRAWN: "mistaken_bid",
    Ruling.CORRECTED: "corrected_bid",
    Ruling.NON_COMPLIANT: "non_compliant_bid",
    Ruling.INVALIDATED: "invalidated_bid",
    Ruling.NOT_ESTABLISHED: "bids_accepted",
    Ruling.EXCLUDED: "bids_not_excluded",
    Ruling.ESTABLISHED: "established_bid",
}
_TIME_LIMITS = {
    Ruling.WITHDRAWN: "mistake_in_time",
    Ruling.CORRECTED: "mistake_in_time",
    Ruling.INVALIDATED: "invalidation_in_time",
    Ruling.EXCLUDED: "alteration",
}


def as_ruled(auction: Proceeding, bid: Bid) -> Bid:
    """The bid with those of its rulings that stand. Each that came too late is a finding."""
    auction.turn_to(bid.lot, bid.bidder)
    if bid.lot in auction.withdrawn:  # it has no price and no outcome for a ruling to precede
        return bid
    standing = {it: at for it, at in bid.rulings.items() if _stands(auction, bid, it)}
    return bid if len(standing) == len(bid.rulings) else bid.with_rulings(standing)


def _stands(auction: Proceeding, bid: Bid, ruling: Ruling) -> bool:
    rules, times = auction.rules, auction.timetables[bid.lot]
    told = min(filter(None, [times.winners_notified_at, times.outcome_notified_at]), default=None)
    at, limit, event = bid.rulings[ruling], told, "ICC gave notice of the outcome"
    if ruling is Ruling.CORRECTED:
        at = max(filter(None, [at, bid.received_at]), default=None)
    mistaken = ruling in (Ruling.WITHDRAWN, Ruling.CORRECTED)
    if mistaken and times.price_determined_at:
        limit, event = times.price_determined_at, "the clearing price was determined"
    elif ruling is Ruling.EXCLUDED:
        limit, event = times.winners_notified_at, "the winners were told"
    if not at or not limit or ruling not in _TIME_LIMITS:
        return True
    in_time = vars(rules)[_TIME_LIMITS[ruling]](at, limit)
    stands = rules.ruling_stands(in_time, auction.readings)
    if not in_time:
        treatment = "follow ICC's ruling all the same" if stands else "disregard ICC's ruling"
        message = (
            f"{bid.bidder}'s bid {bid.id} was {ruling} at {stamp(at)}, too late: {event} at "
            f"{stamp(limit)}. The figures {treatment}."
        )
        paragraph = auction.paragraph(_TIME_LIMITS[ruling])
        otherwise = without_rulings(auction.case, bid, ruling) if stands else None
        auction.find(Concern.BREACH, paragraph, message, otherwise)
    return stands


def without_rulings(case: Case, bid: Bid, *rulings: Ruling) -> Case:
    """The case as it would be if ICC had not made these rulings on the bid."""
    unruled = bid.with_rulings({it: at for it, at in bid.rulings.items() if it not in rulings})
    return evolve(case, bids=tuple(unruled if it.id == bid.id else it for it in case.bids))


def review_rulings(
    auction: Proceeding, bid: Bid, void: Void | None, allocated: Mapping[str, Share]
) -> None:
    """Say what each ruling that stands on a bid did, or why it did nothing."""
    auction.turn_to(bid.lot, bid.bidder)
    subject = f"{bid.bidder}'s bid {bid.id}"
    for ruling in bid.rulings:
        paragraph = auction.paragraph(_PROVISIONS[ruling])
        if ruling is Ruling.ESTABLISHED:
            if not allocated.get(bid.id):
                message = f"Contracts are recorded as formed on {subject}, but it wins nothing."
                auction.find(Concern.BREACH, paragraph, message)
        elif _works_indirectly(auction, bid, ruling):
            message = f"ICC ruled that {subject} is {ruling}."
            auction.find(
                Concern.NOTE, paragraph, message, without_rulings(auction.case, bid, ruling)
            )
        elif why := _why_idle(auction, bid, ruling, void):
            message = f"The ruling that {subject} is {ruling} has no effect: {why}."
            auction.find(Concern.NO_EFFECT, paragraph, message)
        elif ruling is Ruling.NOT_ESTABLISHED:
            message = f"No Contract was formed on {subject}, so it sets no price and wins nothing."
            if auction.rules.bids_counting_for_bidder([bid], auction.readings):
                message += " It still counts for the minimum bid and for BP."
            otherwise = without_rulings(auction.case, bid, ruling, Ruling.EXCLUDED)
            auction.find(Concern.NOTE, paragraph, message, otherwise)
        elif ruling is Ruling.CORRECTED:
            message = (
                f"ICC allowed {subject} as a correction. It cancels no other bid, so the mistaken "
                "one counts too unless it is ruled withdrawn."
            )
            auction.find(
                Concern.NOTE, paragraph, message, without_rulings(auction.case, bid, ruling)
            )
        elif ruling is Ruling.EXCLUDED:
            message = (
                f"ICC left {subject} out of the price and allocation of Lot {bid.lot}. It counts "
                "for the minimum bid and for BP."
            )
            auction.find(
                Concern.NOTE, paragraph, message, without_rulings(auction.case, bid, ruling)
            )


def _works_indirectly(auction: Proceeding, bid: Bid, ruling: Ruling) -> bool:
    """Whether a ruling may bear on its bidder's other bids, whatever it does for this one."""
    consulted = auction.readings.consulted
    if ruling is Ruling.WITHDRAWN and bid.submission and "withdrawn-resubmission" in consulted:
        return True
    if Ruling.ESTABLISHED not in bid.rulings or ruling in _LEAVE_THE_BID_VALID:
        return False
    return ruling is Ruling.ADMITTED or "established-in-total" in consulted


def _why_idle(auction: Proceeding, bid: Bid, ruling: Ruling, void: Void | None) -> str:
    lot = next(each for each in auction.case.lots if each.id == bid.lot)
    restores = bid.corrected_after_withdrawal and (not void or void.provision in LIMITS)
    if ruling is Ruling.CORRECTED and (restores or _bears_on_resubmission(auction.case, bid)):
        return ""
    if lot.withdrawn:
        return "the Lot was withdrawn"
    # A bid that a ruling lets in may be what takes its bidder over a limit.
    let_in = ruling in (Ruling.ADMITTED, Ruling.CORRECTED) and void and void.provision in LIMITS
    if void and void.provision != _PROVISIONS[ruling] and not let_in:
        late = void.provision == "late_bid" and Ruling.CORRECTED not in bid.rulings
        advice = ". If ICC also allowed it as a correction, record both rulings" if late else ""
        return f"it is void under {void.paragraph}{advice}"
    if ruling is Ruling.WITHDRAWN and bid.corrected_after_withdrawal:
        return "it was then corrected"
    if not void and ruling in (Ruling.WITHDRAWN, Ruling.INVALIDATED, Ruling.NON_COMPLIANT):
        return "the bid stands all the same"
    if ruling is Ruling.EXCLUDED and Ruling.NOT_ESTABLISHED in bid.rulings:
        return "no Contract was formed on it anyway"
    if ruling is Ruling.ADMITTED:
        least = auction.minimum_bid_size(lot)
        return "" if least and bid.size < least else "it is not below a minimum bid size"
    if ruling is Ruling.CORRECTED and bid.received_at:
        close = auction.rules.bidding_close_time(auction.timetables[bid.lot])
        return "it did not come after the close" if close and bid.received_at < close else ""
    return ""


def _bears_on_resubmission(case: Case, bid: Bid) -> bool:
    """A correction neither cancels nor is cancelled, which matters if its bidder labels bids."""
    return any(each.submission for each in case.bids if each.bidder == bid.bidder)
