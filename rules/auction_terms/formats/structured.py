"""Read TOML and JSON files, with no number passing through float."""

import json
import re
from decimal import Decimal, InvalidOperation
from itertools import chain
from pathlib import Path
from typing import Any
from unicodedata import category, name

from auction_terms.formats import limits
from auction_terms.formats.faults import shown
from auction_terms.formats.files import read_text
from auction_terms.model.problems import InputError, Problem

_CONTAINERS = {dict, list}
_TABLES_BESIDE_ROWS = 3  # the file's own table, its auction and its readings


def read_structured(path: Path, list_is: str | None = None) -> dict[str, Any]:
    """Read the file's top-level table, as JSON if it is named so or opens with a brace.

    A file that is just a list is taken as the value of the key `list_is`, if one is given.
    """
    return parse_structured(read_text(path), path, list_is)


def parse_structured(text: str, path: Path, list_is: str | None = None) -> dict[str, Any]:
    """As `read_structured`, for text that has already been read."""
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    language = "JSON" if is_json else "TOML"
    try:
        if text.count("{") + text.count("[[") > limits.ROWS + _TABLES_BESIDE_ROWS:
            raise _PastLimit(f"{limits.ROWS:,} rows")
        if max(text.count(","), text.count("=")) > limits.CELLS:
            raise _PastLimit(f"{limits.CELLS:,} values")
        data = _json(text) if is_json else _toml(text)
        _check_nesting(data)
    except (_PastLimit, RecursionError, InvalidOperation, ValueError) as error:
        raise _refusal(str(path), language, error) from None
    if list_is and isinstance(data, list):
        return {list_is: data}
    if not isinstance(data, dict):
        raise InputError(Problem(str(path), "is not a table of keys", "Begin it with format = 1."))
    return data


class _PastLimit(Exception):
    """The file is past the limit that the message names."""


class _Lookalike(ValueError):
    """A syntax error caused by a character from a word processor, such as a curly quote."""


def _refusal(place: str, language: str, error: Exception) -> InputError:
    if isinstance(error, _PastLimit):
        limit = str(error)
    elif isinstance(error, RecursionError):
        limit = f"{limits.NESTING} levels of nesting"
    elif isinstance(error, InvalidOperation) or "int_max_str_digits" in str(error):
        limit = f"{limits.DIGITS} digits in a number"
    else:
        advice = "Check the quotes, commas and brackets there."
        if isinstance(error, _Lookalike):
            advice = "Retype it as a plain space, quotation mark or hyphen, or delete it."
        return InputError(Problem(place, f"is not valid {language}: {error}", advice))
    return limits.past_limit(place, limit)


def _check_nesting(data: object) -> None:
    level = [data] if isinstance(data, dict | list) else []
    for _ in range(limits.NESTING):
        inner = chain.from_iterable(each.values() if type(each) is dict else each for each in level)
        if not (level := [each for each in inner if type(each) in _CONTAINERS]):
            return
    raise RecursionError


def _toml(text: str) -> dict[str, Any]:
    import tomllib

    # The parser is slow to find these out for itself: a long dotted key, and a long number.
    if re.search(
        rf"""(?:\.[ \t]*+(?:[-\w]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+){{{limits.NESTING}}}""", text
    ):
        raise RecursionError
    if re.search(r"(?<![0-9a-fA-F_])[0-9a-fA-F_]{1000}", text):
        raise InvalidOperation
    try:
        return tomllib.loads(text, parse_float=Decimal)
    except tomllib.TOMLDecodeError as error:
        raise _with_lookalike_named(error, text) from None


def _with_lookalike_named(error: ValueError, text: str) -> ValueError:
    """Reword a syntax error if a character that looks like a space or a quote caused it."""
    at = re.search(r"line ([0-9]+),? column ([0-9]+)", str(error))
    line = text.split("\n")[int(at[1]) - 1] if at else ""
    for character in line[max(int(at[2]) - 2, 0) :][:3] if at else "":
        if at and not character.isascii() and category(character) in ("Zs", "Cf", "Pi", "Pf", "Pd"):
            return _Lookalike(f"line {at[1]} has a {name(character).lower()} near column {at[2]}")
    return error


def _json(text: str) -> object:
    try:
        return json.loads(
            text, parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_without_repeats
        )
    except json.JSONDecodeError as error:
        raise _with_lookalike_named(error, text) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise ValueError(f"the key '{key}' is given twice in one object")
            seen.add(key)
    return table


def format_problems(place: str, version: object, latest: int = 1) -> list[Problem]:
    """Check a stored file's `format` number. A newer one raises, so that no more is read."""
    if type(version) is int and 1 <= version <= latest:
        return []
    written = isinstance(version, str | Decimal) or (type(version) is int and abs(version) < 10**9)
    whole = re.fullmatch(r"([0-9]{1,9})(\.0+)?", str(version)) if written else None
    if whole and int(whole[1]) > latest:
        cause = f"format {whole[1]} is newer than this release can read (format {latest})"
        raise InputError(Problem(place, cause, "Upgrade auction-terms."))
    if whole and int(whole[1]) >= 1:
        return []
    cause = "is missing" if version is None else f"{shown(version)} is not a known format"
    return [Problem(place, cause, f"Write format = {latest}.")]
