"""Whether each Lot can be paid for, in an edition with a success test.

Lots that ICC elects to save are taken in the order of their ids: first those that excess alone
can save, then those that need Failed Lots' resources, then partial fills. A Lot that nothing can
save fails, and its resources are free for the others.
"""

from collections.abc import Mapping, Sequence

from auction_terms.model.exact import ZERO, Money, Share, money, percent, total
from auction_terms.model.names import natural
from auction_terms.model.result import Concern, Funding
from auction_terms.model.workings import Stakes
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.sale import Sale, bids_in_play, priced


def fund(
    auction: Proceeding, sales: Sequence[Sale], weightings: Mapping[str, Share], holdings: Stakes
) -> list[Sale]:
    """The sales after the success test, and after whatever ICC elected to do about shortfalls."""
    rules = auction.rules
    if not (rules.lot_resources and rules.prior_resources_for_lot):
        return list(sales)
    if not (rules.amount_needed and rules.successful and rules.shortfall and rules.excess):
        return list(sales)
    pools = _Pools(auction)
    all_costs = total(max(sale.cost, ZERO) for sale in sales)
    short = []
    for sale in sorted(sales, key=lambda sale: natural(sale.lot.id)):
        lot, weighting = sale.lot, weightings[sale.lot.id]
        auction.turn_to(lot.id)
        resources = rules.lot_resources(weighting, holdings)
        share_of_cost = max(sale.cost, ZERO) / all_costs if all_costs else ZERO
        prior = rules.prior_resources_for_lot(
            auction.case.auction.prior_resources, weighting, share_of_cost, auction.readings
        )
        funding = Funding(None if sale.price is None else sale.cost, prior, resources, ZERO)
        needed = rules.amount_needed(sale.cost, prior)
        if lot.failed:
            pools.fail(sale, funding)
        elif sale.price is None:
            short.append((sale, funding))
        elif rules.successful(needed, resources):
            pools.excess += rules.excess(needed, resources)
            pools.settled[lot.id] = sale._replace(funding=funding)
        else:
            short.append((sale, funding._replace(shortfall=rules.shortfall(needed, resources))))
    pools.settle(short)
    return [pools.settled[sale.lot.id] for sale in sales]


class _Pools:
    """What other Lots have to spare, as the short Lots draw on it."""

    def __init__(self, auction: Proceeding) -> None:
        self.auction = auction
        self.excess = ZERO
        self.failed = ZERO
        self.settled: dict[str, Sale] = {}

    def settle(self, short: Sequence[tuple[Sale, Funding]]) -> None:
        """Save, part-fill or fail each short Lot."""
        waiting = []
        for sale, funding in short:
            if self._rescue(sale, funding, failed_pool=ZERO):
                continue
            may_be_rescued = sale.price is not None and sale.lot.from_failed_lots is not None
            if may_be_rescued or self._may_part_fill(sale):
                waiting.append((sale, funding))
            else:
                self.fail(sale, funding)
        # Each Lot given up adds to what the others can draw on, so they are all tried again.
        while waiting := [each for each in waiting if not self._rescue(*each, self.failed)]:
            if whole_only := [each for each in waiting if not self._may_part_fill(each[0])]:
                weakest = self._weakest(whole_only)
                waiting.remove(weakest)
                self.fail(*weakest)
            else:
                self._part_fill(*waiting.pop(0))

    def _weakest(self, short: Sequence[tuple[Sale, Funding]]) -> tuple[Sale, Funding]:
        """A Lot that the failure of all the others would not save, or else the last."""
        freed = self.failed + total(funding.lot_resources for _, funding in short)
        for sale, funding in short:
            if not self._is_covered(sale, funding, freed - funding.lot_resources):
                return sale, funding
        return short[-1]

    def fail(self, sale: Sale, funding: Funding) -> None:
        """Fail a Lot, which frees its resources."""
        if funding.shortfall:
            self._note_failure(sale, funding)
        self.failed += funding.lot_resources
        self.settled[sale.lot.id] = sale.failed()._replace(funding=funding)

    def _may_part_fill(self, sale: Sale) -> bool:
        elected = self.auction.rules.final_fill_elected
        self.auction.turn_to(sale.lot.id)
        return bool(elected and elected(sale.lot, self.auction.case.auction.final_day))

    def _cover(self, sale: Sale, failed_pool: Money) -> tuple[Money, Money]:
        rules = self.auction.rules
        self.auction.turn_to(sale.lot.id)
        excess = failed = ZERO
        if rules.cover_from_excess:
            excess = rules.cover_from_excess(sale.lot, self.excess)
        if rules.cover_from_failed_lots:
            failed = rules.cover_from_failed_lots(sale.lot, failed_pool)
        return excess, failed

    def _is_covered(self, sale: Sale, funding: Funding, failed_pool: Money) -> bool:
        covered = self.auction.rules.covered
        if sale.price is None or covered is None:
            return False
        return covered(funding.shortfall, total(self._cover(sale, failed_pool)))

    def _rescue(self, sale: Sale, funding: Funding, failed_pool: Money) -> bool:
        if saved := self._is_covered(sale, funding, failed_pool):
            self._draw(sale, funding, funding.shortfall)
        return saved

    def _part_fill(self, sale: Sale, funding: Funding) -> None:
        auction, rules, lot = self.auction, self.auction.rules, sale.lot
        excess, failed = self._cover(sale, self.failed)
        own = funding.prior_resources + funding.lot_resources
        fill = ZERO
        if rules.affordable_fill and rules.final_partial_fill:
            bids = bids_in_play(auction, sale.ranked, partial=True)
            most = rules.affordable_fill(bids, lot.fx_rate, own + excess + failed)
            fill = rules.final_partial_fill(lot, most)
            if not fill:
                message = (
                    f"The bids and the resources for Lot {lot.id} allow a fill of "
                    f"{percent(most, 4)} at most, so the fill that the case states is not made."
                )
                auction.find(Concern.NO_EFFECT, auction.paragraph("final_partial_fill"), message)
        if fill:
            sale = priced(auction, sale, fill)
            self._draw(sale, funding, max(sale.cost - own, ZERO))
        else:
            self.fail(sale, funding)

    def _draw(self, sale: Sale, funding: Funding, amount: Money) -> None:
        excess, _ = self._cover(sale, self.failed)
        from_excess = min(amount, excess)
        self.excess -= from_excess
        self.failed -= amount - from_excess
        funding = funding._replace(from_excess=from_excess, from_failed_lots=amount - from_excess)
        self.settled[sale.lot.id] = sale._replace(funding=funding)

    def _note_failure(self, sale: Sale, funding: Funding) -> None:
        lot = sale.lot
        self.auction.turn_to(lot.id)
        message = (
            f"Lot {lot.id} costs {money(sale.cost)}, which is {money(funding.shortfall)} more than "
            "its resources, so it is assumed to fail. That decision is ICC's: it could cover the "
            "shortfall from other Lots' excess (rescue) or from Failed Lots (from_failed_lots), "
            "or sell part of the Lot on the final day (fill)."
        )
        if lot.rescue or lot.from_failed_lots is not None:
            message += " The cover that the case elects is too small."
            if any(each.funding and each.funding.shortfall for each in self.settled.values()):
                message += (
                    " Short Lots are served in the order of their ids; to save this one instead,"
                    " elect for it alone."
                )
        self.auction.find(Concern.ASSUMED, self.auction.paragraph("shortfall"), message)
