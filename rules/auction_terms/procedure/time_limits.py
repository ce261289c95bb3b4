"""Check the time limits. A missed one is a finding, which holds the case without the late act."""

from datetime import datetime
from typing import Any

from attrs import evolve

from auction_terms.editions.quantities import quantity
from auction_terms.model.case import Auction, Case
from auction_terms.model.clock import hours, stamp
from auction_terms.model.exact import exactly
from auction_terms.model.parameters import Parameters
from auction_terms.model.result import Concern
from auction_terms.model.specifications import in_words
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.specifications import why_idle, without_row


def check_time_limits(auction: Proceeding) -> None:
    """Test each limit for which the case gives the times."""
    auction.turn_to()
    if opens_at := auction.opens_at:
        _check_notices(auction, opens_at)
        _check_excusal_notices(auction, opens_at)
        _check_transfer_notices(auction, opens_at)
        _check_minimum_notices(auction, opens_at)
    _check_updates(auction)
    timings = {
        lot: (times, auction.varied[lot].parameters) for lot, times in auction.announced.items()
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
                f"{what} at {stamp(sent_at)}, less than {quantity(least, 'hour')} before the "
                f"opening at {stamp(opens_at)}. The figures follow the auction as it was held."
            )
            lots = tuple(evolve(lot, withdrawn=True, failed=False) for lot in auction.case.lots)
            not_held = evolve(auction.case, lots=lots)
            auction.find(Concern.BREACH, auction.paragraph(provision), message, not_held)


def _check_updates(auction: Proceeding) -> None:
    """Specifications may be updated until the opening, and then altered until winners are told."""
    rules, opens_at = auction.rules, auction.opens_at
    for index, row in enumerate(auction.case.specifications):
        auction.turn_to(row.lot, row.bars)
        if not row.issued_at or (opens_at and rules.specifications_update(row.issued_at, opens_at)):
            continue
        if why_idle(auction.edition, auction.case, index):
            continue
        lots = auction.timetables.keys() - auction.withdrawn
        times = [auction.timetables[lot] for lot in lots if row.lot in (None, lot)]
        told = min(filter(None, (each.winners_notified_at for each in times)), default=None)
        subject = f"The Auction Specifications were updated at {stamp(row.issued_at)}"
        if told and not rules.alteration(row.issued_at, told):
            message = (
                f"{subject}, too late: the winners were told at {stamp(told)}. The figures follow "
                f"the update: {in_words(row)}"
            )
            otherwise = without_row(auction.case, row)
            auction.find(Concern.BREACH, auction.paragraph("alteration"), message, otherwise)
        elif opens_at:
            message = (
                f"{subject}, not before the opening at {stamp(opens_at)}. That is taken as an "
                "alteration of the procedure, which ICC may make until Contracts are formed: "
                f"{in_words(row)}"
            )
            auction.find(Concern.NOTE, auction.paragraph("alteration"), message)


def _replacing(case: Case, table: str, row: object, *instead: object) -> Case:
    """The case with one row of a table left out, or replaced."""
    rows = (new for it in getattr(case, table) for new in (instead if it is row else [it]))
    changes: dict[str, Any] = {table: tuple(rows)}
    return evolve(case, **changes)


def _check_minimum_notices(auction: Proceeding, opens_at: datetime) -> None:
    rules, late = auction.rules, f"not before the opening at {stamp(opens_at)}"
    for each in auction.case.minimum_bids:
        auction.turn_to(each.lot, each.bidder)
        if each.lot in auction.withdrawn:
            continue
        if each.notified_at and not rules.minimum_notice(each.notified_at, opens_at):
            message = (
                f"{each.bidder} was told its minimum on Lot {each.lot} at "
                f"{stamp(each.notified_at)}, {late}. The notified figure is used."
            )
            otherwise = _replacing(auction.case, "minimum_bids", each)
            auction.find(Concern.BREACH, auction.paragraph("minimum_notice"), message, otherwise)


def _check_close(auction: Proceeding, times: Auction, parameters: Parameters, of_lot: str) -> None:
    rules, planned, postponed = auction.rules, times.closes_at, times.postponed_to
    if planned and postponed and not rules.postponement(planned, postponed, parameters):
        _note_long_postponement(auction, times, parameters, of_lot)
    elif times.adjourned and not any(each.postponed_to for each in auction.timetables.values()):
        message = f"The auction was adjourned, but the case gives no later close{of_lot}."
        auction.find(Concern.NO_EFFECT, auction.paragraph("adjournment"), message)

    told = times.winners_notified_at
    close = told and rules.bidding_close_time(times)
    if not told or not close:
        return
    subject = f"The winners{of_lot} were told at {stamp(told)}"
    if told < close:
        message = f"{subject}, before the close at {stamp(close)}, while bids could still come in."
        auction.find(Concern.BREACH, auction.paragraph("winner_notice"), message)
    elif not rules.winner_notice(told, close, parameters):
        message = (
            f"{subject}, more than {exactly(parameters.winner_notice_minutes)} minutes after the "
            f"close at {stamp(close)}. That limit is a target, and the Contracts stand. No "
            "figure turns on it."
        )
        auction.find(Concern.BREACH, auction.paragraph("winner_notice"), message)


