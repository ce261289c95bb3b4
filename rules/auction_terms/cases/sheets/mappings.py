"""Apply the user's column mappings and ignored columns to a sheet's headings."""

from collections.abc import Sequence

from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.headings import HEADER_WITHIN, count_keys, read_heading
from auction_terms.formats.sheets.grid import Cell, Grid, GridRow, column_letters, strip_markup


class MappedHeading(str):
    """The heading that the user gives a column. An ignored column's is #, as for notes."""

    written = ""  # on the sheet
    option = entry = ""  # that mapped it

    @property
    def is_ignored(self) -> bool:
        return self.option == "ignore_columns"


def mapped_heading(grid: Grid, column: int, cell: Cell, intake: Intake) -> MappedHeading | None:
    """The user's heading for a column, if an option names its heading or its letter."""
    for option in ("ignore_columns", "columns"):
        if entry := intake.names(option, grid, cell, column_letters(column)):
            heading = MappedHeading(intake.columns[entry] if option == "columns" else "#")
            heading.written, heading.option, heading.entry = (
                strip_markup(str(cell or "")),
                option,
                entry,
            )
            return heading
    return None


def mapped_cells(grid: Grid, table: str, cells: Sequence[Cell], intake: Intake) -> list[Cell]:
    """A row of headings, with each mapping made that gives a heading of this table."""
    headings = (mapped_heading(grid, column, cell, intake) for column, cell in enumerate(cells))
    return [
        heading if read_heading(table, heading) else cell
        for heading, cell in zip(headings, cells, strict=True)
    ]


def mapped_grid(grid: Grid, table: str, intake: Intake) -> Grid:
    """The sheet with the user's mappings made in its row of headings, and in any repeat of it."""
    if not intake.maps_columns:
        return grid
    width = max((len(line.cells) for line in grid.lines), default=0)

    def mapped(line: GridRow) -> list[Cell]:
        return mapped_cells(grid, table, [*line.cells, *[None] * (width - len(line.cells))], intake)

    def score(line: GridRow) -> tuple[int, int]:
        return count_keys(table, mapped(line)[: len(line.cells)]), len(line.filled())

    header = max(grid.lines[:HEADER_WITHIN], key=score, default=None)
    if header is None or not any(isinstance(cell, MappedHeading) for cell in mapped(header)):
        return grid
    cells = mapped(header)
    lines = [
        line._replace(cells=cells) if line.cells == header.cells else line for line in grid.lines
    ]
    return grid._replace(lines=lines)
