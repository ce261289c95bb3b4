"""Detect a spreadsheet's format. As in Excel, its first bytes count for more than its name."""

import re
from contextlib import suppress
from enum import Enum, auto
from pathlib import Path

from auction_terms.formats.confinement import refuse_outside
from auction_terms.model.problems import InputError, Problem


class SheetFormat(Enum):
    """The formats in which a spreadsheet is read."""

    TEXT = auto()
    XLSX = auto()
    WEB_PAGE = auto()
    XML_2003 = auto()


_NOT_READ = {
    rb"\xd0\xcf\x11\xe0": "an Excel 97-2003 file, or one with a password",
    rb"%PDF-": "a PDF",
    rb"PK.{0,100}opendocument|<\?xml.*<office:document": "an OpenDocument file",
    rb"MIME-Version:": "a web archive",
    rb"\{\\rtf": "rich text",
}
_SIGNATURES = {
    rb"PK\x03\x04": SheetFormat.XLSX,
    rb"(?=<).*<(\w+:)?Workbook\b": SheetFormat.XML_2003,
    rb"(?i)(?=<).*<(!doctype html|html|head|body|meta|style|table)\b": SheetFormat.WEB_PAGE,
}


def sheet_format(path: Path) -> SheetFormat:
    """Detect the file's format. One that is recognised but not supported is refused here."""
    opening, suffix = _first_bytes(path), path.suffix.lower()
    if opening.startswith(b'{"') and suffix == ".json":
        return SheetFormat.TEXT  # which saves compiling the patterns
    unread = [name for mark, name in _NOT_READ.items() if re.match(mark, opening, re.DOTALL)]
    if suffix in (".xlsb", ".ods", ".numbers") or (suffix == ".xls" and not opening):
        unread.append(suffix)
    if unread:
        cause = f"is in a format that is not read ({unread[0]})"
        advice = "Save it as an Excel workbook (.xlsx), with no password."
        raise InputError(Problem(str(path), cause, advice))
    named = SheetFormat.XLSX if suffix in (".xlsx", ".xlsm") else SheetFormat.TEXT
    found = (kind for mark, kind in _SIGNATURES.items() if re.match(mark, opening, re.DOTALL))
    return next(found, named)


def _first_bytes(path: Path) -> bytes:
    """The file's start, roughly as ASCII in any encoding. Empty if it cannot be read."""
    refuse_outside(path, reading=True)
    with suppress(OSError):
        if path.is_file():  # a pipe can be read only once
            with path.open("rb") as file:
                return file.read(8192).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return b""


def is_workbook(path: Path) -> bool:
    """True if the file holds sheets, and is not plain text."""
    return sheet_format(path) is not SheetFormat.TEXT


def is_structured(path: Path) -> bool:
    """True if the file is named as TOML or JSON."""
    return path.suffix.lower() in (".toml", ".json")
