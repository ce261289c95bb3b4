"""From a reader's rows to a checked case."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from auction_terms.editions import Edition
from auction_terms.intake import values
from auction_terms.intake.checks import Tables, check
from auction_terms.intake.rows import Row, Sheet, parse_sheet
from auction_terms.intake.structured import format_problems
from auction_terms.intake.terms import find_terms, is_draft
from auction_terms.model.case import Auction, Bid, Case
from auction_terms.model.keys import TABLES
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.model.readings import reading_problems
from auction_terms.procedure.minimums import total_problem

HEADINGS = ("format", "terms", "date", "name", "readings")


class Source(NamedTuple):
    """A case as one reader found it."""

    place: str
    headings: Mapping[str, Any]  # the top-level keys that are not tables
    sheets: Sequence[Sheet]  # several may hold rows of one table; they are joined in order
    problems: Sequence[Problem] = ()
    folder: Path = Path()  # where a draft that it names is looked for


def source_from_data(data: Mapping[str, Any], place: str, folder: Path = Path()) -> Source:
    """A case in the shape of its TOML or JSON file."""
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
            sheets.append(_sheet(place, key, [value] if key == "auction" else value))
    headings = {key: data[key] for key in HEADINGS if data.get(key) is not None}
    return Source(place, headings, sheets, problems, folder)


def _sheet(place: str, table: str, rows: Sequence[object]) -> Sheet:
    def locate(position: int, key: str | None) -> str:
        row = rows[position]
        label = table if table == "auction" else f"{table} row {position + 1}"
        if isinstance(row, dict) and isinstance(row.get("id"), str):
            label += f" ({row['id']:.40})"
        return ", ".join(filter(None, [place, label, key]))

    return Sheet(table, rows, locate)


def build_case(source: Source, terms: str | Edition | None = None) -> Case:
    """The case, or an `InputError` with everything that is wrong. `terms` overrides its own."""
    place, headings = source.place, source.headings
    problems = [*format_problems(f"{place}, format", headings.get("format")), *source.problems]
    tables: dict[str, list[Row]] = {table: [] for table in TABLES}
    for sheet in source.sheets:
        tables[sheet.table] += parse_sheet(sheet, problems)
    for table in ("participants", "lots"):
        if not tables[table]:
            problems.append(Problem(f"{place}, {table}", "has no rows", "Add at least one."))
    problems += check(tables)

    name = _heading(source, "name", problems) if headings.get("name") else ""
    readings = headings.get("readings", {})
    if isinstance(readings, dict):
        problems += reading_problems(f"{place}, readings", readings)
    else:
        advice = 'Write it like readings = { over-bid = "trim" }.'
        problems.append(Problem(f"{place}, readings", "is not a table", advice))
    named = _terms(source, terms, tables, problems)
    if problems:
        raise InputError(*problems)

    rows: dict[str, Any] = {
        table: tuple(TABLES[table](**row.values) for row in tables[table])
        for table in TABLES
        if table != "bids"
    }
    rows["auction"] = next(iter(rows["auction"]), Auction())
    return Case(terms=named, name=name, readings=readings, bids=bids_from(tables["bids"]), **rows)


def _heading(source: Source, key: str, problems: list[Problem]) -> Any:
    try:
        return (values.day if key == "date" else values.name)(source.headings[key])
    except values.BadValue as bad:
        problems.append(Problem(f"{source.place}, {key}", bad.cause, bad.suggestion))
        return None


def _terms(
    source: Source, override: str | Edition | None, tables: Tables, problems: list[Problem]
) -> str:
    """The edition's id or the draft's path, once the case is checked against that edition."""
    place = "--terms" if override else f"{source.place}, terms"
    terms = override or source.headings.get("terms")
    if not isinstance(terms, str | Edition):
        cause = "is missing" if terms is None else f"{values.shown(terms)} is not an edition"
        problems.append(Problem(place, cause, 'Write it like terms = "initial-1.2".'))
        return ""
    if not override and isinstance(terms, str) and is_draft(terms):
        terms = str(source.folder / terms)
    try:
        edition = find_terms(terms, place, _day(source, tables, problems))
    except InputError as error:
        problems += error.problems
        return ""
    permitted = edition.clauses["permitted_total"]
    for row in tables["auction"]:
        total = row.values.get("minimum_bid_total")
        if total is not None and not permitted(total, edition.parameters):
            where = row.sheet.locate(row.position, "minimum_bid_total")
            problems.append(total_problem(where, total, edition.parameters))
    return terms if isinstance(terms, str) and is_draft(terms) else edition.id


def _day(source: Source, tables: Tables, problems: list[Problem]) -> date | None:
    if "date" in source.headings:
        stated: date | None = _heading(source, "date", problems)
        return stated
    moments = (
        row.values.get(key) for row in tables["auction"] for key in ("opens_at", "closes_at")
    )
    return next((values.day(moment) for moment in moments if moment), None)


def bids_from(rows: Iterable[Row]) -> tuple[Bid, ...]:
    """Checked rows as bids, each with an id and a price per 100%."""
    every = [row.values for row in rows]
    taken = {each.get("id") for each in every}
    for number, each in enumerate(every, start=1):
        if "cash" in each:  # for the slice, as ICC's tables divide it
            each["price"] = each.pop("cash") / each["size"]
        elif "price_per_percent" in each:
            each["price"] = each.pop("price_per_percent") * 100
        if "id" not in each:
            each["id"] = f"b{number}"
            while each["id"] in taken:
                each["id"] += "+"
    return tuple(Bid(**each) for each in every)
