"""How two results differ, as tables and as JSON."""

from typing import Any

from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.model.exact import plain_money
from auction_terms.results.figures.comparison import Changes
from auction_terms.results.figures.register import FIGURES

# Figures whose changes were given a title, and a key in JSON, other than their own names.
_TITLES = {
    "status": "Outcome",
    "clearing_price": "Clearing price per 100%",
    "allocated": "Allocation",
    "second_auction_minimum": "Minimum bid in a Second Auction",
}
_KEYS = {
    "status": "statuses",
    "clearing_price": "prices",
    "allocated": "allocations",
    "tier": "tiers",
    "second_auction_minimum": "second_auction_minimums",
}
_CHARGES = ("total_charge", "uncovered")


def changes_tables(changes: Changes, old: str, new: str, folded: bool = False) -> list[Table]:
    """A table for each figure that changes, and then the charges, which are never `folded`.

    `old` and `new` are headings.
    """
    tables = [each._replace(folded=folded) for each in figure_tables(changes, old, new)]
    charges = _charges(changes, old, new)
    return [*tables, charges] if charges.rows else tables


def figure_tables(changes: Changes, old: str, new: str) -> list[Table]:
    """The same, without the charges."""
    return [_table(changes, it, old, new) for it in changes.by_figure if it not in _CHARGES]


def _table(changes: Changes, name: str, old: str, new: str) -> Table:
    figure = FIGURES[name]
    whose = [Column(field.title()) for field in figure.subject.fields]
    rows: list[list[Cell]] = [
        [*key.ids, *("none" if cell is None else cell for cell in map(figure.cell, change))]
        for key, change in changes.of(name).items()
    ]
    columns = [*whose, Column(old, figure.unit), Column(new, figure.unit)]
    return Table(_TITLES.get(name, figure.heading), columns, rows)


def _charges(changes: Changes, old: str, new: str) -> Table:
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
    data: dict[str, Any] = {
        _KEYS.get(name, name): [
            dict(zip(figure.subject.fields, key.ids, strict=True))
            | {"old": figure.for_programs(old), "new": figure.for_programs(new)}
            for key, (old, new) in changes.of(name).items()
        ]
        for name, figure in FIGURES.items()
        if figure.is_outcome and name not in _CHARGES
    }
    return data | {
        "payers": [
            {"payer": payer, "old": plain_money(old), "new": plain_money(new)}
            for payer, (old, new) in changes.payers.items()
        ],
        "uncovered": {side: plain_money(v) for side, v in changes.uncovered._asdict().items()},
    }
