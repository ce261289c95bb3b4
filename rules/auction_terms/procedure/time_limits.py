"""Check the time limits. A missed one is a finding, and changes no figure."""

from datetime import datetime

from auction_terms.model.case import Auction, Bid, Ruling
from auction_terms.model.exact import exactly
from auction_terms.model.parameters import Parameters
from auction_terms.model.result import Concern
from auction_terms.model.specifications import in_words
from auction_terms.procedure.proceeding import Proceeding


def check_time_limits(auction: Proceeding) -> None:
    """Test each limit for which the case gives the times."""
    auction.turn_to()
    openings = [times.opens_at for times in auction.timetables.values() if times.opens_at]
    if openings:
        _check_notices(auction, min(openings))
        _check_excusal_notices(auction, min(openings))
        _check_transfer_notices(auction, min(openings))
        _check_updates(auction, min(openings))

    timings = {
        lot: (times, auction.varied[lot].parameters) for lot, times in auction.timetables.items()
    }
    alike = list(timings.values())
    if alike and alike.count(alike[0]) == len(alike):
        auction.turn_to()
        _check_close(auction, *alike[0], "")
    else:
        for lot, timing in timings.items():
            auction.turn_to(lot)
            _check_close(auction, *timing, f" of Lot {lot}")
    _check_outcome_notice(auction)
    for bid in auction.case.bids:
        if bid.ruling:
            _check_ruling(auction, bid)


def _check_notices(auction: Proceeding, opens_at: datetime) -> None:
    facts, rules, parameters = auction.case.auction, auction.rules, auction.parameters
    for provision, in_time, sent_at, least, what in (
        ("auction_notice", rules.auction_notice, facts.announced_at,
         parameters.notice_hours, "Notice of the auction was given"),
        ("specifications_notice", rules.specifications_notice, facts.specifications_at,
         parameters.specifications_notice_hours, "The Auction Specifications were sent"),
    ):  # fmt: skip
        if sent_at and not in_time(sent_at, opens_at, parameters):
            message = (
                f"{what} at {_when(sent_at)}, less than {exactly(least)} hour(s) before the "
                f"opening at {_when(opens_at)}."
            )
            auction.find(Concern.BREACH, auction.paragraph(provision), message)


def _check_updates(auction: Proceeding, opens_at: datetime) -> None:
    rules, late = auction.rules, f"not before the opening at {_when(opens_at)}"
    for row in auction.case.specifications:
        auction.turn_to(row.lot, row.bars)
        if row.issued_at and not rules.specifications_update(row.issued_at, opens_at):
            message = (
                f"The Auction Specifications were updated at {_when(row.issued_at)}, {late}. The "
                f"figures follow the update: {in_words(row)}"
            )
            auction.find(Concern.BREACH, auction.paragraph("specifications_update"), message)
    for each in auction.case.minimum_bids:
        auction.turn_to(each.lot, each.bidder)
        if each.notified_at and not rules.minimum_notice(each.notified_at, opens_at):
            message = (
                f"{each.bidder} was told its minimum on Lot {each.lot} at "
                f"{_when(each.notified_at)}, {late}. The notified figure is used."
            )
            auction.find(Concern.BREACH, auction.paragraph("minimum_notice"), message)


def _check_close(auction: Proceeding, times: Auction, parameters: Parameters, of_lot: str) -> None:
    rules, planned, postponed = auction.rules, times.closes_at, times.postponed_to
    if planned and postponed and not rules.postponement(planned, postponed, parameters):
        message = (
            f"The close{of_lot} was postponed from {_when(planned)} to {_when(postponed)}, by more "
            f"than {exactly(parameters.postponement_hours)} hour(s). The later time is used."
        )
        if rules.adjournment(times):
            message += " ICC adjourned the auction, which the limit in 3.7 is read as not binding."
            auction.find(Concern.NOTE, auction.paragraph("adjournment"), message)
        else:
            message += (
                " 7.5 keeps a delay of the close within 3.7, but also lets ICC postpone or adjourn "
                "the whole auction at any time. This is a breach unless ICC did that, which the "
                "case does not record."
            )
            auction.find(Concern.BREACH, auction.paragraph("postponement"), message)
    elif times.adjourned and not any(each.postponed_to for each in auction.timetables.values()):
        message = f"The auction was adjourned, but the case gives no later close{of_lot}."
        auction.find(Concern.NO_EFFECT, auction.paragraph("adjournment"), message)

    told = times.winners_notified_at
    close = told and rules.bidding_close_time(times)
    if not told or not close:
        return
    subject = f"The winners{of_lot} were told at {_when(told)}"
    if told < close:
        message = f"{subject}, before the close at {_when(close)}, while bids could still come in."
        auction.find(Concern.BREACH, auction.paragraph("winner_notice"), message)
    elif not rules.winner_notice(told, close, parameters):
        message = (
            f"{subject}, more than {exactly(parameters.winner_notice_minutes)} minutes after the "
            f"close at {_when(close)}. That limit is a target, and the Contracts stand."
        )
        auction.find(Concern.BREACH, auction.paragraph("winner_notice"), message)


