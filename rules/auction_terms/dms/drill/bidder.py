"""What a bidder does and sees. Before publication, none of it reads another's bids."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from auction_terms.dms.drill.checking import check_bids
from auction_terms.dms.drill.desk import Desk
from auction_terms.dms.drill.errors import Refused, Remark, WrongTime
from auction_terms.dms.drill.events import submission
from auction_terms.dms.drill.reading import bids_from_file, bids_from_rows
from auction_terms.dms.drill.rounds import Round
from auction_terms.dms.drill.views import Caller, Phase, Preview, Receipt, Submitted, bid_data
from auction_terms.dms.notice_pages import notice
from auction_terms.dms.notices import Briefing
from auction_terms.formats.phrases import when
from auction_terms.model.case import Bid
from auction_terms.model.words import basis

_LONGEST_REQUEST_ID = 255


class BidderDesk(Desk):
    """The bidders' side of a drill."""

    def specifications(self, caller: Caller, at: datetime) -> Briefing:
        """Each bidder is given the Lots, the times and its own minimums, and nobody else's."""
        return self._history.current.setting.briefings[self._bidder(caller)]

    def notice(self, caller: Caller, at: datetime, kind: str, round: int | None = None) -> str:
        """Each bidder has its own notices: of its minimums, the Specifications and the result."""
        bidder, setting = self._bidder(caller), self._round(round).setting
        if kind not in ("minimum", "specifications", "result"):
            raise Refused("The notices are minimum, specifications and result.")
        told = self.result(caller, at, round) if kind == "result" else setting.briefings[bidder]
        return notice(kind, told, setting.edition, basis(setting.without_bids))

    def read_bids(
        self, caller: Caller, at: datetime, content: bytes, filename: str
    ) -> list[dict[str, Any]]:
        """The rows for `preview` and `submit`, from pasted text or a file."""
        bidder, setting = self._bidder(caller), self._history.current.setting
        return [bid_data(bid) for bid in bids_from_file(setting, bidder, content, filename)]

    def preview(self, caller: Caller, at: datetime, rows: object) -> Preview:
        """A bidder first sees its whole Bid Submission checked, and who would pay whom."""
        bidder, now = self._bidder(caller), self._history.current
        _refuse_unless_open(now, at)
        return check_bids(now.setting, bidder, bids_from_rows(now.setting, bidder, rows), at)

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
        bidder = self._bidder(caller)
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

    def submission(self, caller: Caller, at: datetime) -> Submitted:
        """A bidder can see its own standing bids and its receipts."""
        bidder, now = self._bidder(caller), self._history.current
        return Submitted(now.standing(bidder), now.receipts(bidder))

    def result(self, caller: Caller, at: datetime, round: int | None = None) -> Briefing:
        """Once the result is published, each bidder is told the outcome and what it won."""
        bidder = self._bidder(caller)
        return self._published(round).briefings[bidder]

    def _retried(self, bidder: str, request_id: str, rows: object) -> Receipt | None:
        for each in self._history.rounds:
            for sent, receipt in zip(each.sent.get(bidder, ()), each.receipts(bidder), strict=True):
                if sent.request_id != request_id:
                    continue
                if bids_from_rows(each.setting, bidder, rows) != receipt.bids:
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


def _refuse_unless_open(now: Round, at: datetime) -> None:
    setting, phase = now.setting, now.phase(at)
    if phase is Phase.OPEN:
        return
    message, provision = "Bidding is not open.", "early_bid"
    if phase is not Phase.ANNOUNCED and setting.closes:
        last = max(setting.closes, key=setting.closes.__getitem__)
        message = f"Bidding closed at {when(setting.closes[last])}."
        provision = setting.time_fault(last, at) or "late_bid"
    raise WrongTime(message, [Remark(setting.auction.paragraph(provision), message)])
