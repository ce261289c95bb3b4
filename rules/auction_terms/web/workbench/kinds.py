"""Guess what kind of file each one in the folder is. This only sorts the lists of files."""

import os
import re
from contextlib import suppress
from enum import Enum
from functools import lru_cache
from pathlib import Path

from auction_terms.formats.file_kinds import is_structured
from auction_terms.formats.files import read_text
from auction_terms.formats.structured import read_structured
from auction_terms.model.problems import InputError

_LARGEST_LOOKED_INTO = 2**20


class FileKind(Enum):
    """A kind of file, with its heading on the home page."""

    CASE = "Cases and workbooks"
    TABLE = "Tables"
    DOCUMENT = "Texts and redlines"
    DRAFT = "Drafts"
    FEATURE = "Scenarios"
    SIGN_OFFS = "Sign-offs"
    RESULT = "Results"
    OTHER = "Other files"


SUFFIXES = {
    **dict.fromkeys([".xlsx", ".xlsm", ".xls", ".xml", ".toml", ".json"], FileKind.CASE),
    **dict.fromkeys([".csv", ".tsv"], FileKind.TABLE),
    **dict.fromkeys([".docx", ".pdf", ".md", ".txt", ".html", ".htm"], FileKind.DOCUMENT),
    ".feature": FileKind.FEATURE,
}
_MARKS = {
    "amends": FileKind.DRAFT,
    "review": FileKind.SIGN_OFFS,
    "charges": FileKind.RESULT,
    "participants": FileKind.CASE,
    "lots": FileKind.CASE,
}


def kind_of(path: Path, status: os.stat_result) -> FileKind:
    if path.name.lower().endswith(".feature.txt"):  # as Notepad saves it
        return FileKind.FEATURE
    if is_structured(path) and status.st_size <= _LARGEST_LOOKED_INTO:
        return _by_keys(path.absolute(), status.st_mtime_ns, status.st_size)
    return SUFFIXES.get(path.suffix.lower(), FileKind.OTHER)


@lru_cache(maxsize=4096)
def _by_keys(path: Path, *_version: int) -> FileKind:
    try:
        keys = read_structured(path).keys()
    except InputError:  # it is listed all the same, so that it can be opened and its fault seen
        return _of_damaged(path)
    return next((kind for key, kind in _MARKS.items() if key in keys), FileKind.OTHER)


def _of_damaged(path: Path) -> FileKind:
    with suppress(InputError):
        if re.search(r"^amends\s*=", read_text(path), re.MULTILINE):
            return FileKind.DRAFT
    return FileKind.CASE
