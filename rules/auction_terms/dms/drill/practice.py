"""Bidders that bid by themselves, so that one person can practise alone."""

from collections.abc import Iterator
from datetime import datetime
from zlib import crc32

from attrs import evolve

from auction_terms.dms.drill.bid_checks import check_bids
from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.events import submission
from auction_terms.dms.drill.rounds import Round
from auction_terms.dms.drill.views import Phase
from auction_terms.model.case import Bid
from auction_terms.model.exact import WHOLE, Exact
from auction_terms.model.result import Result


def script_from(result: Result, practising: str) -> tuple[Bid, ...]:
    """The valid bids in a case of every bidder but the one who is practising."""
    return tuple(
        evolve(it.bid.with_rulings({}), size=it.size, submission=None, received_at=None)
        for it in result.bids
        if it.valid and it.bid.bidder != practising
    )


def automatic_submissions(current: Round, practising: str, at: datetime) -> Iterator[Event]:
    """Each other bidder's bids on the Lots that are open, unless a person has bid for it."""
    setup = current.setup
    open_lots = setup.lots_in(Phase.OPEN, at)
    for bidder in setup.briefings:
        if bidder == practising or not all(each.automatic for each in current.sent.get(bidder, ())):
            continue
        planned = current.script or _made_up_bids(current, bidder)
        bids = [bid for bid in planned if bid.bidder == bidder and bid.lot in open_lots]
        while (checked := check_bids(setup, bidder, bids, at)).refusals:
            void = {each.row for each in checked.refusals}
            bids = [bid for row, bid in enumerate(bids, 1) if row not in void]
        if bids:
            yield submission(at, bidder, checked, automatic=True)


def _made_up_bids(current: Round, bidder: str) -> Iterator[Bid]:
    """Twice each minimum, so that the Lot can clear, asking ICC for one to two times its PRI."""
    for row, briefing in enumerate(current.setup.briefings[bidder].lots, 1):
        lot = briefing.lot
        if briefing.least_bid:
            keenness = Exact(crc32(f"{current.number} {lot.id} {bidder}".encode()) % 1000, 1000)
            price = Exact(round((keenness - 2) * lot.pri / lot.fx_rate))
            size = min(2 * briefing.least_bid, WHOLE)
            yield Bid(id=f"b{row}", bidder=bidder, lot=lot.id, size=size, price=price)
