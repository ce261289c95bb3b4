"""A bidder's methods. Before publication, none of them reads another bidder's bids."""

from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime

from attrs import evolve

from auction_terms.cases.unread_text import unread_text
from auction_terms.dms.drill.bid_checks import check_bids
from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.debrief import Debrief, debrief_of, debrief_report
from auction_terms.dms.drill.desk import Desk
from auction_terms.dms.drill.errors import DrillFinding, Refused, StorageFailure, WrongTime
from auction_terms.dms.drill.events import submission
from auction_terms.dms.drill.inputs import bids_from_file, bids_from_rows
from auction_terms.dms.drill.rounds import Round
from auction_terms.dms.drill.uploads import Upload, named_as, sheets_behind
from auction_terms.dms.drill.views import Caller, Phase, Preview, Receipt, StandingBids
from auction_terms.dms.notice_files import KINDS
from auction_terms.dms.notice_reports import notice_report
from auction_terms.dms.notices import Briefing
from auction_terms.formats.phrases import joined, when
from auction_terms.formats.report.blocks import Report
from auction_terms.model.case import Bid
from auction_terms.model.problems import InputError
from auction_terms.model.words import basis

NOTICES = (*KINDS, "debrief")
_LONGEST_REQUEST_ID = 255
_UPLOADS_KEPT = 10  # for each bidder


