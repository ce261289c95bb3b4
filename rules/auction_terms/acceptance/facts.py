"""Collect the facts that Given steps state, and build a case from them with the defaults."""

from collections.abc import Iterator, Mapping
from functools import cache, lru_cache

from attrs import evolve

from auction_terms.acceptance.step import LinePlace, at_line
from auction_terms.acceptance.tables import StepRow
from auction_terms.cases.building import Source, build_case
from auction_terms.cases.rows import RawRows
from auction_terms.cases.sheets.headings import MONEY
from auction_terms.cases.values import BadValue, figure, parsers_of
from auction_terms.editions import Edition
from auction_terms.model.case import FORMAT, Case
from auction_terms.model.keys import TABLES, keys_of
from auction_terms.model.problems import InputError, Problem

DEFAULT_CONTRIBUTION = "$10,000,000"
DEFAULT_PRI = "$10,000,000"

# Columns of a worked example that follow from the others, and so are checked and not obeyed.
ALLOCATION = "Allocation % of Portfolio"
PRODUCT = "Size x Price"
PER_PERCENT = "price_per_percent"

# An edition's own rules price or check these. All other facts read alike under every edition.
_READ_BY_EDITION = {"cash", PER_PERCENT, "minimum_bid_total", "changes", "disapplies", "bars"}

# The Terms' own words for a column.
BIDDER_WORDS = ("Participant", "Auction Participant", "Direct Participating Customer", "Member")
_WHO = dict.fromkeys(BIDDER_WORDS, "bidder")
TERMS_HEADINGS = {
    "participants": dict.fromkeys(("Participant", "Member", "bidder", "name"), "id"),
    "direct_customers": dict.fromkeys(
        ("Direct Participating Customer", "Direct Customer", "customer", "bidder", "name"), "id"
    ),
    "lots": {"Lot": "id", "name": "id"},
    "excusals": _WHO | {"Excused Bidder": "bidder"},
    "minimum_bids": _WHO | {"Minimum Bid Requirement": "size"},
    "bids": _WHO | {"bid": "id", "All or Nothing Bid": "all_or_nothing"},
}

PRINTED_HEADINGS = {
    "Price Rank": "id",
    "Ranking": "id",
    "Is All or Nothing Bid": "all_or_nothing",
    "Bid Size": "size",
    "Bid Size (% of Auction Portfolio)": "size",
    "% of Portfolio": "size",
    "Bid Price": "price",
    "Bid Price (Payment per 100%)": "price",
    "Cash Bid": "cash",
    "Cash/1%": PER_PERCENT,
    PRODUCT: PRODUCT,
    "Allocation": ALLOCATION,
    ALLOCATION: ALLOCATION,
}

# The cases that serve for any edition, by how many statements of fact went into each.
BuiltCases = dict[int, Case]


@cache
def headings_of(table: str) -> dict[str, str]:
    """The headings that a table of facts may have: the case's keys, and ICC's words for them."""
    keys = {key.replace("_", " "): key for key in keys_of(table)} | TERMS_HEADINGS.get(table, {})
    return keys | PRINTED_HEADINGS if table == "bids" else keys


def worked_columns(row: StepRow) -> list[str]:
    """The columns in which a bid's row shows a result."""
    columns = [ALLOCATION, PRODUCT, *([PER_PERCENT] if "cash" in row.cells else [])]
    return [column for column in columns if column in row.cells]


