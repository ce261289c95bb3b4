"""Rows of a case as a reader found them, and their values once checked."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from auction_terms import limits
from auction_terms.intake.values import PARSERS, BadValue, shown
from auction_terms.model.keys import keys_of
from auction_terms.model.problems import Problem, nearest


class Sheet(NamedTuple):
    """Rows of one table from one place, each a mapping of key to value.

    A value may be a `BadValue`, where the reader could not make one of a cell. `locate` names the
    place of a row, by its index here, or of one key in it.
    """

    table: str
    rows: Sequence[object]
    locate: Callable[[int, str | None], str]


class Row(NamedTuple):
    """A row's good values. Bad ones are left out, so that checks between rows can still run."""

    values: dict[str, Any]
    sheet: Sheet
    position: int

    def problem(self, key: str | None, cause: str, suggestion: str) -> Problem:
        """A problem in this row, or with one key of it."""
        return Problem(self.sheet.locate(self.position, key), cause, suggestion)

    def raw(self, key: str) -> object:
        """A key's value as the reader found it."""
        found = self.sheet.rows[self.position]
        return found.get(key) if isinstance(found, dict) else None

    def states(self, key: str) -> bool:
        """Whether the row gives the key at all, well or badly."""
        return self.raw(key) is not None


def parse_sheet(sheet: Sheet, problems: list[Problem]) -> list[Row]:
    """Check each value against its key's kind, adding to `problems` whatever is wrong."""
    if len(sheet.rows) > limits.ROWS:
        cause = f"is past the limit of {limits.ROWS:,} rows"
        problems.append(Problem(sheet.locate(limits.ROWS, None), cause, "Check the file."))
        return []
    keys = keys_of(sheet.table)
    parsers = {name: PARSERS[key.kind] for name, key in keys.items()}
    required = [name for name, key in keys.items() if key.required]
    rows = []
    for position, raw in enumerate(sheet.rows):
        row = Row({}, sheet, position)
        if not isinstance(raw, dict):
            advice = f"Give keys such as {', '.join(list(keys)[:2])}."
            problems.append(row.problem(None, f"{shown(raw)} is not a table of keys", advice))
            continue
        for key, value in raw.items():
            try:
                if key not in parsers:
                    raise BadValue(f"is not a key of {sheet.table}", nearest(key, keys))
                if isinstance(value, BadValue):
                    raise value
                if value is not None:
                    row.values[key] = parsers[key](value)
            except BadValue as bad:
                problems.append(row.problem(key, bad.cause, bad.suggestion))
        for key in required:
            if raw.get(key) is None:
                problems.append(row.problem(key, "is missing", f"Add it: {keys[key].about}."))
        rows.append(row)
    return rows
