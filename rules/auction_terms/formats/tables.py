"""Tables that hold exact values, and leave it to each format to show them."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple, cast

from auction_terms.model.exact import Exact, money, percent

Cell = str | int | Exact | None


class Unit(Enum):
    """What a column's numbers are."""

    TEXT = auto()
    MONEY = auto()
    SHARE = auto()


class Column(NamedTuple):
    """A heading, with the paragraph that decides the figures under it."""

    heading: str
    unit: Unit = Unit.TEXT
    paragraph: str = ""


class Table(NamedTuple):
    """Rows under a title. `totals` is a closing row, if there is one."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    totals: Sequence[Cell] = ()
    note: str = ""

    def without_empty_columns(self) -> "Table":
        """The table less any column that has nothing in it."""
        keep = [
            index
            for index in range(len(self.columns))
            if any(row[index] not in (None, "") for row in self.rows)
        ]
        return self._replace(
            columns=[self.columns[index] for index in keep],
            rows=[[row[index] for index in keep] for row in self.rows],
            totals=[self.totals[index] for index in keep] if self.totals else (),
        )


def show(cell: Cell, unit: Unit) -> str:
    """A cell as people read it."""
    if cell is None:
        return ""
    if hasattr(cell, "__html__"):  # already marked up for a page
        return cast(str, cell)
    if isinstance(cell, str) or unit is Unit.TEXT:
        return str(cell)
    return money(Exact(cell)) if unit is Unit.MONEY else percent(Exact(cell), 4)
