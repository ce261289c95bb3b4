"""Which bids stand. Each bid is tested by itself first, and each bidder's whole book last."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from attrs import evolve

from auction_terms.model.case import Bid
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
    case, rules = auction.case, auction.rules
    auction.turn_to()
    close = rules.bidding_close_time(case.auction) if case.auction.closes_at else None
    lots = {lot.id: lot for lot in case.lots}
    books: dict[str, dict[str, Sequence[Bid]]] = {lot: {} for lot in lots}
    faults: dict[str, str] = {}  # by bid: the provision that voids it
    for bidder, bids in _grouped(case.bids, lambda bid: bid.bidder).items():
        auction.turn_to(bidder=bidder)
        _test_submissions(auction, bids, close, faults)
        for lot, on_lot in _grouped(bids, lambda bid: bid.lot).items():
            auction.turn_to(lot, bidder)
            for bid in on_lot:
                if bid.id not in faults and (fault := rules.void_in_itself(rules, bid, lots[lot])):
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
    rules, opens_at, readings = auction.rules, auction.case.auction.opens_at, auction.readings
    out_of_time = {
        bid.id: fault
        for bid in bids
        if bid.received_at
        and (fault := rules.void_for_its_time(rules, bid.received_at, opens_at, close, readings))
    }
    faults |= out_of_time
    if any(bid.submission for bid in bids):
        faults |= {bid.id: "superseded" for bid in rules.cancelled_bids(rules, bids, out_of_time)}
    if rules.spoiled_form and any(bid.spoiled for bid in bids):
        for bid in rules.on_spoiled_forms(rules, bids, out_of_time):
            faults.setdefault(bid.id, "spoiled_form")


def _test_book(auction: Proceeding, bids: Sequence[Bid], faults: dict[str, str]) -> list[Bid]:
    rules = auction.rules
    ranked = rules.ranked_bids(rules.bids_that_stand(bids, faults))
    limited = rules.second_all_or_nothing and any(bid.all_or_nothing for bid in ranked)
    if limited and (surplus := rules.void_all_or_nothing(rules, ranked)):
        faults |= {bid.id: "second_all_or_nothing" for bid in surplus}
        ranked = rules.bids_that_stand(ranked, faults)

    cut = rules.sizes_after_over_bid(rules, ranked, auction.readings)
    if not cut:
        return ranked
    faults |= {name: "over_bid" for name, size in cut.items() if not size}
    ranked = rules.bids_that_stand(ranked, faults)
    sizes = {name: size for name, size in cut.items() if size}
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
