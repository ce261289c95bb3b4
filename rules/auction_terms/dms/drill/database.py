"""The SQLite file: a log of events, which can only be added to."""

import json
import os
import shutil
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from auction_terms.dms.drill.errors import StorageFailure
from auction_terms.formats.files import create, writing
from auction_terms.formats.phrases import when
from auction_terms.formats.structured import format_problems
from auction_terms.model.problems import InputError, Problem, Remedy

FORMAT = 1
_APPLICATION = int.from_bytes(b"DRIL")
# These change no figure. They have a table of their own, which an earlier release does not read.
_MARKS = ("close_seen", "came_late", "debriefed")
_JOURNALS = ("journal", "wal")
_REFUSE = "BEGIN SELECT RAISE(ABORT, 'the log of events is append-only'); END"
_TABLE = (
    "CREATE TABLE {0} "
    "(number INTEGER PRIMARY KEY, at TEXT NOT NULL, kind TEXT NOT NULL, data TEXT NOT NULL)",
    f"CREATE TRIGGER {{1}}no_update BEFORE UPDATE ON {{0}} {_REFUSE}",
    f"CREATE TRIGGER {{1}}no_delete BEFORE DELETE ON {{0}} {_REFUSE}",
    "CREATE TRIGGER {1}only_at_the_end BEFORE INSERT ON {0} "
    f"WHEN NEW.number != (SELECT coalesce(max(number), 0) + 1 FROM {{0}}) {_REFUSE}",
)
_TRIGGER_PREFIXES = {"events": "", "marks": "marks_"}  # by table
_BUSY_MILLISECONDS = 5000


class Event(NamedTuple):
    """Something that happened. `data` is plain JSON."""

    at: datetime
    kind: str
    data: Mapping[str, Any]


class Stored(NamedTuple):
    """A database's events, and any warning that some may be missing."""

    events: list[Event]
    warnings: list[str]


def create_database(path: Path, events: Sequence[Event]) -> None:
    """Create a database that only its owner can read. An existing file is never replaced."""
    # SQLite would take an old journal for this file's.
    for each in (path, *(_beside(path, ending) for ending in _JOURNALS)):
        if os.path.lexists(each):
            raise InputError(Problem(str(each), "already exists", "Choose another name."))
    with closing(sqlite3.connect(":memory:")) as draft:
        draft.execute(f"PRAGMA application_id = {_APPLICATION}")
        draft.execute(f"PRAGMA user_version = {FORMAT}")
        _add_tables(draft)
        _insert(draft, events)
        content = draft.serialize()
    with writing(path):
        try:
            create(path, content, 0o600)
        except FileExistsError:
            raise
        except OSError:
            path.unlink(missing_ok=True)
            raise


def read_database(path: Path) -> Stored:
    """Every event so far, even while the drill is being served, or from a read-only folder."""
    with _reading(path), ExitStack() as held:
        file = path.resolve()
        journals = [it for ending in _JOURNALS if _has_content(it := _beside(file, ending))]
        if not _is_writable(file) and (journals or _is_in_wal_mode(file)):
            # SQLite reads a journal only where it can write.
            folder = Path(held.enter_context(TemporaryDirectory()))
            for each in (file, *journals):
                shutil.copyfile(each, folder / each.name)
            file = folder / file.name
        return _read(held.enter_context(closing(sqlite3.connect(file))), path, bool(journals))


class EventLog:
    """The database, held by its one writer. One that cannot be written is only read."""

    def __init__(self, path: Path) -> None:
        self.events, self.warnings = read_database(path)
        self.writable = _is_writable(path.resolve())
        with _reading(path), ExitStack() as held:
            if self.writable:
                connection = sqlite3.connect(path, timeout=0, check_same_thread=False)
                self._connection = held.enter_context(closing(connection))
                held.enter_context(closing(_take_lock(connection)))
                self.events = _events(connection)  # the last writer may have added some
            self.close = held.pop_all().close
        self.latest = max(each.at for each in self.events)

    def append(self, events: Sequence[Event]) -> None:
        """Write all the events durably, or none of them."""
        if not self.writable:
            raise StorageFailure("The drill's database is read-only, so nothing has changed.")
        try:
            _insert(self._connection, events)
        except sqlite3.Error as error:
            message = f"The drill could not record this ({error}), so nothing has changed."
            raise StorageFailure(f"{message} Tell the operator, and send it again.") from error
        self.events += events
        self.latest = max(self.latest, *(each.at for each in events))


