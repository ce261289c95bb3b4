"""Secondary 5.6: covering a Lot's shortfall from other Lots."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Lot
from auction_terms.model.exact import ZERO, Money, total
from auction_terms.model.names import alphabetical
from auction_terms.model.readings import Readings
from auction_terms.model.sale import Claim, Pools, Spare, Tested, plus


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
def order_of_short_lots(unsuccessful: Sequence[Tested], readings: Readings) -> list[Tested]:
    """The Terms set no order among Lots that compete for cover. They are read as going by name."""
    short_lots = sorted(unsuccessful, key=lambda short: alphabetical(short.lot.id))
    if len(short_lots) < 2 or readings.order_of_elections == "in-turn":
        return short_lots
    if readings.order_of_elections == "smallest-first":
        return sorted(short_lots, key=lambda short: short.funding.shortfall)
    return sorted(
        short_lots,
        key=lambda short: (short.funding.shortfall, alphabetical(short.lot.id)),
        reverse=True,
    )


@clause(secondary="5.6")
def lots_saved(
    rules: Rules, unsuccessful: Sequence[Tested], excess: Money, final_day: bool
) -> list[Tested]:
    """An unsuccessful Lot fails only if no election can be met without undoing an earlier one.

    Every Lot starts as a Failed Lot. Elections are then met in four turns, each in the order
    given: whole Lots that excess alone saves; partial fills that need no cover; whole Lots with
    any cover; and partial fills with the cover that is left, stated shares first.
    """
    pools = Pools(
        spare=Spare(excess, total(short.funding.lot_resources for short in unsuccessful)),
        lots={short.lot.id: short for short in unsuccessful},
        waiting=list(unsuccessful),
    )
    for short in pools.waiting:
        _try_whole(rules, pools, short, _excess_for(rules, pools, short))
    for short in pools.waiting:
        _try_part(rules, pools, short, ZERO, final_day)
    for short in pools.waiting:
        _try_whole(rules, pools, short, _cover_for(rules, pools, short))
    for short in sorted(pools.waiting, key=lambda short: short.lot.fill == "max"):
        _try_part(rules, pools, short, _cover_for(rules, pools, short), final_day)
    draw_by_lot = rules.cover_drawn(rules, pools)
    return [
        _with_cover(outcome, draw_by_lot[lot]) if lot in draw_by_lot else _as_failed(outcome)
        for lot, outcome in pools.lots.items()
    ]


def _try_whole(rules: Rules, pools: Pools, short: Tested, cover: Money) -> None:
    if rules.can_be_saved(rules, short, cover):
        _record_sale(rules, pools, short, short.funding.shortfall)
        pools.waiting = [other for other in pools.waiting if other is not short]


def _try_part(rules: Rules, pools: Pools, short: Tested, cover: Money, final_day: bool) -> None:
    if (
        rules.final_fill_elected
        and rules.final_fill_elected(short.lot, final_day)
        and not short.lot.failed
        and cover >= 0
    ):
        new_outcome, needed = rules.final_sale(rules, short, cover)
        pools.lots[short.lot.id] = new_outcome
        if needed is not None:
            _record_sale(rules, pools, new_outcome, needed)


def _excess_for(rules: Rules, pools: Pools, short: Tested) -> Money:
    spare = Spare(pools.spare.excess, failed_lots=ZERO)
    return rules.cover_left(rules, short.lot, spare, pools.claimed)


def _spare_for(pools: Pools, short: Tested) -> Spare:
    """A Lot that is sold is no longer among the Failed Lots."""
    if short.lot.id in pools.claims:
        return pools.spare
    return Spare(pools.spare.excess, pools.spare.failed_lots - short.funding.lot_resources)


def _cover_for(rules: Rules, pools: Pools, short: Tested) -> Money:
    spare = _spare_for(pools, short)
    return rules.cover_left(rules, short.lot, spare, pools.claimed)


def _record_sale(rules: Rules, pools: Pools, short: Tested, needed: Money) -> None:
    """The sale is served last. Any earlier one of the same Lot needed no cover, and gives way."""
    pools.spare = _spare_for(pools, short)
    if short.lot.id in pools.claims:
        del pools.claims[short.lot.id]
    pools.claims[short.lot.id] = rules.claim_on_cover(rules, short.lot, needed, pools.spare)
    pools.claimed = plus(pools.claimed, pools.claims[short.lot.id])
    pools.lots[short.lot.id] = short


def _with_cover(outcome: Tested, cover_drawn: Spare) -> Tested:
    return outcome._replace(
        funding=outcome.funding._replace(
            from_excess=cover_drawn.excess, from_failed_lots=cover_drawn.failed_lots
        )
    )


def _as_failed(outcome: Tested) -> Tested:
    return outcome._replace(sale=outcome.sale._replace(filled=ZERO, price=None, cost=ZERO))
