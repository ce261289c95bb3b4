"""The minimum bids for a Second Auction of what a Lot has left."""

from collections.abc import Mapping

from attrs import evolve

from auction_terms.model.exact import ZERO, Money, Share, total
from auction_terms.model.result import LotResult, Standing
from auction_terms.procedure.minimums import Minimums, carriers_of, on_lot
from auction_terms.procedure.proceeding import Proceeding


def with_second_minimums(
    auction: Proceeding, lot: LotResult, contributions: Mapping[str, Money]
) -> LotResult:
    """The Lot, with each bidder's minimum in a Second Auction if there can be one."""
    if not (lot.remainder and auction.rules.increases):
        return lot
    start = evolve(lot, bidders=_starting_points(auction, lot, contributions))
    second = _second_minimums(auction, start, contributions)
    bidders = tuple(
        evolve(each, second_minimum=second.get(each.id), stays_excused=unvaried.stays_excused)
        for each, unvaried in zip(lot.bidders, start.bidders, strict=True)
    )
    return evolve(lot, bidders=bidders)


def _starting_points(
    auction: Proceeding, lot: LotResult, contributions: Mapping[str, Money]
) -> tuple[Standing, ...]:
    """The bidders, with their minimums as they would be without the Specifications that end.

    A transfer that was notified too late for this auction is in time for the next.
    """
    rules, rows = auction.rules, auction.case.specifications
    minimums: Minimums = {each.id: each.minimum for each in lot.bidders}
    carriers = carriers_of(rules, auction.case)
    if rows or any(carriers[bidder] != each.carried_by for bidder, each in minimums.items()):
        auction.turn_to(lot.id)
        varied = auction.variation(rules.specifications_carried(rows), lot.id)
        with auction.unreported():
            minimums = on_lot(auction, lot.lot, varied, contributions, carriers)
    bidders = []
    for each in lot.bidders:
        auction.turn_to(lot.id, each.id)
        minimum = minimums[each.id]
        excused = rules.stays_excused(minimum, minimums[minimum.carried_by], auction.readings)
        bidders.append(evolve(each, minimum=minimum, stays_excused=excused))
    return tuple(bidders)


def _second_minimums(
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
