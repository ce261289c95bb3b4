"""The time limits. A missed one is a finding, and changes no figure."""

from datetime import datetime

from auction_terms.model.exact import exactly
from auction_terms.model.result import Concern
from auction_terms.procedure.proceeding import Proceeding


def check_clocks(auction: Proceeding) -> None:
    """Test each limit for which the case gives the times."""
    facts, rules, parameters = auction.case.auction, auction.rules, auction.parameters
    auction.turn_to()
    for provision, in_time, sent_at, least, what in (
        ("auction_notice", rules.auction_notice, facts.announced_at,
         parameters.notice_hours, "Notice of the auction was given"),
        ("specifications_notice", rules.specifications_notice, facts.specifications_at,
         parameters.specifications_notice_hours, "The Auction Specifications were sent"),
    ):  # fmt: skip
        if sent_at and facts.opens_at and not in_time(sent_at, facts.opens_at, parameters):
            message = (
                f"{what} at {_when(sent_at)}, less than {exactly(least)} hour(s) before the "
                f"opening at {_when(facts.opens_at)}."
            )
            auction.find(Concern.BREACH, auction.paragraph(provision), message)

    planned, postponed = facts.closes_at, facts.postponed_to
    if planned and postponed and not rules.postponement(planned, postponed, parameters):
        message = (
            f"The close was postponed from {_when(planned)} to {_when(postponed)}, by more than "
            f"{exactly(parameters.postponement_hours)} hour(s). The later time is used."
        )
        auction.find(Concern.BREACH, auction.paragraph("postponement"), message)

    told = facts.winners_notified_at
    close = told and rules.bidding_close_time(facts)
    if told and close and not rules.winner_notice(told, close, parameters):
        message = (
            f"The winners were told at {_when(told)}, more than "
            f"{exactly(parameters.winner_notice_minutes)} minutes after the close at "
            f"{_when(close)}. That limit is a target, and the Contracts stand."
        )
        auction.find(Concern.BREACH, auction.paragraph("winner_notice"), message)

    if facts.opens_at:
        _check_excusal_notices(auction, facts.opens_at)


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
    return moment.isoformat(sep=" ")
