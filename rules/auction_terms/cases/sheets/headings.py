"""Match a heading to one of the columns that a reader wants, and find its units.

`WantedColumns` serves any table. `read_heading` applies it to the tables of a case.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from auction_terms.cases.building import HEADINGS
from auction_terms.cases.facts import TABLES_WITH_FACTS, fact_headed, fact_heading
from auction_terms.formats import times, written_numbers
from auction_terms.formats.sheets.grid import strip_markup
from auction_terms.model.case import Kind
from auction_terms.model.keys import TABLES, Key, keys_of
from auction_terms.model.readings import CHOICES

HEADER_WITHIN = 100  # rows that are not blank
NOTES = "notes"  # the key of a column that is not read
NOTES_KEY = Key(NOTES, Kind.NAME, "Not read")
SETTINGS = "case"  # the top-level keys, the auction's and the readings, taken as one table
MONEY = (Kind.AMOUNT, Kind.PRICE, Kind.POSITIVE, Kind.LIMIT)
SHARES = (Kind.SHARE, Kind.FILL)

# Other headings for whoever or whatever a row is about, in a case and in a result alike.
BIDDER_HEADINGS = (
    "Participant; Participant name; Auction Participant; Member; Member name; Bidder name"
)
# A sheet may have one of these as well as a bidder's name. In a case they are a last resort.
BIDDER_FALLBACKS = "Bidder id; Participant id; Member id; Clearing member; Clearing participant"
LOT_HEADINGS = "Lot Number; Lot No; Lot name; Lot id"
BID_HEADINGS = "Bid id; Bid number; Bid No"

# Columns of a bid sheet that are not keys of a bid, but complete or check one.
_BID_COLUMNS = (
    Key("size_x_price", Kind.PRICE, "Checked against the size and the price"),
    Key("pay_or_receive", Kind.NAME, "Gives the sign: Pay if the member pays ICC"),
    Key("account", Kind.NAME, "House or Client; checked against the customer"),
    Key("currency", Kind.CURRENCY, "Checked against the Lot's currency"),
    Key("rank", Kind.NAME, "Labels the bids in `clear`"),
    Key("allocation", Kind.SHARE, "Checked by `clear` against its own allocation"),
)
# Other headings for a key, ICC's among them.
ALIASES = {
    "participants": {"id": f"Name; {BIDDER_HEADINGS}; Participant id"},
    "direct_customers": {"id": "Name; Customer; Customer name"},
    "lots": {"id": f"Name; Lot; {LOT_HEADINGS}"},
    "excusals": {"bidder": BIDDER_HEADINGS, "lot": LOT_HEADINGS},
    "minimum_bids": {"bidder": BIDDER_HEADINGS, "lot": LOT_HEADINGS, "size": "Minimum bid"},
    "specifications": {"lot": LOT_HEADINGS},
    "bids": {
        "id": BID_HEADINGS,
        "bidder": f"{BIDDER_HEADINGS}; Bidder id",
        "lot": LOT_HEADINGS,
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
_THOUSANDS = re.compile(r"(?<![0-9,.])['’]?000['’]?s?\b")
_WORD = re.compile(r"US\$|[$€£¥%/×]|[^\W_]+")
_UNITS_OF_KIND = {
    **dict.fromkeys(MONEY, ("currency", "scale", "negative")),
    **dict.fromkeys(SHARES, ("percent",)),
    Kind.MOMENT: ("zone",),
    Kind.FACT: ("currency", "scale", "negative", "percent"),  # a column of any kind of value
}


class Heading(NamedTuple):
    """The column that a heading names, and the units of the cells under it."""

    key: Key
    text: str = ""
    percent: bool = False
    currency: str = ""
    scale: int = 1
    zone: str = ""
    negative: bool = False  # the cells have the opposite sign to ours
    source: str = ""  # the remark that gave it units, if one did

    @property
    def name(self) -> str:
        """The name of the column's key."""
        return self.key.name


class SplitHeading(NamedTuple):
    """A heading's squashed name, and its units under the names of `Heading`'s fields."""

    name: str
    units: dict[str, Any]