class BidderDesk(Desk):
    """The bidders' side of a drill."""

    def specifications(self, caller: Caller, at: datetime) -> Briefing:
        """Each bidder is given the Lots, the times and its own minimums, and nobody else's."""
        return self._history.current.setup.briefings[self._require_bidder(caller)]

    def notice(self, caller: Caller, at: datetime, kind: str, round: int | None = None) -> Report:
        """Each bidder has its own notices: of its minimums, the Specifications and the result."""
        bidder, setup = self._require_bidder(caller), self._round(round).setup
        if kind not in NOTICES:
            raise Refused(f"The notices are {joined(NOTICES)}.")
        if kind == "debrief":
            return debrief_report(self.debrief(caller, at, round), setup.case.name, setup.edition)
        told = self.result(caller, at, round) if kind == "result" else setup.briefings[bidder]
        return notice_report(kind, told, setup.edition, basis(setup.without_bids))

    def read_bids(
        self, caller: Caller, at: datetime, content: bytes, name: str, typed: bool = False
    ) -> Sequence[Bid]:
        """Read a bidder's bids from a file, from pasted text, or from rows that were `typed`.

        Any text that was not applied is remembered, to be quoted when these bids are sent.
        """
        bidder, current = self._require_bidder(caller), self._history.current
        upload = bids_from_file(current.setup, bidder, content, name)
        if not typed:
            earlier = self._uploads.get((current.number, bidder), [])
            self._uploads[current.number, bidder] = [*earlier, upload][-_UPLOADS_KEPT:]
        return upload.bids

    def preview(self, caller: Caller, at: datetime, rows: object) -> Preview:
        """A bidder first sees its whole Bid Submission checked, and who would pay whom."""
        bidder, current = self._require_bidder(caller), self._history.current
        self._see_closes(at)
        _refuse_unless_open(current, at)
        setup, bids = current.setup, bids_from_rows(current.setup, bidder, rows)
        sent = [Upload(it.receipt.bids, it.sheets) for it in current.sent.get(bidder, ())[-1:]]
        sheets = sheets_behind(bids, [*sent, *self._uploads.get((current.number, bidder), ())])
        quotes = unread_text(evolve(setup.announced, files_read=named_as("Your", sheets)))
        checked = check_bids(setup, bidder, bids, at)
        warnings = [*checked.warnings, *(DrillFinding("", text) for text in quotes)]
        return checked._replace(warnings=warnings, sheets=sheets)

    def submit(
        self,
        caller: Caller,
        at: datetime,
        rows: object,
        request_id: str | None = None,
        round: int | None = None,
    ) -> Receipt:
        """A sealed Bid Submission replaces the last, unless any bid in it would be void.

        The receipt is given once it is on the disk. A request that is sent again in one round
        with the same `request_id` gets the same receipt and changes nothing. Bids that were meant
        for one `round` are not taken in another.
        """
        bidder = self._require_bidder(caller)
        with self._writing:
            if round not in (None, current := self._history.current.number):
                raise WrongTime(
                    f"Those bids were for round {round}, and were not sent. This is round "
                    f"{current}, which has its own Lots and minimums."
                )
            if request_id and (receipt := self._retried(bidder, request_id, rows)):
                return receipt
            try:
                checked = self.preview(caller, at, rows)
            except WrongTime:
                self._note_if_late(bidder, at)
                raise
            if checked.refusals:
                message = "The Bid Submission is refused as a whole. Any earlier one still stands."
                raise Refused(message, checked.refusals)
            if len(request_id or "") > _LONGEST_REQUEST_ID:
                raise Refused(f"A request's id may have {_LONGEST_REQUEST_ID} characters at most.")
            if at < self._repeated.get(bidder, at):
                raise WrongTime("A Bid Submission of yours that arrived later has replaced this.")
            if not request_id and (receipt := self._unchanged(bidder, checked, at)):
                return receipt
            self._write(submission(at, bidder, checked, request_id or None))
            return max(self._history.current.receipts(bidder), key=lambda each: each.number)

    def submission(self, caller: Caller, at: datetime) -> StandingBids:
        """A bidder can see its own standing bids and its receipts."""
        bidder, current = self._require_bidder(caller), self._history.current
        return StandingBids(current.standing(bidder), current.receipts(bidder))

    def result(self, caller: Caller, at: datetime, round: int | None = None) -> Briefing:
        """Once the result is published, each bidder is told the outcome and what it won."""
        bidder = self._require_bidder(caller)
        return self._published(round).briefings[bidder]

    def debrief(self, caller: Caller, at: datetime, round: int | None = None) -> Debrief:
        """Once the operator releases it, each bidder has its own debrief."""
        bidder, asked = self._require_bidder(caller), self._round(round)
        if asked.number > self._history.debriefed:
            raise WrongTime("The operator has not released the debrief.")
        if (key := (asked.number, bidder)) not in self._debriefs:
            try:
                made = debrief_of(bidder, asked.number, asked.result, asked.setup.edition)
            except InputError:  # whose problems may quote another bidder's figures
                raise Refused("The draft's rules cannot be applied at other prices.") from None
            self._debriefs[key] = made
        return self._debriefs[key]

    def _note_if_late(self, bidder: str, at: datetime) -> None:
        """Log a bidder's first try after the close, for the drill's record."""
        current = self._history.current
        if current.phase(at) is Phase.CLOSED and bidder not in current.came_late:
            with suppress(StorageFailure):
                self._write(Event(at, "came_late", {"round": current.number, "bidder": bidder}))

    def _retried(self, bidder: str, request_id: str, rows: object) -> Receipt | None:
        current = self._history.current
        for sent, it in zip(current.sent.get(bidder, ()), current.receipts(bidder), strict=True):
            if sent.request_id != request_id:
                continue
            if bids_from_rows(current.setup, bidder, rows) != it.bids:
                raise Refused("That request's id was used for other bids. Give this a new one.")
            return it
        return None

    def _unchanged(self, bidder: str, checked: Preview, at: datetime) -> Receipt | None:
        """The latest receipt, if it is for these very bids, with the same text beside them."""
        sent = self._history.current.sent.get(bidder)
        if not sent or (sent[-1].receipt.bids, sent[-1].sheets) != (checked.bids, checked.sheets):
            return None
        # Nothing is logged, so other bids that arrived earlier and are still queued must not win.
        self._repeated[bidder] = at
        return sent[-1].receipt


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
