"""Write JSON that is short, quick to make and easy to diff."""

import json
from itertools import chain
from typing import Any


def to_json(data: dict[str, Any]) -> str:
    """Indented JSON with each innermost object on one line."""
    return _lines(data, "") + "\n"


_NESTED = {dict, list, tuple}
_encode = json.JSONEncoder().encode
_encode_split = json.JSONEncoder(separators=("\n", ": ")).encode


def _lines(value: object, indent: str) -> str:
    inner = indent + " "
    if isinstance(value, list) and value and isinstance(value[0], dict):
        rows = f",\n{inner}".join(_rows(value, inner))
        return f"[\n{inner}{rows}\n{indent}]"
    if isinstance(value, dict) and (not indent or list in map(type, value.values())):
        rows = ",\n".join(f"{inner}{_encode(k)}: {_lines(v, inner)}" for k, v in value.items())
        return f"{{\n{rows}\n{indent}}}"
    return _encode(value)


def _rows(rows: list[Any], indent: str) -> list[str]:
    flat = set(map(type, rows)) == {dict} and _NESTED.isdisjoint(
        map(type, chain.from_iterable(map(dict.values, rows)))
    )
    if not flat:
        return [_lines(each, indent) for each in rows]
    # One call for all the rows is much quicker. A line break in a string is escaped, so any other
    # is a separator.
    return _encode_split(rows)[1:-1].replace("}\n{", "}\r{").replace("\n", ", ").split("\r")
