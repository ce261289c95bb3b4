"""Run long work as background jobs, which report progress and can be cancelled.

Each job has a process, since a thread can be neither stopped nor kept from slowing the pages.
It is spawned on every system, because forking a server with threads is not safe.
"""

import secrets
import time
from collections.abc import Callable, Iterable, Iterator, Sized
from contextvars import ContextVar
from enum import StrEnum, auto
from multiprocessing import get_context
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path
from threading import Event, Lock, Thread
from traceback import format_exc
from typing import Any, NamedTuple, TypeVar

from starlette.exceptions import HTTPException

from auction_terms.formats.confinement import confined
from auction_terms.formats.workers import stop, stopping_with_parent
from auction_terms.model.problems import InputError, Problem

Item = TypeVar("Item")

MOST_RUNNING = 8
_MOST_KEPT = 32
_SECONDS_BETWEEN_REPORTS = 0.1
_SPAWN = get_context("spawn")
_SERVER: ContextVar[Connection | None] = ContextVar("server", default=None)


class JobState(StrEnum):
    RUNNING = auto()
    DONE = auto()
    FAILED = auto()
    CANCELLED = auto()


class Progress(NamedTuple):
    done: int = 0
    total: int | None = None
    unit: str = ""

    def __str__(self) -> str:
        if not (self.done or self.total):
            return "Working"
        return f"{self.done:,}{f' of {self.total:,}' if self.total else ''} {self.unit}".strip()


class _Ending(NamedTuple):
    state: JobState
    value: Any = None  # or the error


def progress(items: Iterable[Item], total: int | None = None, unit: str = "") -> Iterator[Item]:
    """Yield the items. Within a job, its page shows how many have been dealt with."""
    server, reported = _SERVER.get(), 0.0
    total = len(items) if total is None and isinstance(items, Sized) else total
    for done, item in enumerate(items):
        if server and time.monotonic() - reported > _SECONDS_BETWEEN_REPORTS:
            server.send(Progress(done, total, unit))
            reported = time.monotonic()
        yield item


class Unfinished(Exception):
    """A page needs the answer of a job that has none, so the job's own page is shown."""

    def __init__(self, job: "Job") -> None:
        self.job = job


class Job:
    """One function call, running in its own process."""

    def __init__(
        self, title: str, folder: Path, work: Callable[..., Any], arguments: tuple[Any, ...]
    ) -> None:
        self.id = secrets.token_hex(8)
        self.title = title
        self.then = "/"  # the page that shows its answer
        self.form: list[tuple[str, str]] | None = None  # if one awaits it, to be sent there again
        self.progress = Progress()
        self.call = (work, *arguments)
        self._ending = _Ending(JobState.RUNNING)
        self._cancelled = Event()
        ours, theirs = _SPAWN.Pipe(duplex=False)
        # Not a daemon, since its work may need processes of its own.
        process = _SPAWN.Process(target=_run_job, args=(theirs, folder, work, arguments))
        with theirs:
            process.start()
        self._watcher = Thread(target=self._watch, args=(process, ours), daemon=True)
        self._watcher.start()

    @property
    def state(self) -> JobState:
        return self._ending.state

    def result(self) -> Any:
        """Return the work's result, or raise its error, or raise `Unfinished`."""
        state, value = self._ending
        if state is JobState.FAILED:
            raise value.with_traceback(None)
        if state is not JobState.DONE:
            raise Unfinished(self)
        return value

    def wait(self, seconds: float | None = None) -> None:
        self._watcher.join(seconds)

    def cancel(self) -> None:
        """Stop the job, and wait until its process is gone."""
        self._cancelled.set()
        self.wait()

    def _watch(self, process: BaseProcess, pipe: Connection) -> None:
        try:
            ending = self._listen(pipe)
        except (EOFError, OSError):
            cause = "the work was killed, perhaps for want of memory"
            ending = _Ending(JobState.FAILED, ChildProcessError(cause))
        except Exception as error:  # an answer that cannot be unpickled
            ending = _Ending(JobState.FAILED, error)
        stop(process)
        pipe.close()
        self._ending = ending

    def _listen(self, pipe: Connection) -> _Ending:
        while not self._cancelled.is_set():
            if pipe.poll(_SECONDS_BETWEEN_REPORTS):
                if isinstance(message := pipe.recv(), _Ending):
                    return message
                self.progress = message
        return _Ending(JobState.CANCELLED)


def _run_job(
    server: Connection, folder: Path, work: Callable[..., Any], arguments: tuple[Any, ...]
) -> None:
    _SERVER.set(server)
    try:
        with stopping_with_parent(), confined(folder):
            ending = _Ending(JobState.DONE, work(*arguments))
    except Exception as error:
        error.add_note(format_exc())
        ending = _Ending(JobState.FAILED, error)
    server.send(ending)


class Jobs:
    """The running jobs, and the latest that have ended, with their results."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._jobs: dict[str, Job] = {}  # by what each was asked
        self._lock = Lock()

    @property
    def running(self) -> list[Job]:
        return [job for job in list(self._jobs.values()) if job.state is JobState.RUNNING]

    def shared(self, key: str, title: str, work: Callable[..., Any], *arguments: Any) -> Job:
        """The job that was started under this key, or else a new one.

        `work`, its arguments and its answer must pickle.
        """
        with self._lock:
            job = self._jobs.pop(key, None) or self._new(title, work, arguments)
            self._jobs[key] = job
            ended = [key for key, each in self._jobs.items() if each.state is not JobState.RUNNING]
            for oldest in ended[:-_MOST_KEPT]:
                del self._jobs[oldest]
            return job

    def forget(self, key: str) -> None:
        """Drop an ended job's result, so that its work is done again when next asked for."""
        with self._lock:
            self._jobs.pop(key, None)

    def again(self, job: Job) -> Job:
        """Restart a cancelled job under the same id."""
        with self._lock:
            for key, each in self._jobs.items():
                if each is job and job.state is JobState.CANCELLED:
                    self._jobs[key] = fresh = self._new(job.title, job.call[0], job.call[1:])
                    fresh.id, fresh.then, fresh.form = job.id, job.then, job.form
                    return fresh
        return job

    def find(self, job_id: str) -> Job:
        for job in list(self._jobs.values()):
            if job.id == job_id:
                return job
        raise HTTPException(404, "That piece of work is no longer kept. Start it again.")

    def close(self) -> None:
        for job in self.running:
            job.cancel()

    def _new(self, title: str, work: Callable[..., Any], arguments: tuple[Any, ...]) -> Job:
        if len(self.running) >= MOST_RUNNING:
            cause = f"cannot start while {MOST_RUNNING} other pieces of work are running"
            raise InputError(Problem(title, cause, "Wait for one, or cancel it."))
        return Job(title, self._folder, work, arguments)
