"""The operator's methods until the close: open, postpone, withdraw and see who has submitted."""

from datetime import datetime

from auction_terms.dms.drill.auction_setup import AuctionSetup
from auction_terms.dms.drill.database import Event
from auction_terms.dms.drill.desk import Desk
from auction_terms.dms.drill.errors import Refused, WrongTime
from auction_terms.dms.drill.inputs import close_from
from auction_terms.dms.drill.practice import automatic_submissions
from auction_terms.dms.drill.views import Attendance, Caller, Phase
from auction_terms.editions.quantities import quantity
from auction_terms.formats.phrases import when


class TimingDesk(Desk):
    """The operator's control of the clock."""

    def open(self, caller: Caller, at: datetime, closes_at: object, lot: str | None = None) -> None:
        """The operator opens the bidding window and sets its close, for one Lot or all the rest."""
        with self._writing:
            self._require_operator(caller)
            closes = self._history.current.setup.closes
            waiting = self._lots(at, lot, "waiting to be opened", Phase.ANNOUNCED)
            if not (lots := [each for each in waiting if each not in closes]):
                raise WrongTime("Bidding has already been opened.")
            if (close := close_from(closes_at)) <= at:
                raise Refused(f"The close must be later than now, which is {when(at)}.")
            events = [Event(at, "opened", {"lots": lots, "closes_at": close.isoformat()})]
            if practising := self._history.practising:
                opened = self._history.after(events).current
                events += automatic_submissions(opened, practising, at)
            self._write(*events)

    def postpone(
        self, caller: Caller, at: datetime, closes_at: object, lot: str | None = None
    ) -> None:
        """The operator puts back the close of one Lot or all that are open, within the limit."""
        with self._writing:
            self._require_operator(caller)
            lots, close = self._lots(at, lot, "open", Phase.OPEN), close_from(closes_at)
            for each in lots:
                _check_postponement(self._history.current.setup, each, close)
            self._write(Event(at, "postponed", {"lots": lots, "closes_at": close.isoformat()}))

    def withdraw(self, caller: Caller, at: datetime, lot: str) -> None:
        """The operator withdraws a Lot before its close."""
        with self._writing:
            self._require_operator(caller)
            lots = self._lots(at, str(lot), "on offer", Phase.ANNOUNCED, Phase.OPEN)
            self._write(Event(at, "withdrawn", {"lots": lots}))

    def attendance(self, caller: Caller, at: datetime) -> list[Attendance]:
        """The operator sees who has submitted and when, but no bid until the close."""
        self._require_operator(caller)
        current, practising = self._history.current, self._history.practising
        rows = []
        for bidder in self.bidders:
            sent = current.sent.get(bidder, ())
            last = sent[-1].receipt.received_at if sent else None
            automatic = practising not in (None, bidder) and all(it.automatic for it in sent)
            rows.append(Attendance(bidder, len(sent), last, automatic))
        return rows

    def _lots(self, at: datetime, lot: str | None, state: str, *phases: Phase) -> list[str]:
        """The Lots in those phases: all of them, or the one that is named."""
        self._see_closes(at)
        current = self._history.current
        # A request timed before the close can be overtaken by one that unseals the bids.
        if current.published_at or current.number in self._unsealed:
            raise WrongTime("Bidding has closed.")
        lots = [each for phase in phases for each in current.setup.lots_in(phase, at)]
        if lot is not None:
            if (name := current.setup.lot_named(lot)) not in lots:
                raise WrongTime(f"Lot {name} is not {state}.")
            return [name]
        if not lots:
            raise WrongTime(f"No Lot is {state}.")
        return lots


def _check_postponement(setup: AuctionSetup, lot: str, close: datetime) -> None:
    auction = setup.auction
    planned, parameters = auction.timetables[lot].closes_at, auction.varied[lot].parameters
    if close <= setup.closes[lot]:
        message = f"Lot {lot} closes at {when(setup.closes[lot])}. Give a later time."
    elif planned and not auction.rules.postponement(planned, close, parameters):
        message = (
            f"The close of Lot {lot} was set for {when(planned)}, and may be put back by "
            f"{quantity(parameters.postponement_hours, 'hour')} at most."
        )
    else:
        return
    raise Refused(message, paragraph=auction.paragraph("postponement"))
