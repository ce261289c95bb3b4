"""Secondary 5.6: covering a Lot's shortfall from other Lots."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Lot
from auction_terms.model.exact import ZERO, Money, total
from auction_terms.model.names import natural
from auction_terms.model.sale import Claim, Pools, Spare, Tested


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
    excess = spare.excess - claimed.only_excess
    failed_lots = spare.failed_lots - claimed.only_failed_lots
    in_all = total(spare) - claimed.needed
    if (least := min(excess, failed_lots, in_all)) < 0:
        return least
    most_excess, least_excess = min(excess, in_all), in_all - min(failed_lots, in_all)
    return max(
        total(rules.cover_on_offer(rules, lot, Spare(kept, in_all - kept)))
        for kept in (most_excess, least_excess)
    )


@clause(secondary="5.6")
def cover_drawn(rules: Rules, pools: Pools) -> dict[str, Spare]:
    """A Lot takes only what it needs: first from the excess, and the rest from Failed Lots.

    Excess that a Lot cannot do without is set aside for it before any other draws.
    """
    free = pools.spare.excess - pools.claimed.only_excess
    drawn = {}
    for name, claim in pools.claims.items():
        free += claim.only_excess
        offer = rules.cover_on_offer(rules, pools.lots[name].lot, pools.spare._replace(excess=free))
        from_excess = min(claim.needed, max(offer.excess, claim.only_excess))
        drawn[name] = Spare(excess=from_excess, failed_lots=claim.needed - from_excess)
        free -= from_excess
    return drawn


@clause(secondary="5.6")
def is_covered(shortfall: Money, cover: Money) -> bool:
    """The Lot is saved only if the whole shortfall is met."""
    return cover >= shortfall


@clause(secondary="5.6")
def can_be_saved(rules: Rules, short: Tested, cover: Money) -> bool:
    """Cover can save only a Lot that has a clearing price, and that ICC has not declared failed."""
    if not (rules.put_to_the_test(short.sale) and rules.covered):
        return False
    return rules.covered(short.funding.shortfall, cover)


@clause(secondary="5.6")
def lots_saved(
    rules: Rules, unsuccessful: Sequence[Tested], excess: Money, final_day: bool
) -> list[Tested]:
    """An unsuccessful Lot fails only if no election can be met without undoing an earlier one.

    Every Lot starts as a Failed Lot. Elections are then met in four turns, each in the order of
    the Lots' ids: whole Lots that excess alone saves; partial fills that need no cover; whole Lots
    with any cover; and partial fills with the cover that is left, stated shares first.
    """
    waiting = sorted(unsuccessful, key=lambda each: natural(each.lot.id))
    pools = Pools(waiting, excess)

    def sell(short: Tested, needed: Money) -> None:
        pools.sell(short, rules.claim_on_cover(rules, short.lot, needed, pools.spare_for(short)))

    def sold_whole(short: Tested, spare: Spare) -> bool:
        cover = rules.cover_left(rules, short.lot, spare, pools.claimed)
        if not rules.can_be_saved(rules, short, cover):
            return False
        sell(short, short.funding.shortfall)
        return True

    def sell_part(short: Tested, cover: Money) -> None:
        if cover >= 0:
            part, needed = rules.final_sale(rules, short, cover)
            pools.lots[short.lot.id] = part
            if needed is not None:
                sell(part, needed)

    def to_fill(lots: Sequence[Tested]) -> list[Tested]:
        elected = rules.final_fill_elected
        return [it for it in lots if elected and not it.lot.failed and elected(it.lot, final_day)]

    waiting = [each for each in waiting if not sold_whole(each, Spare(excess, failed_lots=ZERO))]
    for short in to_fill(waiting):
        sell_part(short, cover=ZERO)
    waiting = [each for each in waiting if not sold_whole(each, pools.spare_for(each))]
    for short in sorted(to_fill(waiting), key=lambda each: each.lot.fill == "max"):
        sell_part(short, rules.cover_left(rules, short.lot, pools.spare_for(short), pools.claimed))
    return pools.settled(rules.cover_drawn(rules, pools))
