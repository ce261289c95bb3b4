"""Which bids stand. Each bid is tested by itself first, and each bidder's whole book last."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from attrs import evolve

from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import percent
from auction_terms.model.names import natural
from auction_terms.model.result import Concern, Void
from auction_terms.procedure.proceeding import Proceeding

Book = Mapping[str, Sequence[Bid]]  # one Lot's valid bids by bidder, each bidder's best first

_REASONS = {
    "early_bid": "received before bidding opened",
    "bid_at_close": "received at the close, not before it",
    "late_bid": "received after the close",
    "superseded": "replaced by a later Bid Submission",
    "spoiled_form": "on a spoiled Bid Form",
    "mistaken_bid": "withdrawn as a mistake",
    "invalidated_bid": "invalidated by ICC",
    "partial_bid": "for one Contract, not a share of the Lot",
    "conditional_bid": "conditional, referential, or All or Nothing where that is not allowed",
    "all_or_nothing_bid": "All or Nothing, but not for 100%",
    "undersized_bid": "below the minimum bid size",
    "second_all_or_nothing": "one of several All or Nothing Bids on the Lot",
    "over_bid": "part of bids for more than 100% of the Lot",
}


class Bids(NamedTuple):
    """The bids, sorted into those that stand and those that do not."""

    books: Mapping[str, Book]  # by Lot
    void: Mapping[str, Void]  # by bid


def validate(auction: Proceeding) -> Bids:
    """Test every bid."""
    case = auction.case
    auction.turn_to()
    close = auction.rules.bidding_close_time(case.auction) if case.auction.closes_at else None
    lots = {lot.id: lot for lot in case.lots}
    books: dict[str, dict[str, Sequence[Bid]]] = {lot: {} for lot in lots}
    faults: dict[str, str] = {}  # by bid: the provision that voids it
    for bidder, bids in _grouped(case.bids, lambda bid: bid.bidder).items():
        auction.turn_to(bidder=bidder)
        _test_submissions(auction, bids, close, faults)
        for lot, on_lot in _grouped(bids, lambda bid: bid.lot).items():
            auction.turn_to(lot, bidder)
            for bid in on_lot:
                if bid.id not in faults and (fault := _fault(auction, bid, lots[lot])):
                    faults[bid.id] = fault
            books[lot][bidder] = _test_book(auction, on_lot, faults)
            _note_void(auction, on_lot, faults)
    void = {
        name: Void(auction.paragraph(rule), _REASONS[rule], rule) for name, rule in faults.items()
    }
    return Bids(books, void)


def _grouped(bids: Iterable[Bid], key: Callable[[Bid], str]) -> dict[str, list[Bid]]:
    groups = defaultdict(list)
    for bid in bids:
        groups[key(bid)].append(bid)
    return groups


def _test_submissions(
    auction: Proceeding, bids: Sequence[Bid], close: datetime | None, faults: dict[str, str]
) -> None:
    rules = auction.rules
    for bid in bids:
        if bid.received_at and (fault := _untimely(auction, bid.received_at, close)):
            faults[bid.id] = fault
    timely = [bid for bid in bids if bid.id not in faults]
    if any(bid.submission for bid in timely):
        faults |= {bid.id: "superseded" for bid in rules.superseded(timely)}
    if rules.spoiled_form and any(bid.spoiled for bid in timely):
        for bid in rules.spoiled_form(timely):
            faults.setdefault(bid.id, "spoiled_form")


def _untimely(auction: Proceeding, received_at: datetime, close: datetime | None) -> str | None:
    rules, opens_at = auction.rules, auction.case.auction.opens_at
    if opens_at and rules.early_bid(received_at, opens_at):
        return "early_bid"
    if close and rules.late_bid(received_at, close):
        return "late_bid"
    if close and rules.bid_at_close(received_at, close, auction.readings):
        return "bid_at_close"
    return None


def _fault(auction: Proceeding, bid: Bid, lot: Lot) -> str | None:
    rules = auction.rules
    if rules.mistaken_bid(bid):
        return "mistaken_bid"
    if rules.invalidated_bid(bid):
        return "invalidated_bid"
    if rules.partial_bid(bid):
        return "partial_bid"
    if rules.conditional_bid(bid, rules.all_or_nothing_bid is not None):
        return "conditional_bid"
    if bid.all_or_nothing and rules.all_or_nothing_bid and not rules.all_or_nothing_bid(bid):
        return "all_or_nothing_bid"
    if lot.minimum_bid_size and rules.undersized_bid(bid, lot.minimum_bid_size):
        return "undersized_bid"
    return None


def _test_book(auction: Proceeding, bids: Sequence[Bid], faults: dict[str, str]) -> list[Bid]:
    rules = auction.rules
    ranked = rules.ranked_bids(rules.bids_that_stand(bids, faults))
    whole = [bid for bid in ranked if bid.all_or_nothing]
    if whole and rules.second_all_or_nothing and rules.second_all_or_nothing(whole):
        faults |= {bid.id: "second_all_or_nothing" for bid in whole}
        ranked = rules.bids_that_stand(ranked, faults)

    standard = [bid for bid in ranked if not bid.all_or_nothing]
    if not rules.over_bid(standard):
        return ranked
    sizes = rules.surviving_over_bid(standard, auction.readings)
    faults |= {bid.id: "over_bid" for bid in standard if not sizes.get(bid.id)}
    ranked = rules.bids_that_stand(ranked, faults)
    for bid in ranked:
        if sizes.get(bid.id, bid.size) != bid.size:
            message = (
                f"{bid.bidder} bid for more than all of Lot {bid.lot}, so bid {bid.id} is trimmed "
                f"from {percent(bid.size, 4)} to {percent(sizes[bid.id], 4)}."
            )
            auction.find(Concern.BREACH, auction.paragraph("over_bid"), message)
    return [evolve(bid, size=sizes.get(bid.id, bid.size)) for bid in ranked]


def _note_void(auction: Proceeding, bids: Sequence[Bid], faults: Mapping[str, str]) -> None:
    void = [bid for bid in bids if bid.id in faults]
    for fault, group in _grouped(void, lambda bid: faults[bid.id]).items():
        if fault == "superseded":  # the ordinary way to amend a bid
            continue
        names = ", ".join(sorted((bid.id for bid in group), key=natural))
        subject = f"bids {names}" if group[1:] else f"bid {names}"
        message = (
            f"{group[0].bidder}'s {subject} on Lot {group[0].lot} {'are' if group[1:] else 'is'} "
            f"void: {_REASONS[fault]}."
        )
        auction.find(Concern.BREACH, auction.paragraph(fault), message)
