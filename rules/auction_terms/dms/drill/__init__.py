"""A default drill: the Default Management System that the Terms describe, with no web code.

Every change is an event in an append-only log. A restart and an export both replay that log.
"""

from auction_terms.dms.drill.bidder import BidderDesk
from auction_terms.dms.drill.creation import create_drill
from auction_terms.dms.drill.deciding import DecidingDesk
from auction_terms.dms.drill.timing import TimingDesk

__all__ = ["Drill", "create_drill"]


class Drill(BidderDesk, TimingDesk, DecidingDesk):
    """A running drill. Its methods may be called from any thread.

    Each takes who is asking and when the request arrived, and checks the role, then the time,
    then what was sent.
    """
