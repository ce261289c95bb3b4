"""Report recorded facts that conflict with the Terms. No finding changes a figure."""

from collections.abc import Mapping

from auction_terms.citation import Procedure
from auction_terms.model.case import Bid, Excusal, Ground, Lot, Ruling
from auction_terms.model.exact import Share, percent, total
from auction_terms.model.result import Concern
from auction_terms.model.specifications import SOVEREIGN_EXCUSAL, in_words
from auction_terms.model.words import excusal_paragraph
from auction_terms.model.workings import Minimum
from auction_terms.procedure.minimums import Minimums
from auction_terms.procedure.odd_prices import odd_prices
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.rulings import LIMITS, review_rulings
from auction_terms.procedure.specifications import why_idle, without_row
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
            message = f"Under the Auction Specifications: {in_words(row)}"
            auction.find(Concern.NOTE, "2.6", message, without_row(case, row))
    for lot in (None, *case.lots):
        _review_consultation(auction, lot)
    for lot_id, minimums in required.items():
        _review_minimums(auction, lot_id, minimums)
    for excusal in case.excusals:
        _review_excusal(auction, excusal, required.get(excusal.lot, {}).get(excusal.bidder))
    _review_prices(auction, bids)
    _review_idle_notices(auction)
    _review_submissions(auction, bids)
    for bid in bids.ruled:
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

    from_5_6 = [bidder for bidder, each in minimums.items() if each.worked_out]
    if from_5_6 and auction.edition.procedure is Procedure.SECONDARY:
        auction.turn_to(lot)
        message = (
            f"On Lot {lot} the minimum of {', '.join(from_5_6)} is marked as coming from an "
            "Initial auction, and that is for a Second Auction alone. It is used as stated. "
            "Unless ICC set it, take it out."
        )
        auction.find(Concern.TO_CHECK, "2.2", message)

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


def _review_excusal(auction: Proceeding, excusal: Excusal, minimum: Minimum | None) -> None:
    """Say if an excusal is idle or is not made out. On a withdrawn Lot there is no `minimum`."""
    auction.turn_to(excusal.lot, excusal.bidder)
    subject = f"{excusal.bidder}'s excusal from Lot {excusal.lot} on ground ({excusal.ground})"
    sovereign = excusal.ground is Ground.SOVEREIGN
    if minimum is None:
        auction.find(Concern.NO_EFFECT, "2.4", f"{subject} has no effect: the Lot was withdrawn.")
    elif sovereign and SOVEREIGN_EXCUSAL in auction.varied[excusal.lot].disapplied:
        message = (
            f"{subject} has no effect: the Auction Specifications switch that ground off. It would "
            "apply in a Second Auction."
        )
        auction.find(Concern.NO_EFFECT, "2.6", message)
    elif excusal.ground is Ground.DISCRETION and not auction.rules.discretionary_excusal:
        message = (
            f"{auction.edition.id} gives ICC no power to excuse a bidder at its discretion, so "
            f"{subject} has no effect."
        )
        auction.find(Concern.NO_EFFECT, "2.4", message)
    elif minimum.excused_under not in (None, excusal.ground):
        message = f"{subject} has no effect: it is excused under {excusal_paragraph(minimum)}."
        auction.find(Concern.NO_EFFECT, "2.4", message)
    else:
        if sovereign:
            _review_domiciles(auction, excusal, subject)
        if excusal.lowered_to and excusal.lowered_to != minimum.notified and not minimum.worked_out:
            why = (
                "another minimum was notified, or is lower already"
                if minimum.lowered
                else "the excusal lifts it all"
            )
            message = f"The lower minimum in {subject} has no effect: {why}."
            auction.find(Concern.NO_EFFECT, "2.4", message)


def _review_domiciles(auction: Proceeding, excusal: Excusal, subject: str) -> None:
    bidder = next(each for each in auction.case.bidders if each.id == excusal.bidder)
    lot = next(each for each in auction.case.lots if each.id == excusal.lot)
    if auction.rules.sovereign_claim_contradicted(bidder, lot):
        homes = sorted(filter(None, {bidder.domicile, bidder.parent_domicile}))
        message = (
            f"{subject} contradicts the domiciles: it has {' and '.join(homes)}, and the Lot's "
            f"sovereigns are {', '.join(lot.sovereigns) or 'none'}. The figures follow the excusal."
        )
        auction.find(Concern.BREACH, "2.4", message)


def _review_prices(auction: Proceeding, bids: Bids) -> None:
    for lot in (each for each in auction.case.lots if not each.withdrawn):
        auction.turn_to(lot.id)
        valid = [bid for own in bids.books[lot.id].values() for bid in own]
        for message in odd_prices(lot, valid, auction.case.files_read):
            auction.find(Concern.TO_CHECK, "5.3", message)


def _review_idle_notices(auction: Proceeding) -> None:
    """Report the minimums and transfers that have no Lot to apply to."""
    case = auction.case
    for told in case.minimum_bids:
        if told.lot in auction.withdrawn:
            auction.turn_to(told.lot, told.bidder)
            message = (
                f"The minimum of {percent(told.size)} notified to {told.bidder} on Lot {told.lot} "
                "has no effect: the Lot was withdrawn."
            )
            auction.find(Concern.NO_EFFECT, "2.4", message)
    for each in case.participants:
        if each.transfers_to and len(auction.withdrawn) == len(case.lots):
            auction.turn_to(bidder=each.id)
            message = f"{each.id}'s transfer has no effect: every Lot was withdrawn."
            auction.find(Concern.NO_EFFECT, "2.4", message)


def _review_submissions(auction: Proceeding, bids: Bids) -> None:
    made: dict[tuple[str, str], list[Bid]] = {}
    for bid in bids.ruled:
        void = bid.received_at and bids.void.get(bid.id)
        counted = not void or void.provision in LIMITS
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
