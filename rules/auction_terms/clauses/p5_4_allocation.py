"""5.4: who gets the Contracts."""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import Bid, Ruling
from auction_terms.model.exact import WHOLE, Money, Share, total
from auction_terms.model.sale import Sale


@clause(initial="5.4", secondary="5.4")
def bids_not_excluded(bids: Sequence[Bid]) -> list[Bid]:
    """ICC may leave a bid out of the price and the allocation. It still counts for its bidder."""
    return [bid for bid in bids if Ruling.EXCLUDED not in bid.rulings]


@clause(initial="5.4", secondary="5.4")
def allocation(rules: Rules, sale: Sale, bids: Sequence[Bid], price: Money) -> dict[str, Share]:
    """All or Nothing Bids that set a whole Lot's price prevail, even over better Standard Bids.

    Otherwise the bids at or above the price share what is sold.
    """
    if rules.price_setting_all_or_nothing and rules.all_or_nothing_allocation:
        price_setters = rules.price_setting_all_or_nothing(bids, price)
        if price_setters and not sale.partial:
            return rules.all_or_nothing_allocation(price_setters)
    return rules.standard_allocation(bids, price, sale.filled)


@clause(initial="5.4", secondary="5.4")
def standard_allocation(ranked: Sequence[Bid], price: Money, filled: Share) -> dict[str, Share]:
    """Bids above the price are met in full, and those at the price share the rest by size."""
    better_bids = [bid for bid in ranked if bid.price > price]
    bids_at_the_price = [bid for bid in ranked if bid.price == price]
    rest = filled - total(bid.size for bid in better_bids)
    proportion = rest / total(bid.size for bid in bids_at_the_price)
    return {bid.id: bid.size for bid in better_bids} | {
        bid.id: bid.size * proportion for bid in bids_at_the_price
    }


@clause(initial="5.4", secondary="5.4", part="All or Nothing Bid")
def all_or_nothing_allocation(price_setters: Sequence[Bid]) -> dict[str, Share]:
    """The bidders whose All or Nothing Bids set the price share the Lot equally.

    A bidder with several such bids divides its share among them. No Standard Bid gets any.
    """
    equal_share = WHOLE / len({bid.bidder for bid in price_setters})
    return {
        bid.id: equal_share / len([other for other in price_setters if other.bidder == bid.bidder])
        for bid in price_setters
    }


@clause(initial="5.4", secondary="5.4")
@clause(initial="6.3", secondary="6.3")
def cash_due(share: Share, price: Money) -> Money:
    """Every winner trades at the one clearing price, whatever it bid."""
    return share * price
