"""Write a case as TOML or JSON, with nothing lost."""

import json
from collections.abc import Iterable
from datetime import date, time
from typing import Any

from auction_terms.model.case import FORMAT, Bid, Case, Kind
from auction_terms.model.exact import Exact, exact_share, exactly
from auction_terms.model.keys import TABLES, keys_of


def case_data(case: Case) -> dict[str, Any]:
    """The case in the shape of its file. Keys at their defaults are left out."""
    data: dict[str, Any] = {"format": FORMAT, "terms": case.terms}
    data |= {"name": case.name, "readings": dict(case.readings)}
    data["auction"] = row_data("auction", case.auction)
    for table in TABLES.keys() - {"auction"}:
        data[table] = [row_data(table, row) for row in getattr(case, table)]
    order = ["format", "terms", "name", "readings", *TABLES]
    return {key: data[key] for key in order if data[key]}


def row_data(table: str, row: object) -> dict[str, Any]:
    """One row of a table, as text, flags and lists."""
    data, several = {}, {}
    if isinstance(row, Bid) and row.later_rulings:
        times = tuple(at or "" for at in row.rulings.values())
        several = {"ruling": tuple(row.rulings), "ruled_at": times if any(times) else None}
    for name, key in keys_of(table).items():
        value = several.get(name, getattr(row, name, None))
        if value != key.default or (name == "fx_rate" and getattr(row, "currency", "") != "USD"):
            data[name] = _written(value, key.kind)
    if facts := getattr(row, "facts", None):
        data["facts"] = dict(facts)
    return data


def _written(value: object, kind: Kind) -> object:
    if isinstance(value, tuple):
        return [_written(each, kind) for each in value]
    if isinstance(value, Exact):
        return exact_share(value) if kind in (Kind.SHARE, Kind.FILL) else exactly(value)
    if isinstance(value, date | time):
        return value.isoformat()
    return value if isinstance(value, bool) else str(value)


def list_in_a_cell(items: Iterable[str], kind: Kind | None) -> str:
    """A list as one cell's text. A time may hold a comma, so times take semicolons."""
    return ("; " if kind is Kind.MOMENT else ", ").join(items).strip()


def case_json(case: Case) -> str:
    """The case as a JSON file."""
    return json.dumps(case_data(case), indent=1, ensure_ascii=False) + "\n"


def case_toml(case: Case) -> str:
    """The case as a TOML file."""
    import tomli_w

    return tomli_w.dumps(case_data(case))
