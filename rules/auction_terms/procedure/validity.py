"""Which bids stand. Each bid is tested by itself first, and each bidder's whole book last."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import datetime
from typing import NamedTuple

from attrs import evolve

from auction_terms.model.case import Bid, Lot, Ruling
from auction_terms.model.exact import percent, total
from auction_terms.model.names import natural
from auction_terms.model.result import Concern, Void
from auction_terms.model.words import bids_named
from auction_terms.procedure.formulas import Subject
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.resubmission import cancelled_on
from auction_terms.procedure.rulings import as_ruled, without_rulings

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
_LAWFUL = ("mistaken_bid", "invalidated_bid")  # ICC uses a power, and nobody breaks a rule


class Bids(NamedTuple):
    """The bids, sorted into those that stand and those that do not."""

    books: Mapping[str, Book]  # by Lot
    void: Mapping[str, Void]  # by bid
    ruled: Sequence[Bid]  # every bid, with only the rulings that stand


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
    ruled = [as_ruled(auction, bid) if bid.ruling else bid for bid in case.bids]
    made = []  # each bidder's bids on each Lot
    for bidder, bids in _grouped(ruled, lambda bid: bid.bidder).items():
        auction.turn_to(bidder=bidder)
        _test_submissions(auction, bids, closes, faults)
        for lot, on_lot in _grouped(bids, lambda bid: bid.lot).items():
            auction.turn_to(lot, bidder)
            _test_each(auction, lots[lot], on_lot, faults)
            made.append((lot, bidder, on_lot))
    if auction.formulas.on("void"):
        for on_lot in _grouped(ruled, lambda bid: bid.lot).values():
            _apply_formulas(auction, on_lot, faults)
    for lot, bidder, on_lot in made:
        auction.turn_to(lot, bidder)
        books[lot][bidder] = _with_established(auction, lots[lot], on_lot, faults)
        if faults:
            _note_void(auction, on_lot, faults)

    by_id = {bid.id: bid for bid in ruled}
    void = {
        name: Void(auction.paragraph(rule), _reason_for(auction, by_id[name], rule), rule)
        for name, rule in faults.items()
    }
    return Bids(books, void, ruled)


def _reason_for(auction: Proceeding, bid: Bid, provision: str) -> str:
    """Until the close, a bidder needs no mistake to take a bid back (3.10)."""
    times = auction.timetables[bid.lot]
    withdrawn_at = bid.rulings.get(Ruling.WITHDRAWN)
    if provision == "mistaken_bid" and withdrawn_at and times.closes_at:
        close = auction.rules.bidding_close_time(times)
        if close and withdrawn_at < close:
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
        corrected = len(sent) < len(bids)
        for lot in {bid.lot: None for bid in sent}:
            cancelled = cancelled_on(auction, lot, closes, sent, out_of_time, corrected)
            faults |= {bid.id: "superseded" for bid in cancelled}
    if any(bid.spoiled for bid in bids) and rules.spoiled_form:
        for bid in rules.on_spoiled_forms(rules, bids, out_of_time):
            faults.setdefault(bid.id, "spoiled_form")


def _test_each(auction: Proceeding, lot: Lot, bids: Sequence[Bid], faults: dict[str, str]) -> None:
    rules = auction.rules_on[lot.id]
    barred = bids[0].bidder in auction.varied[lot.id].barred
    for bid in bids:
        if bid.id in faults:
            continue
        if fault := "barred_bidders" if barred else rules.void_in_itself(rules, bid, lot):
            faults[bid.id] = fault


def _apply_formulas(auction: Proceeding, bids: Sequence[Bid], faults: dict[str, str]) -> None:
    rules, tested = auction.rules, []
    for bid in bids:
        auction.turn_to(bid.lot, bid.bidder)
        # One that was replaced, or is marked as a kind of bid that it is not, cannot be revived.
        whole = rules.all_or_nothing_bid is not None and rules.all_or_nothing_bid(bid)
        if faults.get(bid.id) != "superseded" and (whole or not bid.all_or_nothing):
            tested.append(bid)
    peers = [Subject(bid.id in faults, bid.lot, bid.bidder, bid=bid) for bid in tested]
    for bid, (void, rule) in zip(tested, auction.formulas.amend("void", peers), strict=True):
        auction.turn_to(bid.lot, bid.bidder)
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
    counted = bids
    at_issue = cured and _breaks_a_limit(auction, lot, bids, faults)
    if at_issue and not rules.cured_bid_counts(auction.readings):
        counted = [bid for bid in bids if bid.id not in cured]
    book = {bid.id: bid for bid in _test_book(auction, lot, counted, faults)}
    for bid in established:
        fault = cured.get(bid.id, faults.get(bid.id))
        faults.pop(bid.id, None)
        book[bid.id] = rules.bid_as_it_stands(rules, bid) if bid.all_or_nothing else bid
        subject = f"Contracts were formed on {bid.bidder}'s bid {bid.id}"
        paragraph = auction.paragraph("established_bid")
        if fault:
            message = f"{subject}, so it stands though {_reason(auction, fault)}."
            otherwise = without_rulings(auction.case, bid, Ruling.ESTABLISHED)
            auction.find(Concern.BREACH, paragraph, message, otherwise)
        else:
            message = f"{subject}. That has no effect: it is valid anyway."
            auction.find(Concern.NO_EFFECT, paragraph, message)
    return rules.ranked_bids(book.values())


def _breaks_a_limit(
    auction: Proceeding, lot: Lot, bids: Sequence[Bid], faults: Mapping[str, str]
) -> bool:
    """Whether one bidder's bids, taken together, are cut back under 3.5 or 3.8."""
    with auction.unreported():
        book = _test_book(auction, lot, bids, dict(faults))
    return total(bid.size for bid in book) < total(it.size for it in bids if it.id not in faults)


def _void_among(bids: Sequence[Bid], faults: Mapping[str, str]) -> set[str]:
    return {bid.id for bid in bids if bid.id in faults} if faults else set()


def _test_book(
    auction: Proceeding, lot: Lot, bids: Sequence[Bid], faults: dict[str, str]
) -> list[Bid]:
    rules = auction.rules_on[lot.id]
    ranked = rules.ranked_bids(rules.bids_that_stand(bids, _void_among(bids, faults)))
    marked = any(bid.all_or_nothing for bid in ranked)
    if marked:
        ranked = [rules.bid_as_it_stands(rules, it) if it.all_or_nothing else it for it in ranked]
    if (
        marked
        and rules.second_all_or_nothing
        and (many := rules.void_all_or_nothing(rules, ranked))
    ):
        # Of equal prices the first by id is the best, so that row order decides nothing.
        many = rules.ranked_bids(sorted(many, key=lambda bid: natural(bid.id)))
        surplus = rules.surplus_all_or_nothing(many, auction.readings)
        faults |= {bid.id: "second_all_or_nothing" for bid in surplus}
        ranked = rules.bids_that_stand(ranked, _void_among(ranked, faults))

    cut = rules.sizes_after_over_bid(rules, ranked, auction.readings)
    if not cut:
        return ranked
    faults |= {name: "over_bid" for name, size in cut.items() if not size}
    ranked = rules.bids_that_stand(ranked, _void_among(ranked, faults))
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
        subject = bids_named(group)
        message = (
            f"{group[0].bidder}'s {subject} on Lot {group[0].lot} {'are' if group[1:] else 'is'} "
            f"void: {reason}."
        )
        concern = Concern.NOTE if fault in _LAWFUL else Concern.BREACH
        auction.find(concern, auction.paragraph(fault), message)
