"""Why a drill turns a request down. Nothing has been recorded when one of these is raised."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from auction_terms.model.problems import BadValue, InputError, Place, Problem


class Remark(NamedTuple):
    """A fault or a warning. `row` counts the bids sent from 1, or is the row of their sheet."""

    paragraph: str  # empty if no rule of the Terms is behind it
    message: str
    row: int | None = None


class DrillError(Exception):
    """A request that was not carried out."""

    def __init__(self, message: str, findings: Iterable[Remark] = ()) -> None:
        super().__init__(message)
        self.message = message
        self.findings = tuple(findings)


class WrongRole(DrillError):
    """It is not this caller's to see or do."""


class WrongTime(DrillError):
    """It is too early or too late."""


class Refused(DrillError):
    """What was sent cannot be taken. It always has a finding."""

    def __init__(self, message: str, findings: Iterable[Remark] = ()) -> None:
        super().__init__(message, tuple(findings) or [Remark("", message)])


class StorageFailure(DrillError):
    """The database could not be written."""


@contextmanager
def refusing(message: str) -> Iterator[None]:
    """Bad input becomes a refusal, with a finding for each problem."""
    try:
        yield
    except InputError as error:
        raise Refused(message, map(_remark, error.problems)) from None
    except BadValue as bad:
        raise Refused(message, [Remark("", f"{bad.cause}. {bad.suggestion}")]) from None


def _remark(problem: Problem) -> Remark:
    return Remark("", str(problem), problem.place.row if isinstance(problem.place, Place) else None)
