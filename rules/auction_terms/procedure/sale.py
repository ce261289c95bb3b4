"""The price of each Lot, and who gets the Contracts."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain

from auction_terms.model.case import Bid, Lot
from auction_terms.model.cents import in_cents
from auction_terms.model.exact import WHOLE, Money, Share, percent, rough_order, total
from auction_terms.model.names import natural
from auction_terms.model.result import Award, Concern
from auction_terms.model.sale import Sale
from auction_terms.model.workings import WinningBidder
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.validity import Book


def bids_in_play(auction: Proceeding, ranked: Sequence[Bid], partial: bool) -> Sequence[Bid]:
    """The bids among which a whole or a partial sale is made."""
    return auction.rules.bids_in_play(auction.rules, ranked, partial)


def priced(auction: Proceeding, sale: Sale, fill: Share) -> Sale:
    """The same bids, cleared for another share of the Lot."""
    return auction.rules.sale(auction.rules, sale.lot, sale.ranked, fill)


def offer(auction: Proceeding, lot: Lot, book: Book) -> Sale:
    """Clear a Lot for as much of it as ICC chose to sell."""
    rules = auction.rules
    auction.turn_to(lot.id)
    bids = rules.bids_accepted(rules.bids_not_excluded(list(chain(*book.values()))))
    # Only for speed: the ranking clause still decides, and is quick on bids nearly in order.
    nearly_ranked = sorted(bids, key=lambda bid: rough_order(bid.price), reverse=True)
    return offered(auction, lot, rules.ranked_bids(nearly_ranked))


def offered(auction: Proceeding, lot: Lot, ranked: Sequence[Bid]) -> Sale:
    """The same, for bids that are already ranked."""
    return auction.rules.sale(auction.rules, lot, ranked, _fill(auction, lot))


def _fill(auction: Proceeding, lot: Lot) -> Share:
    return auction.rules.chosen_fill(lot) if auction.rules.chosen_fill else WHOLE


def note_lack_of_bids(auction: Proceeding, sale: Sale) -> None:
    """Say that a Lot was assumed to fail for want of bids, and what else ICC could do."""
    lot = sale.lot
    auction.turn_to(lot.id)
    fill = _fill(auction, lot)
    reached = total(bid.size for bid in bids_in_play(auction, sale.ranked, fill < WHOLE))
    options = "declare it failed"
    if reached and auction.rules.chosen_fill:
        options += " or sell no more than the bids reach"
    elif reached and auction.rules.final_partial_fill:
        options += " or, on the final day, sell part of it under 5.7"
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
    return rules.allocation(rules, sale, bids, sale.price)


def awards(
    auction: Proceeding, sale: Sale, allocated: Mapping[str, Share], paid: Mapping[str, Money]
) -> tuple[Award, ...]:
    """The Winning Bidders by account, with cash in cents that adds up to the Lot's.

    `paid` has the price of each bid that a draft does not have trade at the clearing price.
    """
    if sale.price is None:
        return ()
    rules = auction.rules
    bidders = {bidder.id: bidder for bidder in auction.case.bidders}
    winning: dict[tuple[str, WinningBidder], list[str]] = defaultdict(list)
    for bid in sale.ranked:
        if bid.id in allocated:
            auction.turn_to(bid.lot, bid.bidder)
            winner = rules.winning_bidder(bid, rules.liable_participant(bidders[bid.bidder]))
            winning[bid.bidder, winner].append(bid.id)
    won = {each: total(map(allocated.__getitem__, bids)) for each, bids in winning.items()}
    winners = sorted(
        won, key=lambda each: (natural(each[1].participant), each[1].customer or "", each[0])
    )
    due = []
    for bidder, winner in winners:
        auction.turn_to(sale.lot.id, bidder)
        bids = winning[bidder, winner]
        if paid:
            due.append(
                total(rules.cash_due(allocated[it], paid.get(it, sale.price)) for it in bids)
            )
        else:
            due.append(rules.cash_due(won[bidder, winner], sale.price))
    cash = in_cents(due)
    return tuple(
        Award(*each, won[each], amount) for each, amount in zip(winners, cash, strict=True)
    )
