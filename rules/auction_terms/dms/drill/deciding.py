"""The operator's methods after the close: review, rulings, fills, publishing and the next round."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime

from attrs import evolve

from auction_terms.cases.terms import following_terms
from auction_terms.cases.writing import case_toml, row_data
from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.desk import Desk
from auction_terms.dms.drill.errors import Refused, WrongTime, refuse_bad_input
from auction_terms.dms.drill.events import announcement
from auction_terms.dms.drill.inputs import (
    bids_from_file,
    decisions_from,
    pris_from,
    with_minimum_sizes,
)
from auction_terms.dms.drill.rounds import Round, published_figures
from auction_terms.dms.drill.rulings import bid_to_rule_on, correction_preview, ruling_event
from auction_terms.dms.drill.views import Caller, ExportedCase, Phase, Preview
from auction_terms.model.case import Bid
from auction_terms.model.result import Result, Status
from auction_terms.model.workings import Next
from auction_terms.procedure.sequence import next_case
from auction_terms.results.fills.study import FillStudy, LotFills

_SETTLING_SECONDS = 10
_PRICE_STEPS = 100
_UNRUNNABLE = "The auction cannot be run on these bids and decisions."


class DecidingDesk(Desk):
    """The operator's decisions, and the result."""

    def review(self, caller: Caller, at: datetime) -> Result:
        """After the close, the operator sees every bid, and the result as things stand."""
        with self._closed(caller, at) as current:
            return _result(current, in_full=True)

    def fills(self, caller: Caller, at: datetime) -> tuple[FillStudy, list[LotFills]]:
        """After the close, the operator sees the price and cost of each share it could sell."""
        case = self.review(caller, at).case
        with refuse_bad_input(_UNRUNNABLE):
            study = FillStudy(case, self.edition(), lambda: None)
            offered = [lot for lot in study.result.lots if lot.status is not Status.WITHDRAWN]
            return study, [study.fills(lot, _PRICE_STEPS) for lot in offered]

    def rule(
        self,
        caller: Caller,
        at: datetime,
        bid_id: str,
        ruling: str | None,
        correction: object = None,
        also: bool = False,
    ) -> None:
        """The operator rules on a bid, corrects it, or takes a ruling back, until it publishes.

        A ruling replaces the bid's earlier ones, unless it is made `also`. A correction is a bid
        of its own, which stays corrected whatever else is ruled on it.
        """
        with self._closed(caller, at) as current:
            _refuse_if_published(current)
            self._write(ruling_event(current, at, bid_id, ruling, correction, also))

    def read_correction(
        self, caller: Caller, at: datetime, bid_id: str, sheet_for: Callable[[Bid], bytes]
    ) -> Bid:
        """Read a sheet of one row, made from the mistaken bid, as its bidder's would be read."""
        with self._closed(caller, at) as current:
            bid = bid_to_rule_on(current, bid_id)
            read = bids_from_file(current.setup, bid.bidder, sheet_for(bid), "correction.csv")
            return read.bids[0]

    def preview_correction(
        self, caller: Caller, at: datetime, bid_id: str, correction: object
    ) -> Preview:
        """The operator first sees a correction checked, and who would pay whom."""
        with self._closed(caller, at) as current:
            _refuse_if_published(current)
            return correction_preview(current, at, bid_id, correction)

    def decide(self, caller: Caller, at: datetime, lot: str, decisions: object) -> None:
        """The operator chooses how much of a Lot to sell, or fails it, until it publishes.

        These decisions replace the Lot's earlier ones.
        """
        with self._closed(caller, at) as current:
            _refuse_if_published(current)
            name = current.setup.lot_named(lot)
            if (row := next((it for it in current.setup.on_offer if it.id == name), None)) is None:
                raise Refused(f"Lot {name} is withdrawn, so there is nothing to decide.")
            decided = decisions_from(name, decisions)
            written = row_data("lots", evolve(row, **decided))
            data = {"lot": name, "decisions": {key: written[key] for key in decided}}
            self._write(Event(at, "decided", data))

    def publish(self, caller: Caller, at: datetime) -> None:
        """The operator fixes the result, which releases each bidder's notice of it."""
        with self._closed(caller, at) as current:
            if not current.published_at:
                figures = published_figures(_result(current))
                # Not `at`: a ruling that arrived just after this request may have overtaken it.
                self._write(Event(max(at, self.now()), "published", figures))

    def release_debrief(self, caller: Caller, at: datetime) -> None:
        """The operator releases each bidder's debrief, on every round that has been published."""
        with self._writing:
            self._require_operator(caller)
            published = sum(bool(each.published_at) for each in self._history.rounds)
            if not published:
                raise WrongTime("The result has not been published.")
            if published > self._history.debriefed:
                self._write(Event(at, "debriefed", {"round": published}))

    def report(self, caller: Caller, at: datetime, round: int | None = None) -> Result:
        """Only the operator sees the full published result."""
        self._require_operator(caller)
        return _result(self._published(round), in_full=True)

    def export(self, caller: Caller, at: datetime, round: int | None = None) -> ExportedCase:
        """After the close, the operator can take a round's case, with the drafts that it names."""
        self._require_operator(caller)
        asked = self._round(round)
        case = asked.case if asked.published_at else self.review(caller, at).case
        return ExportedCase(case_toml(case), asked.drafts)

    def may_follow(self, caller: Caller, at: datetime) -> list[Next]:
        """The kinds of auction that may offer what is unsold."""
        self._require_operator(caller)
        current = self._history.current
        return [kind for kind in Next if current.published_at and kind in current.result.may_follow]

    def start_next(
        self,
        caller: Caller,
        at: datetime,
        kind: str,
        pri: object = None,
        minimum_bid_size: object = None,
    ) -> None:
        """The operator announces a Second, new or Secondary Auction of what is unsold.

        A Lot that is not in `pri` keeps the unsold share of its PRI. A minimum bid size ends with
        its auction, so a Lot that is not in `minimum_bid_size` has none.
        """
        with self._writing:
            kinds, current = self.may_follow(caller, at), self._published(None)
            if not kinds:
                raise WrongTime("No auction can follow this one.")
            if kind not in kinds:
                raise Refused(f"The auctions that can follow this one are: {', '.join(kinds)}.")
            with refuse_bad_input("The next auction cannot be announced."):
                stated = pris_from(current.setup, pri)
                terms = following_terms(current.case.terms, current.setup.edition, Next(kind))
                case = next_case(current.result, current.setup.edition, Next(kind), terms, stated)
                case = with_minimum_sizes(current.setup, case, minimum_bid_size)
            self._write(announcement(at, case, current.drafts if terms in current.drafts else {}))

    @contextmanager
    def _closed(self, caller: Caller, at: datetime) -> Iterator[Round]:
        """The round, once every bid that arrived in time has been written."""
        self._require_operator(caller)
        close = _after_close(self._history.current, at).setup.last_close
        if close and not self._arrivals.wait_for(close, _SETTLING_SECONDS):
            raise WrongTime("Bids that arrived in time are still being recorded. Try again.")
        with self._writing:
            current = _after_close(self._history.current, at)
            if current.setup.last_close != close:
                raise WrongTime("The close has just been changed. Try again.")
            self._store_closes(at)
            self._unsealed.add(current.number)
            yield current


def _after_close(current: Round, at: datetime) -> Round:
    if current.phase(at) not in (Phase.CLOSED, Phase.PUBLISHED):
        raise WrongTime("The bids are sealed until every Lot has closed.")
    return current


def _refuse_if_published(current: Round) -> None:
    if current.published_at:
        raise WrongTime("The result has been published, and cannot be changed.")


def _result(current: Round, in_full: bool = False) -> Result:
    with refuse_bad_input(_UNRUNNABLE):
        return current.full_result if in_full else current.result
