"""Secondary 5.6: covering a Lot's shortfall from other Lots."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Lot
from auction_terms.model.exact import ZERO, Money, total
from auction_terms.model.names import natural
from auction_terms.model.sale import Claim, Pools, Spare, Tested, less, plus


@clause(secondary="5.6", part="Lot Resource Shortfall")
def lot_resource_shortfall(needed: Money, lot_resources: Money) -> Money:
    """What an unsuccessful Lot lacks."""
    return needed - lot_resources


@clause(secondary="5.6", part="Excess Successful Lot Resources")
def excess_lot_resources(needed: Money, lot_resources: Money) -> Money:
    """What a successful Lot has to spare. Proceeds of its sale do not add to that."""
    return lot_resources - needed


@clause(secondary="5.6")
def cover_from_excess(lot: Lot, excess: Money) -> Money:
    """A Lot may draw on other Lots' unused excess, if ICC so elects."""
    return excess if lot.rescue else ZERO


@clause(secondary="5.6")
def cover_from_failed_lots(lot: Lot, failed_lot_resources: Money) -> Money:
    """A Lot may draw on Failed Lots' unused resources, as far as ICC allocates them."""
    if lot.from_failed_lots is None:
        return ZERO
    if isinstance(lot.from_failed_lots, str):
        return failed_lot_resources
    return min(lot.from_failed_lots, failed_lot_resources)


@clause(secondary="5.6")
def cover_on_offer(rules: Rules, lot: Lot, spare: Spare) -> Spare:
    """ICC may use the two kinds of cover together."""
    return Spare(
        excess=rules.cover_from_excess(lot, spare.excess) if rules.cover_from_excess else ZERO,
        failed_lots=rules.cover_from_failed_lots(lot, spare.failed_lots)
        if rules.cover_from_failed_lots
        else ZERO,
    )


@clause(secondary="5.6")
def claim_on_cover(rules: Rules, lot: Lot, needed: Money, spare: Spare) -> Claim:
    """Whatever one kind of cover cannot give a Lot has to come from the other."""
    offer = rules.cover_on_offer(rules, lot, spare)
    return Claim(
        needed,
        only_excess=max(needed - offer.failed_lots, ZERO),
        only_failed_lots=max(needed - offer.excess, ZERO),
    )


@clause(secondary="5.6")
def cover_left(rules: Rules, lot: Lot, spare: Spare, claimed: Claim) -> Money:
    """A Lot can have whatever cover the Lots served before it can do without.

    Where either kind of cover would do for them, they take the kind that leaves this Lot more.
    The answer is below zero if they rely on this Lot's own resources, so that it has to fail.
    """
    free_excess = spare.excess - claimed.only_excess
    free_failed_lot_money = spare.failed_lots - claimed.only_failed_lots
    free_total = spare.excess + spare.failed_lots - claimed.needed
    tightest_margin = min(free_excess, free_failed_lot_money, free_total)
    if tightest_margin < 0:
        return tightest_margin
    most_excess = min(free_excess, free_total)
    least_excess = free_total - min(free_failed_lot_money, free_total)
    mix_with_most_excess = Spare(most_excess, free_total - most_excess)
    mix_with_least_excess = Spare(least_excess, free_total - least_excess)
    first_offer = rules.cover_on_offer(rules, lot, mix_with_most_excess)
    second_offer = rules.cover_on_offer(rules, lot, mix_with_least_excess)
    return max(
        first_offer.excess + first_offer.failed_lots, second_offer.excess + second_offer.failed_lots
    )


@clause(secondary="5.6")
def cover_drawn(rules: Rules, pools: Pools) -> dict[str, Spare]:
    """A Lot takes only what it needs: first from the excess, and the rest from Failed Lots.

    Excess that a Lot cannot do without is set aside for it before any other draws.
    """
    free_excess = pools.spare.excess - pools.claimed.only_excess
    draw_by_lot: dict[str, Spare] = {}
    for lot, claim in pools.claims.items():
        free_excess += claim.only_excess
        spare = Spare(free_excess, pools.spare.failed_lots)
        offer = rules.cover_on_offer(rules, pools.lots[lot].lot, spare)
        excess_drawn = min(claim.needed, max(offer.excess, claim.only_excess))
        draw_by_lot[lot] = Spare(excess_drawn, claim.needed - excess_drawn)
        free_excess -= excess_drawn
    return draw_by_lot


@clause(secondary="5.6")
def is_covered(shortfall: Money, cover: Money) -> bool:
    """The Lot is saved only if the whole shortfall is met."""
    return cover >= shortfall


@clause(secondary="5.6")
def can_be_saved(rules: Rules, short: Tested, cover: Money) -> bool:
    """Cover can save only a Lot that has a clearing price, and that ICC has not declared failed."""
    if not rules.covered:
        return False
    return rules.put_to_the_test(short.sale) and rules.covered(short.funding.shortfall, cover)


