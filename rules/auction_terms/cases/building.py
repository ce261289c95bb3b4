"""Check the rows that a reader found, and build a `Case` from them."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

from auction_terms.cases import values
from auction_terms.cases.checks import Tables, apply_time_zone, cross_check, workload_problems
from auction_terms.cases.rows import CheckedRow, RawRows, parse_sheet
from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.editions import Edition
from auction_terms.formats.structured import format_problems
from auction_terms.model.case import FORMAT, Auction, Bid, Case, Ruling, Specification
from auction_terms.model.keys import TABLES, keys_of
from auction_terms.model.problems import InputError, Place, Problem, nearest
from auction_terms.model.readings import reading_problems
from auction_terms.procedure.minimums import total_problem
from auction_terms.procedure.observation import rules_of
from auction_terms.procedure.specifications import faults

HEADINGS = {
    "format": "The version of this file's layout: 1",
    "terms": "An edition's id; initial or secondary, for the one in force; or a draft's .toml file",
    "date": "The day that picks the edition in force; by default the day that bidding opens",
    "name": "A title for reports",
    "time_zone": "The zone of every time that states none, such as America/New_York or -05:00",
    "readings": "For each open reading that is not to take its default, the choice",
}
_PARSERS = {"date": values.day, "name": values.name, "time_zone": values.time_zone}


class Source(NamedTuple):
    """A case as it was read from a file, not yet checked."""

    place: str
    headings: Mapping[str, Any]  # the top-level keys that are not tables
    sheets: Sequence[RawRows]  # several may hold rows of one table; they are joined in order
    problems: Sequence[Problem] = ()
    folder: Path = Path()  # where a draft that it names is looked for
    places: Mapping[str, str] = {}  # of the headings, where a reader knows better than their names

    def locate(self, heading: str) -> str:
        """Where a top-level key is, or should be."""
        return self.places.get(heading, f"{self.place}, {heading}")


def source_from_data(data: Mapping[str, Any], place: str, folder: Path = Path()) -> Source:
    """The source for data in the shape of a TOML or JSON case."""
    sheets, problems = [], []
    for key, value in data.items():
        if key in HEADINGS or key == "$schema" or value is None:
            continue
        if key not in TABLES:
            known = [*HEADINGS, *TABLES]
            problems.append(
                Problem(f"{place}, {key}", "is not a key of a case", nearest(key, known))
            )
        elif key != "auction" and not isinstance(value, list):
            advice = f"In TOML, begin each row with [[{key}]]."
            problems.append(Problem(f"{place}, {key}", "is not a list of rows", advice))
        else:
            sheets.append(data_sheet(place, key, [value] if key == "auction" else value))
    headings = {key: data[key] for key in HEADINGS if data.get(key) is not None}
    return Source(place, headings, sheets, problems, folder)


def data_sheet(place: str, table: str, rows: Sequence[object]) -> RawRows:
    """Rows that are already mappings of key to value, located by their number."""

    def locate(position: int, key: str | None) -> str:
        row = rows[position]
        label = table if table == "auction" else f"{table} row {position + 1}"
        if isinstance(row, dict) and isinstance(row.get("id"), str):
            label += f" ({row['id']:.40})"
        return ", ".join(filter(None, [place, label, key]))

    return RawRows(table, rows, locate)


def build_case(source: Source, terms: str | Edition | None = None) -> Case:
    """Build the case, or raise `InputError` with every problem. `terms` overrides its own."""
    place, headings = source.place, source.headings
    problems = format_problems(source.locate("format"), headings.get("format"), FORMAT)
    problems += source.problems
    tables: dict[str, list[CheckedRow]] = {table: [] for table in TABLES}
    for sheet in source.sheets:
        tables[sheet.table] += parse_sheet(sheet, problems)
    for table in ("participants", "lots"):
        if not tables[table]:
            problems.append(Problem(f"{place}, {table}", "has no rows", "Add at least one."))
    if zone := _heading(source, "time_zone", problems):
        problems += apply_time_zone(tables, zone)
    if excess := workload_problems(tables):
        raise InputError(*problems, *excess)
    problems += cross_check(tables)

    name = _heading(source, "name", problems) or ""
    readings = headings.get("readings", {})
    if isinstance(readings, dict):
        problems += reading_problems(source.locate("readings"), readings)
    else:
        advice = 'Write it like readings = { over-bid = "trim" }.'
        problems.append(Problem(f"{place}, readings", "is not a table", advice))
    named, edition = _terms(source, terms, tables, problems)
    if problems or edition is None:
        raise InputError(*problems)

    rows: dict[str, Any] = {
        table: tuple(TABLES[table](**row.values) for row in tables[table])
        for table in TABLES
        if table != "bids"
    }
    rows["auction"] = next(iter(rows["auction"]), Auction())
    bids = _bids(tables["bids"], edition)
    return Case(terms=named, name=name, readings=readings, bids=bids, **rows)


def _heading(source: Source, key: str, problems: list[Problem]) -> Any:
    value = source.headings.get(key, "")
    try:
        return None if value == "" else _PARSERS[key](value)
    except values.BadValue as bad:
        problems.append(Problem(source.locate(key), bad.cause, bad.suggestion))
        return None


def _terms(
    source: Source, override: str | Edition | None, tables: Tables, problems: list[Problem]
) -> tuple[str, Edition | None]:
    """The edition's id or the draft's path, and the edition, with the case checked against it."""
    place = Place.of_option("terms") if override else source.locate("terms")
    terms = override or source.headings.get("terms")
    terms = terms.strip() if isinstance(terms, str) else terms
    if not isinstance(terms, str | Edition):
        cause = "is missing" if terms is None else f"{values.shown(terms)} is not an edition"
        problems.append(Problem(place, cause, 'Write it like terms = "initial-1.2".'))
        return "", None
    if not override and isinstance(terms, str) and is_draft(terms):
        terms = str(source.folder / terms)
    try:
        edition = find_terms(terms, place, _day(source, tables, problems))
    except InputError as error:
        problems += error.problems
        return "", None
    permitted = edition.clauses["permitted_total"]
    for row in tables["auction"]:
        total = row.values.get("minimum_bid_total")
        if total is not None and not permitted(total, edition.parameters):
            where = row.sheet.locate(row.position, "minimum_bid_total")
            problems.append(total_problem(where, total, edition.parameters))
    for row in tables["specifications"]:
        if all(key in row.values or not row.states(key) for key in keys_of("specifications")):
            found = faults(rules_of(edition), Specification(**row.values))
            problems += [row.problem(*each) for each in found]
    return terms if isinstance(terms, str) and is_draft(terms) else edition.id, edition


def _day(source: Source, tables: Tables, problems: list[Problem]) -> date | None:
    if "date" in source.headings:
        stated: date | None = _heading(source, "date", problems)
        return stated
    moments = (
        row.values.get(key)
        for row in (*tables["auction"], *tables["lots"])
        for key in ("opens_at", "closes_at")
    )
    return next((values.day(moment) for moment in moments if moment), None)


def _bids(rows: Iterable[CheckedRow], edition: Edition) -> tuple[Bid, ...]:
    """Checked rows as bids, each with an id and a price per 100%."""
    rules = rules_of(edition)
    every = [row.values for row in rows]
    taken = {each.get("id") for each in every}
    for number, each in enumerate(every, start=1):
        if "cash" in each:
            each["price"] = rules.price_of_cash_bid(each.pop("cash"), each["size"])
        elif "price_per_percent" in each:
            each["price"] = rules.price_of_percent_bid(each.pop("price_per_percent"))
        if "ruling" in each or "ruled_at" in each:
            each |= _ruling_fields(each.get("ruling", ()), each.get("ruled_at", ()))
        if "id" not in each:
            each["id"] = f"b{number}"
            while each["id"] in taken:
                each["id"] += "+"
    return tuple(Bid(**each) for each in every)


def _ruling_fields(rulings: Sequence[Ruling], times: Sequence[datetime | None]) -> dict[str, Any]:
    """A bid's first ruling with its time, and its later ones."""
    (ruling, ruled_at), *later = zip_longest(rulings, times or [None])
    return {"ruling": ruling, "ruled_at": ruled_at, "later_rulings": dict(later)}
