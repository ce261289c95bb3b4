"""A result in a few sentences, for the top of a report."""

from collections import Counter

from auction_terms.formats.phrases import counted
from auction_terms.model.exact import money, percent
from auction_terms.model.result import LotResult, Result, Status
from auction_terms.model.words import STEPS, step_paragraph
from auction_terms.model.workings import Remainder
from auction_terms.results.depth import step_reached

STATUSES = {
    Status.CLEARED: "sold in full",
    Status.PARTIAL: "sold in part",
    Status.FAILED: "failed",
    Status.WITHDRAWN: "withdrawn",
}
_FATES = {
    Remainder.SECOND_AUCTION: "goes to a Second Auction",
    Remainder.FURTHER_AUCTION: "may be auctioned again",
    Remainder.PARTIAL_TEAR_UP: "is left for Partial Tear-Up",
}


def summary(result: Result) -> str:
    """What was sold, what it cost, and how far the loss goes."""
    return " ".join(filter(None, [_sold(result), _cost(result), _loss(result)]))


def _sold(result: Result) -> str:
    counts = Counter(lot.status for lot in result.lots)
    parts = [f"{counted(counts[each], 'Lot')} {STATUSES[each]}" for each in Status if counts[each]]
    return f"{', '.join(parts)}."


def _cost(result: Result) -> str:
    if not any(lot.filled for lot in result.lots):
        return "Nothing was sold, so no priority arises and nobody is charged under it."
    return f"ICC {'receives' if result.cost < 0 else 'pays'} USD {money(abs(result.cost))} net."


def _loss(result: Result) -> str:
    sentences = []
    if reached := step_reached(result):
        whose = "The loss that the case states," if result.case.auction.loss else "The loss,"
        payers = counted(len(result.charges_by_payer()), "payer")
        sentences.append(
            f"{whose} USD {money(result.loss)}, falls on {payers} and goes as far as step "
            f"{step_paragraph(reached.step)}, {STEPS[reached.step]}."
        )
    elif result.draws and not result.loss:
        sentences.append("No loss reaches the priority, so nobody is charged.")
    if result.uncovered:
        sentences.append(f"USD {money(result.uncovered)} is uncovered, and left to the ICC Rules.")
    return " ".join(sentences)


def lot_summary(lot: LotResult) -> str:
    """How one Lot ended."""
    if lot.status is Status.WITHDRAWN:
        return "ICC withdrew this Lot before the close. It has no price, weighting or tiers."
    fate = _FATES[lot.remainder_goes_to] if lot.remainder_goes_to else ""
    if lot.clearing_price is None:
        why = "ICC declared this a Failed Lot" if lot.lot.failed else "This Lot is assumed to fail"
        return f"{why}, so it has no clearing price or thresholds. It {fate}."
    payer = "ICC receives" if lot.cost < 0 else "ICC pays"
    text = (
        f"{percent(lot.filled, 4)} sold at {lot.lot.currency} {money(lot.clearing_price)} per "
        f"100%. {payer} USD {money(abs(lot.cost))}."
    )
    return f"{text} The other {percent(lot.remainder, 4)} {fate}." if fate else text
