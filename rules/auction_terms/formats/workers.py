"""Run work in subprocesses that stop when the caller finishes or dies.

`concurrent.futures` cannot stop a worker that is busy, and leaves its workers behind when the
parent is killed.
"""

import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from multiprocessing import Pipe, Process, parent_process
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from operator import call
from pathlib import Path
from threading import Thread
from traceback import format_exc
from typing import Any, TypeVar

from auction_terms.formats.confinement import confined, confining_folder

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_MOST_ON_WINDOWS = 60  # it can wait on no more pipes than this at once
_MOST_SHARING = 4  # a few seconds' work does not repay starting more processes
_BATCH = 16
_SECONDS_TO_STOP = 2


def map_in_subprocesses(
    work: Callable[[Item], Answer],
    items: Sequence[Item],
    jobs: int | None = None,
    progress: Callable[[Iterator[Any]], Iterable[Any]] = iter,
) -> list[Answer]:
    """Return `work(item)` for each item, in order, using `jobs` processes (default: one a core).

    `work`, the items and the answers must pickle. `progress` wraps an iterator that yields once
    for each answer. An error in `work` is raised here, and a worker that dies raises
    ChildProcessError. A worker is stopped by SystemExit, so `work` can end what it started.
    """
    count = min(jobs or os.cpu_count() or 1, len(items))
    if sys.platform == "win32":
        count = min(count, _MOST_ON_WINDOWS)
    with ExitStack() as stack:
        workers = [stack.enter_context(_worker(work)) for _ in range(count)]
        answers = dict(iter(progress(_answers(workers, items))))
    return [answers[number] for number in range(len(items))]


def share_out(tasks: Iterable[Callable[[], Any]], cores: int) -> list[Any]:
    """Return each task's answer, in order. Each goes to the next idle one of a few processes.

    Put the longest first. The tasks are taken only as needed, and they and their answers must
    pickle. With one core, or if no process can be started, they are done here.
    """
    with ExitStack() as stack:
        workers = []
        with suppress(OSError):
            for _ in range(min(cores, _MOST_SHARING) if cores > 1 else 0):
                workers.append(stack.enter_context(_worker(call)))
        answers = dict(_answers(workers, tasks) if workers else enumerate(map(call, tasks)))
    return [answers[number] for number in range(len(answers))]


def in_batches(items: Sequence[Item]) -> Iterator[Sequence[Item]]:
    """Cut quick items into batches that are each worth sending to another process."""
    return (items[start : start + _BATCH] for start in range(0, len(items), _BATCH))


@contextmanager
def run_in_subprocess(work: Callable[[], Answer], enabled: bool) -> Iterator[Callable[[], Answer]]:
    """Start `work` in another process, and give a function that waits for its answer.

    If not `enabled`, or if no process can be started, that function does the work itself.
    """
    with ExitStack() as stack:
        if enabled:
            with suppress(OSError):
                worker = stack.enter_context(_worker(partial(_ignoring_item, work)))
                worker.send(None)
                work = partial(_receive, worker)
        yield work


def _ignoring_item(work: Callable[[], Answer], _: None) -> Answer:
    return work()


def _answers(idle: list[Connection], items: Iterable[Any]) -> Iterator[tuple[int, Any]]:
    """Hand each item to an idle worker, and yield its index and answer as they arrive."""
    waiting = enumerate(items)
    busy: dict[Any, int] = {}
    while True:
        while idle and (numbered := next(waiting, None)):
            worker = idle.pop()
            busy[worker], item = numbered
            with _reporting_dead_worker():
                worker.send(item)
        if not busy:
            return
        ready: Any = wait(list(busy))[0]
        idle.append(ready)
        yield busy.pop(ready), _receive(ready)


def _receive(worker: Connection) -> Any:
    with _reporting_dead_worker():
        answer, error = worker.recv()
    if error:
        raise error
    return answer


@contextmanager
def _reporting_dead_worker() -> Iterator[None]:
    try:
        yield
    except (EOFError, OSError):
        cause = "a worker process was killed, perhaps for want of memory"
        raise ChildProcessError(cause) from None


@contextmanager
def _worker(work: Callable[[Any], Any]) -> Iterator[Connection]:
    ours, theirs = Pipe()
    process = Process(target=_serve, args=(work, theirs, confining_folder()), daemon=True)
    with ours:
        with theirs:  # once we close this end, the worker's death ends the pipe
            process.start()
        try:
            yield ours
        finally:
            stop(process)


@contextmanager
def stopping_with_parent() -> Iterator[None]:
    """In a subprocess, raise SystemExit when the parent terminates it or the parent dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the parent too, which stops us
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    Thread(target=_watch_parent, daemon=True).start()
    try:
        yield
    finally:
        # Nothing is left to clear up, and SystemExit while Python exits prints a traceback.
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def stop(process: BaseProcess) -> None:
    """Terminate a subprocess, and kill it if it does not exit soon."""
    process.terminate()
    process.join(_SECONDS_TO_STOP)
    process.kill()
    process.join()


def _serve(work: Callable[[Any], Any], parent: Connection, folder: Path | None) -> None:
    with stopping_with_parent(), confined(folder), suppress(EOFError, ConnectionError):
        while True:
            parent.send(_answer_or_error(work, parent.recv()))


def _answer_or_error(work: Callable[[Any], Any], item: Any) -> tuple[Any, Exception | None]:
    try:
        return work(item), None
    except Exception as error:
        error.add_note(format_exc())
        return None, error


def _watch_parent() -> None:
    if parent := parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
