"""How two results differ, as tables and as JSON."""

from typing import Any

from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.exact import percent, plain_money
from auction_terms.model.words import TIERS
from auction_terms.results.changes import Changes
from auction_terms.results.result_json import money_or_null, percent_or_null


def changes_tables(changes: Changes, old: str, new: str) -> list[Table]:
    """A table for each kind of change that there is. `old` and `new` head the two sides."""

    def table(title: str, keys: list[str], unit: Unit, rows: list[list[Cell]]) -> Table:
        return Table(title, [*map(Column, keys), Column(old, unit), Column(new, unit)], rows)

    prices: list[list[Cell]] = [
        [lot, *("none" if price is None else price for price in change)]
        for lot, change in changes.prices.items()
    ]
    tables = [
        table("Outcome", ["Lot"], Unit.TEXT, [[k, *v] for k, v in changes.statuses.items()]),
        table("Clearing price per 100%", ["Lot"], Unit.MONEY, prices),
        table("Allocation", ["Bid"], Unit.SHARE, [[k, *v] for k, v in changes.allocations.items()]),
        table(
            "Tier",
            ["Lot", "Bidder"],
            Unit.TEXT,
            [[*key, TIERS[was], TIERS[now]] for key, (was, now) in changes.tiers.items()],
        ),
        _payers(changes, old, new),
        table(
            "Minimum bid in a Second Auction",
            ["Lot", "Bidder"],
            Unit.SHARE,
            [[*key, *change] for key, change in changes.second_minimums.items()],
        ),
    ]
    return [each for each in tables if each.rows]


def _payers(changes: Changes, old: str, new: str) -> Table:
    ranked = sorted(changes.payers.items(), key=lambda item: item[1].old - item[1].new)
    rows: list[list[Cell]] = [
        [payer, was, now, now - was, "loses" if now > was else "gains"]
        for payer, (was, now) in ranked
    ]
    was, now = changes.uncovered
    if was != now:
        rows.append(["(uncovered)", was, now, now - was, None])
    amounts = [Column(heading, Unit.MONEY) for heading in (old, new, "Change")]
    return Table("Charge, USD", [Column("Payer"), *amounts, Column("Effect")], rows)


def changes_data(changes: Changes) -> dict[str, Any]:
    """The changes as plain lists and objects."""
    return {
        "statuses": [{"lot": lot, **change._asdict()} for lot, change in changes.statuses.items()],
        "prices": [
            {"lot": lot, "old": money_or_null(old), "new": money_or_null(new)}
            for lot, (old, new) in changes.prices.items()
        ],
        "allocations": [
            {"bid": bid, "old": percent(old), "new": percent(new)}
            for bid, (old, new) in changes.allocations.items()
        ],
        "tiers": [
            {"lot": lot, "bidder": bidder, **change._asdict()}
            for (lot, bidder), change in changes.tiers.items()
        ],
        "second_auction_minimums": [
            {"lot": lot, "bidder": bidder, "old": percent_or_null(old), "new": percent_or_null(new)}
            for (lot, bidder), (old, new) in changes.second_minimums.items()
        ],
        "payers": [
            {"payer": payer, "old": plain_money(old), "new": plain_money(new)}
            for payer, (old, new) in changes.payers.items()
        ],
        "uncovered": {side: plain_money(v) for side, v in changes.uncovered._asdict().items()},
    }
