"""How each file of a case was read, kept so that every report can say so."""

from typing import NamedTuple


class ColumnRead(NamedTuple):
    """A column that was used. `units` are in words, and say where they came from."""

    column: str
    heading: str
    key: str
    units: str = ""


class PassedOver(NamedTuple):
    """Something that was seen and had no effect."""

    where: str  # a cell, a row or a column; empty for the whole sheet
    text: str
    why: str


class FileRead(NamedTuple):
    """One sheet of a workbook, or the whole of any other file."""

    file: str
    sheet: str = ""
    table: str = ""  # empty if nothing was taken from it
    rows: int | None = None
    columns: tuple[ColumnRead, ...] = ()
    zone: str = ""  # taken for times that state none
    passed_over: tuple[PassedOver, ...] = ()
