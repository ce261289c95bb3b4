"""Work out which of a bidder's bids on a Lot a later Bid Submission cancels."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime

from auction_terms.model.case import Bid
from auction_terms.model.result import Concern
from auction_terms.model.words import bids_named
from auction_terms.procedure.proceeding import Proceeding


def cancelled_on(
    auction: Proceeding,
    lot: str,
    closes: Mapping[str, datetime | None],
    bids: Sequence[Bid],
    out_of_time: Iterable[str],
    corrected: bool,
) -> list[Bid]:
    """The bids that were replaced while the Lot was open. `corrected`: the bidder corrected one."""
    rules, readings, close = auction.rules_on[lot], auction.readings, closes[lot]
    ignored = set(out_of_time)  # these cancel nothing
    if close:
        ignored |= rules.too_late_to_cancel(rules, bids, close, readings)

    def cancelled_but_for(*others: Bid) -> list[Bid]:
        cancelled = rules.cancelled_bids(rules, bids, ignored | {bid.id for bid in others})
        return [bid for bid in cancelled if bid.lot == lot]

    submissions: dict[str, list[Bid]] = {}
    for bid in bids:
        if bid.submission:
            submissions.setdefault(bid.submission, []).append(bid)
    cancelled = cancelled_but_for()
    elsewhere = [
        bid
        for own in submissions.values()
        for bid in own
        if all(closes[it.lot] != close for it in own)
    ]
    matters = elsewhere and cancelled_but_for(*elsewhere) != cancelled
    if matters and not rules.cancels_on_other_lots(readings):
        cancelled = cancelled_but_for(*elsewhere)
        ignored |= {bid.id for bid in elsewhere}
    timely = ([bid for bid in own if bid.id not in ignored] for own in submissions.values())
    withdrawn = [
        bid
        for own in timely
        if own and own[0].ruling and rules.wholly_withdrawn(own, close)
        for bid in own
    ]
    others = [bid for bid in cancelled if bid not in withdrawn]
    matters = withdrawn and cancelled_but_for(*withdrawn) != others
    if matters and not rules.withdrawn_submission_cancels(corrected, readings):
        cancelled = cancelled_but_for(*withdrawn)

    in_turn = len(set(closes.values())) > 1
    unsettled = any(in_turn or not bid.submission for bid in cancelled)
    if unsettled and not all(bid.received_at for bid in bids):
        _note_assumed_order(auction, lot, cancelled)
    return cancelled


def _note_assumed_order(auction: Proceeding, lot: str, cancelled: Sequence[Bid]) -> None:
    bidder = cancelled[0].bidder
    auction.turn_to(lot, bidder)
    message = (
        f"{bidder}'s last Bid Submission is assumed to have come after its "
        f"{bids_named(cancelled)} on Lot {lot}, and in time to cancel. The case lacks the times of "
        "receipt that would settle it."
    )
    auction.find(Concern.ASSUMED, auction.paragraph("superseded"), message)
    auction.turn_to(bidder=bidder)
