"""Run the success test, which asks whether each Secondary Lot can be paid for."""

from collections.abc import Mapping, Sequence

from attrs import evolve

from auction_terms.model.exact import ZERO, Money, Share, money, percent, total
from auction_terms.model.result import Concern, Funding
from auction_terms.model.sale import Sale, Tested
from auction_terms.model.workings import Stakes
from auction_terms.procedure.proceeding import Proceeding


def fund(
    auction: Proceeding, sales: Sequence[Sale], weightings: Mapping[str, Share], holdings: Stakes
) -> list[Sale]:
    """The sales after the success test, and after whatever ICC elected to do about shortfalls."""
    rules, facts = auction.rules, auction.case.auction
    if not (rules.lot_resources and rules.prior_resources_for_lot):
        return list(sales)
    if not (rules.amount_needed and rules.successful and rules.shortfall and rules.excess):
        return list(sales)
    costs = [sale.cost for sale in sales]
    successful, unsuccessful, excess = [], [], ZERO
    for sale in sales:
        auction.turn_to(sale.lot.id)
        weighting = weightings[sale.lot.id]
        resources = rules.lot_resources(weighting, holdings)
        prior = rules.prior_resources_for_lot(
            facts.prior_resources,
            weighting,
            rules.share_of_cost(sale.cost, costs),
            auction.readings,
        )
        funding = Funding(None if sale.price is None else sale.cost, prior, resources, ZERO)
        needed = rules.amount_needed(sale.cost, prior)
        if not rules.put_to_the_test(sale):
            unsuccessful.append(Tested(sale, funding))
        elif rules.successful(needed, resources):
            excess += rules.excess(needed, resources)
            successful.append(Tested(sale, funding))
        else:
            shortfall = rules.shortfall(needed, resources)
            unsuccessful.append(Tested(sale, funding._replace(shortfall=shortfall)))

    elected = [_with_cover_due(auction, each, excess) for each in unsuccessful]
    auction.turn_to()
    settled = []
    if elected:
        in_order = rules.order_of_short_lots(elected, auction.readings)
        settled = rules.lots_saved(rules, in_order, excess, facts.final_day)
    unused = excess - total(each.funding.from_excess for each in settled)
    others_sold = any(each.sale.filled for each in settled)
    for each in settled:
        if each.sale.price is None:
            _note_failure(auction, each, others_sold)
        elif each.sale.partial and unused and not each.lot.rescue:
            _note_unused_excess(auction, each, unused)
    by_id = {
        each.sale.lot.id: each.sale._replace(funding=each.funding) for each in successful + settled
    }
    return [by_id[sale.lot.id]._replace(lot=sale.lot) for sale in sales]


def _with_cover_due(auction: Proceeding, short: Tested, excess: Money) -> Tested:
    """The Lot, as if ICC had elected cover from excess wherever a partial fill needs that."""
    rules, lot, final_day = auction.rules, short.lot, auction.case.auction.final_day
    auction.turn_to(lot.id)
    if lot.failed or not (rules.final_fill_elected and rules.final_fill_elected(lot, final_day)):
        return short
    rescue = rules.excess_used_before_fill(lot, excess, auction.readings)
    return short._replace(sale=short.sale._replace(lot=evolve(lot, rescue=rescue)))


def _note_unused_excess(auction: Proceeding, part_sold: Tested, unused: Money) -> None:
    auction.turn_to(part_sold.lot.id)
    message = (
        f"Part of Lot {part_sold.lot.id} is torn up, while USD {money(unused)} of other Lots' "
        "excess goes unused. The case does not say that ICC elected to use it."
    )
    auction.find(Concern.NOTE, auction.paragraph("final_partial_fill"), message)


def _note_failure(auction: Proceeding, failed: Tested, others_sold: bool) -> None:
    lot, funding = failed.sale.lot, failed.funding
    auction.turn_to(lot.id)
    if failed.affordable is not None:
        message = (
            f"The bids and the resources for Lot {lot.id} allow a fill of "
            f"{percent(failed.affordable, 4)} at most, so the fill that the case states is "
            "not made."
        )
        auction.find(Concern.NO_EFFECT, auction.paragraph("final_partial_fill"), message)
    if funding.cost is None or not funding.shortfall:
        return
    message = (
        f"Lot {lot.id} costs {money(funding.cost)}, which is {money(funding.shortfall)} more than "
        "its resources, so it is assumed to fail. That decision is ICC's: it could cover the "
        "shortfall from other Lots' excess or from Failed Lots, "
        "or sell part of the Lot on the final day."
    )
    if lot.rescue or lot.from_failed_lots is not None:
        message += " The cover that the case elects is too small."
        if others_sold:
            message += (
                " Other short Lots were served first, in an order that is ours; to put this one"
                " first, elect for it alone."
            )
    auction.find(Concern.ASSUMED, auction.paragraph("shortfall"), message)
