"""1.2, 3.4, 5.6 and 5.10: what passes from one auction to the next, and what ends with it.

Each record is built afresh, so a key that no clause names here returns to its default.
"""

from collections.abc import Sequence

from auction_terms.citation import clause
from auction_terms.model.case import (
    Auction,
    DirectCustomer,
    Excusal,
    Ground,
    Lot,
    Participant,
    Specification,
)
from auction_terms.model.exact import Money, Share
from auction_terms.model.workings import Next


@clause(initial="1.2", secondary="1.2")
def specifications_carried(specifications: Sequence[Specification]) -> list[Specification]:
    """Auction Specifications vary the Terms for one auction only, so none passes to the next."""
    return []


@clause(initial="3.4", secondary="3.4")
def auction_carried(auction: Auction, prior_resources: Money, icc_deposit: Money) -> Auction:
    """The next auction starts with the resources that are left, and with no times or decisions."""
    return Auction(
        prior_resources=prior_resources,
        icc_deposit=icc_deposit,
        minimum_bid_total=auction.minimum_bid_total,
        defaulter_wwr=auction.defaulter_wwr,
        business_day_starts=auction.business_day_starts,
        business_day_ends=auction.business_day_ends,
        holidays=auction.holidays,
    )


@clause(initial="3.4", secondary="3.4")
def participant_carried(
    participant: Participant, contribution_left: Money, assessment_left: Money
) -> Participant:
    """A Participant keeps its contributions and its transfer. Only what is left is available."""
    return Participant(
        id=participant.id,
        required_contribution=participant.required_contribution,
        assessment_contribution=participant.assessment_contribution,
        wwr_contribution=participant.wwr_contribution,
        available_contribution=contribution_left,
        available_assessment=assessment_left,
        domicile=participant.domicile,
        parent_domicile=participant.parent_domicile,
        transfers_to=participant.transfers_to,
        facts=participant.facts,
    )


@clause(initial="5.6", secondary="5.11")
def customer_carried(customer: DirectCustomer) -> DirectCustomer:
    """A direct customer takes part in the next auction too."""
    return customer


@clause(initial="5.10", secondary="5.11")
def lot_carried(lot: Lot, pri: Money, next_auction: Next) -> Lot:
    """What is unsold of a Lot is offered again, with juniorization and none of ICC's decisions.

    Its minimum bid size was an Auction Specification (2.9), and so has ended.
    A withdrawn Lot has no Second Auction, so it stays withdrawn until a later one.
    """
    return Lot(
        id=lot.id,
        pri=pri,
        currency=lot.currency,
        fx_rate=lot.fx_rate,
        sovereigns=lot.sovereigns,
        withdrawn=lot.withdrawn and next_auction is Next.SECOND,
        facts=lot.facts,
    )


@clause(initial="5.10", secondary="5.11")
def excusal_carried(excusal: Excusal, lowered: Share | None, next_auction: Next) -> Excusal | None:
    """An excusal lasts, with any lower minimum that ICC set. A Secondary Auction has no (c)."""
    if excusal.ground is not Ground.DISCRETION:
        return Excusal(bidder=excusal.bidder, lot=excusal.lot, ground=excusal.ground)
    if next_auction is Next.SECONDARY:
        return None
    return Excusal(
        bidder=excusal.bidder,
        lot=excusal.lot,
        ground=excusal.ground,
        lowered_to=lowered,
        carried=True,
    )


@clause(initial="5.10", secondary="5.11")
def minimum_carried(
    second_minimum: Share | None, lowered: Share | None, next_auction: Next
) -> Share | None:
    """The minimum under 5.6 is for a Second Auction alone. Any other starts again from 2.2.

    A minimum that ICC lowered under 2.4(c) lasts into a new Initial auction.
    """
    if next_auction is Next.SECOND and second_minimum is not None:
        return second_minimum
    return None if next_auction is Next.SECONDARY else lowered
