"""Make each figure and paragraph number of a report a link to its explanation."""

from collections.abc import Sequence

from auction_terms.formats.html import element
from auction_terms.formats.report.as_html import Links
from auction_terms.formats.report.blocks import Headline
from auction_terms.formats.tables import Cell, Column, Table, Unit, show
from auction_terms.results.explanation_figures import HEADLINES
from auction_terms.web.responses import url


class ExplanationLinks(Links):
    """A figure's address names its table, row and column."""

    def table(self, table: Table) -> Table:
        def cell(row: int, value: Cell, column: Column) -> Cell:
            if column.cites and isinstance(value, str):
                return self.paragraph(value)
            is_figure = table.subjects and (
                column.figure or column.unit in (Unit.MONEY, Unit.SHARE)
            )
            if value is None or not is_figure:
                return value
            return _figure(show(value, column.unit), table.title, row, column.heading)

        def cells(row: int, values: Sequence[Cell]) -> list[Cell]:
            return [cell(row, *pair) for pair in zip(values, table.columns, strict=False)]

        return table._replace(
            rows=[cells(*each) for each in enumerate(table.rows)],
            totals=cells(len(table.rows), table.totals),
        )

    def headline(self, headline: Headline) -> str:
        return _figure(headline.shown, HEADLINES, 0, headline.label)

    def paragraph(self, number: str) -> str:
        return _link(number, url("/auction/paragraph", number=number))


def _figure(text: str, table: str, row: int, column: str) -> str:
    return _link(text, url("/auction/figure", table=table, row=str(row), column=column))


def _link(text: str, address: str) -> str:
    return text and element("a", text, href=address, class_="opens")
