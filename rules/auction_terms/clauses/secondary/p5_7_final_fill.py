"""Secondary 5.7: the Final Auction Partial Fill."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import ZERO, Exact, Money, Share
from auction_terms.model.readings import Readings
from auction_terms.model.sale import Tested


@clause(secondary="5.7", part="Final Auction Partial Fill")
def final_fill_is_elected(lot: Lot, final_day: bool) -> bool:
    """On the final day, and no other, ICC may elect to sell part of a Lot that is short."""
    return final_day and lot.fill is not None


@clause(secondary="5.7", part="Final Auction Partial Fill")
def largest_affordable_fill(ranked: Sequence[Bid], fx_rate: Exact, resources: Money) -> Share:
    """The most that can be sold for the resources there are, clearing afresh at each size.

    Each worse bid reprices all that is sold, so some resources may be left over.
    """
    share_so_far: Share = ZERO
    for bid in ranked:
        cost_of_the_whole_lot = -bid.price * fx_rate
        if (share_so_far + bid.size) * cost_of_the_whole_lot > resources:
            return max(share_so_far, resources / cost_of_the_whole_lot)
        share_so_far += bid.size
    return share_so_far


@clause(secondary="5.7", part="Final Auction Partial Fill")
def final_auction_partial_fill(lot: Lot, affordable: Share) -> Share:
    """ICC sells the share that it chose, or the most it can pay for. It cannot choose more."""
    if not isinstance(lot.fill, Exact):
        return affordable
    return lot.fill if lot.fill <= affordable else ZERO


@clause(secondary="5.7", part="Final Auction Partial Fill")
def final_sale(rules: Rules, short: Tested, cover: Money) -> tuple[Tested, Money | None]:
    """The part is cleared afresh, and paid for from the Lot's own resources and then from cover.

    The answer is the sale and the cover that it needs, or None for that if no part can be sold.
    """
    if not (rules.affordable_fill and rules.final_partial_fill):
        return short, None
    own_funding = short.funding.prior_resources + short.funding.lot_resources
    resources = own_funding + cover
    competing_bids = rules.bids_in_play(rules, short.sale.ranked, True)
    affordable = rules.affordable_fill(competing_bids, short.lot.fx_rate, resources)
    fill = rules.final_partial_fill(short.lot, affordable)
    if not fill:
        return short._replace(affordable=affordable), None
    new_sale = rules.sale(rules, short.lot, short.sale.ranked, fill)
    return short._replace(sale=new_sale), max(new_sale.cost - own_funding, ZERO)


@clause(secondary="5.7", part="Final Auction Partial Fill")
def excess_used_before_fill(lot: Lot, excess: Money, readings: Readings) -> bool:
    """ICC may sell part of a short Lot without first electing to use other Lots' excess."""
    return lot.rescue or (excess > 0 and readings.fill_before_cover == "cover-first")
