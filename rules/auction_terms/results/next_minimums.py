"""Explain each minimum bid that the next auction's case states."""

from collections.abc import Iterator, Mapping

from auction_terms.editions import Edition
from auction_terms.model.case import Case, NotifiedMinimum
from auction_terms.model.exact import Share, percent
from auction_terms.model.result import LotResult, Result
from auction_terms.procedure import run_auction
from auction_terms.procedure.observation import Call, observing

_STEPS = ("minimum_before_wins", "reduced_minimum", "increased_minimum")
_Calls = Mapping[tuple[str | None, str | None, str], Call]  # by Lot, bidder and provision


def minimum_notes(result: Result, edition: Edition, following: Case) -> Iterator[str]:
    """A sentence on how each Lot's minimums come about, and one for each that is stated."""
    earlier = {lot.id: lot for lot in result.lots}
    second = {each.lot for each in following.minimum_bids if each.worked_out}
    waiting = {each.id for each in following.lots if each.withdrawn}
    calls = _calls_under_5_6(result.case, edition) if second else {}
    for lot in (earlier[each.id] for each in following.lots):
        if lot.id in second:
            yield (
                f"Lot {lot.id} has the minimums of 5.6, which end with this Second Auction. Each "
                f"is a share of the {_share(lot.remainder)} that is unsold. The working is in "
                "shares of the Lot as last offered, and leaves out the earlier Specifications."
            )
        elif lot.id in waiting:
            yield f"Lot {lot.id} stays withdrawn (5.2), so it has no minimums in this auction."
        else:
            yield f"Lot {lot.id} has fresh minimums (2.2, 2.6), but for any excusal (2.4)."
        for each in following.minimum_bids:
            if each.lot == lot.id:
                figure = f"{each.bidder} on Lot {lot.id}: {_share(each.size)}"
                yield f"{figure}. {_reason(each, lot, calls)}"


def _calls_under_5_6(case: Case, edition: Edition) -> _Calls:
    """Run the auction again, to quote the clauses' own working."""
    calls = {}

    def keep(call: Call) -> None:
        if call.provision in _STEPS:
            calls[call.lot, call.bidder, call.provision] = call

    with observing(keep):
        run_auction(case, edition)
    return calls


def _reason(stated: NotifiedMinimum, lot: LotResult, calls: _Calls) -> str:
    if not stated.worked_out:
        return "ICC lowered it to that (2.4(c)). Check that ICC still allows it."
    own = next(each.minimum for each in lot.bidders if each.id == stated.bidder)
    carrier = own.carried_by
    if carrier != stated.bidder and not stated.size:
        return f"It is transferred to {carrier} (2.4)."
    start, cut, rise = (calls[lot.id, carrier, step] for step in _STEPS)
    (first, base), (_, won), (_, increase) = start.arguments, cut.arguments, rise.arguments
    steps = [f"It starts from {_share(first)} of {_share(base)}, or {_share(start.answer)}"]
    if won:
        steps.append(f"its win of {_share(won)} cuts that to {_share(cut.answer)}")
    if increase:
        raised = _share(rise.answer)
        steps.append(f"it takes {_share(increase)} from the winners, which makes {raised}")
    sentences = [f"{'; '.join(steps)} (5.6)."]
    if rise.answer > lot.remainder and stated.size == 1:
        sentences.append("No minimum is more than the whole Lot (2.2).")
    if own.lowered:
        sentences.append("ICC lowered its own minimum (2.4(c)): check that ICC still allows that.")
    if any(each.minimum.carried_by == carrier != each.id for each in lot.bidders):
        sentences.append(f"That is for all the Affiliates whose minimums {carrier} carries (2.4).")
    return " ".join(sentences)


def _share(share: Share) -> str:
    return percent(share, 4)
