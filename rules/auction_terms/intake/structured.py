"""TOML and JSON files, read without a number passing through float."""

import json
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Any

from auction_terms import limits
from auction_terms.files import read_text
from auction_terms.model.case import FORMAT
from auction_terms.model.problems import InputError, Problem


def read_structured(path: Path) -> dict[str, Any]:
    """The file's top-level table. It is JSON if it is named so, or opens with a brace."""
    text = read_text(path)
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    language = "JSON" if is_json else "TOML"
    try:
        data = _json(text) if is_json else _toml(text)
    except RecursionError:
        cause = f"is nested more deeply than the limit of {limits.NESTING} levels"
        raise InputError(Problem(str(path), cause, "Check that this is the right file.")) from None
    except InvalidOperation:
        cause = f"holds a number of more than {limits.DIGITS} digits"
        raise InputError(Problem(str(path), cause, "Correct it.")) from None
    except ValueError as error:
        cause = f"is not valid {language}: {str(error).partition('; use sys.')[0]}"
        advice = "Check the quotes, commas and brackets there."
        raise InputError(Problem(str(path), cause, advice)) from None
    if not isinstance(data, dict):
        raise InputError(Problem(str(path), "is not a table of keys", "Begin it with format = 1."))
    return data


def _toml(text: str) -> dict[str, Any]:
    import tomllib

    return tomllib.loads(text, parse_float=Decimal)


def _json(text: str) -> object:
    return json.loads(
        text, parse_float=Decimal, parse_constant=Decimal, object_pairs_hook=_without_repeats
    )


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    table = dict(pairs)
    if len(table) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise ValueError(f"the key '{key}' is given twice in one object")
            seen.add(key)
    return table


def format_problems(place: str, version: object) -> list[Problem]:
    """What is wrong with a stored file's `format`, if anything. A newer one is not read at all."""
    if type(version) is int and version > FORMAT:
        cause = f"format {version} is newer than this release can read (format {FORMAT})"
        raise InputError(Problem(place, cause, "Upgrade auction-terms."))
    if type(version) is int and version == FORMAT:
        return []
    cause = "is missing" if version is None else f"{version!r:.40} is not a known format"
    return [Problem(place, cause, f"Write format = {FORMAT}.")]
