"""Check the operator's ruling on a bid, or its correction, and make the event."""

from collections.abc import Mapping
from datetime import datetime

from auction_terms.cases import values
from auction_terms.dms.drill.bid_checks import payment_words
from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.errors import DrillFinding, Refused, refuse_bad_input
from auction_terms.dms.drill.inputs import bids_from_rows
from auction_terms.dms.drill.rounds import Round
from auction_terms.dms.drill.views import Preview, bid_data
from auction_terms.model.case import Bid, Ruling
from auction_terms.procedure.odd_prices import odd_own_prices, odd_prices
from auction_terms.procedure.validity import Bids, validate

CORRECTABLE = ("size", "price", "all_or_nothing")


def ruling_event(
    current: Round, at: datetime, bid_id: str, ruling: str | None, correction: object, also: bool
) -> Event:
    """The event for a ruling, which replaces the bid's earlier ones unless it is made `also`.

    `correction` has the figures that change, if the ruling is `corrected`.
    """
    bid = bid_to_rule_on(current, bid_id)
    if ruling not in (None, *Ruling):
        raise Refused(f"The rulings are {', '.join(Ruling)}.")
    data: dict[str, object] = {"bid": bid.id, "ruling": ruling}
    if also:
        if ruling in (None, Ruling.CORRECTED):
            raise Refused("To correct a bid, or to take its rulings back, replaces them all.")
        with refuse_bad_input(f"That ruling cannot be added to those on bid {bid.id}."):
            values.rulings([*current.rulings.get(bid.id, ()), ruling])
        data["also"] = True
    if ruling != Ruling.CORRECTED:
        if correction is not None:
            raise Refused("New figures go only with the ruling that a bid is corrected.")
        return Event(at, "ruled", data)
    new = _corrected(current, bid, correction, at)
    return Event(at, "ruled", data | {"bidder": bid.bidder, "correction": bid_data(new)})


def correction_preview(current: Round, at: datetime, bid_id: str, correction: object) -> Preview:
    """Who would pay whom under a correction, and the Lot's prices that would be out of line."""
    bid = bid_to_rule_on(current, bid_id)
    new = _corrected(current, bid, correction, at)
    with refuse_bad_input("The auction could not be run after this."):
        after = current.without_rulings(bid.id).with_correction(bid.id, new, at).result
    lot = next(each for each in after.case.lots if each.id == bid.lot)
    valid = [each.bid for each in after.bids if each.valid and each.bid.lot == lot.id]
    has_rivals = any(each.bidder != bid.bidder for each in valid)
    odd = odd_prices(lot, valid) if has_rivals else odd_own_prices(lot, valid)
    payment = payment_words(current.setup.auction, new, bid.bidder)
    return Preview([new], [payment], [], [DrillFinding("", text) for text in odd])


def bid_to_rule_on(current: Round, bid_id: str) -> Bid:
    """The bid or the correction with that id, unless its bidder took it back."""
    sent = [it for bidder in current.sent for _, it in current.as_received(bidder)]
    bid = next((it for it in (*sent, *current.corrections.values()) if it.id == bid_id), None)
    if bid is None:
        raise Refused("There is no such bid.")
    if Ruling.WITHDRAWN in bid.rulings:
        raise Refused(f"{bid.bidder} took that bid back before the close.")
    return bid


def _corrected(current: Round, bid: Bid, stated: object, at: datetime) -> Bid:
    if Ruling.CORRECTED in bid.rulings:
        raise Refused("That is a correction. To change it, correct the mistaken bid again.")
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
    _refuse_if_void(current.without_rulings(bid.id), bid, new, at)
    return new


def _refuse_if_void(current: Round, bid: Bid, correction: Bid, at: datetime) -> None:
    """A correction revives no bid, and is held to the same rules as the bids beside it."""
    if void := _validated(current, bid.bidder).void.get(bid.id):
        message = f"Bid {bid.id} cannot be corrected, as it is void: {void.reason}."
        raise Refused(message, paragraph=void.paragraph)
    if bid.lot not in current.setup.closes:
        raise Refused(f"Lot {bid.lot} is withdrawn, so there is nothing to correct.")
    after = current.with_correction(bid.id, correction, at)
    tested, new = _validated(after, bid.bidder), after.corrections[bid.id]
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
