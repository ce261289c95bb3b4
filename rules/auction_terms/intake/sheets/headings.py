"""What a column's heading says: which key it is, and in what units."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from auction_terms.intake import figures, times
from auction_terms.intake.building import HEADINGS
from auction_terms.intake.sheets.grid import plain
from auction_terms.model.case import Kind
from auction_terms.model.keys import TABLES, Key, keys_of
from auction_terms.model.readings import CHOICES

HEADER_WITHIN = 100  # rows that hold anything
NOTES = "notes"  # the key of a column that is not read
SETTINGS = "case"  # the top-level keys, the auction's and the readings, taken as one table
MONEY = (Kind.AMOUNT, Kind.PRICE, Kind.POSITIVE, Kind.LIMIT)

# Columns of a bid sheet that are not keys of a bid, but complete or check one.
_BID_COLUMNS = (
    Key("size_x_price", Kind.PRICE, "Checked against the size and the price"),
    Key("pay_or_receive", Kind.NAME, "Gives the sign: Pay if the member pays ICC"),
    Key("account", Kind.NAME, "House or Client; checked against the customer"),
    Key("rank", Kind.NAME, "Labels the bids in `clear`"),
    Key("allocation", Kind.SHARE, "Checked by `clear` against its own allocation"),
)
_BIDDER = "Participant; Participant name; Auction Participant; Member; Member name; Bidder name"
_LOT = "Lot Number; Lot No; Lot name; Lot id"
# Other headings for a key, ICC's among them.
ALIASES = {
    "participants": {"id": f"Name; {_BIDDER}; Participant id"},
    "direct_customers": {"id": "Name; Customer; Customer name"},
    "lots": {"id": f"Name; Lot; {_LOT}"},
    "excusals": {"bidder": _BIDDER, "lot": _LOT},
    "minimum_bids": {"bidder": _BIDDER, "lot": _LOT, "size": "Minimum bid"},
    "bids": {
        "id": "Bid id; Bid number; Bid No",
        "bidder": f"{_BIDDER}; Bidder id",
        "lot": _LOT,
        "size": "Bid Size; Bid Size (% of Auction Portfolio); % of Portfolio; Percentage of Lot; "
        "% of Lot; Size (% of Lot)",
        "price": "Bid Price; Bid Price (Payment per 100%); Price per 100%; Bid Price per 100%; "
        "Cash per 100%",
        "cash": "Cash Bid; Cash Amount; Cash Amount (always a positive number)",
        "price_per_percent": "Cash/1%; Price per 1%; Bid Price per 1%; Bid Price (Payment per 1%)",
        "all_or_nothing": "Is All or Nothing Bid; All or Nothing Bid; AON",
        "customer": "Customer Name; Customer Name (if applicable)",
        "received_at": "Received; Time received",
        "size_x_price": "Size x Price",
        "pay_or_receive": "Member Pay or Receive; Pay/Receive",
        "account": "House Account or Client-Origin Account of Participant; House or Client; "
        "House/Client",
        "rank": "Price Rank; Ranking",
        "allocation": "Allocation % of Portfolio",
        NOTES: "Participant number; Desk (Hub) Account; Contact",
    },
}
_NOTE = re.compile(r"#|(notes?|comments?|remarks?|help|description)\b", re.IGNORECASE)
_THOUSANDS = r"(?<![0-9,.])['’]?000['’]?s?\b"


class Heading(NamedTuple):
    """A key, and what the heading adds about the cells under it."""

    key: Key
    text: str
    percent: bool = False
    currency: str = ""
    scale: int = 1
    zone: str = ""


@cache
def columns_of(table: str) -> dict[str, Key]:
    """Every key that a heading in this table can stand for."""
    if table in TABLES:
        keys = [*keys_of(table).values(), *(_BID_COLUMNS if table == "bids" else ())]
    else:
        names = [name for name in (*HEADINGS, *CHOICES) if name != "readings"]
        keys = [Key(name, Kind.NAME, "") for name in names] + [*keys_of("auction").values()]
    return {key.name: key for key in [*keys, Key(NOTES, Kind.NAME, "Not read")]}


def squashed(text: str) -> str:
    """A name with only its letters, digits and percent signs, so that spellings compare equal."""
    text = plain(text).casefold().replace("/", "per").replace("×", "x")
    return re.sub(r"[^\w%]|_", "", text)


def is_note(text: str) -> bool:
    """Whether a heading, a sheet's name or a remark says that it is only for people."""
    return _NOTE.match(text) is not None


@cache
def _spellings(table: str) -> dict[str, Key]:
    keys = columns_of(table)
    spellings = {squashed(name): key for name, key in keys.items()}
    for name, aliases in ALIASES.get(table, {}).items():
        spellings |= {squashed(alias): keys[name] for alias in aliases.split("; ")}
    return spellings


@lru_cache(maxsize=1000)
def read_heading(table: str, cell: str) -> Heading | None:
    """The heading, if every word of it is understood."""
    text = plain(cell[:200])
    if is_note(text):
        return Heading(columns_of(table)[NOTES], text)
    words = re.findall(r"US\$|[$€£¥%/×]|[^\W_]+", re.sub(_THOUSANDS, " thousands ", text))
    # The longest run of words that names a key; whatever follows has to be its units.
    for length in range(len(words), 0, -1):
        if key := _spellings(table).get(squashed("".join(words[:length]))):
            percent = re.search("%|percent", text.lower()) is not None
            return _with_units(Heading(key, text, percent), words[length:])
    return None


def _with_units(heading: Heading, words: list[str]) -> Heading | None:
    kind = heading.key.kind
    for word in words:
        upper, lower = word.upper(), word.lower()
        is_currency = upper in figures.SIGNS or upper in figures.CODES
        if kind in MONEY and is_currency and not heading.currency:
            heading = heading._replace(currency=upper)
        elif kind in MONEY and lower in figures.SCALES and heading.scale == 1:
            heading = heading._replace(scale=figures.SCALES[lower])
        elif kind is Kind.MOMENT and upper in ("UTC", "GMT", *times.ZONES) and not heading.zone:
            heading = heading._replace(zone=upper)
        elif lower != "in" and not (kind in (Kind.SHARE, Kind.FILL) and lower in ("%", "percent")):
            return None
    return heading


def recognised(table: str, cells: Iterable[object]) -> int:
    """How many different keys of the table these cells name."""
    headings = (read_heading(table, cell) for cell in cells if isinstance(cell, str))
    return len({heading.key.name for heading in headings if heading} - {NOTES})


def states_scale(text: str) -> bool:
    """Whether a title or a footnote says that figures are in thousands or millions."""
    currency = "|".join(map(re.escape, [*figures.SIGNS, *figures.CODES]))
    scale = "|".join(figures.SCALES)
    pattern = rf"\b(thousands|millions|billions)\b|(\bin|{currency}|\() ?(({scale})\b|{_THOUSANDS})"
    return re.search(pattern, text, re.IGNORECASE) is not None