def _note_long_postponement(
    auction: Proceeding, times: Auction, parameters: Parameters, of_lot: str
) -> None:
    rules, planned, postponed = auction.rules, times.closes_at, times.postponed_to
    assert planned and postponed
    message = (
        f"The close{of_lot} was postponed from {stamp(planned)} to {stamp(postponed)}, by more "
        f"than {quantity(parameters.postponement_hours, 'hour')}."
    )
    if rules.beyond_the_limit(rules, times, auction.readings):
        message += (
            " The later time is used. ICC adjourned the auction, which the limit in 3.7 is read as "
            "not binding."
        )
        auction.find(Concern.NOTE, auction.paragraph("adjournment"), message)
    elif rules.postponement_in_force(rules, times, parameters, auction.readings) != postponed:
        message += " It counts only as far as that."
        auction.find(Concern.BREACH, auction.paragraph("postponement"), message)
    else:
        message += (
            " The later time is used. 7.5 keeps a delay of the close within 3.7, but also lets ICC "
            "postpone or adjourn the whole auction at any time. This is a breach unless ICC did "
            "that, which the case does not record."
        )
        limit = planned + hours(parameters.postponement_hours)
        lots = (
            evolve(lot, closes_at=planned, postponed_to=limit)
            if (auction.announced[lot.id], auction.varied[lot.id].parameters) == (times, parameters)
            else lot
            for lot in auction.case.lots
        )
        otherwise = evolve(auction.case, lots=tuple(lots))
        auction.find(Concern.BREACH, auction.paragraph("postponement"), message, otherwise)


def _check_outcome_notice(auction: Proceeding) -> None:
    facts, rules = auction.case.auction, auction.rules
    told, due = facts.outcome_notified_at, facts.outcome_due_at
    if not told:
        return
    auction.turn_to()
    closes = filter(None, map(rules.bidding_close_time, auction.timetables.values()))
    if not rules.outcome_notice(told, max(closes, default=None), due or told):
        limit = (
            f"after the period ended at {stamp(due)}" if due and told > due else "before the close"
        )
        message = f"Bidders were told the outcome at {stamp(told)}, {limit}. No figure turns on it."
        auction.find(Concern.BREACH, auction.paragraph("outcome_notice"), message)


def _check_transfer_notices(auction: Proceeding, opens_at: datetime) -> None:
    for each in auction.case.participants:
        told = each.transfer_notified_at
        auction.turn_to(bidder=each.id)
        if told and each.transfers_to and not auction.rules.transfer_notice(told, opens_at):
            stands = auction.rules.transfer_stands(False, auction.readings)
            message = (
                f"{each.id} told ICC of its transfer to {each.transfers_to} at {stamp(told)}, not "
                f"before the opening at {stamp(opens_at)}. Notice is a condition of a transfer. "
                f"The figures {'follow' if stands else 'disregard'} the transfer as recorded."
            )
            alone = evolve(each, transfers_to=None, transfer_notified_at=None)
            otherwise = _replacing(auction.case, "participants", each, alone) if stands else None
            auction.find(Concern.BREACH, auction.paragraph("transfer_notice"), message, otherwise)


def _check_excusal_notices(auction: Proceeding, opens_at: datetime) -> None:
    facts = auction.case.auction
    basis = (
        f"Any business hours are counted from {facts.business_day_starts:%H:%M} to "
        f"{facts.business_day_ends:%H:%M} on weekdays."
        if facts.announced_at
        else "The case does not say when the auction was announced, so full notice is assumed."
    )
    for excusal in auction.case.excusals:
        if excusal.notified_at is None or excusal.lot in auction.withdrawn:
            continue
        auction.turn_to(excusal.lot, excusal.bidder)
        deadline = auction.rules.excusal_deadline(opens_at, facts, auction.parameters)
        if excusal.notified_at > deadline:
            message = (
                f"{excusal.bidder} claimed its excusal from Lot {excusal.lot} at "
                f"{stamp(excusal.notified_at)}, after the deadline of {stamp(deadline)}. Lateness "
                f"does not forfeit an excusal. {basis}"
            )
            otherwise = _replacing(auction.case, "excusals", excusal)
            auction.find(Concern.BREACH, auction.paragraph("excusal_deadline"), message, otherwise)
