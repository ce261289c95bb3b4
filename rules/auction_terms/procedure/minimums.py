"""Each bidder's Minimum Bid Requirement on each Lot."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from auction_terms.clauses.provisions import Provisions
from auction_terms.model.case import AuctionParticipant, Case, Excusal, Ground, Lot, NotifiedMinimum
from auction_terms.model.drafted import Drafted
from auction_terms.model.exact import WHOLE, Money, Share, percent
from auction_terms.model.parameters import Parameters
from auction_terms.model.problems import Problem
from auction_terms.model.result import Concern
from auction_terms.model.specifications import MINIMUM_BIDS, Variation
from auction_terms.model.words import excusal_paragraph
from auction_terms.model.workings import Minimum
from auction_terms.procedure.formulas import Subject
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.specifications import varied_rules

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
        counted = participant
        if participant.wwr_contribution and not auction.rules.wwr_counts(auction.case.auction):
            counted = auction.rules.without_add_on(participant)
            message = (
                f"The defaulter is a Specific WWR participant, so {participant.id}'s add-on is "
                "neither counted nor charged."
            )
            auction.find(Concern.NOTE, auction.paragraph("wwr_counts"), message)
        contributions[participant.id] = auction.rules.required_contribution(counted)
    return contributions


def minimum_bids(
    auction: Proceeding, lots: Sequence[Lot], contributions: Mapping[str, Money]
) -> dict[str, Minimums]:
    """The minimums by Lot."""
    carriers = _carriers(auction)
    return {
        lot.id: on_lot(auction, lot, auction.varied[lot.id], contributions, carriers)
        for lot in lots
    }


def _carriers(auction: Proceeding) -> dict[str, str]:
    """For each bidder, who must bid its minimum: itself, or an Affiliate."""
    case, rules, opens_at = auction.case, auction.rules, auction.opens_at
    transfers = {}
    for each in case.participants:
        if each.transfers_to:
            auction.turn_to(bidder=each.id)
            told = each.transfer_notified_at
            in_time = not (told and opens_at) or rules.transfer_notice(told, opens_at)
            if rules.transfer_stands(in_time, auction.readings):
                transfers[each.id] = each.transfers_to
    carriers = {bidder.id: bidder.id for bidder in case.bidders}
    for transferor in transfers:
        auction.turn_to(bidder=transferor)
        carriers[transferor] = rules.carrier(transferor, transfers)
    return carriers


def carriers_of(rules: Provisions, case: Case) -> dict[str, str]:
    """Who must bid each bidder's minimum in a later auction, when every transfer is in time."""
    transfers = {each.id: each.transfers_to for each in case.participants if each.transfers_to}
    return {
        each.id: rules.carrier(each.id, transfers) if each.id in transfers else each.id
        for each in case.bidders
    }


def on_lot(
    auction: Proceeding,
    lot: Lot,
    varied: Variation,
    contributions: Mapping[str, Money],
    carriers: Mapping[str, str],
) -> Minimums:
    """The minimums on one Lot, under the Terms as `varied`."""
    case, rules = auction.case, auction.rules
    excused = _excused(auction, lot, varied_rules(rules, varied))
    stated = {each.bidder: each for each in case.minimum_bids if each.lot == lot.id}
    by_icc = {
        each.bidder: each
        for each in case.excusals
        if each.lot == lot.id and each.ground is excused.get(each.bidder) is Ground.DISCRETION
    }
    auction.turn_to(lot.id)
    pro_rata = rules.pro_rata_minimums(
        contributions, excused, varied.minimum_bid_total, auction.readings
    )
    computed = dict(pro_rata)
    for customer in case.direct_customers:
        auction.turn_to(lot.id, customer.id)
        computed[customer.id] = rules.direct_customer_minimum(varied.parameters)

    stated_by_terms, peers = [], []
    for bidder, size in computed.items():
        auction.turn_to(lot.id, bidder)
        row, ground, lowered = stated.get(bidder), excused.get(bidder), False
        told = row.size if row else None
        if excusal := by_icc.get(bidder):
            told = rules.minimum_left_by_icc(excusal, size, row)
            lowered = bool(rules.lowered_minimum(excusal, row))
            _note_lowering(auction, excusal, row, told)
        own = rules.own_minimum(rules, size, told, ground)
        stated_by_terms.append((bidder, told, lowered))
        peers.append(Subject(own, lot.id, bidder, {"excused": ground is not None}))

    minimums = {}
    amended = auction.formulas.amend("minimum_bid", peers)
    for (bidder, told, lowered), (own, set_by) in zip(stated_by_terms, amended, strict=True):
        auction.turn_to(lot.id, bidder)
        row, ground = stated.get(bidder), excused.get(bidder)
        is_varied = bidder in varied.barred or MINIMUM_BIDS in varied.disapplied
        left = (
            rules.minimum_under_specifications(own, bidder, varied) if case.specifications else own
        )
        minimums[bidder] = Minimum(
            computed=computed[bidder],
            notified=told,
            excused_under=ground,
            own=left,
            carried_by=carriers[bidder],
            size=left,
            lifted=is_varied and not left and (bool(own) or ground is None or lowered),
            set_by=set_by,
            lowered=lowered,
            worked_out=row is not None and row.worked_out and row.size == told,
            barred=bidder in varied.barred,
        )
    auction.turn_to(lot.id)
    if any(bidder != carrier for bidder, carrier in carriers.items()):
        carried = dict(rules.minimums_after_transfers(rules, minimums))
        for bidder in dict.fromkeys(to for own, to in carriers.items() if own != to):
            auction.turn_to(lot.id, bidder)
            pooled = carried[bidder]
            carried[bidder] = rules.minimum_of_affiliate(minimums[bidder], pooled, auction.readings)
    else:
        carried = {bidder: minimum.own for bidder, minimum in minimums.items()}

    capped = {}
    for bidder, size in carried.items():
        auction.turn_to(lot.id, bidder)
        minimum, due = minimums[bidder], rules.capped_minimum(size)
        capped[bidder] = minimum if due is minimum.size else minimum._replace(size=due)
        _note_oddities(auction, lot, bidder, capped[bidder], size)
    return capped


