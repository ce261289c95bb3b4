"""How a command ends: each way of failing has its own exit status."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from auction_terms.cli.streams import show, tell
from auction_terms.model.problems import InputError

BAD_INPUT = 2
# As in BSD's sysexits.h.
OUR_FAULT = 70
OUT_OF_RESOURCES = 71
CANNOT_WRITE = 74
_SIGNALLED = 128
_STOPS = [getattr(signal, n) for n in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, n)]
_PROBLEMS_SHOWN = 1000


class _Stopped(BaseException):
    """A signal asked us to stop. Its argument is the signal's number."""


def status_of(command: Callable[[], int]) -> int:
    """Run the command. Only the command itself can give 0 or 1."""
    try:
        with _unwinding_on_signals():
            try:
                return command()
            finally:
                show("")  # sends on what a library printed, such as --help
    except InputError as error:
        _report(error)
        return BAD_INPUT
    except KeyboardInterrupt:
        return _SIGNALLED + signal.SIGINT
    except _Stopped as stop:
        return _SIGNALLED + int(stop.args[0])
    except Exception as error:
        return _failure(error)


def _failure(error: Exception) -> int:
    cause = error.__cause__ or error  # a library may wrap the system's error in its own
    if isinstance(cause, ChildProcessError | MemoryError):
        tell(f"auction-terms: not finished: {str(cause) or 'out of memory'}.")
        return OUT_OF_RESOURCES
    if isinstance(cause, OSError):
        place = f"{cause.filename}: " if cause.filename else ""
        tell(f"auction-terms: not finished: {place}{cause.strerror or cause}.")
        return CANNOT_WRITE
    from traceback import format_exc

    tell(f"{format_exc()}auction-terms: this is a fault in the program. Please report it.")
    return OUR_FAULT


@contextmanager
def _unwinding_on_signals() -> Iterator[None]:
    """Make a request to stop an exception, so that workers and unfinished files are cleared up."""
    on_main_thread = threading.current_thread() is threading.main_thread()
    ours = [each for each in _STOPS if on_main_thread and signal.getsignal(each) is signal.SIG_DFL]

    def stop(number: int, _: object) -> None:
        for each in ours:  # a second request must not cut the clearing up short
            signal.signal(each, signal.SIG_IGN)
        raise _Stopped(number)

    for each in ours:
        signal.signal(each, stop)
    try:
        yield
    finally:
        for each in ours:
            signal.signal(each, signal.SIG_DFL)


def _report(error: InputError) -> None:
    from auction_terms.cli.advice import problem_text

    count = len(error.problems)
    if count == 1:
        tell(f"auction-terms: {problem_text(error.problems[0])}")
        return
    tell(f"auction-terms: {count:,} problems")
    for problem in error.problems[:_PROBLEMS_SHOWN]:
        tell(f"- {problem_text(problem)}")
    if count > _PROBLEMS_SHOWN:
        tell(f"... and {count - _PROBLEMS_SHOWN:,} more.")
