"""The price of each Lot, and who gets the Contracts."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from auction_terms.model.case import Bid, Lot
from auction_terms.model.cents import in_cents
from auction_terms.model.exact import WHOLE, ZERO, Exact, Money, Share, percent, total
from auction_terms.model.names import natural
from auction_terms.model.result import Award, Concern, Funding
from auction_terms.model.workings import WinningBidder
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.validity import Book


class Sale(NamedTuple):
    """How much of a Lot is sold, and at what price."""

    lot: Lot
    ranked: Sequence[Bid]  # every bid that may set the price
    filled: Share
    price: Money | None
    funding: Funding | None = None

    @property
    def partial(self) -> bool:
        return ZERO < self.filled < WHOLE

    @property
    def cost(self) -> Money:
        """What ICC pays, in USD."""
        return ZERO if self.price is None else -self.price * self.lot.fx_rate * self.filled

    def failed(self) -> "Sale":
        return self._replace(filled=ZERO, price=None)


def bids_in_play(auction: Proceeding, ranked: Sequence[Bid], partial: bool) -> Sequence[Bid]:
    """The bids among which a whole or a partial sale is made."""
    for_partial_fill = auction.rules.bids_for_partial_fill
    return for_partial_fill(ranked) if partial and for_partial_fill else ranked


def priced(auction: Proceeding, sale: Sale, fill: Share) -> Sale:
    """The sale cleared for a share of the Lot; failed, if ICC says so or there is no price."""
    bids = bids_in_play(auction, sale.ranked, fill < WHOLE)
    price = auction.rules.clearing_price(bids, fill)
    if auction.rules.failed_lot(sale.lot, price):
        return sale.failed()
    return sale._replace(filled=fill, price=price)


def offer(auction: Proceeding, lot: Lot, book: Book) -> Sale:
    """Clear a Lot for as much of it as ICC chose to sell."""
    rules = auction.rules
    auction.turn_to(lot.id)
    ranked = rules.ranked_bids(rules.bids_not_excluded(list(chain(*book.values()))))
    return priced(auction, Sale(lot, ranked, ZERO, None), _fill(auction, lot))


def _fill(auction: Proceeding, lot: Lot) -> Share:
    return auction.rules.chosen_fill(lot) if auction.rules.chosen_fill else WHOLE


def note_lack_of_bids(auction: Proceeding, sale: Sale) -> None:
    """Say that a Lot was assumed to fail for want of bids, and what else ICC could do."""
    lot = sale.lot
    auction.turn_to(lot.id)
    fill = _fill(auction, lot)
    reached = total(bid.size for bid in bids_in_play(auction, sale.ranked, fill < WHOLE))
    options = "declare it failed (failed = true)"
    if reached and auction.rules.chosen_fill:
        options += " or sell no more than the bids reach (fill)"
    elif reached and auction.rules.final_partial_fill:
        options += " or, on the final day, sell part of it under 5.7 (fill)"
    message = (
        f"Bids that can win Lot {lot.id} reach {percent(reached)} of the {percent(fill)} on offer, "
        f"so there is no clearing price. The Lot is assumed to fail. That decision is ICC's: it "
        f"could {options}."
    )
    auction.find(Concern.ASSUMED, auction.paragraph("failed_lot"), message)


def allocate(auction: Proceeding, sale: Sale) -> Mapping[str, Share]:
    """The share of the Lot that each winning bid gets."""
    if sale.price is None:
        return {}
    rules = auction.rules
    auction.turn_to(sale.lot.id)
    bids = bids_in_play(auction, sale.ranked, sale.partial)
    if rules.price_setting_all_or_nothing and rules.all_or_nothing_allocation:
        setters = rules.price_setting_all_or_nothing(bids, sale.price)
        if setters and not sale.partial:
            return rules.all_or_nothing_allocation(setters)
    return rules.standard_allocation(bids, sale.price, sale.filled)


def awards(auction: Proceeding, sale: Sale, allocated: Mapping[str, Share]) -> tuple[Award, ...]:
    """The Winning Bidders by account, with cash in cents that adds up to the Lot's."""
    if sale.price is None:
        return ()
    rules = auction.rules
    bidders = {bidder.id: bidder for bidder in auction.case.bidders}
    won: dict[tuple[str, WinningBidder], Share] = defaultdict(Exact)
    for bid in sale.ranked:
        if bid.id in allocated:
            auction.turn_to(bid.lot, bid.bidder)
            winner = rules.winning_bidder(bid, rules.liable_participant(bidders[bid.bidder]))
            won[bid.bidder, winner] += allocated[bid.id]
    winners = sorted(
        won, key=lambda each: (natural(each[1].participant), each[1].customer or "", each[0])
    )
    due = []
    for bidder, winner in winners:
        auction.turn_to(sale.lot.id, bidder)
        due.append(rules.cash_due(won[bidder, winner], sale.price))
    cash = in_cents(due)
    return tuple(
        Award(*each, won[each], amount) for each, amount in zip(winners, cash, strict=True)
    )
