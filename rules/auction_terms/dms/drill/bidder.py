"""A bidder's methods. Before publication, none of them reads another bidder's bids."""

from collections.abc import Sequence
from datetime import datetime

from auction_terms.dms.drill.bid_checks import check_bids
from auction_terms.dms.drill.desk import Desk
from auction_terms.dms.drill.errors import Refused, WrongTime
from auction_terms.dms.drill.events import submission
from auction_terms.dms.drill.inputs import bids_from_file, bids_from_rows
from auction_terms.dms.drill.rounds import Round
from auction_terms.dms.drill.views import Caller, Phase, Preview, Receipt, StandingBids
from auction_terms.dms.notice_files import KINDS
from auction_terms.dms.notice_reports import notice_report
from auction_terms.dms.notices import Briefing
from auction_terms.formats.phrases import when
from auction_terms.formats.report.blocks import Report
from auction_terms.model.case import Bid
from auction_terms.model.words import basis

_LONGEST_REQUEST_ID = 255


class BidderDesk(Desk):
    """The bidders' side of a drill."""

    def specifications(self, caller: Caller, at: datetime) -> Briefing:
        """Each bidder is given the Lots, the times and its own minimums, and nobody else's."""
        return self._history.current.setup.briefings[self._require_bidder(caller)]

    def notice(self, caller: Caller, at: datetime, kind: str, round: int | None = None) -> Report:
        """Each bidder has its own notices: of its minimums, the Specifications and the result."""
        bidder, setup = self._require_bidder(caller), self._round(round).setup
        if kind not in KINDS:
            raise Refused("The notices are minimum, specifications and result.")
        told = self.result(caller, at, round) if kind == "result" else setup.briefings[bidder]
        return notice_report(kind, told, setup.edition, basis(setup.without_bids))

    def read_bids(self, caller: Caller, at: datetime, content: bytes, name: str) -> Sequence[Bid]:
        """Read a bidder's bids from a file or from pasted text."""
        bidder, setup = self._require_bidder(caller), self._history.current.setup
        return bids_from_file(setup, bidder, content, name)

    def preview(self, caller: Caller, at: datetime, rows: object) -> Preview:
        """A bidder first sees its whole Bid Submission checked, and who would pay whom."""
        bidder, current = self._require_bidder(caller), self._history.current
        _refuse_unless_open(current, at)
        return check_bids(current.setup, bidder, bids_from_rows(current.setup, bidder, rows), at)

    def submit(
        self,
        caller: Caller,
        at: datetime,
        rows: object,
        request_id: str | None = None,
        round: int | None = None,
    ) -> Receipt:
        """A sealed Bid Submission replaces the last, unless any bid in it would be void.

        The receipt is given once it is on the disk. A request that is sent again with the same
        `request_id` gets the same receipt and changes nothing. Bids that were meant for one
        `round` are not taken in another.
        """
        bidder = self._require_bidder(caller)
        with self._writing:
            if request_id and (receipt := self._retried(bidder, request_id, rows)):
                return receipt
            if round not in (None, current := self._history.current.number):
                raise WrongTime(
                    f"Those bids were for round {round}, and were not sent. This is round "
                    f"{current}, which has its own Lots and minimums."
                )
            checked = self.preview(caller, at, rows)
            if checked.refusals:
                message = "The Bid Submission is refused as a whole. Any earlier one still stands."
                raise Refused(message, checked.refusals)
            if len(request_id or "") > _LONGEST_REQUEST_ID:
                raise Refused(f"A request's id may have {_LONGEST_REQUEST_ID} characters at most.")
            if at < self._repeated.get(bidder, at):
                raise WrongTime("A Bid Submission of yours that arrived later has replaced this.")
            if not request_id and (receipt := self._unchanged(bidder, checked.bids, at)):
                return receipt
            self._record(submission(at, bidder, checked, request_id or None))
            return max(self._history.current.receipts(bidder), key=lambda each: each.number)

    def submission(self, caller: Caller, at: datetime) -> StandingBids:
        """A bidder can see its own standing bids and its receipts."""
        bidder, current = self._require_bidder(caller), self._history.current
        return StandingBids(current.standing(bidder), current.receipts(bidder))

    def result(self, caller: Caller, at: datetime, round: int | None = None) -> Briefing:
        """Once the result is published, each bidder is told the outcome and what it won."""
        bidder = self._require_bidder(caller)
        return self._published(round).briefings[bidder]

    def _retried(self, bidder: str, request_id: str, rows: object) -> Receipt | None:
        for each in self._history.rounds:
            for sent, receipt in zip(each.sent.get(bidder, ()), each.receipts(bidder), strict=True):
                if sent.request_id != request_id:
                    continue
                if bids_from_rows(each.setup, bidder, rows) != receipt.bids:
                    raise Refused("That request's id was used for other bids. Give this a new one.")
                return receipt
        return None

    def _unchanged(self, bidder: str, bids: Sequence[Bid], at: datetime) -> Receipt | None:
        """The latest receipt, if it is for these very bids."""
        receipts = self._history.current.receipts(bidder)
        if not receipts or receipts[-1].bids != bids:
            return None
        # Nothing is logged, so other bids that arrived earlier and are still queued must not win.
        self._repeated[bidder] = at
        return receipts[-1]


def _refuse_unless_open(current: Round, at: datetime) -> None:
    setup, phase = current.setup, current.phase(at)
    if not current.published_at and any(each.takes_bids for each in setup.lots_at(at)):
        return
    message, provision = "Bidding is not open.", "early_bid"
    if phase is not Phase.ANNOUNCED and setup.closes:
        last = max(setup.closes, key=setup.closes.__getitem__)
        if current.published_at and not setup.time_fault(last, at):
            raise WrongTime("The result has been published.")
        message = f"Bidding closed at {when(setup.closes[last])}."
        provision = setup.time_fault(last, at) or "late_bid"
    raise WrongTime(message, paragraph=setup.auction.paragraph(provision))
