"""Read a draft's ties to a redline: which rule models each edit, and which have no effect.

None of it changes a figure, so the rest of a draft is read with these keys taken out.
"""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from auction_terms.cases import values
from auction_terms.model.problems import Problem, nearest

TIED_TABLES = ("adopt", "rules", "steps")
_KEYS = ("id", "no_effect", "parameters")
_ID = re.compile(r"[^#\n]{0,80}#[0-9a-f]{8}")


class EditNote(NamedTuple):
    """One `[[edits]]` table. With no reason and no parameters, it is still to be filled."""

    id: str
    no_effect: str
    parameters: tuple[str, ...]


def without_ties(path: Path, data: Mapping[str, Any], problems: list[Problem]) -> dict[str, Any]:
    """The draft without `[[edits]]` or any `edit` key, whose faults are added to `problems`."""
    problems += _mark_problems(f"{path}, edits", data)
    rest = {key: value for key, value in data.items() if key != "edits"}
    for kind in TIED_TABLES:
        if _are_tables(rest.get(kind)):
            for number, table in enumerate(rest[kind], 1):
                for each in ties_of(table):
                    problems += _id_problems(f"{path}, {kind} {number}, edit", each)
            rest[kind] = [{k: v for k, v in each.items() if k != "edit"} for each in rest[kind]]
    return rest


def fingerprint(edit_id: str) -> str:
    """The hash in an edit's id, which stays the same when paragraphs are renumbered."""
    return edit_id.partition("#")[2]


def ties_of(table: Mapping[str, Any]) -> list[str]:
    """The ids of the edits that a rule, a step or an adoption models."""
    return _listed(table.get("edit", []))


def marks_of(data: Mapping[str, Any]) -> list[EditNote]:
    """The `[[edits]]` of a draft that has loaded."""
    return [
        EditNote(
            each["id"], each.get("no_effect", "").strip(), (*_listed(each.get("parameters", [])),)
        )
        for each in data.get("edits", [])
    ]


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _are_tables(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(each, dict) for each in value)


def _id_problems(place: str, value: object) -> Iterator[Problem]:
    if not (isinstance(value, str) and _ID.fullmatch(value)):
        cause = "is missing" if value is None else f"{values.shown(value)} is not an edit's id"
        yield Problem(place, cause, 'Copy it whole from the report, such as "2.4/2 #1a2b3c4d".')


def _mark_problems(place: str, data: Mapping[str, Any]) -> Iterator[Problem]:
    if not _are_tables(tables := data.get("edits", [])):
        yield Problem(place, "is not a list of tables", "Begin each with [[edits]].")
        return
    stated = data["parameters"] if isinstance(data.get("parameters"), dict) else {}
    for number, table in enumerate(tables, 1):
        where = f"{place} {number}"
        for key in table:
            if key not in _KEYS:
                advice = f"{nearest(key, _KEYS)} A rule needs its own [[rules]] line above it."
                yield Problem(f"{where}, {key:.60}", "is not a key of an edit", advice)
        yield from _id_problems(f"{where}, id", table.get("id"))
        if any(each.get("id") == table.get("id") for each in tables[: number - 1]):
            yield Problem(f"{where}, id", "is that of an earlier edit", "Keep one of the two.")
        if not isinstance(table.get("no_effect", ""), str):
            yield Problem(f"{where}, no_effect", "is not a reason", "Say why, in double quotes.")
        for name in _listed(table.get("parameters", [])):
            if not isinstance(name, str) or name not in stated:
                cause = f"{values.shown(name)} is not set by this draft"
                yield Problem(f"{where}, parameters", cause, "Give its value under [parameters].")
