"""The reasons for figures that are no one bidder's: a Lot's, the loss, and a step's.

Like a bidder's, they are read from what the run recorded.
"""

from collections.abc import Iterator

from auction_terms.formats.phrases import counted, joined
from auction_terms.model.exact import ZERO, Money, exactly, money, percent, total
from auction_terms.model.result import LotResult, Result, Status
from auction_terms.model.words import RESOURCES, step_paragraph, step_title
from auction_terms.results.explanation import Explainer, Reason
from auction_terms.results.figures.lookup import cited_at
from auction_terms.results.outcome import lot_summary
from auction_terms.results.step_use import step_uses

_NAMED = 6  # bids at the clearing price


def sale_reasons(result: Result, lot: LotResult) -> Iterator[Reason]:
    """How a Lot ended, which bids set its price, and the cash."""
    paragraph = {Status.WITHDRAWN: "lots_in_auction", Status.FAILED: "failed_lot"}
    cited = cited_at(result, paragraph.get(lot.status, "clearing_price"))
    yield Reason(lot.id, "Outcome", cited, lot_summary(lot))
    if lot.clearing_price is None:
        return
    if lot.status is Status.PARTIAL:
        cited = cited_at(result, "chosen_fill", "final_partial_fill")
        yield Reason(
            lot.id, "Fill", cited, f"ICC sells {percent(lot.filled, 4)}, and not the whole."
        )
    won = [each for each in result.bids if each.bid.lot == lot.id and each.allocated]
    above = [each for each in won if each.bid.price > lot.clearing_price]
    at = [each for each in won if each.bid.price == lot.clearing_price]
    cited = cited_at(result, "standard_allocation")
    for where, bids in (("above", above), ("at", at)):
        if bids:
            share = percent(total(each.allocated for each in bids), 4)
            named = [f"{each.id} of {each.bid.bidder}" for each in bids]
            which = f": {joined(named)}" if len(named) <= _NAMED else ""
            text = f"{share} goes to {counted(len(bids), 'bid')} {where} that price{which}."
            yield Reason(lot.id, "Winners", cited, text)
    currency, rate = lot.lot.currency, lot.lot.fx_rate
    cash = total(award.cash for award in lot.awards)
    text = f"At that one price, the winners {'receive' if cash < 0 else 'pay'} {currency} "
    text += money(abs(cash)) + (f", at {exactly(rate)} USD per {currency}." if rate != 1 else ".")
    yield Reason(lot.id, "Cash", cited_at(result, "cash_due"), text)


def threshold_reasons(result: Result, lot: LotResult) -> Iterator[Reason]:
    """A Lot's weighting, and where its thresholds stand."""
    explainer, pri = Explainer(result), lot.lot.pri
    pris = total(each.lot.pri for each in result.lots if each.status is not Status.WITHDRAWN)
    text = f"The case gives this Lot {money(pri)}, of {money(pris)} for all Lots in the auction."
    yield Reason(lot.id, "PRI", "3.2", text)
    if lot.weighting is not None:
        text = f"{percent(lot.weighting, 4)} of each contribution stands behind this Lot."
        yield Reason(lot.id, "Weighting", cited_at(result, "lot_weightings"), text)
    yield from explainer.formulas(lot.id, None, "weighting")
    if lot.ap is None or lot.thresholds is None:
        return
    text = f"USD {money(lot.ap)} is the price that the thresholds are measured from."
    if lot.clearing_price is not None and lot.ap != lot.clearing_price * lot.lot.fx_rate:
        text += " It is not the price of the part that was sold."
    yield Reason(lot.id, "AP", cited_at(result, "ap"), text)
    for name, level in zip(("senior", "subordinate"), lot.thresholds, strict=True):
        gap, provision = lot.ap - level, f"{name}_threshold"
        side, share = "above" if gap < 0 else "below", percent(abs(gap) / pri, 4)
        text = f"{money(level)} is {money(abs(gap))} {side} AP, which is {share} of PRI."
        yield Reason(lot.id, f"{name.title()} threshold", cited_at(result, provision), text)
        yield from explainer.formulas(lot.id, None, provision)


def funding_reasons(result: Result, lot: LotResult) -> Iterator[Reason]:
    """Whether a Secondary Lot could be paid for."""
    if funding := lot.funding:
        cost = "is not known, for want of bids"
        cost = cost if funding.cost is None else f"is {money(funding.cost)}"
        text = (
            f"The cost of the whole Lot {cost}. Against it stand {money(funding.prior_resources)} "
            f"of prior resources and {money(funding.lot_resources)} of Lot Resources."
        )
        yield Reason(lot.id, "Test", "5.1", text)
        text = (
            f"It is {money(funding.shortfall)} short. ICC moves {money(funding.from_excess)} from "
            f"other Lots' excess, and {money(funding.from_failed_lots)} from Failed Lots."
        )
        yield Reason(lot.id, "Shortfall", "5.6", text if funding.shortfall else "There is none.")
    yield from sale_reasons(result, lot)


def loss_reasons(result: Result) -> Iterator[Reason]:
    """From the cost of each Lot, through the steps, to what is uncovered."""
    for lot in result.lots:
        yield Reason(None, f"Lot {lot.id}", cited_at(result, "cash_due"), lot_summary(lot))
    text = f"{money(result.loss)}, as the case states it."
    if result.case.auction.loss is None:
        text = (
            f"The Lots cost {money(result.cost)} net, and "
            f"{money(result.case.auction.prior_resources)} of resources rank ahead. "
            f"That leaves a loss of {money(result.loss)}."
        )
    yield Reason(None, "Loss", cited_at(result, "loss"), text)
    yield from (_step(result, *use) for use in step_uses(result))
    yield Reason(None, "Uncovered", "3.4", f"{money(result.uncovered)} is left to the ICC Rules.")


def step_reasons(result: Result, step: int) -> Iterator[Reason]:
    """What a step holds and gives, and whose money that is."""
    yield from (_step(result, *use) for use in step_uses(result) if use[0] == step)
    paid = {(it.payer, it.resource): it.amount for it in result.charges if it.step == step}
    paragraph = step_paragraph(step, result.drafted)
    for tranche in (draw.tranche for draw in result.draws if draw.tranche.step == step):
        for (payer, resource), stake in tranche.stakes.items():
            if stake:
                pays = money(paid.get((payer, resource), ZERO))
                text = f"Holds {money(stake)} of its {RESOURCES[resource]} here; pays {pays}."
                yield Reason(None, payer, paragraph, text)


def _step(result: Result, step: int, size: Money, used: Money) -> Reason:
    text = (
        f"{step_title(step, result.drafted)}: holds {money(size)}, of which {money(used)} is used."
    )
    return Reason(None, f"Step {step}", step_paragraph(step, result.drafted), text)
