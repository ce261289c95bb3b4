"""Report on the edition, each finished Lot and the loss. No finding changes a figure."""

from collections.abc import Iterator, Mapping, Sequence

from auction_terms.model.case import Lot
from auction_terms.model.exact import WHOLE, ZERO, Exact, Money, money, percent
from auction_terms.model.result import Concern, LotResult, Standing, Status
from auction_terms.model.workings import Remainder, Tier
from auction_terms.procedure.proceeding import Proceeding

# How close counts as a near miss: a hundredth of the minimum bid, or of the PRI.
_NEAR = Exact(1, 100)

_Idle = tuple[str, str, str]  # the paragraph, the election that has no effect, and why


def review_terms(auction: Proceeding, asked: Mapping[str, str]) -> None:
    """Say if the edition is reconstructed, or has no room for a reading or a fact in the case."""
    edition = auction.edition
    auction.turn_to()
    if edition.reconstructed:
        message = (
            f"{edition.id} rests on a text that is not held, reconstructed from "
            f"{edition.reconstructed}."
        )
        auction.find(Concern.NOTE, "1.1", message)
    if asked:
        _review_readings(auction, asked)
    if auction.case.auction.final_day and not auction.rules.final_partial_fill:
        message = f"{edition.id} has no rule for the final day, so being on it has no effect."
        auction.find(Concern.NO_EFFECT, "5.5", message)
    if any(bid.spoiled for bid in auction.case.bids) and not auction.rules.spoiled_form:
        message = f"{edition.id} has no Bid Forms, so marking a bid as spoiled has no effect."
        auction.find(Concern.NO_EFFECT, "2.10", message)


def _review_readings(auction: Proceeding, asked: Mapping[str, str]) -> None:
    # Few cases choose a reading, so few runs need these.
    from auction_terms.editions.uses import readings_in
    from auction_terms.model.reading_words import STATEMENTS

    edition = auction.edition
    arising = readings_in(edition) | auction.readings.consulted
    for name, choice in asked.items():
        if edition.readings.get(name, choice) != choice:
            why = f"{edition.id} settles that {STATEMENTS[name][edition.readings[name]]}"
        elif name not in arising:
            why = f"the question does not arise under {edition.id}"
        else:
            continue
        message = f"The reading that {STATEMENTS[name][choice]} has no effect: {why}."
        auction.find(Concern.NO_EFFECT, "1.1", message)


def review_lot(auction: Proceeding, lot: LotResult) -> None:
    """Findings on one Lot, and on its bidders."""
    auction.turn_to(lot.id)
    _review_elections(auction, lot)
    if lot.status is Status.WITHDRAWN:
        return
    if lot.status is Status.PARTIAL or lot.remainder_goes_to is Remainder.PARTIAL_TEAR_UP:
        torn_up = lot.remainder_goes_to is Remainder.PARTIAL_TEAR_UP
        fate = "is left for Partial Tear-Up" if torn_up else "goes to a Second Auction"
        message = f"{percent(lot.remainder, 4)} of Lot {lot.id} is unsold, and {fate}."
        provision = "remainder"
        if lot.status is Status.PARTIAL:
            provision = "chosen_fill" if auction.rules.chosen_fill else "final_partial_fill"
        auction.find(Concern.NOTE, auction.paragraph(provision), message)
    for standing in lot.bidders:
        auction.turn_to(lot.id, standing.id)
        if not standing.complied and standing.minimum.carried_by == standing.id:
            _note_miss(auction, lot, standing)
        if standing.tier is Tier.SPLIT:
            _review_split(auction, lot, standing)


def _review_elections(auction: Proceeding, result: LotResult) -> None:
    for paragraph, what, why in (
        *_idle_switch(auction, result.lot),
        *_idle_cover(auction, result),
        *_idle_fill(auction, result),
    ):
        message = f"{what} on Lot {result.id} has no effect: {why}."
        auction.find(Concern.NO_EFFECT, paragraph, message)


def _why_unsold(lot: Lot) -> str:
    if lot.withdrawn:
        return "the Lot was withdrawn"
    return "ICC declared the Lot failed" if lot.failed else ""


