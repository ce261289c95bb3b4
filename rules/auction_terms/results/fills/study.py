"""Rerun a case at each possible fill of a Lot (5.1, 5.5; Secondary 5.7)."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.model.case import Case, Lot
from auction_terms.model.exact import WHOLE, ZERO, Exact, Money, Share, to_cents, total
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.model.result import LotResult, Result, Status
from auction_terms.procedure import run_auction
from auction_terms.results.fills.reruns import Charged, Reruns, can_rerun
from auction_terms.results.price_steps import live_bids, price_steps
from auction_terms.results.step_use import StepUse, step_reached

MOST_STEPS = 100  # price steps to run on one Lot, by default


class FillEffect(NamedTuple):
    """What a fill does to the priority, over all the Lots."""

    loss: Money
    reached: StepUse | None
    uncovered: Money


class Fill(NamedTuple):
    """One choice for a Lot. A share of zero is the choice to fail it."""

    share: Share
    price: Money | None  # per 100%, in the Lot's currency
    cost: Money  # USD that ICC pays for this Lot
    outcome: FillEffect | None  # None if the Lot's resources cannot pay for it
    all_or_nothing: bool = False


class LotFills(NamedTuple):
    """The choices for one Lot, smallest first. `lot` is how the case itself ends it."""

    lot: LotResult
    fills: Sequence[Fill]
    price_steps: int  # how many there are short of the whole Lot
    steps_run: int
    part_allowed: bool  # false for a Secondary Lot that can be paid for in full

    @property
    def steps_left_out(self) -> bool:
        """True if the Lot has more price steps than were run."""
        return self.part_allowed and self.steps_run < self.price_steps


class FillStudy:
    """Reruns a case with one Lot's fill changed, and the other Lots as the case has them."""

    def __init__(
        self, case: Case, edition: Edition, on_run: Callable[[], object] = lambda: None
    ) -> None:
        self.edition, self._on_run = edition, on_run
        self.result = run_auction(case, edition)
        self._reruns = Reruns(case, edition) if can_rerun(edition) else None
        self.needs_shortfall = "final_partial_fill" in edition.clauses

    def of_lots(self, only: str | None = None, most: int = MOST_STEPS) -> list[LotFills]:
        """The fills of every Lot that is not withdrawn, or of the Lot with the id `only`."""
        lots = [lot for lot in self.result.lots if only in (None, lot.id)]
        if offered := [lot for lot in lots if lot.status is not Status.WITHDRAWN]:
            return [self.fills(lot, most) for lot in offered]
        if not lots:
            advice = nearest(str(only), (lot.id for lot in self.result.lots))
            raise InputError(Problem(f"Lot {only}", "is not in this case", advice))
        advice = "Remove withdrawn from the Lot to see its fills."
        raise InputError(Problem(f"Lot {lots[0].id}", "is withdrawn, so it has no fill", advice))

    def fills(self, lot: LotResult, most: int) -> LotFills:
        """Run the Lot as failed, at up to `most` of its price steps, and sold in full."""
        steps = price_steps(live_bids(self.result, lot.id))
        ends = [step.end for step in steps if step.end < WHOLE]
        whole = self._sell(lot.lot, WHOLE)
        part_allowed = not (self.needs_shortfall and whole and whole.outcome)
        chosen = _spread_evenly(ends, most) if part_allowed else []
        shares = {*chosen, lot.filled} - {ZERO, WHOLE}
        tried = [whole, *(self._sell(lot.lot, share) for share in shares)]
        tried += self._extremes(lot.lot, part_allowed)
        by_share = {each.share: each for each in tried if each}
        fills = [by_share[share] for share in sorted(by_share)]
        return LotFills(lot, fills, len(ends), len(chosen), part_allowed)

    def _extremes(self, lot: Lot, part_allowed: bool) -> Iterator[Fill]:
        yield self._run(evolve(lot, fill=None, failed=True))
        if self.needs_shortfall and part_allowed:
            most = self._run(evolve(lot, fill="max", failed=False))
            if most.share:
                yield most

    def _sell(self, lot: Lot, share: Share) -> Fill | None:
        """The fill, or None if the bids do not reach it."""
        changed = evolve(lot, fill=None if share == WHOLE else share, failed=False)
        fill = self._run(changed)
        if fill.share == share:
            return fill
        bids = [
            evolve(each.bid, size=each.size)
            for each in live_bids(self.result, lot.id)
            if share == WHOLE or not each.bid.all_or_nothing
        ]
        price = self.edition.clauses["clearing_price"](bids, share)
        if price is None:
            return None
        return Fill(share, price, self.edition.clauses["cost"](price, share, lot.fx_rate), None)

    def _run(self, changed: Lot) -> Fill:
        self._on_run()
        case = self._case_with(changed)
        # To sell a whole Lot is to ask who wins it, which takes a full run.
        if self._reruns and (changed.failed or isinstance(changed.fill, Exact)):
            sales = self._reruns.sales(case)
            case = self._loss_moved(case, total(each.cost for each in sales))
            charged = self._reruns.charged(case, sales)
            sale = next(each for each in sales if each.lot.id == changed.id)
            return Fill(sale.filled, sale.price, sale.cost, _outcome(charged))
        result = self.result if case == self.result.case else run_auction(case, self.edition)
        if (moved := self._loss_moved(case, result.cost)) is not case:
            result = run_auction(moved, self.edition)
        sold = next(each for each in result.lots if each.id == changed.id)
        taken_whole = sold.status is Status.CLEARED and any(
            each.allocated and each.bid.all_or_nothing for each in live_bids(result, changed.id)
        )
        return Fill(sold.filled, sold.clearing_price, sold.cost, _outcome(result), taken_whole)

    def _case_with(self, changed: Lot) -> Case:
        case = self.result.case
        if self.needs_shortfall and changed.fill and not case.auction.final_day:
            # Only on that day can part be sold. Other Lots' fills had no effect, and gain none.
            lots = tuple(evolve(lot, fill=None) for lot in case.lots)
            case = evolve(case, auction=evolve(case.auction, final_day=True), lots=lots)
        return evolve(case, lots=tuple(changed if it.id == changed.id else it for it in case.lots))

    def _loss_moved(self, case: Case, cost: Money) -> Case:
        """Move a stated loss by the change in net cost, since it was stated for other fills."""
        if case.auction.loss is None or cost == self.result.cost:
            return case
        loss = to_cents(max(case.auction.loss + cost - self.result.cost, ZERO))
        return evolve(case, auction=evolve(case.auction, loss=loss))


def _outcome(run: Result | Charged) -> FillEffect:
    return FillEffect(run.loss, step_reached(run), run.uncovered)


def _spread_evenly(shares: Sequence[Share], most: int) -> list[Share]:
    if len(shares) <= most:
        return list(shares)
    return [shares[(index + 1) * len(shares) // most - 1] for index in range(most)]
