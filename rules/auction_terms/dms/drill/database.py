"""The SQLite file: one table of events, which can only be added to."""

import json
import os
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from auction_terms.dms.drill.errors import StorageFailure
from auction_terms.formats.files import create, writing
from auction_terms.formats.structured import format_problems
from auction_terms.model.problems import InputError, Problem, Remedy

FORMAT = 1
_APPLICATION = int.from_bytes(b"DRIL")
_REFUSE = "BEGIN SELECT RAISE(ABORT, 'the log of events is append-only'); END"
_SCHEMA = f"""
PRAGMA application_id = {_APPLICATION};
PRAGMA user_version = {FORMAT};
CREATE TABLE events (
    number INTEGER PRIMARY KEY,
    at TEXT NOT NULL,
    kind TEXT NOT NULL,
    data TEXT NOT NULL
);
CREATE TRIGGER no_update BEFORE UPDATE ON events {_REFUSE};
CREATE TRIGGER no_delete BEFORE DELETE ON events {_REFUSE};
CREATE TRIGGER only_at_the_end BEFORE INSERT ON events
WHEN NEW.number != (SELECT coalesce(max(number), 0) + 1 FROM events) {_REFUSE};
"""


class Event(NamedTuple):
    """Something that happened. `data` is plain JSON."""

    at: datetime
    kind: str
    data: Mapping[str, Any]


def create_database(path: Path, events: Sequence[Event]) -> None:
    """Create a database that only its owner can read. An existing file is never replaced."""
    for each in (path, _beside(path, "wal")):  # SQLite would take an old log for this file's
        if os.path.lexists(each):
            raise InputError(Problem(str(each), "already exists", "Choose another name."))
    with closing(sqlite3.connect(":memory:")) as draft:
        draft.executescript(_SCHEMA)
        _insert(draft, events, 0)
        content = draft.serialize()
    with writing(path):
        try:
            create(path, content, 0o600)
        except FileExistsError:
            raise
        except OSError:
            path.unlink(missing_ok=True)
            raise


def read_events(path: Path) -> list[Event]:
    """Every event so far, even while the drill is being served."""
    with _reading(path), closing(_connect(path)) as connection:
        return _events(connection)


class EventLog:
    """The database, held by its one writer."""

    def __init__(self, path: Path) -> None:
        with _reading(path), ExitStack() as held:
            self._connection = held.enter_context(closing(_connect(path)))
            held.enter_context(closing(_take_lock(path)))
            self._connection.execute("PRAGMA journal_mode = WAL")
            self._connection.execute("PRAGMA synchronous = FULL")
            self._connection.execute("PRAGMA fullfsync = ON")
            self.events = _events(self._connection)
            self.close = held.pop_all().close

    def append(self, events: Sequence[Event]) -> None:
        """Write all the events durably, or none of them."""
        try:
            _insert(self._connection, events, len(self.events))
        except sqlite3.Error as error:
            message = f"The drill could not record this ({error}), so nothing has changed."
            raise StorageFailure(f"{message} Tell the operator, and send it again.") from error
        self.events += events


def _insert(connection: sqlite3.Connection, events: Sequence[Event], count: int) -> None:
    rows = [
        (number, at.isoformat(), kind, json.dumps(data))
        for number, (at, kind, data) in enumerate(events, count + 1)
    ]
    with connection:
        connection.executemany("INSERT INTO events VALUES (?, ?, ?, ?)", rows)


def _events(connection: sqlite3.Connection) -> list[Event]:
    rows = connection.execute("SELECT at, kind, data FROM events ORDER BY number")
    return [Event(datetime.fromisoformat(at), kind, json.loads(data)) for at, kind, data in rows]


def _connect(path: Path) -> sqlite3.Connection:
    uri = f"{path.resolve().as_uri()}?mode=rw"  # so that a mistyped name makes no file
    with ExitStack() as held:
        connection = sqlite3.connect(uri, uri=True, check_same_thread=False)
        held.callback(connection.close)
        if connection.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION:
            raise sqlite3.DatabaseError("it holds no drill")
        version = connection.execute("PRAGMA user_version").fetchone()[0]
        if problems := format_problems(f"{path}, format", version, FORMAT):
            raise InputError(*problems)
        held.pop_all()
    return connection


def _take_lock(path: Path) -> sqlite3.Connection:
    """Lock an empty file. The system releases the lock however this process ends."""
    lock = sqlite3.connect(_beside(path.resolve(), "lock"), timeout=0, check_same_thread=False)
    try:
        lock.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        lock.close()
        if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
            raise
        advice = "Use the server that is running, or stop it first."
        raise InputError(Problem(str(path), "is already being served", advice)) from None
    return lock


def _beside(path: Path, ending: str) -> Path:
    return path.with_name(f"{path.name}-{ending}")


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (sqlite3.Error, json.JSONDecodeError) as error:
        cause = f"cannot be opened as a drill ({error})" if path.exists() else "does not exist"
        remedy = Remedy("make one", command="drill new CASE DATABASE")
        problem = Problem(str(path), cause, "Name a drill's database.", (remedy,))
        raise InputError(problem) from None
