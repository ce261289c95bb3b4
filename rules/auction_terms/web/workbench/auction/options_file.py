"""Read and write a case's options file: its further files of bids, and how to read its sheets."""

from pathlib import Path
from typing import Any

import tomli_w
from attrs import asdict

from auction_terms.formats.structured import format_problems, parse_structured
from auction_terms.model.problems import SHEET_OPTIONS, InputError, Problem, nearest
from auction_terms.web.workbench.desk import OpenCase
from auction_terms.web.workbench.folder import Folder

FORMAT = 1
_KEYS = ("bids", *SHEET_OPTIONS)


def options_file(name: str) -> str:
    return f"{name}.options.toml"


def read_options(folder: Folder, name: str) -> OpenCase:
    """The case, with whatever was chosen for it before."""
    file = options_file(name)
    if not folder.version(file):
        return OpenCase(name)
    data = parse_structured(folder.read(file).text, Path(file))
    if problems := format_problems(f"{file}, format", data.pop("format", None), FORMAT):
        raise InputError(*problems)
    return case_with_options(folder, name, data, file)


def case_with_options(folder: Folder, name: str, data: dict[str, Any], place: str) -> OpenCase:
    """The case with the options that were read from `place`, once they are checked."""
    if problems := [it for key in data if (it := _problem(f"{place}, {key}", key, data[key]))]:
        raise InputError(*problems)
    for bids in data.get("bids", ()):
        folder.path(bids)
    data |= {key: tuple(value) for key, value in data.items() if key != "columns"}
    return OpenCase(name, **data)


def write_options(folder: Folder, opened: OpenCase, version: str) -> None:
    """Save the choices over that version of their file."""
    content = tomli_w.dumps({"format": FORMAT, **options_of(opened)})
    folder.save(options_file(opened.name), content, version)


def options_of(opened: OpenCase) -> dict[str, Any]:
    """The options that are set, as they are stored."""
    return {key: value for key, value in asdict(opened).items() if key in _KEYS and value}


def _problem(place: str, key: str, value: Any) -> Problem | None:
    if key not in _KEYS:
        return Problem(place, "is not a key of this file", nearest(key, _KEYS))
    shape, words = (dict, "a table") if key == "columns" else (list, "a list")
    entries = value.values() if isinstance(value, dict) else value
    if isinstance(value, shape) and all(isinstance(each, str) for each in entries):
        return None
    return Problem(place, f"is not {words} of text", "Correct it, or delete the file.")
