"""Each bidder's Minimum Bid Requirement on each Lot."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from auction_terms.model.case import AuctionParticipant, Ground, Lot
from auction_terms.model.exact import WHOLE, Money, Share, percent
from auction_terms.model.parameters import Parameters
from auction_terms.model.problems import Problem
from auction_terms.model.result import Concern
from auction_terms.model.workings import Minimum
from auction_terms.procedure.proceeding import Proceeding

Minimums = Mapping[str, Minimum]  # by bidder, on one Lot


def total_problem(place: str, total: Share, parameters: Parameters) -> Problem:
    """The error for a total of minimum bids that 2.2 does not allow."""
    floor, ceiling = parameters.minimum_bid_total_floor, parameters.minimum_bid_total_ceiling
    advice = f"Give a total from {percent(floor)} to {percent(ceiling)}."
    return Problem(place, f"{percent(total)} is outside what paragraph 2.2 allows", advice)


def required_contributions(auction: Proceeding) -> dict[str, Money]:
    """Each Participant's Required Contribution, as the Terms use the words."""
    contributions = {}
    for participant in auction.case.participants:
        auction.turn_to(bidder=participant.id)
        contributions[participant.id] = auction.rules.required_contribution(participant)
    return contributions


def minimum_bids(
    auction: Proceeding, lots: Sequence[Lot], contributions: Mapping[str, Money]
) -> dict[str, Minimums]:
    """The minimums by Lot."""
    case = auction.case
    transfers = {each.id: each.transfers_to for each in case.participants if each.transfers_to}
    carriers = {bidder.id: bidder.id for bidder in case.bidders}
    for transferor in transfers:
        auction.turn_to(bidder=transferor)
        carriers[transferor] = auction.rules.carrier(transferor, transfers)
    return {lot.id: _on_lot(auction, lot, contributions, carriers) for lot in lots}


def _on_lot(
    auction: Proceeding, lot: Lot, contributions: Mapping[str, Money], carriers: Mapping[str, str]
) -> Minimums:
    case, rules = auction.case, auction.rules
    excused = _excused(auction, lot)
    notified = {each.bidder: each.size for each in case.minimum_bids if each.lot == lot.id}
    auction.turn_to(lot.id)
    computed = rules.pro_rata_minimums(
        contributions, excused, case.auction.minimum_bid_total, auction.readings
    )
    for customer in case.direct_customers:
        auction.turn_to(lot.id, customer.id)
        computed[customer.id] = rules.direct_customer_minimum(auction.parameters)

    own = {
        bidder: _own(auction, lot, bidder, size, notified.get(bidder), excused.get(bidder))
        for bidder, size in computed.items()
    }
    auction.turn_to(lot.id)
    transferred = any(bidder != carrier for bidder, carrier in carriers.items())
    carried = rules.aggregated_minimums(own, carriers) if transferred else own

    minimums = {}
    for bidder, size in carried.items():
        auction.turn_to(lot.id, bidder)
        minimums[bidder] = Minimum(
            computed[bidder],
            notified.get(bidder),
            excused.get(bidder),
            own[bidder],
            carriers[bidder],
            rules.capped_minimum(size),
        )
        _note_oddities(auction, lot, bidder, minimums[bidder], size)
    return minimums


def _own(
    auction: Proceeding,
    lot: Lot,
    bidder: str,
    computed: Share,
    notified: Share | None,
    ground: Ground | None,
) -> Share:
    auction.turn_to(lot.id, bidder)
    if ground is None:
        return auction.rules.applicable_minimum(computed, notified)
    own = auction.rules.minimum_when_excused(ground, notified)
    if notified and not own:
        message = (
            f"{bidder} is excused from Lot {lot.id} under 2.4({ground}), so the minimum of "
            f"{percent(notified)} notified to it does not apply."
        )
        auction.find(Concern.NO_EFFECT, "2.4", message)
    return own


def _excused(auction: Proceeding, lot: Lot) -> dict[str, Ground]:
    claimed = defaultdict(set)
    for excusal in auction.case.excusals:
        if excusal.lot == lot.id:
            claimed[excusal.bidder].add(excusal.ground)
    return {
        bidder.id: ground
        for bidder in auction.case.bidders
        if (bidder.id in claimed or lot.sovereigns)
        and (ground := _ground(auction, lot, bidder, claimed.get(bidder.id, ())))
    }


def _ground(
    auction: Proceeding, lot: Lot, bidder: AuctionParticipant, claimed: Collection[Ground]
) -> Ground | None:
    rules = auction.rules
    auction.turn_to(lot.id, bidder.id)
    if rules.legal_excusal(claimed):
        return Ground.LAW
    if rules.sovereign_excusal(claimed, bidder, lot):
        return Ground.SOVEREIGN
    if rules.discretionary_excusal and rules.discretionary_excusal(claimed):
        return Ground.DISCRETION
    if Ground.DISCRETION in claimed:
        message = (
            f"{auction.edition.id} gives ICC no power to excuse a bidder at its discretion, so "
            f"{bidder.id}'s excusal from Lot {lot.id} on ground (c) has no effect."
        )
        auction.find(Concern.NO_EFFECT, "2.4", message)
    return None


def _note_oddities(
    auction: Proceeding, lot: Lot, bidder: str, minimum: Minimum, uncapped: Share
) -> None:
    if uncapped > WHOLE:
        message = (
            f"{bidder}'s minimum on Lot {lot.id} works out at {percent(uncapped, 4)}, and is "
            f"taken as {percent(minimum.size, 4)}."
        )
        auction.find(Concern.NOTE, "2.2", message)
    if minimum.excused_under and minimum.size > minimum.own:
        message = (
            f"{bidder} is excused from its own minimum on Lot {lot.id}, but must still bid the "
            f"{percent(minimum.size - minimum.own, 4)} that Affiliates transferred to it."
        )
        auction.find(Concern.NOTE, "2.4", message)