@clause(secondary="5.6")
def lots_saved(
    rules: Rules, unsuccessful: Sequence[Tested], excess: Money, final_day: bool
) -> list[Tested]:
    """An unsuccessful Lot fails only if no election can be met without undoing an earlier one.

    Every Lot starts as a Failed Lot. Elections are then met in four turns, each in the order of
    the Lots' ids: whole Lots that excess alone saves; partial fills that need no cover; whole Lots
    with any cover; and partial fills with the cover that is left, stated shares first.
    """
    short_lots = sorted(unsuccessful, key=lambda short: natural(short.lot.id))
    spare = Spare(excess, failed_lots=total(short.funding.lot_resources for short in short_lots))
    pools = Pools(
        spare=spare, lots={short.lot.id: short for short in short_lots}, waiting=short_lots
    )
    _save_from_excess(rules, pools, excess)
    _fill_without_cover(rules, pools, final_day)
    _save_with_any_cover(rules, pools)
    _fill_with_cover(rules, pools, final_day)
    draw_by_lot = rules.cover_drawn(rules, pools)
    return [
        _with_cover(outcome, draw_by_lot[lot]) if lot in draw_by_lot else _as_failed(outcome)
        for lot, outcome in pools.lots.items()
    ]


def _save_from_excess(rules: Rules, pools: Pools, excess: Money) -> None:
    spare = Spare(excess, failed_lots=ZERO)
    unsaved_lots: list[Tested] = []
    for short in pools.waiting:
        cover = rules.cover_left(rules, short.lot, spare, pools.claimed)
        if rules.can_be_saved(rules, short, cover):
            _record_sale(rules, pools, short, short.funding.shortfall)
        else:
            unsaved_lots.append(short)
    pools.waiting = unsaved_lots


def _fill_without_cover(rules: Rules, pools: Pools, final_day: bool) -> None:
    for short in pools.waiting:
        if _is_to_be_filled(rules, short, final_day):
            _sell_part(rules, pools, short, ZERO)


def _save_with_any_cover(rules: Rules, pools: Pools) -> None:
    unsaved_lots: list[Tested] = []
    for short in pools.waiting:
        cover = _cover_for(rules, pools, short)
        if rules.can_be_saved(rules, short, cover):
            _record_sale(rules, pools, short, short.funding.shortfall)
        else:
            unsaved_lots.append(short)
    pools.waiting = unsaved_lots


def _fill_with_cover(rules: Rules, pools: Pools, final_day: bool) -> None:
    short_lots = sorted(pools.waiting, key=lambda short: short.lot.fill == "max")
    for short in short_lots:
        if _is_to_be_filled(rules, short, final_day):
            cover = _cover_for(rules, pools, short)
            if cover >= 0:
                _sell_part(rules, pools, short, cover)


def _is_to_be_filled(rules: Rules, short: Tested, final_day: bool) -> bool:
    if not rules.final_fill_elected:
        return False
    return not short.lot.failed and rules.final_fill_elected(short.lot, final_day)


def _spare_for(pools: Pools, short: Tested) -> Spare:
    """A Lot that is sold is no longer among the Failed Lots."""
    if short.lot.id in pools.claims:
        return pools.spare
    return Spare(pools.spare.excess, pools.spare.failed_lots - short.funding.lot_resources)


def _cover_for(rules: Rules, pools: Pools, short: Tested) -> Money:
    spare = _spare_for(pools, short)
    return rules.cover_left(rules, short.lot, spare, pools.claimed)


def _sell_part(rules: Rules, pools: Pools, short: Tested, cover: Money) -> None:
    new_outcome, needed = rules.final_sale(rules, short, cover)
    pools.lots[short.lot.id] = new_outcome
    if needed is not None:
        _record_sale(rules, pools, new_outcome, needed)


def _record_sale(rules: Rules, pools: Pools, short: Tested, needed: Money) -> None:
    """The sale takes the place of any earlier one of the same Lot, and is served last."""
    pools.spare = _spare_for(pools, short)
    new_claim = rules.claim_on_cover(rules, short.lot, needed, pools.spare)
    if short.lot.id in pools.claims:
        pools.claimed = less(pools.claimed, pools.claims[short.lot.id])
        del pools.claims[short.lot.id]
    pools.claimed = plus(pools.claimed, new_claim)
    pools.claims[short.lot.id] = new_claim
    pools.lots[short.lot.id] = short


def _with_cover(outcome: Tested, cover_drawn: Spare) -> Tested:
    return outcome._replace(
        funding=outcome.funding._replace(
            from_excess=cover_drawn.excess, from_failed_lots=cover_drawn.failed_lots
        )
    )


def _as_failed(outcome: Tested) -> Tested:
    return outcome._replace(sale=outcome.sale._replace(filled=ZERO, price=None, cost=ZERO))
