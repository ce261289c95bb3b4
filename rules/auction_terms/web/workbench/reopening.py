"""Record in the folder which case, text and draft are open, and open them again at a start."""

import os
from pathlib import Path
from typing import Any

import tomli_w

from auction_terms.formats.confinement import confined
from auction_terms.formats.files import read_text, write_atomically
from auction_terms.formats.structured import format_problems, parse_structured
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.workbench.auction.options_file import (
    case_with_options,
    options_of,
    read_options,
)
from auction_terms.web.workbench.desk import Desk
from auction_terms.web.workbench.folder import Folder

FILE = Path(".workbench-open.toml")
FORMAT = 1
_OPENED = ("case", "text", "draft")


def what_is_open(desk: Desk) -> dict[str, Any]:
    """The content of `FILE`. Only the sample's options are here: another case keeps its own."""
    is_sample = desk.case and desk.case.name == "sample"
    entries = {
        "format": FORMAT,
        "case": desk.case and desk.case.name,
        "text": desk.text,
        "draft": desk.draft,
        "sample": options_of(desk.case) if desk.case and is_sample else None,
    }
    return {key: value for key, value in entries.items() if value}


def record(desk: Desk) -> None:
    """Write `FILE`. A failure is only a warning, since the user's own work is not in it."""
    try:
        write_atomically(FILE, tomli_w.dumps(what_is_open(desk)))
    except (InputError, OSError):
        desk.warnings.append(
            f"What is open will not be reopened next time, because {FILE} could not be written."
        )


def reopen(folder: Folder) -> Desk:
    """The desk as it was recorded, with a warning for each part that cannot be opened."""
    desk = Desk()
    with confined(folder.root):
        try:
            stored = _read()
        except InputError as error:
            desk.warnings.append(
                "Nothing was reopened, because the record of what was open cannot be read "
                f"({_first_cause(error)}). Your files are untouched: open them again."
            )
            return desk
        for what in filter(stored.__contains__, _OPENED):
            try:
                setattr(desk, what, _opened(folder, what, stored))
            except InputError as error:
                desk.warnings.append(f"The {what} was not reopened. {_first_cause(error)}.")
    return desk


def _read() -> dict[str, Any]:
    if not os.path.lexists(FILE):
        return {}
    stored = parse_structured(read_text(FILE), FILE)
    if problems := format_problems(f"{FILE}, format", stored.get("format"), FORMAT):
        raise InputError(*problems)
    return stored


def _opened(folder: Folder, what: str, stored: dict[str, Any]) -> object:
    name, sample = stored[what], stored.get("sample", {})
    if not isinstance(name, str):
        raise InputError(Problem(f"{FILE}, {what}", "is not the name of a file"))
    if (what, name) == ("case", "sample"):
        if not isinstance(sample, dict):
            raise InputError(Problem(f"{FILE}, sample", "is not a table"))
        return case_with_options(folder, name, sample, f"{FILE}, sample")
    if not folder.path(name).is_file():
        raise InputError(Problem(name, "is no longer in the folder"))
    return read_options(folder, name) if what == "case" else name


def _first_cause(error: InputError) -> str:
    return f"{error.problems[0].place}: {error.problems[0].cause}"
