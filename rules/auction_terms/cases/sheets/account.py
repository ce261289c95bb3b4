"""The account that a report gives of one sheet."""

from collections.abc import Iterable, Mapping

from auction_terms.cases.sheets.headings import MONEY, Heading, Renamed
from auction_terms.formats.sheets.grid import Grid, Line, column_letters
from auction_terms.model.case import Kind
from auction_terms.model.files_read import ColumnRead, FileRead, PassedOver

_SCALES = {1: "whole units", 10**3: "thousands", 10**6: "millions", 10**9: "billions"}
_BASES = {"price": "per 100% of the Lot", "price_per_percent": "per 1% of the Lot"}


def columns_read(
    header: Line, columns: Mapping[str, tuple[int, Heading]], usual_zone: str
) -> Iterable[ColumnRead]:
    """Each column, with the units in which its figures were taken."""
    for key, (column, heading) in columns.items():
        cell = header.at(column)
        notes = [_units(heading, usual_zone), _BASES.get(key, "")]
        notes += [f"going by {heading.source}"] * bool(heading.source)
        notes += ["mapped as asked"] * isinstance(cell, Renamed)
        written = cell.written if isinstance(cell, Renamed) else heading.text
        yield ColumnRead(column_letters(column), written, key, ", ".join(filter(None, notes)))


def _units(heading: Heading, usual_zone: str) -> str:
    kind = heading.key.kind
    if kind is Kind.MOMENT:
        zone = heading.zone or usual_zone
        return f"in {zone} unless a cell has a zone" if zone else "as written, with no zone assumed"
    if kind not in MONEY or heading.key.name == "fx_rate":
        return ""
    currency = heading.currency or ("the Lot's currency" if kind is Kind.PRICE else "USD")
    return f"in {_SCALES.get(heading.scale, f'units of {heading.scale:,}')} of {currency}"


def sheet_passed_over(grid: Grid, why: str) -> FileRead:
    """For a sheet from which nothing was taken."""
    return FileRead(grid.file, grid.name, passed_over=(PassedOver("", "The whole sheet", why),))
