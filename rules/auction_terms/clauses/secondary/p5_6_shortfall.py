"""Secondary 5.6: covering a Lot's shortfall from other Lots."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Lot
from auction_terms.model.exact import ZERO, Money, total
from auction_terms.model.names import natural
from auction_terms.model.sale import Pools, Spare, Tested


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
    from_excess, from_failed_lots = rules.cover_from_excess, rules.cover_from_failed_lots
    return Spare(
        excess=from_excess(lot, spare.excess) if from_excess else ZERO,
        failed_lots=from_failed_lots(lot, spare.failed_lots) if from_failed_lots else ZERO,
    )


@clause(secondary="5.6")
def cover_drawn(rules: Rules, lot: Lot, needed: Money, spare: Spare) -> Spare:
    """A Lot takes only what it needs: first from the excess, and the rest from Failed Lots."""
    from_excess = min(needed, rules.cover_on_offer(rules, lot, spare).excess)
    return Spare(excess=from_excess, failed_lots=needed - from_excess)


@clause(secondary="5.6")
def is_covered(shortfall: Money, cover: Money) -> bool:
    """The Lot is saved only if the whole shortfall is met."""
    return cover >= shortfall


@clause(secondary="5.6")
def can_be_saved(rules: Rules, short: Tested, spare: Spare) -> bool:
    """Cover can save only a Lot that has a clearing price, and that ICC has not declared failed."""
    if not (rules.put_to_the_test(short.sale) and rules.covered):
        return False
    cover = rules.cover_on_offer(rules, short.sale.lot, spare)
    return rules.covered(short.funding.shortfall, total(cover))


@clause(secondary="5.6")
def lot_given_up(rules: Rules, short: Sequence[Tested], spare: Spare) -> Tested:
    """When none can be saved, one fails: any that all the others' failure would not save.

    If there is no such Lot, it is the last.
    """
    freed = spare.failed_lots + total(each.funding.lot_resources for each in short)
    for each in short:
        by_the_others = Spare(spare.excess, freed - each.funding.lot_resources)
        if not rules.can_be_saved(rules, each, by_the_others):
            return each
    return short[-1]


@clause(secondary="5.6")
def lots_saved(
    rules: Rules, unsuccessful: Sequence[Tested], excess: Money, final_day: bool
) -> list[Tested]:
    """An unsuccessful Lot fails unless it is saved or part-sold, and nothing is used twice.

    Lots are served in the order of their ids: first those that excess alone saves, then those that
    need Failed Lots' resources, then partial fills. Each failure frees resources for the rest.
    """
    pools = Pools(excess)

    def saved(short: Tested, spare: Spare) -> bool:
        if not rules.can_be_saved(rules, short, spare):
            return False
        pools.sell(short, rules.cover_drawn(rules, short.sale.lot, short.funding.shortfall, spare))
        return True

    def may_be_part_sold(short: Tested) -> bool:
        lot, elected = short.sale.lot, rules.final_fill_elected
        return bool(elected and not lot.failed and elected(lot, final_day))

    waiting = []
    for short in sorted(unsuccessful, key=lambda each: natural(each.sale.lot.id)):
        if saved(short, Spare(pools.spare.excess, failed_lots=ZERO)):
            continue
        awaits_failed_lots = short.sale.lot.from_failed_lots is not None
        if (awaits_failed_lots and rules.put_to_the_test(short.sale)) or may_be_part_sold(short):
            waiting.append(short)
        else:
            pools.fail(short)

    while waiting := [each for each in waiting if not saved(each, pools.spare)]:
        if whole_only := [each for each in waiting if not may_be_part_sold(each)]:
            given_up = rules.lot_given_up(rules, whole_only, pools.spare)
            waiting.remove(given_up)
            pools.fail(given_up)
            continue
        part, drawn = rules.final_sale(rules, waiting.pop(0), pools.spare)
        if drawn is None:
            pools.fail(part)
        else:
            pools.sell(part, drawn)
    return pools.settled