def _take_lock(connection: sqlite3.Connection) -> sqlite3.Cursor:
    """Become the only writer, for as long as the cursor that is returned stays open.

    An unfinished query keeps SQLite's shared lock, which lets others read but not write. The lock
    is on the file and not its name, and the system releases it however this process ends.
    """
    # With a rollback journal, unlike a write-ahead log, each commit is in the file itself.
    connection.execute("PRAGMA journal_mode = DELETE")
    connection.execute("PRAGMA synchronous = EXTRA")
    connection.execute("PRAGMA fullfsync = ON")
    with connection:
        connection.execute("BEGIN EXCLUSIVE")
        _add_tables(connection)
        unfinished = connection.execute("SELECT number FROM events")
    connection.execute(f"PRAGMA busy_timeout = {_BUSY_MILLISECONDS}")  # a commit waits for readers
    return unfinished


def _add_tables(connection: sqlite3.Connection) -> None:
    for table, prefix in _TRIGGER_PREFIXES.items():
        for statement in () if table in _tables(connection) else _TABLE:
            connection.execute(statement.format(table, prefix))


def _tables(connection: sqlite3.Connection) -> list[str]:
    names = {name for (name,) in connection.execute("SELECT name FROM sqlite_master")}
    return [table for table in _TRIGGER_PREFIXES if table in names]


def _insert(connection: sqlite3.Connection, events: Sequence[Event]) -> None:
    with connection:
        for at, kind, data in events:
            table = "marks" if kind in _MARKS else "events"
            number = f"(SELECT coalesce(max(number), 0) + 1 FROM {table})"
            row = (at.isoformat(), kind, json.dumps(data))
            connection.execute(f"INSERT INTO {table} VALUES ({number}, ?, ?, ?)", row)


def _read(connection: sqlite3.Connection, path: Path, has_journal: bool) -> Stored:
    def pragma(name: str) -> Any:
        return connection.execute(f"PRAGMA {name}").fetchone()[0]

    connection.execute("BEGIN")  # so that both tables are read as of one moment
    if pragma("application_id") != _APPLICATION:
        raise sqlite3.DatabaseError("it holds no drill")
    if problems := format_problems(f"{path}, format", pragma("user_version"), FORMAT):
        raise InputError(*problems)
    if pragma("quick_check") != "ok" or not (events := _events(connection)):
        raise sqlite3.DatabaseError("it is damaged, or was copied in the middle of a write")
    if has_journal or pragma("journal_mode") != "wal":
        return Stored(events, [])
    warning = (
        f"An earlier release last served {path.name}, whose last event is of "
        f"{when(events[-1].at)}. If that server was killed or still running when the file was "
        f"copied, later events are in {path.name}-wal, which is not beside it."
    )
    return Stored(events, [warning])


def _events(connection: sqlite3.Connection) -> list[Event]:
    query = "SELECT at, kind, data FROM {} ORDER BY number"
    rows = [row for table in _tables(connection) for row in connection.execute(query.format(table))]
    return [Event(datetime.fromisoformat(at), kind, json.loads(data)) for at, kind, data in rows]


def _has_content(file: Path) -> bool:
    try:
        return file.stat().st_size > 0
    except FileNotFoundError:  # a server has just finished a write
        return False


def _is_writable(file: Path) -> bool:
    """Whether the file can be changed, and its journal made beside it."""
    return all(os.access(each, os.W_OK) for each in (file, file.parent))


def _is_in_wal_mode(file: Path) -> bool:
    with file.open("rb") as opened:
        return opened.read(19)[18:] == b"\x02"  # SQLite's "file format write version"


def _beside(path: Path, ending: str) -> Path:
    return path.with_name(f"{path.name}-{ending}")


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        path.stat()  # or SQLite would make a file of a mistyped name
        yield
    except (sqlite3.Error, json.JSONDecodeError, OSError) as error:
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
            cause = "is already being served, or is open in another program"
            advice = "Use the server that is running, or stop it first."
            raise InputError(Problem(str(path), cause, advice)) from None
        is_missing = isinstance(error, FileNotFoundError)
        cause = "does not exist" if is_missing else f"cannot be opened as a drill ({error})"
        remedy = Remedy("make one", command="drill new CASE DATABASE")
        problem = Problem(str(path), cause, "Name a drill's database.", (remedy,))
        raise InputError(problem) from None
