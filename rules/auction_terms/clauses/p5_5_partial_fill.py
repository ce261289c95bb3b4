"""5.5: selling part of a Lot, or none of it."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid, Lot
from auction_terms.model.exact import WHOLE, ZERO, Money, Share
from auction_terms.model.readings import Readings
from auction_terms.model.sale import Sale


@clause(initial="5.5", part="(i)")
def chosen_fill(lot: Lot) -> Share:
    """ICC may sell less than the whole Lot, where selling it all would move the cost materially."""
    return WHOLE if lot.fill is None or isinstance(lot.fill, str) else lot.fill


@clause(initial="5.5", secondary="5.5", part="Failed Lot")
def is_failed_lot(lot: Lot, price: Money | None) -> bool:
    """A Lot fails if ICC says so. With no clearing price, ICC is assumed to have said so."""
    return lot.failed or price is None


@clause(initial="5.5", secondary="5.5")
def sale_of_lot(rules: Rules, lot: Lot, ranked: Sequence[Bid], fill: Share) -> Sale:
    """A Lot is cleared under 5.3 for the share on offer, and that share is sold at that price.

    Nothing of a Failed Lot is sold, whatever the bids and whatever share ICC had chosen.
    """
    competing_bids = rules.bids_in_play(rules, ranked, fill < WHOLE)
    price_found = rules.clearing_price(competing_bids, fill)
    if rules.failed_lot(lot, price_found):
        return Sale(lot, ranked, filled=ZERO, price=None, cost=ZERO)
    return Sale(
        lot,
        ranked,
        filled=fill,
        price=price_found,
        cost=ZERO if price_found is None else rules.cost(price_found, fill, lot.fx_rate),
    )


@clause(initial="5.5", secondary="5.5")
def bids_in_play(rules: Rules, ranked: Sequence[Bid], partial: bool) -> Sequence[Bid]:
    """Every ranked bid competes for a whole Lot. For part of one, the Terms may pass some over."""
    if partial and rules.bids_for_partial_fill:
        return rules.bids_for_partial_fill(ranked)
    return ranked


@clause(initial="5.5", secondary="5.7", part="All or Nothing Bid")
def bids_for_partial_fill(ranked: Sequence[Bid]) -> list[Bid]:
    """A partial fill is priced and allocated without the All or Nothing Bids."""
    return [bid for bid in ranked if not bid.all_or_nothing]


@clause(initial="5.5", secondary="5.7", part="All or Nothing Bid")
def all_or_nothing_still_counts(readings: Readings) -> bool:
    """After a partial fill, an All or Nothing Bid still counts for its bidder's minimum and BP."""
    return readings.partial_fill_aon == "price-only"


@clause(initial="5.5", secondary="5.7", part="All or Nothing Bid")
def all_or_nothing_for_ranking(
    rules: Rules, bid: Bid, sale: Sale, readings: Readings
) -> Bid | None:
    """If it is read as no longer counting, its bidder ranks on the Lot as if it were never made."""
    if (
        sale.partial
        and rules.all_or_nothing_after_partial_fill
        and not rules.all_or_nothing_after_partial_fill(readings)
    ):
        return None
    return bid


@clause(initial="5.5", part="(i)")
def unsold_weighting(weighting: Share, filled: Share) -> Share:
    """The unsold part of a Lot ranks as a Failed Lot, and takes its share of the weighting."""
    return weighting * (WHOLE - filled)


@clause(initial="5.5", part="(i)")
@clause(secondary="3.3")
def weighting_divided(rules: Rules, weighting: Share, filled: Share) -> tuple[Share, Share]:
    """A Lot's weighting is split: part goes by the bidders' tiers, and the rest ranks as failed."""
    failed_part = rules.unsold_weighting(weighting, filled) if filled < WHOLE else ZERO
    return weighting - failed_part, failed_part
