"""The minimum bids for a Second Auction of what a Lot has left."""

from collections import defaultdict
from collections.abc import Mapping

from auction_terms.model.exact import ZERO, Exact, Money, Share
from auction_terms.model.result import LotResult
from auction_terms.procedure.proceeding import Proceeding


def second_minimums(
    auction: Proceeding, lot: LotResult, contributions: Mapping[str, Money]
) -> dict[str, Share]:
    """Each bidder's minimum as a share of the remainder. Affiliates that pooled count as one."""
    rules, readings = auction.rules, auction.readings
    if not (rules.second_auction_base and rules.contracts_won and rules.reduced_minimum):
        return {}
    if not (rules.amount_shifted and rules.increases and rules.share_of_remainder):
        return {}
    own, by_customers = _wins(lot)
    auction.turn_to(lot.id)
    base = rules.second_auction_base(lot.remainder, readings)

    minimums, winners, shifted = {}, set(), ZERO
    for each in lot.bidders:
        auction.turn_to(lot.id, each.id)
        won = rules.contracts_won(own[each.id], by_customers[each.id], readings)
        before = each.minimum_bid * base
        minimums[each.id] = rules.reduced_minimum(before, won)
        if won and each.id in contributions:
            winners.add(each.id)
            shifted += rules.amount_shifted(before - minimums[each.id], won, readings)

    empty_handed: dict[str, Money] = defaultdict(Exact)
    for each in lot.bidders:
        carrier = each.minimum.carried_by
        if each.id in contributions and not each.minimum.excused_under and carrier not in winners:
            empty_handed[carrier] += contributions[each.id]
    auction.turn_to(lot.id)
    increases = rules.increases(shifted, empty_handed)

    for bidder, minimum in minimums.items():
        auction.turn_to(lot.id, bidder)
        raised = minimum + increases.get(bidder, ZERO)
        minimums[bidder] = rules.capped_minimum(
            rules.share_of_remainder(raised, lot.remainder, readings)
        )
    return minimums


def _wins(lot: LotResult) -> tuple[dict[str, Share], dict[str, Share]]:
    """What each carrier of a minimum won, and what its direct customers won."""
    carriers = {each.id: each.minimum.carried_by for each in lot.bidders}
    own: dict[str, Share] = defaultdict(Exact)
    by_customers: dict[str, Share] = defaultdict(Exact)
    for award in lot.awards:
        own[carriers[award.bidder]] += award.share
        if award.bidder != award.winner.participant:
            by_customers[carriers[award.winner.participant]] += award.share
    return own, by_customers