def _note_lowering(
    auction: Proceeding, excusal: Excusal, stated: NotifiedMinimum | None, left: Share | None
) -> None:
    """Say which figure gave way, where an excusal under 2.4(c) meets one that we worked out."""
    subject = f"{excusal.bidder}'s minimum on Lot {excusal.lot}"
    if stated and stated.size != left:
        message = (
            f"{subject} was worked out under 5.6 as {percent(stated.size, 4)}. That has no effect: "
            "ICC's excusal for this auction prevails."
        )
        auction.find(Concern.NO_EFFECT, "2.4", message)


def _excused(auction: Proceeding, lot: Lot, rules: Provisions) -> dict[str, Ground | Drafted]:
    claimed = defaultdict(set)
    for excusal in auction.case.excusals:
        if excusal.lot == lot.id:
            claimed[excusal.bidder].add(excusal.ground)
    excused: dict[str, Ground | Drafted] = {
        bidder.id: ground
        for bidder in auction.case.bidders
        if (bidder.id in claimed or lot.sovereigns)
        and (ground := _ground(auction, rules, lot, bidder, claimed.get(bidder.id, ())))
    }
    bidders = [each.id for each in auction.case.bidders] if auction.formulas.on("excused") else []
    peers = [Subject(bidder in excused, lot.id, bidder) for bidder in bidders]
    for bidder, (now, rule) in zip(bidders, auction.formulas.amend("excused", peers), strict=True):
        if rule and now:
            excused[bidder] = rule
        elif rule:
            del excused[bidder]
    return excused


def _ground(
    auction: Proceeding,
    rules: Provisions,
    lot: Lot,
    bidder: AuctionParticipant,
    claimed: Collection[Ground],
) -> Ground | None:
    auction.turn_to(lot.id, bidder.id)
    return rules.ground_of_excusal(rules, claimed, bidder, lot)


def _note_oddities(
    auction: Proceeding, lot: Lot, bidder: str, minimum: Minimum, uncapped: Share
) -> None:
    if minimum.lifted and minimum.notified:
        message = (
            f"The minimum of {percent(minimum.notified)} notified to {bidder} on Lot {lot.id} has "
            "no effect: the Auction Specifications lift it. A Second Auction would start from it."
        )
        auction.find(Concern.NO_EFFECT, "2.6", message)
    elif minimum.excused_under and minimum.notified and not minimum.own:
        message = (
            f"{bidder} is excused from Lot {lot.id} under {excusal_paragraph(minimum)}, so the "
            f"minimum of {percent(minimum.notified)} notified to it does not apply."
        )
        auction.find(Concern.NO_EFFECT, "2.4", message)
    if minimum.set_by and (minimum.excused_under or minimum.notified is not None):
        stated = "is excused" if minimum.excused_under else "has a minimum that the case states"
        message = (
            f"{bidder} {stated} on Lot {lot.id}. The draft's formula applies even so, and makes "
            f"its minimum {percent(minimum.own, 4)}."
        )
        auction.find(Concern.NOTE, minimum.set_by.citation.paragraph, message)
    if minimum.set_by and minimum.lifted:
        message = (
            f"The draft's rule on {bidder}'s minimum on Lot {lot.id} is passed over: the Auction "
            "Specifications lift that minimum."
        )
        auction.find(Concern.NO_EFFECT, minimum.set_by.citation.paragraph, message)
    if uncapped > WHOLE:
        message = (
            f"{bidder}'s minimum on Lot {lot.id} works out at {percent(uncapped, 4)}, and is "
            f"taken as {percent(minimum.size, 4)}."
        )
        auction.find(Concern.NO_EFFECT if minimum.set_by else Concern.NOTE, "2.2", message)
    if minimum.excused_under and minimum.size > minimum.own:
        message = (
            f"{bidder} is excused from its own minimum on Lot {lot.id}, but must still bid the "
            f"{percent(minimum.size - minimum.own, 4)} that Affiliates transferred to it."
        )
        auction.find(Concern.NOTE, "2.4", message)
