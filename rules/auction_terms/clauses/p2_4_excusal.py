"""2.4: who is freed from a minimum bid, and by when they must say so."""

from collections.abc import Collection
from datetime import datetime

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.case import (
    Auction,
    AuctionParticipant,
    Excusal,
    Ground,
    Lot,
    NotifiedMinimum,
)
from auction_terms.model.clock import after_business_time, hours
from auction_terms.model.drafted import Drafted
from auction_terms.model.exact import ZERO, Share
from auction_terms.model.parameters import Parameters


@clause(initial="2.4", secondary="2.4", part="(a)")
def excused_by_law(claimed: Collection[Ground]) -> bool:
    """A bidder is excused where bidding would break the law or the Rules. The case records that."""
    return Ground.LAW in claimed


@clause(initial="2.4", secondary="2.4", part="(b)")
def excused_by_domicile(claimed: Collection[Ground], bidder: AuctionParticipant, lot: Lot) -> bool:
    """A bidder is excused from a Lot that holds CDS on its home country, or on its parent's."""
    return (
        bidder.domicile in lot.sovereigns
        or bidder.parent_domicile in lot.sovereigns
        or Ground.SOVEREIGN in claimed
    )


@clause(initial="2.4", part="(c)")
def excused_by_icc(claimed: Collection[Ground]) -> bool:
    """ICC may excuse a bidder because of what it is able to clear, or the state of the market."""
    return Ground.DISCRETION in claimed


@clause(initial="2.4", secondary="2.4")
def ground_of_excusal(
    rules: Rules, claimed: Collection[Ground], bidder: AuctionParticipant, lot: Lot
) -> Ground | None:
    """Any one ground excuses a bidder. (a) and (b) prevail over (c), which may excuse only part."""
    if rules.legal_excusal(claimed):
        return Ground.LAW
    if rules.sovereign_excusal(claimed, bidder, lot):
        return Ground.SOVEREIGN
    if rules.discretionary_excusal and rules.discretionary_excusal(claimed):
        return Ground.DISCRETION
    return None


@clause(initial="2.4", secondary="2.4")
def own_minimum(
    rules: Rules, computed: Share, notified: Share | None, ground: Ground | Drafted | None
) -> Share:
    """An excusal prevails over the minimum that was computed (2.2) or notified (3.1)."""
    if ground is not None:
        return rules.minimum_when_excused(ground, notified)
    return rules.applicable_minimum(computed, notified)


@clause(initial="2.4", secondary="2.4")
def minimum_when_excused(ground: Ground | Drafted, notified: Share | None) -> Share:
    """An excusal lifts the whole minimum. Under (c) ICC may notify a lower one in its place."""
    return notified if ground is Ground.DISCRETION and notified is not None else ZERO


@clause(initial="2.4", part="(c)")
def lowered_minimum(excusal: Excusal, notified: NotifiedMinimum | None) -> Share | None:
    """The lower minimum under (c) is the one that ICC itself set, never one that 5.6 gave."""
    if notified is not None and not notified.worked_out:
        return notified.size
    return excusal.lowered_to


@clause(initial="2.4", part="(c)")
def minimum_left_by_icc(
    excusal: Excusal, computed: Share, notified: NotifiedMinimum | None
) -> Share | None:
    """An excusal under (c) can only lower a minimum, and prevails over one that we worked out.

    A figure that ICC notified stands, and so does one under 5.6 that allows for the excusal.
    """
    if notified is not None and (excusal.carried or not notified.worked_out):
        return notified.size
    if excusal.lowered_to is None:
        return None
    if notified is not None:
        return min(excusal.lowered_to, notified.size)
    return min(excusal.lowered_to, computed)


@clause(initial="2.4", secondary="2.4")
def excusal_notice_deadline(
    opens_at: datetime, auction: Auction, parameters: Parameters
) -> datetime:
    """A claim to be excused is due 12 hours before the opening.

    On less than 15 hours' notice it is due 3 business hours after the notice, or at the opening
    if that comes first.
    """
    if not auction.announced_at or (
        opens_at - auction.announced_at >= hours(parameters.short_notice_hours)
    ):
        return opens_at - hours(parameters.excusal_notice_hours)
    return min(
        after_business_time(
            auction.announced_at, hours(parameters.short_notice_business_hours), auction
        ),
        opens_at,
    )


@clause(initial="2.4", secondary="2.4", part="(b)")
def sovereign_claim_contradicted(bidder: AuctionParticipant, lot: Lot) -> bool:
    """Ground (b) is not made out if the Lot holds none of the countries recorded for the bidder."""
    return (
        (bidder.domicile is not None or bidder.parent_domicile is not None)
        and bidder.domicile not in lot.sovereigns
        and bidder.parent_domicile not in lot.sovereigns
    )


@clause(initial="2.4", secondary="2.4")
def minimum_told_in_time(notified_at: datetime, opens_at: datetime) -> bool:
    """Each bidder must hear of its minimum before the auction opens."""
    return notified_at < opens_at
