"""2.5: Lots that are auctioned in turn."""

from attrs import evolve

from auction_terms.citation import clause
from auction_terms.model.case import Auction, Lot


@clause(initial="2.5", secondary="2.5")
@clause(initial="5.3", secondary="5.3")
def timetable_of_lot(auction: Auction, lot: Lot) -> Auction:
    """A Lot may have times of its own. Postponing the auction's close does not move its close."""
    return evolve(
        auction,
        opens_at=lot.opens_at or auction.opens_at,
        closes_at=lot.closes_at or auction.closes_at,
        postponed_to=lot.postponed_to or (None if lot.closes_at else auction.postponed_to),
        winners_notified_at=lot.winners_notified_at or auction.winners_notified_at,
    )
