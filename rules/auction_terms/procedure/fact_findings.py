"""Report recorded facts that conflict with the Terms. No finding changes a figure."""

from collections.abc import Mapping

from auction_terms.model.case import Bid, Ground, Lot, Ruling
from auction_terms.model.exact import Share, percent, total
from auction_terms.model.result import Concern
from auction_terms.model.specifications import SOVEREIGN_EXCUSAL, in_words
from auction_terms.procedure.minimums import Minimums
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.rulings import review_rulings
from auction_terms.procedure.specifications import why_idle
from auction_terms.procedure.validity import Bids


def review_facts(
    auction: Proceeding,
    required: Mapping[str, Minimums],
    bids: Bids,
    allocated: Mapping[str, Share],
) -> None:
    """Look over everything that the case records as done or decided."""
    case = auction.case
    for index, row in enumerate(case.specifications):
        auction.turn_to(row.lot, row.bars)
        if why := why_idle(auction.edition, case, index):
            message = f"This Auction Specification has no effect, as {why}: {in_words(row)}"
            auction.find(Concern.NO_EFFECT, "2.6", message)
        else:
            auction.find(Concern.NOTE, "2.6", f"Under the Auction Specifications: {in_words(row)}")
    for lot in (None, *case.lots):
        _review_consultation(auction, lot)
    for lot_id, minimums in required.items():
        _review_minimums(auction, lot_id, minimums)
    _review_sovereign_claims(auction)
    _review_submissions(auction, bids)
    for bid in case.bids:
        if bid.ruling:
            review_rulings(auction, bid, bids.void.get(bid.id), allocated)


def _review_consultation(auction: Proceeding, lot: Lot | None) -> None:
    rules, consulted = auction.rules, auction.case.auction.committee_consulted
    if lot and lot.committee_consulted is not None:
        consulted = lot.committee_consulted
    if consulted is not False:
        return
    auction.turn_to(lot.id if lot else None)
    decisions = dict(rules.needing_consultation(auction.case, lot))
    if lot and rules.chosen_fill and rules.sale_needs_consultation(lot):
        decisions["5.5"] = "not selling the whole Lot"
    about = f" about Lot {lot.id}" if lot else ""
    for paragraph, what in decisions.items():
        message = (
            f"ICC did not consult the CDS Default Committee{about}, "
            f"as it must on {what}. The figures follow its decision."
        )
        auction.find(Concern.BREACH, paragraph, message)


def _review_minimums(auction: Proceeding, lot: str, minimums: Minimums) -> None:
    varied = auction.varied[lot]
    for bidder in varied.barred:
        if carried := minimums[bidder].size:
            auction.turn_to(lot, bidder)
            message = (
                f"{bidder} is barred from Lot {lot}, so cannot bid the {percent(carried, 4)} that "
                "Affiliates transferred to it."
            )
            auction.find(Concern.NOTE, "2.6", message)

    members = [minimums[each.id] for each in auction.case.participants]
    if all(each.notified is None or each.worked_out for each in members):
        return
    auction.turn_to(lot)
    asked = total(each.own for each in members)
    # A low total is no contradiction: excused shares lapse, and wins lower a Second Auction's.
    if asked <= varied.minimum_bid_total or auction.rules.permitted_total(asked, varied.parameters):
        return
    ceiling = percent(varied.parameters.minimum_bid_total_ceiling)
    message = (
        f"With those that ICC notified, the Participants' minimums on Lot {lot} total "
        f"{percent(asked, 4)}. 2.2 does not let ICC set a total over {ceiling}, though carrying "
        "minimums into a Second Auction may lead to one. The notified figures are used."
    )
    auction.find(Concern.BREACH, auction.paragraph("permitted_total"), message)


def _review_sovereign_claims(auction: Proceeding) -> None:
    case = auction.case
    bidders, lots = {each.id: each for each in case.bidders}, {each.id: each for each in case.lots}
    for excusal in case.excusals:
        bidder, lot = bidders[excusal.bidder], lots[excusal.lot]
        auction.turn_to(lot.id, bidder.id)
        if excusal.ground is not Ground.SOVEREIGN:
            continue
        if SOVEREIGN_EXCUSAL in auction.varied[lot.id].disapplied:
            message = (
                f"{bidder.id}'s excusal from Lot {lot.id} on ground (b) has no effect: the Auction "
                "Specifications switch that ground off."
            )
            auction.find(Concern.NO_EFFECT, "2.6", message)
        elif auction.rules.sovereign_claim_contradicted(bidder, lot):
            homes = sorted(filter(None, {bidder.domicile, bidder.parent_domicile}))
            message = (
                f"{bidder.id}'s excusal from Lot {lot.id} on ground (b) contradicts the domiciles: "
                f"it has {' and '.join(homes)}, and the Lot's sovereigns are "
                f"{', '.join(lot.sovereigns) or 'none'}. The figures follow the excusal."
            )
            auction.find(Concern.BREACH, "2.4", message)


def _review_submissions(auction: Proceeding, bids: Bids) -> None:
    made: dict[tuple[str, str], list[Bid]] = {}
    for bid in auction.case.bids:
        void = bid.received_at and bids.void.get(bid.id)
        counted = not void or void.provision in ("over_bid", "second_all_or_nothing")
        if (
            bid.received_at
            and counted
            and {Ruling.CORRECTED, Ruling.ESTABLISHED}.isdisjoint(bid.rulings)
        ):
            made.setdefault((bid.lot, bid.bidder), []).append(bid)
    for (lot, bidder), own in made.items():
        auction.turn_to(lot, bidder)
        if own[1:] and not auction.rules.one_submission(own):
            message = (
                f"{bidder}'s bids on Lot {lot} came at different times, so may be two Bid "
                "Submissions, of which the later would cancel the earlier (3.10). They are taken "
                "as one. Label each submission to settle it."
            )
            auction.find(Concern.NOTE, auction.paragraph("one_submission"), message)