class WantedColumns:
    """The columns that a reader looks for, each with every heading that it may have."""

    def __init__(
        self,
        columns: Iterable[tuple[Key, str]],
        fillers: Collection[str] = (),
        signed: bool = False,
    ) -> None:
        """Give each key with its headings, separated by semicolons. A later claim to one wins.

        `fillers` are words to skip. If `signed`, a heading may say that money is negative.
        """
        self._fillers, self._signed = {"in", *fillers}, signed
        self.spellings = {
            split.name: key
            for key, headings in columns
            for heading in headings.split(";")
            if (split := self.split(heading)) and split.name
        }

    def split(self, text: str) -> SplitHeading | None:
        """Split a heading into its name and units. None if it has two currencies, or the like."""
        words = []
        units: dict[str, Any] = {}
        for word in _WORD.findall(_THOUSANDS.sub(" thousands ", text)):
            if word.lower() in self._fillers:
                continue
            if not (unit := _unit(word)):
                words.append(word)
            elif unit.keys() & units:
                return None
            units |= unit
        return SplitHeading(squashed("".join(words)), units)

    def read(self, cell: object) -> Heading | None:
        """The cell as a heading, if every word is understood and its units suit the column."""
        if not isinstance(cell, str):
            return None
        text = strip_markup(cell[:200])
        if is_note(text):
            return Heading(NOTES_KEY, text)
        if not (split := self.split(text)):
            return None
        name, units = split
        if key := self.spellings.get(name):
            is_percent = key.kind in SHARES and bool(re.search("%|percent", name))
        else:
            key, is_percent = self.spellings.get(re.sub("(%|percent(age)?)$", "", name)), True
        return key and self.heading(key, text, units | {"percent": True} if is_percent else units)

    def heading(self, key: Key, text: str, units: dict[str, Any]) -> Heading | None:
        """A heading for the key, unless one of the units does not suit its kind of value."""
        suitable = set(_UNITS_OF_KIND.get(key.kind, ()))
        if not self._signed:
            suitable.discard("negative")
        return Heading(key, text, **units) if units.keys() <= suitable else None


def _unit(word: str) -> dict[str, Any]:
    """The field of `Heading` that a word gives, with its value. Empty if the word is no unit."""
    if written_numbers.is_currency(word):
        return {"currency": word.upper()}
    if word.upper() in ("UTC", "GMT", *times.ZONES):
        return {"zone": word.upper()}
    if word.lower() in written_numbers.SCALES:
        return {"scale": written_numbers.SCALES[word.lower()]}
    return {"negative": True} if word.lower() in ("negative", "negated") else {}


def squashed(text: str) -> str:
    """A name with only its letters, digits and percent signs, so that spellings compare equal."""
    text = strip_markup(text).casefold().replace("/", "per").replace("×", "x")
    return re.sub(r"[^\w%]|_", "", text)


def folded(cell: object) -> str:
    """A cell's text in lower case and with plain spaces, for comparing names."""
    return strip_markup(str(cell)).casefold()


def is_note(text: str) -> bool:
    """Whether a heading, a sheet's name or a remark starts with #, Note, Comment or the like."""
    return _NOTE.match(text) is not None


def is_bare_note(text: str) -> bool:
    """Whether a heading is Notes, Comment or the like, and says nothing more."""
    return _NOTE.fullmatch(text) is not None


@cache
def columns_of(table: str) -> dict[str, Key]:
    """Every key that a heading in this table of a case can stand for."""
    if table in TABLES:
        keys = [*keys_of(table).values(), *(_BID_COLUMNS if table == "bids" else ())]
    else:
        names = [name for name in (*HEADINGS, *CHOICES) if name != "readings"]
        keys = [Key(name, Kind.NAME, "") for name in names] + [*keys_of("auction").values()]
    return {key.name: key for key in [*keys, NOTES_KEY]}


@cache
def wanted_in(table: str) -> WantedColumns:
    """The columns of one table of a case."""
    keys = columns_of(table)
    others = [(keys[name], headings) for name, headings in ALIASES.get(table, {}).items()]
    return WantedColumns([*((key, name) for name, key in keys.items()), *others])


def fact_key(name: str) -> Key:
    """The column of a fact. No word in a cell, such as "none", stands for a blank."""
    return Key(fact_heading(name), Kind.FACT, "A fact for a draft's formulas", default="")


def read_heading(table: str, cell: object) -> Heading | None:
    """The cell as a heading in this table of a case, if it is one."""
    return _read_text(table, cell[:200]) if isinstance(cell, str) else None


@lru_cache(maxsize=1000)
def _read_text(table: str, text: str) -> Heading | None:
    if table in TABLES_WITH_FACTS and (fact := fact_headed(strip_markup(text))):
        return Heading(fact_key(fact.casefold()), strip_markup(text))
    return wanted_in(table).read(text)


def find_columns(table: str, cells: Iterable[object]) -> dict[str, tuple[int, Heading]]:
    """Each key's column and heading in a row of headings. Of two columns for a key, the first."""
    columns: dict[str, tuple[int, Heading]] = {}
    for column, cell in enumerate(cells):
        if (heading := read_heading(table, cell)) and heading.name != NOTES:
            columns.setdefault(heading.name, (column, heading))
    return columns


def columns_to_read(table: str, cells: Sequence[object]) -> dict[str, tuple[int, Heading]]:
    """As `find_columns`. Failing a column for the bidder, a lone `BIDDER_FALLBACKS` one serves."""
    columns = find_columns(table, cells)
    key = columns_of(table).get("id" if table == "participants" else "bidder")
    if key is None or key.name in columns:
        return columns
    headings = map(WantedColumns([(key, BIDDER_FALLBACKS)]).read, cells)
    found = [(column, it) for column, it in enumerate(headings) if it and it.key is key]
    return {key.name: found[0], **columns} if len(found) == 1 else columns


def count_keys(table: str, cells: Iterable[object]) -> int:
    """How many different keys of the table these cells name."""
    return len(find_columns(table, cells))
