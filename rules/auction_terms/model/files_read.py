"""How each file of a case was read, kept so that every report can say so."""

from typing import Literal, NamedTuple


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


class Quoted(NamedTuple):
    """Text that was not applied, and that a reader must weigh."""

    where: str
    text: str
    accepted_as: str = ""  # the user's name for it, if the user says that it changes nothing


class Units(NamedTuple):
    """How one column of money or of times was read."""

    of: Literal["prices", "amounts", "times"]
    scale: str = ""  # in words
    currency: str = ""  # if the sheet states one
    basis: str = ""  # of a price, as words to follow the currency
    by_column: bool = False  # another column gives a price's sign
    zone: str = ""


class FileRead(NamedTuple):
    """One sheet of a workbook, or the whole of any other file."""

    file: str
    sheet: str = ""
    table: str = ""  # empty if nothing was taken from it
    rows: int | None = None
    columns: tuple[ColumnRead, ...] = ()
    zone: str = ""  # taken for times that state none
    passed_over: tuple[PassedOver, ...] = ()
    remarks: tuple[Quoted, ...] = ()
    units: tuple[Units, ...] = ()
    bidders: frozenset[str] = frozenset()  # whose bids a further file holds

    @property
    def name(self) -> str:
        """The file's name, without its folders."""
        return self.file.replace("\\", "/").rpartition("/")[2]
