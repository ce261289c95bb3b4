"""Read a step's table, and recognise its headings."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

from auction_terms.acceptance.step import LinePlace, Step, at_line
from auction_terms.cases.facts import fact_headed, fact_heading
from auction_terms.cases.sheets.headings import squashed
from auction_terms.cases.values import BadValue
from auction_terms.model.problems import InputError, Problem, nearest

_T = TypeVar("_T")
_U = TypeVar("_U")
_squashed = lru_cache(maxsize=1000)(squashed)


class StepRow(NamedTuple):
    """One row of a step's table: the cells that are not blank, by column."""

    cells: Mapping[str, str]
    place: LinePlace
    columns: Sequence[str] = ()  # of its table, if it is in one

    def position(self, column: str) -> int | None:
        """Where a column stands in the row's table, from 0."""
        return self.columns.index(column) if column in self.columns else None

    def problems(self, parsers: Mapping[str, Callable[[str], object]]) -> Iterator[Problem]:
        """What is wrong with each cell that has a parser."""
        for column in filter(parsers.__contains__, self.cells):
            try:
                self.read(column, parsers[column])
            except InputError as error:
                yield from error.problems

    def read(self, column: str, parse: Callable[[str], _T]) -> _T:
        """One cell's value, or an error that names its place."""
        try:
            if column not in self.cells:
                raise BadValue("is missing", "Fill it in.")
            return parse(self.cells[column])
        except BadValue as bad:
            place = at_line(self.place.line, column=column)
            raise InputError(Problem(place, bad.cause, bad.suggestion)) from None


class StepTable(NamedTuple):
    """The columns that a step gave, under the names that the vocabulary knows them by."""

    columns: list[str]
    rows: list[StepRow]
    place: LinePlace


def read_table(
    step: Step,
    known: Mapping[str, str],
    note: Callable[[list[Problem]], None] | None = None,
    facts: bool = False,
) -> StepTable:
    """The step's table. `known` maps each heading that it may have to that column's name.

    Wrong headings are refused, or else handed to `note` and their columns left out. With
    `facts`, it may also have columns headed `Fact: name`.
    """
    if len(step.table) < 2:
        advice = "Put a row of headings under it, and at least one more row."
        raise InputError(Problem(step.place, "the step needs a table", advice))
    names = {_squashed(heading): name for heading, name in known.items()}
    columns = [
        fact_heading(fact.casefold())
        if facts and (fact := fact_headed(heading))
        else names.get(_squashed(heading), "")
        for heading in step.table[0]
    ]
    if problems := list(_heading_problems(step, columns, known)):
        if note is None:
            raise InputError(*problems)
        note(problems)
    rows = [
        StepRow(
            {name: cell for name, cell in zip(columns, row, strict=True) if name and cell},
            at_line(line),
            columns,
        )
        for row, line in zip(step.table[1:], step.row_lines[1:], strict=True)
    ]
    return StepTable(columns, rows, step.place)


def row_by_row(rows: Iterable[_T], compare: Callable[[_T], Iterable[_U]]) -> Iterator[_U]:
    """All that `compare` gives. Rows that are wrongly written are refused together, at the end."""
    problems: list[Problem] = []
    for row in rows:
        try:
            yield from compare(row)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)


def _heading_problems(
    step: Step, columns: list[str], known: Mapping[str, str]
) -> Iterator[Problem]:
    place = at_line(step.row_lines[0])
    for index, (heading, name) in enumerate(zip(step.table[0], columns, strict=True)):
        if not name:
            yield Problem(place, f"'{heading}' is not a column here", nearest(heading, known))
        elif name in columns[:index]:
            yield Problem(place, f"'{heading}' repeats an earlier column", "Keep one of them.")
