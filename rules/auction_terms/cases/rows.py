"""Parse the rows that a reader found, key by key."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from auction_terms.cases import values
from auction_terms.cases.facts import TABLES_WITH_FACTS, fact_headed, fact_name
from auction_terms.cases.values import PARSERS, BadValue, parsers_of, shown
from auction_terms.formats import limits
from auction_terms.model.case import Kind
from auction_terms.model.keys import keys_of
from auction_terms.model.problems import Problem, nearest


class RawRows(NamedTuple):
    """Rows of one table from one place, each a mapping of key to value.

    A value may be a `BadValue`, where the reader could not make one of a cell. `locate` names the
    place of a row, by its index here, or of one key in it.
    """

    table: str
    rows: Sequence[object]
    locate: Callable[[int, str | None], str]


class CheckedRow(NamedTuple):
    """A row's parsed values. Bad ones are left out, so that checks between rows can still run."""

    values: dict[str, Any]
    sheet: RawRows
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


def parse_sheet(sheet: RawRows, problems: list[Problem]) -> list[CheckedRow]:
    """Check each value against its key's kind, adding to `problems` whatever is wrong."""
    if len(sheet.rows) > limits.ROWS:
        cause = f"is past the limit of {limits.ROWS:,} rows"
        problems.append(Problem(sheet.locate(limits.ROWS, None), cause, "Check the file."))
        return []
    keys = keys_of(sheet.table)
    parsers = parsers_of(sheet.table)
    required = {name for name, key in keys.items() if key.required}
    rows = []
    raw: Any
    for position, raw in enumerate(sheet.rows):
        # Nearly every row is sound, and is read in one go. Any other gets a closer look.
        try:
            parsed = {key: parsers[key](value) for key, value in raw.items()}
        except (BadValue, KeyError, AttributeError):
            parsed = {}
        if parsed and parsed.keys() >= required:
            rows.append(CheckedRow(parsed, sheet, position))
        elif isinstance(raw, dict):
            rows.append(_parse_key_by_key(CheckedRow({}, sheet, position), raw, problems))
        else:
            cause = f"{shown(raw)} is not a table of keys"
            advice = f"Give keys such as {', '.join(list(keys)[:2])}."
            problems.append(Problem(sheet.locate(position, None), cause, advice))
    return rows


def _parse_key_by_key(
    row: CheckedRow, raw: dict[str, object], problems: list[Problem]
) -> CheckedRow:
    keys = keys_of(row.sheet.table)
    for key, value in raw.items():
        if row.sheet.table in TABLES_WITH_FACTS and (
            key == "facts" or fact_headed(key) is not None
        ):
            problems += _take_facts(row, key, value)
            continue
        try:
            if key not in keys:
                raise BadValue(f"is not a key of {row.sheet.table}", _nearest(key, row.sheet.table))
            if isinstance(value, BadValue):
                raise value
            if value is not None:
                row.values[key] = parsers_of(row.sheet.table)[key](value)
        except BadValue as bad:
            problems.append(row.problem(key, bad.cause, bad.suggestion))
    for key in keys:
        if keys[key].required and raw.get(key) is None:
            problems.append(row.problem(key, "is missing", f"Add it: {keys[key].about}."))
    return row


def _take_facts(row: CheckedRow, key: str, value: object) -> Iterator[Problem]:
    """Parse a row's table of facts, or one fact's column."""
    table = value if key == "facts" else {fact_headed(key): value}
    if not isinstance(table, dict):
        if table is not None:
            advice = "Write it like facts = { defaulter_affiliate = true }."
            yield row.problem(key, f"{shown(value)} is not a table of facts", advice)
        return
    facts = row.values.setdefault("facts", {})
    for written, stated in table.items():
        try:
            if (name := fact_name(written)) in facts:
                raise BadValue(f"gives the fact {name} a second time", "Keep one of them.")
            if stated is not None:
                facts[name] = PARSERS[Kind.FACT](stated)
        except BadValue as bad:
            place = f"facts, {written:.60}" if key == "facts" else key
            yield row.problem(place, bad.cause, bad.suggestion)


@lru_cache(maxsize=100)  # a key that is wrong once is often wrong in every row
def _nearest(key: str, table: str) -> str:
    facts = ["facts"] if table in TABLES_WITH_FACTS else []
    return nearest(key, [*keys_of(table), *facts])


class CaseIds(NamedTuple):
    """A case's bidder and Lot ids, each under its lower case, for a sheet of bids to refer to."""

    bidders: Mapping[str, str] = {}
    lots: Mapping[str, str] = {}
    direct_customers: Collection[str] = ()
    sender: str | None = None  # the bidder that the user says a file is from

    def every(self) -> set[str]:
        """Every bidder and Lot id, in lower case."""
        return {*self.bidders, *self.lots}


def ids_in(sheets: Sequence[RawRows]) -> CaseIds:
    """The ids in rows not yet checked. Bad ones are reported when the case is built."""
    ids: dict[str, dict[str, str]] = {"participants": {}, "direct_customers": {}, "lots": {}}
    for sheet in sheets:
        for row in sheet.rows if sheet.table in ids else ():
            with suppress(BadValue):
                name = values.name(row.get("id") if isinstance(row, dict) else None)
                ids[sheet.table][name.casefold()] = name
    customers = ids["direct_customers"]
    return CaseIds(ids["participants"] | customers, ids["lots"], customers)
