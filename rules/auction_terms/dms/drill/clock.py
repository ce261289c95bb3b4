"""The drill's clock, and the requests that have been timed but not yet dealt with."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from threading import Condition

Clock = Callable[[], datetime]
_TICK = timedelta(microseconds=1)
_NOTICEABLE = timedelta(seconds=1)


def system_clock() -> datetime:
    return datetime.now().astimezone()


class ArrivalClock:
    """Gives times that never repeat or run backwards, even if the machine's clock is put back.

    While the machine's clock is behind, these go on from the last time, and at the same pace.
    """

    def __init__(self, clock: Clock, last: datetime) -> None:
        self._clock, self._last = clock, last
        self._reading = clock()
        self.is_ahead = self._reading < last - _NOTICEABLE
        self._pending: set[datetime] = set()
        self._changed = Condition()

    def now(self) -> datetime:
        with self._changed:
            before, self._reading = self._reading, self._clock()
            passed = self._reading - before if self._reading < self._last else _TICK
            self._last = max(self._reading, self._last + max(passed, _TICK))
            return self._last

    @contextmanager
    def arrival(self) -> Iterator[datetime]:
        """Time a request, and count it as pending until the block ends."""
        with self._changed:
            self._pending.add(at := self.now())
        try:
            yield at
        finally:
            with self._changed:
                self._pending.remove(at)
                self._changed.notify_all()

    def wait_for(self, until: datetime, seconds: float) -> bool:
        """Wait for the requests that arrived by `until`. False if `seconds` pass first."""
        with self._changed:
            return self._changed.wait_for(lambda: all(at > until for at in self._pending), seconds)
