"""What a report's figures and paragraph numbers open into."""

from collections.abc import Sequence
from urllib.parse import urlencode

from auction_terms.formats.html import element
from auction_terms.formats.tables import Cell, Column, Table, Unit, show
from auction_terms.results.explanation_figures import HEADLINES

_DECIDED = ("Status", "Tier")  # words that are results, as figures are


class Opener:
    """In a file, nothing opens."""

    def table(self, table: Table) -> Table:
        return table

    def headline(self, label: str, value: str, remark: str) -> tuple[str, str, str]:
        return label, value, remark

    def paragraph(self, number: str) -> str:
        return number


class Links(Opener):
    """Each is a link to one of two addresses, whose query says what to explain."""

    def __init__(self, figures: str, paragraphs: str) -> None:
        self._figures, self._paragraphs = figures, paragraphs

    def table(self, table: Table) -> Table:
        def cell(row: int, value: Cell, column: Column) -> Cell:
            if value is None or (column.unit is Unit.TEXT and column.heading not in _DECIDED):
                return value
            return self._figure(show(value, column.unit), table.title, row, column.heading)

        def cells(row: int, values: Sequence[Cell]) -> list[Cell]:
            return [cell(row, *pair) for pair in zip(values, table.columns, strict=False)]

        return table._replace(
            rows=[cells(*each) for each in enumerate(table.rows)],
            totals=cells(len(table.rows), table.totals),
        )

    def headline(self, label: str, value: str, remark: str) -> tuple[str, str, str]:
        return label, self._figure(value, HEADLINES, 0, label), remark

    def paragraph(self, number: str) -> str:
        return number and _link(number, self._paragraphs, number=number)

    def _figure(self, text: str, table: str, row: int, column: str) -> str:
        return text and _link(text, self._figures, table=table, row=row, column=column)


def _link(text: str, address: str, **query: object) -> str:
    return element("a", text, href=f"{address}?{urlencode(query)}", class_="opens")
