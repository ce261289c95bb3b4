"""The case file's tables and keys, read off the model."""

from functools import cache
from typing import NamedTuple, get_args

from attrs import NOTHING, fields

from auction_terms.model.case import (
    Auction,
    Bid,
    DirectCustomer,
    Excusal,
    Kind,
    Lot,
    NotifiedMinimum,
    Participant,
    Specification,
)

# `auction` is a single record; each of the others is a list of rows.
TABLES: dict[str, type] = {
    "auction": Auction,
    "participants": Participant,
    "direct_customers": DirectCustomer,
    "lots": Lot,
    "excusals": Excusal,
    "minimum_bids": NotifiedMinimum,
    "specifications": Specification,
    "bids": Bid,
}

# A bid gives exactly one of these. The model keeps the price per 100%.
PRICE_KEYS = ("price", "cash", "price_per_percent")


class Key(NamedTuple):
    """One key of one table."""

    name: str
    kind: Kind
    about: str
    required: bool = False
    default: object = None


@cache
def keys_of(table: str) -> dict[str, Key]:
    """The keys that a row of the table may have, in the model's order."""
    keys = {}
    for each in fields(TABLES[table]):
        if each.name in ("facts", "later_rulings"):  # a file gives these in forms of their own
            continue
        _, kind, about = get_args(each.type)
        required = each.default is NOTHING
        keys[each.name] = Key(each.name, kind, about, required, None if required else each.default)
    if table == "bids":
        for name in ("id", "price"):
            keys[name] = keys[name]._replace(required=False)
        for name, about in (
            ("cash", "In place of price: the cash for this slice; negative if ICC pays"),
            ("price_per_percent", "In place of price: the price per 1% of the Lot"),
        ):
            keys[name] = Key(name, Kind.PRICE, about)
    return keys
