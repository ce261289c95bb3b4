"""3.3: AP, BP and the two threshold prices."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid
from auction_terms.model.exact import WHOLE, Exact, Money, Share, total
from auction_terms.model.parameters import Parameters
from auction_terms.model.readings import Readings
from auction_terms.model.sale import Sale
from auction_terms.model.workings import Counted


@clause(initial="3.3", secondary="3.3", part="AP")
def ap(price: Money, fx_rate: Exact) -> Money:
    """The clearing price for 100% of the Lot, in USD."""
    return price * fx_rate


@clause(initial="3.3", secondary="3.3", part="BP")
def most_competitive_bids(ranked: Sequence[Bid], minimum: Share) -> list[Counted]:
    """BP looks at a bidder's best Standard Bids, up to exactly its minimum.

    A bid that straddles the minimum counts in part. With no minimum, every bid counts.
    """
    if not minimum:
        return [Counted(bid, bid.size) for bid in ranked]
    counted: list[Counted] = []
    share_still_needed = minimum
    for bid in ranked:
        if not share_still_needed:
            break
        share_taken = min(bid.size, share_still_needed)
        counted.append(Counted(bid, share_taken))
        share_still_needed -= share_taken
    return counted


@clause(initial="3.3", secondary="3.3", part="BP")
def bids_in_average(
    rules: Rules, standard: Sequence[Bid], minimum: Share, minimum_met: bool
) -> list[Counted]:
    """Standard Bids that fall short of the minimum give no average, however good their price."""
    return rules.counted_bids(standard, minimum) if standard and minimum_met else []


@clause(initial="3.3", secondary="3.3", part="BP")
def weighted_average_price(counted: Sequence[Counted], fx_rate: Exact) -> Money:
    """The average price of the counted bids, weighted by size, in USD."""
    weighted_sum = total(part.bid.price * part.size for part in counted)
    return weighted_sum / total(part.size for part in counted) * fx_rate


@clause(initial="3.3", secondary="3.3", part="BP")
def all_or_nothing_price(bid: Bid, fx_rate: Exact) -> Money:
    """An All or Nothing Bid meets the minimum by itself, and offers its price, in USD, for BP."""
    return bid.price * fx_rate


@clause(initial="3.3", secondary="3.3", part="BP")
def bp_of_standard_bids(average: Money | None, all_or_nothing: Money | None) -> Money | None:
    """BP is the weighted average."""
    return average


@clause(initial="3.3", secondary="3.3", part="BP")
def bp_of_better_offer(average: Money | None, all_or_nothing: Money | None) -> Money | None:
    """BP is the higher of the weighted average and the All or Nothing price, or whichever exists.

    There is no average where the Standard Bids fall short of the minimum.
    """
    if average is None:
        return all_or_nothing
    if all_or_nothing is None:
        return average
    return max(average, all_or_nothing)


@clause(initial="3.3", secondary="3.3", part="Senior Threshold Price")
@clause(initial="3.3", secondary="3.3", part="Subordinate Threshold Price")
def price_behind_thresholds(rules: Rules, sale: Sale, price: Money, readings: Readings) -> Money:
    """The thresholds rest on the clearing price. A part-sold Lot is first recleared for 100%."""
    if not sale.partial:
        return price
    if rules.bids_for_threshold_price:
        bids = rules.bids_for_threshold_price(sale.ranked, readings)
    else:
        bids = list(sale.ranked)
    whole_lot_price = rules.clearing_price(bids, WHOLE)
    return rules.price_for_thresholds(whole_lot_price, price, bids, readings)


@clause(initial="3.3", secondary="3.3", part="Senior Threshold Price")
@clause(initial="3.3", secondary="3.3", part="Subordinate Threshold Price")
def bids_for_threshold_price(ranked: Sequence[Bid], readings: Readings) -> list[Bid]:
    """After a partial fill, the thresholds rest on a sale of the whole Lot that never took place.

    All or Nothing Bids would have been in that sale.
    """
    return [
        bid
        for bid in ranked
        if not bid.all_or_nothing or readings.threshold_price_aon == "included"
    ]


@clause(initial="3.3", secondary="3.3", part="Senior Threshold Price")
@clause(initial="3.3", secondary="3.3", part="Subordinate Threshold Price")
def price_for_thresholds(
    whole_lot_price: Money | None, actual_price: Money, ranked: Sequence[Bid], readings: Readings
) -> Money:
    """The price that the whole Lot would have fetched, or the actual one if the bids fall short."""
    if whole_lot_price is not None:
        return whole_lot_price
    return actual_price if readings.no_full_price == "actual" else ranked[-1].price


@clause(initial="3.3", secondary="3.3", part="Senior Threshold Price")
def senior_threshold_price(ap: Money, pri: Money, parameters: Parameters) -> Money:
    """Half a PRI below AP."""
    return ap - parameters.senior_threshold_pri * pri


@clause(initial="3.3", secondary="3.3", part="Subordinate Threshold Price")
def subordinate_threshold_price(ap: Money, pri: Money, parameters: Parameters) -> Money:
    """One and a half PRIs below AP."""
    return ap - parameters.subordinate_threshold_pri * pri


@clause(initial="3.3", part="AP")
@clause(initial="3.3", part="BP")
def scaled_to_fill(price: Money, sale: Sale, readings: Readings) -> Money:
    """Version 1.0 also speaks of a fill percentage. AP and BP are read as per 100% all the same."""
    if sale.partial and readings.fill_percentage == "as-filled":
        return price * sale.filled
    return price
