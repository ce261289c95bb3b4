"""The bidders and Lots of a case that is still being read, for a sheet of bids to refer to."""

from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from auction_terms.cases import values
from auction_terms.cases.rows import Sheet


class Names(NamedTuple):
    """The ids in a case, each under its lower case."""

    bidders: Mapping[str, str] = {}
    lots: Mapping[str, str] = {}
    direct_customers: Collection[str] = ()
    sender: str | None = None  # the bidder that the user says a file is from

    def every(self) -> set[str]:
        """Bidders and Lots alike, in lower case."""
        return {*self.bidders, *self.lots}


def names_in(sheets: Sequence[Sheet]) -> Names:
    """Every id that can be read. The others are reported when the case is built."""
    ids: dict[str, dict[str, str]] = {"participants": {}, "direct_customers": {}, "lots": {}}
    for sheet in sheets:
        for row in sheet.rows if sheet.table in ids else ():
            with suppress(values.BadValue):
                name = values.name(row.get("id") if isinstance(row, dict) else None)
                ids[sheet.table][name.casefold()] = name
    customers = ids["direct_customers"]
    return Names(ids["participants"] | customers, ids["lots"], customers)