def _check_outcome_notice(auction: Proceeding) -> None:
    facts, rules = auction.case.auction, auction.rules
    told, due = facts.outcome_notified_at, facts.outcome_due_at
    if not told:
        return
    auction.turn_to()
    closes = filter(None, map(rules.bidding_close_time, auction.timetables.values()))
    if not rules.outcome_notice(told, max(closes, default=None), due or told):
        limit = (
            f"after the period ended at {_when(due)}" if due and told > due else "before the close"
        )
        message = f"Bidders were told the outcome at {_when(told)}, {limit}."
        auction.find(Concern.BREACH, auction.paragraph("outcome_notice"), message)


def _check_ruling(auction: Proceeding, bid: Bid) -> None:
    rules, times = auction.rules, auction.timetables[bid.lot]
    auction.turn_to(bid.lot, bid.bidder)
    told = min(filter(None, [times.winners_notified_at, times.outcome_notified_at]), default=None)
    at, limit, event = bid.ruled_at, told, "ICC gave notice of the outcome"
    if bid.ruling is Ruling.CORRECTED:
        at = max(filter(None, [at, bid.received_at]), default=None)
    mistaken = bid.ruling in (Ruling.WITHDRAWN, Ruling.CORRECTED)
    if mistaken and times.price_determined_at:
        limit, event = times.price_determined_at, "the clearing price was determined"
    if not at or not limit or not (mistaken or bid.ruling is Ruling.INVALIDATED):
        return
    provision = "mistake_in_time" if mistaken else "invalidation_in_time"
    if not (rules.mistake_in_time if mistaken else rules.invalidation_in_time)(at, limit):
        message = (
            f"{bid.bidder}'s bid {bid.id} was {bid.ruling} at {_when(at)}, too late: {event} at "
            f"{_when(limit)}. The figures follow ICC's ruling all the same."
        )
        auction.find(Concern.BREACH, auction.paragraph(provision), message)


def _check_transfer_notices(auction: Proceeding, opens_at: datetime) -> None:
    for each in auction.case.participants:
        told = each.transfer_notified_at
        auction.turn_to(bidder=each.id)
        if told and each.transfers_to and not auction.rules.transfer_notice(told, opens_at):
            message = (
                f"{each.id} told ICC of its transfer to {each.transfers_to} at {_when(told)}, not "
                f"before the opening at {_when(opens_at)}. Notice is a condition of a transfer. "
                "The figures follow the transfer as recorded."
            )
            auction.find(Concern.BREACH, auction.paragraph("transfer_notice"), message)


def _check_excusal_notices(auction: Proceeding, opens_at: datetime) -> None:
    facts = auction.case.auction
    basis = (
        f"Any business hours are counted from {facts.business_day_starts:%H:%M} to "
        f"{facts.business_day_ends:%H:%M} on weekdays."
        if facts.announced_at
        else "The case does not say when the auction was announced, so full notice is assumed."
    )
    for excusal in auction.case.excusals:
        if excusal.notified_at is None:
            continue
        auction.turn_to(excusal.lot, excusal.bidder)
        deadline = auction.rules.excusal_deadline(opens_at, facts, auction.parameters)
        if excusal.notified_at > deadline:
            message = (
                f"{excusal.bidder} claimed its excusal from Lot {excusal.lot} at "
                f"{_when(excusal.notified_at)}, after the deadline of {_when(deadline)}. Lateness "
                f"does not forfeit an excusal. {basis}"
            )
            auction.find(Concern.BREACH, auction.paragraph("excusal_deadline"), message)


def _when(moment: datetime) -> str:
    return moment.isoformat(" ", "seconds")
