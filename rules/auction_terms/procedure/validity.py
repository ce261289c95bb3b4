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
    "non_compliant_bid": "not made as the Auction Specifications require",
    "barred_bidders": "made by a bidder that the Auction Specifications bar",
    "partial_bid": "for one Contract, not a share of the Lot",
    "conditional_bid": "conditional, referential, or All or Nothing where that is not allowed",
    "all_or_nothing_bid": "All or Nothing, but not for 100%",
    "undersized_bid": "below the minimum bid size",
    "second_all_or_nothing": "one of several All or Nothing Bids on the Lot",
    "over_bid": "part of bids for more than 100% of the Lot",
}
_TAKEN_BACK = "withdrawn before the close"


class Bids(NamedTuple):
    """The bids, sorted into those that stand and those that do not."""

    books: Mapping[str, Book]  # by Lot
    void: Mapping[str, Void]  # by bid


def validate(auction: Proceeding) -> Bids:
    """Test every bid."""
    case, rules = auction.case, auction.rules
    auction.turn_to()
    closes = {
        lot: rules.bidding_close_time(times) if times.closes_at else None
        for lot, times in auction.timetables.items()
    }
    lots = {lot.id: lot for lot in case.lots}
    books: dict[str, dict[str, Sequence[Bid]]] = {lot: {} for lot in lots}
    faults: dict[str, str] = {}  # by bid: the provision that voids it
    for bidder, bids in _grouped(case.bids, lambda bid: bid.bidder).items():
        auction.turn_to(bidder=bidder)
        _test_submissions(auction, bids, closes, faults)
        for lot, on_lot in _grouped(bids, lambda bid: bid.lot).items():
            auction.turn_to(lot, bidder)
            _test_each(auction, lots[lot], on_lot, faults)
            _apply_formulas(auction, on_lot, faults)
            books[lot][bidder] = _with_established(auction, lots[lot], on_lot, faults)
            _note_void(auction, on_lot, faults)
    by_id = {bid.id: bid for bid in case.bids}
    void = {
        name: Void(auction.paragraph(rule), _reason_for(auction, by_id[name], rule), rule)
        for name, rule in faults.items()
    }
    return Bids(books, void)


def _reason_for(auction: Proceeding, bid: Bid, provision: str) -> str:
    """Until the close, a bidder needs no mistake to take a bid back (3.10)."""
    times = auction.timetables[bid.lot]
    if provision == "mistaken_bid" and bid.ruled_at and times.closes_at:
        close = auction.rules.bidding_close_time(times)
        if close and bid.ruled_at < close:
            return _TAKEN_BACK
    return _reason(auction, provision)


def _reason(auction: Proceeding, provision: str) -> str:
    drafted = auction.edition.provisions[provision]
    return _REASONS.get(provision) or f"caught by the draft's rule {drafted}"


def _grouped(bids: Iterable[Bid], key: Callable[[Bid], str]) -> dict[str, list[Bid]]:
    groups = defaultdict(list)
    for bid in bids:
        groups[key(bid)].append(bid)
    return groups


def _test_submissions(
    auction: Proceeding,
    bids: Sequence[Bid],
    closes: Mapping[str, datetime | None],
    faults: dict[str, str],
) -> None:
    rules, readings = auction.rules, auction.readings
    out_of_time = {}
    for bid in bids:
        if bid.received_at:
            on_lot, opens_at = auction.rules_on[bid.lot], auction.timetables[bid.lot].opens_at
            close = None if bid.ruling and rules.corrected_bid(bid) else closes[bid.lot]
            if fault := on_lot.void_for_its_time(
                on_lot, bid.received_at, opens_at, close, readings
            ):
                out_of_time[bid.id] = fault
    faults |= out_of_time
    if any(bid.submission for bid in bids):
        sent = [bid for bid in bids if not (bid.ruling and rules.corrected_bid(bid))]
        for lot in {bid.lot: None for bid in sent}:
            cancelled = _cancelled_on(auction, lot, closes, sent, out_of_time)
            faults |= {bid.id: "superseded" for bid in cancelled}
    if rules.spoiled_form and any(bid.spoiled for bid in bids):
        for bid in rules.on_spoiled_forms(rules, bids, out_of_time):
            faults.setdefault(bid.id, "spoiled_form")


