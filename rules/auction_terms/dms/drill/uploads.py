"""Keep the text that was not applied in a bidder's file with the bids that came from it."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from auction_terms.model.case import Bid
from auction_terms.model.files_read import ColumnRead, FileRead, PassedOver, Quoted, Units

_PARTS: dict[str, Any] = {
    "columns": ColumnRead,
    "passed_over": PassedOver,
    "remarks": Quoted,
    "units": Units,
}
_VALUES = ("file", "sheet", "table", "rows", "zone")


class Upload(NamedTuple):
    """The bids in one file. `sheets` is empty unless it has text that was not applied."""

    bids: Sequence[Bid]
    sheets: tuple[FileRead, ...]


def sheets_behind(bids: Sequence[Bid], uploads: Sequence[Upload]) -> tuple[FileRead, ...]:
    """The sheets of the latest upload that has these bids, or else any of their prices.

    Bids are sent apart from their file, and the bidder may have changed some since it was read.
    """
    prices = {(bid.lot, bid.price) for bid in bids}
    same = [each for each in uploads if each.bids == bids]
    alike = [each for each in uploads if any((it.lot, it.price) in prices for it in each.bids)]
    return (same or alike)[-1].sheets if alike else ()


def named_as(whose: str, sheets: Sequence[FileRead]) -> tuple[FileRead, ...]:
    """The sheets, with a word such as "Your" before the name of their file."""
    return tuple(each._replace(file=f"{whose} {each.file}") for each in sheets)


def sheet_data(sheet: FileRead) -> dict[str, Any]:
    """What the log keeps of a sheet."""
    parts = {key: [each._asdict() for each in getattr(sheet, key)] for key in _PARTS}
    return {key: getattr(sheet, key) for key in _VALUES} | parts


def stored_sheet(data: Mapping[str, Any]) -> FileRead:
    """The sheet that `sheet_data` wrote."""
    values = {key: data[key] for key in _VALUES}
    for key, part in _PARTS.items():
        values[key] = tuple(part(**each) for each in data[key])
    return FileRead(**values)
