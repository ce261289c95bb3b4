"""2.5: Lots that are auctioned in turn."""

from datetime import datetime

from attrs import evolve

from auction_terms.citation import clause
from auction_terms.model.case import Auction, Lot


@clause(initial="2.5", secondary="2.5")
@clause(initial="5.3", secondary="5.3")
def timetable_of_lot(auction: Auction, lot: Lot) -> Auction:
    """A Lot may have times of its own. Postponing the auction's close does not move its close.

    The auction's times of pricing and of telling winners hold for a Lot that had closed by then.
    """
    return evolve(
        auction,
        opens_at=lot.opens_at or auction.opens_at,
        closes_at=lot.closes_at or auction.closes_at,
        postponed_to=lot.postponed_to or (None if lot.closes_at else auction.postponed_to),
        winners_notified_at=lot.winners_notified_at or _if_closed(lot, auction.winners_notified_at),
        price_determined_at=lot.price_determined_at or _if_closed(lot, auction.price_determined_at),
    )


def _if_closed(lot: Lot, moment: datetime | None) -> datetime | None:
    own_close = lot.postponed_to or lot.closes_at
    return None if own_close and moment and moment < own_close else moment
