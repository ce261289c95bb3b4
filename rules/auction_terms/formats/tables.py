"""Tables that hold exact values, and leave it to each format to show them."""

from collections.abc import Iterable, Mapping, Sequence
from enum import Enum, auto
from itertools import compress
from typing import NamedTuple, cast

from auction_terms.model.exact import Exact, money, percent

Cell = str | int | Exact | None


class Unit(Enum):
    """What a column's numbers are."""

    TEXT = auto()
    MONEY = auto()
    SHARE = auto()
    COUNT = auto()  # whole numbers


class Column(NamedTuple):
    """A heading, with the paragraph that decides the figures under it."""

    heading: str
    unit: Unit = Unit.TEXT
    paragraph: str = ""
    figure: str = ""  # the id, in the register of figures, of what it holds
    step: int = 0  # of the priority, if its figures are about one
    cites: bool = False  # its cells are paragraph numbers
    for_sorting: bool = False  # only a workbook shows it
    to_fill: Sequence[str] | None = None  # the reader fills it in, with one of these if any
    width: int = 0  # in a workbook, in characters; by default it is fitted to the cells


class Toned(str):
    """A cell's words, which a page shows in the colour of a `tone`: good, warn or bad."""

    tone = ""

    @classmethod
    def of(cls, text: str, tone: str) -> "Toned":
        toned = cls(text)
        toned.tone = tone
        return toned


class Table(NamedTuple):
    """Rows under a title. A table with no rows shows only its title and note."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    totals: Sequence[Cell] = ()  # a closing row
    note: str = ""
    folded: bool = False  # a page shows only its title, if it is long, until it is opened
    subjects: Sequence[Mapping[str, str | int]] = ()  # whose figures each row holds

    def without_empty_columns(self) -> "Table":
        """The table less any column that has nothing in it."""
        filled = (any(row[at] not in (None, "") for row in self.rows) for at in self._positions)
        return self._only(filled)

    def without_sorting_columns(self) -> "Table":
        """The table as it is read, where it cannot be sorted or filtered."""
        return self._only(not column.for_sorting for column in self.columns)

    def with_counts(self) -> "Table":
        """The table with each column of whole numbers marked, so that it is aligned as figures."""
        columns = list(self.columns)
        for at, column in enumerate(columns):
            kinds = (type(row[at]) for row in self.rows if row[at] not in (None, ""))
            if column.unit is Unit.TEXT and set(kinds) == {int}:
                columns[at] = column._replace(unit=Unit.COUNT)
        return self._replace(columns=columns)

    @property
    def _positions(self) -> range:
        return range(len(self.columns))

    def _only(self, wanted: Iterable[bool]) -> "Table":
        keep = list(compress(self._positions, wanted))
        if len(keep) == len(self.columns):
            return self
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
    if isinstance(cell, str) or unit in (Unit.TEXT, Unit.COUNT):
        return str(cell)
    return money(Exact(cell)) if unit is Unit.MONEY else percent(Exact(cell), 4)