def _idle_switch(auction: Proceeding, lot: Lot) -> Iterator[_Idle]:
    if lot.juniorization:
        return
    if not auction.rules.juniorization_disapplied:
        yield "2.6", "Switching juniorization off", f"{auction.edition.id} gives ICC no such power"
    elif lot.withdrawn:
        yield "2.6", "Switching juniorization off", _why_unsold(lot)


def _idle_cover(auction: Proceeding, result: LotResult) -> Iterator[_Idle]:
    lot, funding = result.lot, result.funding
    if not lot.rescue and lot.from_failed_lots is None:
        return
    if not auction.rules.covered:
        yield "5.6", "Covering a shortfall", f"{auction.edition.id} has no success test"
    elif why := _why_unsold(lot):
        yield "5.6", "Covering a shortfall", why
    elif funding and (result.filled or not funding.shortfall):  # else it is reported as too small
        if lot.rescue and not funding.from_excess:
            yield "5.6", "Covering a shortfall from excess", "none is used"
        if lot.from_failed_lots is not None and not funding.from_failed_lots:
            yield "5.6", "Covering a shortfall from Failed Lots", "nothing is moved"


def _idle_fill(auction: Proceeding, result: LotResult) -> Iterator[_Idle]:
    lot = result.lot
    if lot.fill is None or lot.fill == WHOLE:
        return
    if why := _why_unsold(lot):
        yield "5.5", "The fill", why
    elif auction.rules.chosen_fill:
        if isinstance(lot.fill, str):
            yield "5.5", "The largest fill", f"under {auction.edition.id} ICC must name the share"
    elif not auction.case.auction.final_day:
        yield "5.7", "The fill", "the auction is not on the final day"
    elif result.status is Status.CLEARED:
        yield "5.7", "The fill", "the whole Lot can be paid for"


def _note_miss(auction: Proceeding, lot: LotResult, standing: Standing) -> None:
    required, offered = standing.minimum_bid, standing.offered
    near = bool(required) and required - offered <= required * _NEAR
    places = 10 if near else 4
    what = f"bid {percent(offered, places)}" if offered else "has no bid that counts"
    effect = (
        "It is a non-bidder on every Lot, with any Affiliate that ranks with it."
        if standing.tier is Tier.NON_BIDDING
        else "With juniorization off, the reading in force forgives that."
    )
    if near and standing.tier is Tier.NON_BIDDING:
        effect += " However narrow the miss, it is charged as if it had not bid at all."
    message = (
        f"{standing.id} {what} on Lot {lot.id}, against a minimum of "
        f"{percent(required, places)}. {effect}"
    )
    concern = Concern.NEAR_MISS if near else Concern.BREACH
    auction.find(concern, auction.paragraph("meets_minimum"), message)


def _review_split(auction: Proceeding, lot: LotResult, standing: Standing) -> None:
    if lot.thresholds is None or standing.bp is None or standing.senior_share is None:
        return
    if not ZERO <= standing.senior_share <= WHOLE:
        message = (
            f"{standing.id}'s senior share on Lot {lot.id} is {percent(standing.senior_share, 4)}: "
            "the thresholds of these Terms do not fit the Split Bidder formula."
        )
        auction.find(Concern.BREACH, "3.3", message)
    gap = lot.thresholds.senior - standing.bp
    customers = auction.case.direct_customers if auction.rules.senior_deposit else ()
    if gap <= lot.lot.pri * _NEAR and any(each.id == standing.id for each in customers):
        message = (
            f"{standing.id}'s BP on Lot {lot.id} is {money(gap)} under the Senior Threshold "
            "Price. Above it, none of its deposit would be at stake on what was sold."
        )
        auction.find(Concern.NEAR_MISS, "3.3", message)


def review_loss(auction: Proceeding, lots: Sequence[LotResult], uncovered: Money) -> None:
    """Say if no priority arises, or if it does not cover the loss."""
    auction.turn_to()
    paragraph = auction.paragraph("priority_established")
    if not any(lot.filled for lot in lots):
        message = "Nothing was sold, so no priority arises and nobody is charged under it."
        auction.find(Concern.NOTE, paragraph, message)
    if uncovered:
        message = f"USD {money(uncovered)} of the loss is uncovered, and is left to the ICC Rules."
        auction.find(Concern.UNCOVERED, paragraph, message)