def _cancelled_on(
    auction: Proceeding,
    lot: str,
    closes: Mapping[str, datetime | None],
    bids: Sequence[Bid],
    out_of_time: Iterable[str],
) -> list[Bid]:
    """One bidder's bids on a Lot that a Bid Submission replaced while the Lot was open."""
    rules, close, ignored = auction.rules_on[lot], closes[lot], set(out_of_time)
    if close:
        ignored |= rules.too_late_to_cancel(rules, bids, close, auction.readings)
    cancelled = [bid for bid in rules.cancelled_bids(rules, bids, ignored) if bid.lot == lot]
    in_turn = len(set(closes.values())) > 1
    unsettled = any(in_turn or not bid.submission for bid in cancelled)
    if unsettled and not all(bid.received_at for bid in bids):
        auction.turn_to(lot, bids[0].bidder)
        message = (
            f"{bids[0].bidder}'s last Bid Submission is assumed to have come after its "
            f"{_named(cancelled)} on Lot {lot}, and in time to cancel. The case lacks the times of "
            "receipt that would settle it."
        )
        auction.find(Concern.ASSUMED, auction.paragraph("superseded"), message)
        auction.turn_to(bidder=bids[0].bidder)
    return cancelled


def _test_each(auction: Proceeding, lot: Lot, bids: Sequence[Bid], faults: dict[str, str]) -> None:
    rules = auction.rules_on[lot.id]
    barred = bids[0].bidder in auction.varied[lot.id].barred
    for bid in bids:
        if bid.id in faults:
            continue
        if fault := "barred_bidders" if barred else rules.void_in_itself(rules, bid, lot):
            faults[bid.id] = fault


def _apply_formulas(auction: Proceeding, bids: Sequence[Bid], faults: dict[str, str]) -> None:
    rules = auction.rules
    for bid in bids if auction.formulas.on("void") else ():
        # One that was replaced, or is marked as a kind of bid that it is not, cannot be revived.
        whole = rules.all_or_nothing_bid is not None and rules.all_or_nothing_bid(bid)
        if faults.get(bid.id) == "superseded" or (bid.all_or_nothing and not whole):
            continue
        void, rule = auction.formulas.amend("void", bid.id in faults, bid=bid)
        if rule and void:
            faults[bid.id] = rule.name
        elif rule:
            message = (
                f"The draft's rule {rule} lets {bid.bidder}'s bid {bid.id} stand, though "
                f"{_REASONS[faults.pop(bid.id)]}. To keep such bids void, write OR(current, ...)."
            )
            auction.find(Concern.NOTE, rule.citation.paragraph, message)


def _with_established(
    auction: Proceeding, lot: Lot, bids: Sequence[Bid], faults: dict[str, str]
) -> list[Bid]:
    """One bidder's book on a Lot, in which a bid that Contracts were formed on stands as made."""
    rules = auction.rules
    established = [bid for bid in bids if bid.ruling and rules.established_bid(bid)]
    if not established:
        return _test_book(auction, lot, bids, faults)
    cured = {bid.id: faults.pop(bid.id) for bid in established if bid.id in faults}
    book = {bid.id: bid for bid in _test_book(auction, lot, bids, faults)}
    for bid in established:
        fault = cured.get(bid.id, faults.get(bid.id))
        faults.pop(bid.id, None)
        # A mark that could not make it an All or Nothing Bid leaves it a Standard Bid.
        whole = rules.all_or_nothing_bid is not None and rules.all_or_nothing_bid(bid)
        book[bid.id] = evolve(bid, all_or_nothing=whole)
        subject = f"Contracts were formed on {bid.bidder}'s bid {bid.id}"
        concern, message = Concern.NO_EFFECT, f"{subject}. That has no effect: it is valid anyway."
        if fault:
            reason = _reason(auction, fault)
            concern, message = Concern.BREACH, f"{subject}, so it stands though {reason}."
        auction.find(concern, auction.paragraph("established_bid"), message)
    return rules.ranked_bids(book.values())


def _test_book(
    auction: Proceeding, lot: Lot, bids: Sequence[Bid], faults: dict[str, str]
) -> list[Bid]:
    rules = auction.rules_on[lot.id]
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
    by_reason = _grouped(void, lambda bid: _reason_for(auction, bid, faults[bid.id]))
    for reason, group in by_reason.items():
        fault = faults[group[0].id]
        if fault == "superseded":  # the ordinary way to amend a bid
            continue
        subject = _named(group)
        message = (
            f"{group[0].bidder}'s {subject} on Lot {group[0].lot} {'are' if group[1:] else 'is'} "
            f"void: {reason}."
        )
        concern = Concern.NOTE if reason == _TAKEN_BACK else Concern.BREACH
        auction.find(concern, auction.paragraph(fault), message)


def _named(bids: Sequence[Bid]) -> str:
    names = ", ".join(sorted((bid.id for bid in bids), key=natural))
    return f"bids {names}" if bids[1:] else f"bid {names}"
