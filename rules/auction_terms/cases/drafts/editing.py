"""Check a draft that is being typed, and give each problem its line and column."""

import re
from collections import Counter
from pathlib import Path

from attrs import evolve

from auction_terms.cases.drafts.reading import LARGEST_BYTES, draft_from
from auction_terms.formats.structured import parse_structured
from auction_terms.model.problems import InputError, Problem

# The opening of a table, or a key with its value. A value in quotes is taken whole, so that
# nothing inside it passes for a key.
_TABLE_OR_KEY = re.compile(
    r"""^[ \t]*(?:(?P<brackets>\[\[?)\s*(?P<table>\w+)\s*\]
    |["']?(?P<key>[\w -]*\w)["']?[ \t]*=[ \t]*
    (?:(?P<quote>'''|\"\"\"|'|")(?:\r?\n)?(?P<value>(?s:\\.|[^\\])*?)(?P=quote))?)""",
    re.MULTILINE | re.VERBOSE,
)
_CHARACTER = re.compile(r"\\(?:u\w{4}|U\w{8}|.)|\r\n|.", re.DOTALL)
_IN_TOML = re.compile(r"line ([0-9]+), column ([0-9]+)")


def check_draft(text: str, path: Path) -> list[Problem]:
    """Every problem in a draft's text. `path` is where it would be kept; it is not read.

    A problem in a draft that this one amends has no `position`.
    """
    if len(text.encode(errors="replace")) > LARGEST_BYTES:
        return [Problem(str(path), "is larger than the limit for a draft", "Shorten it.")]
    try:
        draft_from(path, parse_structured(text, path))
    except InputError as error:
        entries = _tables_and_keys(text)
        return [evolve(it, position=_position(it, text, path, entries)) for it in error.problems]
    return []


def _tables_and_keys(text: str) -> dict[str, re.Match[str]]:
    """Each table and key in the text, under its place in a problem, as in "rules 2, formula"."""
    entries: dict[str, re.Match[str]] = {}
    table, seen = "", Counter[str]()
    for found in _TABLE_OR_KEY.finditer(text):
        if name := found["table"]:
            seen[name] += 1
            table = f"{name} {seen[name]}" if found["brackets"] == "[[" else name
            entries.setdefault(name, found)
        entries[", ".join(filter(None, [table, found["key"]]))] = found
    return entries


def _position(
    problem: Problem, text: str, path: Path, entries: dict[str, re.Match[str]]
) -> tuple[int, int] | None:
    file, _, place = problem.place.partition(f"{path}")
    if file:
        return None
    if not place and (at := _IN_TOML.search(problem.cause)):
        return int(at[1]), int(at[2])
    place = place.removeprefix(", ")
    # A key that is missing is shown at its table.
    entry = entries.get(place) or entries.get(place.partition(", ")[0])
    offset = _offset(entry, problem) if entry else 0
    return text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)


def _offset(entry: re.Match[str], problem: Problem) -> int:
    if not (problem.character and entry["quote"]):
        return entry.start("key" if entry["key"] else "brackets")
    value, before = entry["value"], problem.character - 1
    written = _CHARACTER.findall(value) if '"' in entry["quote"] else list(value)
    return entry.start("value") + sum(map(len, written[:before]))
