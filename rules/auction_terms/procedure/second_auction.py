"""The minimum bids for a Second Auction of what a Lot has left."""

from collections.abc import Mapping

from auction_terms.model.exact import ZERO, Money, Share, total
from auction_terms.model.result import LotResult
from auction_terms.procedure.proceeding import Proceeding


def second_minimums(
    auction: Proceeding, lot: LotResult, contributions: Mapping[str, Money]
) -> dict[str, Share]:
    """Each bidder's minimum as a share of the remainder."""
    rules, readings = auction.rules, auction.readings
    if not (rules.second_auction_base and rules.contracts_won and rules.reduced_minimum):
        return {}
    if not (rules.amount_shifted and rules.increases and rules.share_of_remainder):
        return {}
    auction.turn_to(lot.id)
    own, by_customers = rules.wins_by_bidder(lot)
    base = rules.second_auction_base(lot.remainder, readings)

    won, before, reduced = {}, {}, {}
    for each in lot.bidders:
        bidder = each.id
        auction.turn_to(lot.id, bidder)
        won[bidder] = rules.contracts_won(own[bidder], by_customers[bidder], readings)
        before[bidder] = rules.minimum_before_wins(each.minimum_bid, base)
        reduced[bidder] = rules.reduced_minimum(before[bidder], won[bidder])

    auction.turn_to(lot.id)
    shifted = {}
    for bidder in rules.winning_participants(won, contributions):
        auction.turn_to(lot.id, bidder)
        reduction = before[bidder] - reduced[bidder]
        shifted[bidder] = rules.amount_shifted(reduction, won[bidder], readings)

    auction.turn_to(lot.id)
    empty_handed = rules.who_takes_the_increase(lot.bidders, contributions, shifted)
    increases = rules.increases(total(shifted.values()), empty_handed)

    minimums = {}
    for bidder, minimum in reduced.items():
        auction.turn_to(lot.id, bidder)
        raised = rules.increased_minimum(minimum, increases.get(bidder, ZERO))
        minimums[bidder] = rules.capped_minimum(
            rules.share_of_remainder(raised, lot.remainder, readings)
        )
    return minimums
