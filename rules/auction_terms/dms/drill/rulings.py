"""Check the operator's ruling on a bid, and make its event."""

from collections.abc import Mapping
from datetime import datetime

from attrs import evolve

from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.errors import Refused, refuse_bad_input
from auction_terms.dms.drill.inputs import bids_from_rows
from auction_terms.dms.drill.rounds import Round, StoredRuling
from auction_terms.dms.drill.views import bid_data
from auction_terms.model.case import Bid, Ruling
from auction_terms.procedure.validity import Bids, validate

CORRECTABLE = ("size", "price", "all_or_nothing")


def ruling_event(
    current: Round, at: datetime, bid_id: str, ruling: str | None, correction: object
) -> Event:
    """The event for a ruling. `correction` has the figures that change, if it is `corrected`."""
    bid = _submitted_bid(current, bid_id)
    if ruling not in (None, *Ruling):
        raise Refused(f"The rulings are {', '.join(Ruling)}.")
    data = {"bid": bid.id, "ruling": ruling}
    if ruling != Ruling.CORRECTED:
        if correction is not None:
            raise Refused("New figures go only with the ruling that a bid is corrected.")
        return Event(at, "ruled", data)
    new = _corrected(current, bid, correction)
    _refuse_if_void(current, bid, StoredRuling(Ruling.CORRECTED, at, new))
    return Event(at, "ruled", data | {"bidder": bid.bidder, "correction": bid_data(new)})


def _submitted_bid(current: Round, bid_id: str) -> Bid:
    sent = {it.id: it for bidder in current.sent for _, it in current.as_received(bidder)}
    if (bid := sent.get(bid_id)) is None:
        if any(it.id == bid_id for it in current.case.bids):
            raise Refused("That is a correction. Rule again on the bid that it corrects.")
        raise Refused("There is no such bid.")
    if bid.ruling:
        raise Refused(f"{bid.bidder} took that bid back before the close.")
    return bid


def _corrected(current: Round, bid: Bid, stated: object) -> Bid:
    if not isinstance(stated, Mapping) or not stated or stated.keys() - CORRECTABLE:
        raise Refused(f"A correction gives what changes: any of {', '.join(CORRECTABLE)}.")
    try:
        (new,) = bids_from_rows(
            current.setup, bid.bidder, [{**bid_data(bid), **stated}], "Correction"
        )
    except Refused as error:
        raise Refused("The correction cannot be read.", error.findings) from None
    if bid_data(new) == bid_data(bid):
        raise Refused(f"Those are the figures that bid {bid.id} already has.")
    return new


def _refuse_if_void(current: Round, bid: Bid, ruled: StoredRuling) -> None:
    """A correction revives no bid, and is held to the same rules as the bids beside it."""
    others = {name: it for name, it in current.rulings.items() if name != bid.id}
    if void := _validated(evolve(current, rulings=others), bid.bidder).void.get(bid.id):
        message = f"Bid {bid.id} cannot be corrected, as it is void: {void.reason}."
        raise Refused(message, paragraph=void.paragraph)
    if bid.lot not in current.setup.closes:
        raise Refused(f"Lot {bid.lot} is withdrawn, so there is nothing to correct.")
    after = evolve(current, rulings=others | {bid.id: ruled})
    tested, new = _validated(after, bid.bidder), ruled.applied_to(bid)[-1]
    if void := tested.void.get(new.id):
        message = f"The corrected bid would be void: {void.reason}."
        raise Refused(message, paragraph=void.paragraph)
    sizes = {it.id: it.size for it in after.case.bids}
    cut = any(it.size != sizes[it.id] for it in tested.books[bid.lot][bid.bidder])
    pushed_out = any(it.provision == "over_bid" for it in tested.void.values())
    if cut or pushed_out:
        message = f"With that correction, {bid.bidder}'s bids would total over 100% of the Lot."
        raise Refused(message, paragraph=current.setup.auction.paragraph("over_bid"))


def _validated(current: Round, bidder: str) -> Bids:
    with refuse_bad_input("The draft's rules cannot be applied to these bids."):
        own = [it for it in current.case.bids if it.bidder == bidder]
        return validate(current.setup.alone(bidder, own))
