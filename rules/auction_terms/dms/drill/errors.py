"""The errors with which a drill refuses a request. None of them changes a bid or a figure."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from auction_terms.model.problems import BadValue, InputError, Place, Problem, Remedy

# A bidder has no options to set, so each remedy is worded as a change to its file.
_CHANGES_TO_THE_FILE = {
    "columns": "To have it read, give it a usual heading, such as Lot, Size, Price or Customer.",
    "ignore_columns": "To leave it unread, delete the column.",
    "ignore_sheets": "To leave it unread, delete the sheet.",
    "accept_remarks": "If that text changes nothing, delete it.",
}


class DrillFinding(NamedTuple):
    """A fault or a warning. `row` counts the bids sent from 1, or is the row of their sheet."""

    paragraph: str  # empty if no rule of the Terms is behind it
    message: str
    row: int | None = None
    problem: Problem | None = None  # the bad input behind it, which a page may word its own way

    @classmethod
    def of(cls, problem: Problem, place: str | None = None) -> "DrillFinding":
        """Word a problem for someone who can only change what they sent. `place` renames it."""
        sentences = [f"{place or problem.place}: {problem.cause}.", problem.suggestion]
        message = " ".join(filter(None, [*sentences, *map(_remedy_text, problem.remedies)]))
        row = problem.place.row if isinstance(problem.place, Place) else None
        return cls("", message, row, problem)


def _remedy_text(remedy: Remedy) -> str:
    if remedy.option == "column":  # an example, as HEADING=MEANING
        return f"For example, head a column '{remedy.value.partition('=')[2]}'."
    return _CHANGES_TO_THE_FILE.get(remedy.option, "")


class DrillError(Exception):
    """A request that was not carried out, under `paragraph` or for the reasons in `details`."""

    def __init__(
        self, message: str, details: Iterable[DrillFinding] = (), paragraph: str = ""
    ) -> None:
        super().__init__(message)
        self.message, self.details, self.paragraph = message, tuple(details), paragraph

    @property
    def findings(self) -> tuple[DrillFinding, ...]:
        """The details. A refusal of input, or one under a paragraph, has at least its message."""
        if not self.details and (self.paragraph or isinstance(self, Refused)):
            return (DrillFinding(self.paragraph, self.message),)
        return self.details


class WrongRole(DrillError):
    """The caller's role does not allow the request."""


class WrongTime(DrillError):
    """The request is too early or too late."""


class Refused(DrillError):
    """What was sent is not valid."""


class StorageFailure(DrillError):
    """The database could not be written."""


@contextmanager
def refuse_bad_input(message: str) -> Iterator[None]:
    """Turn bad input into `Refused`, with a finding for each problem."""
    try:
        yield
    except InputError as error:
        raise Refused(message, map(DrillFinding.of, error.problems)) from None
    except BadValue as bad:
        raise Refused(message, [DrillFinding("", f"{bad.cause}. {bad.suggestion}")]) from None