class GivenFacts:
    """The tables stated so far. Rows add up, and a later fact about the auction overrides.

    Runs of one scenario may share what has been `built`, so that each case is read once.
    """

    def __init__(self, built: BuiltCases | None = None) -> None:
        self.tables: dict[str, list[StepRow]] = {table: [] for table in TABLES}
        self._readings: dict[str, str] = {}
        self._stated = 0
        self._built = {} if built is None else built

    def choose(self, reading: str, choice: str) -> None:
        """Take an open reading one way."""
        self._readings = {**self._readings, reading: choice}
        self._stated += 1

    def add(self, table: str, rows: list[StepRow]) -> None:
        """Add rows to one table of facts."""
        self._stated += 1
        if table != "auction":
            self.tables[table] += rows
        elif rows[1:]:
            advice = "Give one row, and repeat the step for more columns."
            raise InputError(Problem(rows[1].place, "there is only one auction", advice))
        else:
            earlier = self.tables[table][0].cells if self.tables[table] else {}
            self.tables[table] = [StepRow({**earlier, **rows[0].cells}, rows[0].place)]

    def unreadable(self) -> Iterator[Problem]:
        """What is wrong with single cells, which can be said even where no case can be made."""
        for table, rows in self.tables.items():
            for row in rows:
                yield from row.problems(parsers_of(table))

    def case(self, edition: Edition, place: LinePlace) -> Case:
        """The case, checked as a case file would be."""
        if built := self._built.get(self._stated):
            return evolve(built, terms=edition.id)
        tables = self._with_defaults(place)
        sheets = [_sheet(table, rows) for table, rows in tables.items()]
        headings = {"format": FORMAT, "readings": self._readings}
        case = build_case(
            Source(place, headings, sheets, places=dict.fromkeys(headings, place)), edition
        )
        if all(_READ_BY_EDITION.isdisjoint(row.cells) for rows in tables.values() for row in rows):
            self._built[self._stated] = case
        return case

    def _with_defaults(self, place: LinePlace) -> dict[str, list[StepRow]]:
        tables = dict(self.tables)
        lots = tables["lots"] or [StepRow({}, place)]
        tables["lots"] = [
            _completed(row, id=str(number), pri=DEFAULT_PRI) for number, row in enumerate(lots, 1)
        ]
        tables["bids"] = [
            _numbered(_without_results(row), number) for number, row in enumerate(tables["bids"], 1)
        ]
        if not lots[1:]:
            for table in ("excusals", "minimum_bids", "bids"):
                only = tables["lots"][0].cells["id"]
                tables[table] = [_completed(row, lot=only) for row in tables[table]]
        tables["participants"] = [
            _completed(row, required_contribution=DEFAULT_CONTRIBUTION)
            for row in tables["participants"] or _implied_participants(tables)
        ]
        return tables


def _completed(row: StepRow, **defaults: str) -> StepRow:
    return StepRow({**defaults, **row.cells}, row.place)


def _without_results(row: StepRow) -> StepRow:
    worked = worked_columns(row)
    return StepRow({key: cell for key, cell in row.cells.items() if key not in worked}, row.place)


def _numbered(bid: StepRow, number: int) -> StepRow:
    name = bid.cells.get("id", str(number))
    return _completed(bid, id=name, bidder=f"Bidder {name}")


def _implied_participants(tables: Mapping[str, list[StepRow]]) -> list[StepRow]:
    customers = {row.cells.get("id", "").casefold() for row in tables["direct_customers"]}
    bidders: dict[str, StepRow] = {}
    for row in tables["bids"]:
        name = row.cells["bidder"]
        if name.casefold() not in customers:
            bidders.setdefault(name.casefold(), StepRow({"id": name}, row.place))
    return list(bidders.values())


def _sheet(table: str, rows: list[StepRow]) -> RawRows:
    def locate(position: int, key: str | None) -> str:
        return at_line(rows[position].place.line, column=key)

    money = {name for name, key in keys_of(table).items() if key.kind in MONEY}
    read = [{k: _money(v) if k in money else v for k, v in row.cells.items()} for row in rows]
    return RawRows(table, read, locate)


@lru_cache(maxsize=4096)  # the same few sums recur, and reading one is slow
def _money(cell: str) -> object:
    try:
        return figure(cell)
    except BadValue:
        return cell  # it may be a word such as max; if not, the case says what is wrong
