"""What a column's heading says: which key it is, and in what units."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from auction_terms.cases.building import HEADINGS
from auction_terms.cases.facts import TABLES_WITH_FACTS, fact_headed, fact_heading
from auction_terms.formats import figures, times
from auction_terms.formats.sheets.grid import plain
from auction_terms.model.case import Kind
from auction_terms.model.keys import TABLES, Key, keys_of
from auction_terms.model.readings import CHOICES

HEADER_WITHIN = 100  # rows that hold anything
NOTES = "notes"  # the key of a column that is not read
SETTINGS = "case"  # the top-level keys, the auction's and the readings, taken as one table
MONEY = (Kind.AMOUNT, Kind.PRICE, Kind.POSITIVE, Kind.LIMIT)
SHARES = (Kind.SHARE, Kind.FILL)

# Columns of a bid sheet that are not keys of a bid, but complete or check one.
_BID_COLUMNS = (
    Key("size_x_price", Kind.PRICE, "Checked against the size and the price"),
    Key("pay_or_receive", Kind.NAME, "Gives the sign: Pay if the member pays ICC"),
    Key("account", Kind.NAME, "House or Client; checked against the customer"),
    Key("currency", Kind.CURRENCY, "Checked against the Lot's currency"),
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
    "specifications": {"lot": _LOT},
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
        "currency": "Currency; Ccy",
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
    source: str = ""  # the remark that gave it units, if one did


class Renamed(str):
    """A heading as the user maps it, with what the sheet has and the option that changed it."""

    written = keyword = entry = ""

    @classmethod
    def of(cls, text: str, cell: object, keyword: str, entry: str) -> "Renamed":
        """`text` in place of `cell`."""
        heading = cls(text)
        heading.written, heading.keyword, heading.entry = plain(str(cell or "")), keyword, entry
        return heading


@cache
def columns_of(table: str) -> dict[str, Key]:
    """Every key that a heading in this table can stand for."""
    if table in TABLES:
        keys = [*keys_of(table).values(), *(_BID_COLUMNS if table == "bids" else ())]
    else:
        names = [name for name in (*HEADINGS, *CHOICES) if name != "readings"]
        keys = [Key(name, Kind.NAME, "") for name in names] + [*keys_of("auction").values()]
    return {key.name: key for key in [*keys, Key(NOTES, Kind.NAME, "Not read")]}


def fact_key(name: str) -> Key:
    """The column of a fact. No word in a cell, such as "none", stands for a blank."""
    return Key(fact_heading(name), Kind.FACT, "A fact for a draft's formulas", default="")


def squashed(text: str) -> str:
    """A name with only its letters, digits and percent signs, so that spellings compare equal."""
    text = plain(text).casefold().replace("/", "per").replace("×", "x")
    return re.sub(r"[^\w%]|_", "", text)


def folded(cell: object) -> str:
    """Text as names are compared: without regard to letter case or spacing."""
    return plain(str(cell)).casefold()


def is_note(text: str) -> bool:
    """Whether a heading, a sheet's name or a remark says that it is only for people."""
    return _NOTE.match(text) is not None


@cache
def spellings(table: str) -> dict[str, Key]:
    """The key for each squashed heading."""
    keys = columns_of(table)
    found = {squashed(name): key for name, key in keys.items()}
    for name, aliases in ALIASES.get(table, {}).items():
        found |= {squashed(alias): keys[name] for alias in aliases.split("; ")}
    return found


@lru_cache(maxsize=1000)
def read_heading(table: str, cell: str) -> Heading | None:
    """The heading, if every word of it is understood."""
    text = plain(cell[:200])
    if is_note(text):
        return Heading(columns_of(table)[NOTES], text)
    if table in TABLES_WITH_FACTS and (fact := fact_headed(text)):
        return Heading(fact_key(fact.casefold()), text)
    words = re.findall(r"US\$|[$€£¥%/×]|[^\W_]+", re.sub(_THOUSANDS, " thousands ", text))
    words = [word for word in words if word.lower() != "in"]
    units = [word for word in words if _unit(word)]
    name = squashed("".join(word for word in words if not _unit(word)))
    percent = re.search("%|percent", name) is not None
    key = spellings(table).get(name)
    if key is None and percent:
        key = spellings(table).get(re.sub("(%|percent(age)?)$", "", name))
        key = key if key and key.kind in SHARES else None
    return _with_units(Heading(key, text, percent), units) if key else None


def _unit(word: str) -> str | None:
    """The field of a heading that a word gives, if it gives one."""
    if figures.is_currency(word):
        return "currency"
    if word.upper() in ("UTC", "GMT", *times.ZONES):
        return "zone"
    return "scale" if word.lower() in figures.SCALES else None


def _with_units(heading: Heading, words: list[str]) -> Heading | None:
    units = {_unit(word): word.upper() for word in words}
    kind = heading.key.kind
    fitting = {"currency", "scale"} if kind in MONEY else {"zone"} if kind is Kind.MOMENT else set()
    if len(units) < len(words) or units.keys() - fitting:
        return None
    scale = figures.SCALES.get(units.get("scale", "").lower(), 1)
    return heading._replace(
        currency=units.get("currency", ""), scale=scale, zone=units.get("zone", "")
    )


def recognised(table: str, cells: Iterable[object]) -> int:
    """How many different keys of the table these cells name."""
    headings = (read_heading(table, cell) for cell in cells if isinstance(cell, str))
    return len({heading.key.name for heading in headings if heading} - {NOTES})
