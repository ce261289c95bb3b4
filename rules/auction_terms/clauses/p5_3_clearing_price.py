"""5.3: the Auction Clearing Price."""

from collections.abc import Iterable, Sequence

from auction_terms.citation import clause
from auction_terms.model.case import Bid, Ruling
from auction_terms.model.exact import WHOLE, ZERO, Exact, Money, Share
from auction_terms.model.readings import Readings
from auction_terms.model.workings import Quote


@clause(initial="5.3", secondary="5.3")
def price_of_cash_bid(cash: Money, size: Share) -> Money:
    """A bid stated in cash is for its own slice, so its price is the cash over its size."""
    return cash / size


@clause(initial="5.3", secondary="5.3")
def price_of_percent_bid(price_per_percent: Money) -> Money:
    """A price for 1% of the Lot is a hundredth of the price by which bids are compared."""
    return price_per_percent * 100


@clause(initial="5.3", secondary="5.3")
def ranked_bids(bids: Iterable[Bid]) -> list[Bid]:
    """Bids rank by price, highest first. A negative price is one that ICC pays."""
    return sorted(bids, key=lambda bid: bid.price, reverse=True)


@clause(initial="5.3", secondary="5.3", part="Auction Clearing Price")
def auction_clearing_price(ranked: Sequence[Bid], offered: Share) -> Money | None:
    """The price of the bid that brings the running total up to what is on offer.

    There is none if the bids never get there.
    """
    running_total = ZERO
    for bid in ranked:
        running_total += bid.size
        if running_total >= offered:
            return bid.price
    return None


@clause(initial="5.3", secondary="5.3", part="Auction Clearing Price")
def cost_to_icc(price: Money, filled: Share, fx_rate: Exact) -> Money:
    """ICC pays a negative clearing price, and receives a positive one, on the share that is sold.

    The cost is in USD, at the Lot's rate.
    """
    return -price * filled * fx_rate


@clause(initial="5.3", secondary="5.3", part="All or Nothing Bid")
def price_setting_all_or_nothing(ranked: Sequence[Bid], price: Money) -> list[Bid]:
    """An All or Nothing Bid that the running total reaches sets the price, even in a tie."""
    return [bid for bid in ranked if bid.all_or_nothing and bid.price == price]


@clause(initial="5.3", secondary="5.3")
def quoted_per_percent(price: Money) -> Quote:
    """Prices are stated for 1% of the Lot."""
    return Quote(price / 100, per=WHOLE / 100)


@clause(initial="5.3", secondary="5.3")
def quoted_per_lot(price: Money) -> Quote:
    """Prices are stated for the whole Lot."""
    return Quote(price, per=WHOLE)


@clause(initial="5.3", secondary="5.3")
def bids_accepted(bids: Sequence[Bid]) -> list[Bid]:
    """A bid on which no Contract is formed sets no price and wins nothing, though it was made."""
    return [bid for bid in bids if Ruling.NOT_ESTABLISHED not in bid.rulings]


@clause(initial="5.3", secondary="5.3")
def bids_counting_for_bidder(bids: Sequence[Bid], readings: Readings) -> list[Bid]:
    """A bid on which no Contract is formed still counts for its bidder's minimum and BP."""
    return [
        bid
        for bid in bids
        if Ruling.NOT_ESTABLISHED not in bid.rulings or readings.not_established_bid == "counts"
    ]
