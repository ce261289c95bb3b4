"""A result in a few sentences, for the top of a report."""

from collections import Counter
from collections.abc import Mapping

from attrs import evolve

from auction_terms.formats.phrases import counted, joined
from auction_terms.formats.report.blocks import Headline
from auction_terms.formats.tables import Unit
from auction_terms.model.exact import Money, money, percent, total
from auction_terms.model.names import natural
from auction_terms.model.result import Concern, Finding, LotResult, Result, Status
from auction_terms.model.words import step_paragraph, step_title
from auction_terms.model.workings import Remainder, Tier
from auction_terms.results.step_use import step_reached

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
_DOUBTS = {
    Concern.ASSUMED: "a decision of ICC's that is only assumed",
    Concern.OPEN_READING: "how an open question in the Terms is read",
}
_MOST_TO_CHECK = 6  # that are repeated from the findings
_NAMED = 3  # payers in a sentence, before "the others"


def outcome(result: Result) -> list[str]:
    """The summary, who pays, and whether any finding puts the figures in doubt."""
    concerns = {each.concern for each in result.findings}
    doubt = " and on ".join(words for concern, words in _DOUBTS.items() if concern in concerns)
    caveat = doubt and f"This result depends on {doubt}: see the findings."
    to_check = [each.message for each in result.findings if each.concern is Concern.TO_CHECK]
    if rest := to_check[_MOST_TO_CHECK:]:
        to_check[_MOST_TO_CHECK:] = [
            f"The findings have {counted(len(rest), 'more thing')} to check."
        ]
    return list(filter(None, [summary(result), who_pays(result), caveat, *to_check]))


def headlines(result: Result) -> list[Headline]:
    """The chief figures."""
    whence = "after prior resources" if result.case.auction.loss is None else "as stated"
    depth = Headline("Step reached", "None", "nobody is charged")
    if reached := step_reached(result):
        step = step_paragraph(reached.step, result.drafted)
        depth = Headline("Step reached", step, f"{percent(reached.share, 2)} used")
    return [
        Headline("Net cost of the Lots", result.cost, "USD, negative if ICC receives", Unit.MONEY),
        Headline("Loss", result.loss, f"USD, {whence}", Unit.MONEY),
        depth,
        Headline("Uncovered", result.uncovered, "USD, left to the ICC Rules", Unit.MONEY),
    ]


def as_read(result: Result) -> list[Finding]:
    """The findings as a reader gets them: a miss that makes a non-bidder is a breach."""
    non_bidders = _non_bidders(result)
    return [
        evolve(each, concern=Concern.BREACH)
        if each.concern is Concern.NEAR_MISS and each.bidder in non_bidders
        else each
        for each in result.findings
    ]


def who_pays(result: Result) -> str:
    """The largest charges, and those on non-bidders. Empty if nobody is charged."""
    charges, non_bidders = result.charges_by_payer(), _non_bidders(result)
    if not charges:
        return ""
    text = f"The charges fall on {largest_first(charges)}."
    if theirs := {payer: charges[payer] for payer in non_bidders if payer in charges}:
        whose = "non-bidders" if len(theirs) > 1 else "a non-bidder"
        text += f" Among them, as {whose}: {largest_first(theirs)}."
    return text


def largest_first(amounts: Mapping[str, Money]) -> str:
    """A (USD 30.00), B (USD 20.00), C (USD 10.00) and 2 others (USD 5.00 in all)."""
    ranked = sorted(amounts, key=lambda payer: (-amounts[payer], natural(payer)))
    named = ranked if len(ranked) <= _NAMED + 1 else ranked[:_NAMED]
    parts = [f"{payer} (USD {money(amounts[payer])})" for payer in named]
    if rest := ranked[len(named) :]:
        parts.append(
            f"{len(rest):,} others (USD {money(total(amounts[it] for it in rest))} in all)"
        )
    return joined(parts)


def _non_bidders(result: Result) -> set[str]:
    return {it.id for lot in result.lots for it in lot.bidders if it.tier is Tier.NON_BIDDING}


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
            f"{step_paragraph(reached.step, result.drafted)}, "
            f"{step_title(reached.step, result.drafted)}."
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
        if lot.failed_by:
            why = f"This Lot fails under the draft's rule “{lot.failed_by.title}”"
        return f"{why}, so it has no clearing price or thresholds. It {fate}."
    payer = "ICC receives" if lot.cost < 0 else "ICC pays"
    is_uniform = lot.cost == -lot.clearing_price * lot.filled * lot.lot.fx_rate
    at = "at" if is_uniform else "at the draft's prices, on a clearing price of"
    text = (
        f"{percent(lot.filled, 4)} sold {at} {lot.lot.currency} {money(lot.clearing_price)} per "
        f"100%. {payer} USD {money(abs(lot.cost))}."
    )
    return f"{text} The other {percent(lot.remainder, 4)} {fate}." if fate else text
