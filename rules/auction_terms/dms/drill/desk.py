"""The base of `Drill`: its clock, its checks of the caller's role, and its event log."""

from contextlib import AbstractContextManager, suppress
from datetime import datetime
from os import PathLike
from pathlib import Path
from threading import RLock
from typing import Self

from auction_terms.dms.drill.clock import ArrivalClock, Clock, system_clock
from auction_terms.dms.drill.database import Event, EventLog, Stored
from auction_terms.dms.drill.debrief import Debrief
from auction_terms.dms.drill.errors import (
    Refused,
    StorageFailure,
    WrongRole,
    WrongTime,
    refuse_bad_input,
)
from auction_terms.dms.drill.events import hashed, new_secret
from auction_terms.dms.drill.history import History
from auction_terms.dms.drill.record import drill_record
from auction_terms.dms.drill.rounds import Round
from auction_terms.dms.drill.timeline import timeline_of
from auction_terms.dms.drill.uploads import Upload
from auction_terms.dms.drill.views import Caller, DrillStatus, Phase, TimelineEntry
from auction_terms.editions import Edition
from auction_terms.formats.report.blocks import Report
from auction_terms.model.problems import nearest
from auction_terms.model.words import basis
from auction_terms.results.ledger.minimums import minimum_cautions


class Desk:
    """What the bidders' and the operator's methods share. It holds the database until closed."""

    def __init__(self, path: str | PathLike[str], clock: Clock | None = None) -> None:
        self._log = EventLog(Path(path))
        try:
            self._history = History().after(self._log.events)
        except BaseException:
            self._log.close()
            raise
        self._arrivals = ArrivalClock(clock or system_clock, self._log.latest)
        self._writing = RLock()  # held from a request's checks until its events are on the disk
        self._unsealed: set[int] = set()  # the rounds whose bids the operator may have seen
        self._repeated: dict[str, datetime] = {}  # when each bidder last sent its bids unchanged
        self._uploads: dict[tuple[int, str], list[Upload]] = {}  # by round and bidder, oldest first
        self._debriefs: dict[tuple[int, str], Debrief] = {}  # likewise

    def close(self) -> None:
        with self._writing:
            self._log.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def storage_warnings(self) -> list[str]:
        """What whoever serves the drill must know of its database."""
        warnings = [*self._log.warnings]
        if not self._log.writable:
            warnings.append("The database is read-only, so the drill can be read but not changed.")
        if self._arrivals.is_ahead:
            warnings.append(
                "This machine's clock is behind the drill's last event, so the drill's clock goes "
                "on from that event."
            )
        return warnings

    def now(self) -> datetime:
        """The server's time, which is never the same twice."""
        return self._arrivals.now()

    def arrival(self) -> AbstractContextManager[datetime]:
        """A Bid Submission is timed as it arrives, and the result waits for any that came in time.

        Enter this before any queue, and leave it once `submit` has returned. It does no I/O.
        """
        return self._arrivals.arrival()

    def identify(self, secret: str) -> Caller | None:
        """The holder of a secret, or None. It does no I/O."""
        return self._history.callers.get(hashed(secret))

    def recognises(self, caller: Caller) -> bool:
        """Whether the caller's secret has not been replaced."""
        return self._history.callers.get(caller.key) == caller

    @property
    def bidders(self) -> tuple[str, ...]:
        return tuple(each.id for each in self._history.current.setup.announced.bidders)

    def edition(self, round: int | None = None) -> Edition:
        """The Terms of a round; by default the latest."""
        return self._round(round).setup.edition

    def status(self, caller: Caller, at: datetime) -> DrillStatus:
        """Everyone is shown the same Lots and the same clock."""
        self._require_known(caller)
        self._see_closes(at)
        current = self._history.current
        setup, lots = current.setup, current.setup.lots_at(at)
        if current.published_at:
            lots = [each._replace(phase=Phase.PUBLISHED, takes_bids=False) for each in lots]
        return DrillStatus(
            name=setup.case.name,
            terms=setup.edition.id,
            basis=basis(setup.without_bids),
            round=current.number,
            phase=current.phase(at),
            now=at,
            opens_at=min((each.opens_at for each in lots if each.opens_at), default=None),
            closes_at=setup.last_close,
            lots=lots,
            practising=self._history.practising,
            debriefed=self._history.debriefed,
        )

    def practiser(self, caller: Caller, at: datetime) -> Caller | None:
        """The bidder that the operator also plays, if one person is practising alone."""
        self._require_operator(caller)
        history = self._history
        bidders = (it for it in history.callers.values() if not it.is_operator)
        return next((it for it in bidders if it.bidder == history.practising), None)

    def timeline(self, caller: Caller, at: datetime) -> list[TimelineEntry]:
        """The operator sees what happened and when, but no size or price of any bid."""
        self._require_operator(caller)
        with self._writing:
            self._see_closes(at)
            return timeline_of(self._log.events, self._history, at)

    def record(self, caller: Caller, at: datetime) -> Report:
        """The operator has one record of the whole drill."""
        self._require_operator(caller)
        with self._writing:
            self._see_closes(at)
            stored, history = Stored([*self._log.events], self._log.warnings), self._history
        return drill_record(stored, history, at)

    def cautions(self, caller: Caller, at: datetime) -> list[str]:
        """The operator is told where this round's minimums do not follow from the round before."""
        self._require_operator(caller)
        *earlier, current = self._history.rounds
        rounds = [(each.result, each.setup.edition) for each in earlier]
        rounds.append((current.setup.without_bids, current.setup.edition))
        return [text for number, text in minimum_cautions(rounds) if number == current.number]

    def replace_secret(self, caller: Caller, at: datetime, bidder: str | None) -> str:
        """The operator replaces a bidder's secret, or its own. The old one stops working."""
        with self._writing:
            self._require_operator(caller)
            if bidder not in (None, *self.bidders):
                raise Refused(f"There is no such bidder. {nearest(str(bidder), self.bidders)}")
            secret = new_secret()
            self._write(Event(at, "secret_replaced", {"bidder": bidder, "hash": hashed(secret)}))
        return secret

    def _require_known(self, caller: Caller) -> None:
        if not self.recognises(caller):
            raise WrongRole("That secret has been replaced.")

    def _require_operator(self, caller: Caller) -> None:
        self._require_known(caller)
        if not caller.is_operator:
            raise WrongRole("Only the operator may do this.")

    def _require_bidder(self, caller: Caller) -> str:
        self._require_known(caller)
        if caller.bidder is None:
            raise WrongRole("Only a bidder may do this.")
        return caller.bidder

    def _round(self, number: int | None) -> Round:
        rounds = self._history.rounds
        if number is not None and not 1 <= number <= len(rounds):
            raise WrongTime(f"The drill has had no round {number}.")
        return rounds[(number or len(rounds)) - 1]

    def _published(self, number: int | None) -> Round:
        if not (asked := self._round(number)).published_at:
            raise WrongTime("The result has not been published.")
        return asked

    def _store_closes(self, at: datetime) -> None:
        """Log a time after any close that has passed, so that no restart can reopen it."""

        def is_unlogged() -> bool:
            closes = self._history.current.setup.closes.values()
            return self._log.writable and any(self._log.latest < close <= at for close in closes)

        if is_unlogged():
            with self._writing:
                if is_unlogged():
                    self._write(Event(at, "close_seen", {"round": self._history.current.number}))

    def _see_closes(self, at: datetime) -> None:
        """As `_store_closes`, for a reply that shows no bid and need not fail on a full disk."""
        with suppress(StorageFailure):
            self._store_closes(at)

    def _write(self, *events: Event) -> None:
        """Check that the events replay, then write them, and only then update the state."""
        with refuse_bad_input("The auction could not be run after this."):
            history = self._history.after(events)
            history.current.setup.briefings  # noqa: B018 (ready before the next bid)
        self._log.append(events)
        self._history = history
