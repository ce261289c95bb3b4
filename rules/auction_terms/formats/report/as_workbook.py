"""Render a report as a workbook: its words on a first sheet, and then a sheet for each table."""

from collections import Counter
from collections.abc import Iterator

from auction_terms.formats.report.blocks import (
    DISCLAIMER,
    Alert,
    Blank,
    Block,
    Breakdown,
    Code,
    Facts,
    Heading,
    Headline,
    Headlines,
    Listing,
    Note,
    Redline,
    Report,
    in_full,
)
from auction_terms.formats.tables import Cell, Column, Table, Unit
from auction_terms.formats.workbook import workbook

_FIGURE_COLUMNS = [Column("USD", Unit.MONEY), Column("Share", Unit.SHARE), Column("Number")]
_LISTS = "Lists"
_SHORT_LIST = 12  # the most items of a list that the first sheet shows


def as_workbook(report: Report) -> bytes:
    """The .xlsx file. Figures are numbers. Charts are left out, since tables hold their figures."""
    words: list[Headline] = [Headline(report.kicker, None, report.title)]
    words += (row for block in in_full(report.lead) for row in _rows(block, "Basis"))
    words += (Headline("Outcome", None, line) for line in report.outcome)
    sheets: list[tuple[str, Table]] = []
    listed: list[list[Cell]] = []
    heading = ""
    for block in in_full(report.blocks, workbook=True):
        if isinstance(block, Heading):
            heading = block.text
        elif table := _table(block):
            sheets.append((heading, table))
            heading = table.title if isinstance(block, Facts) else heading
        elif isinstance(block, Listing) and (block.hidden or block.items[_SHORT_LIST:]):
            words += _rows(f"{block.title} See the sheet {_LISTS}.".strip(), heading)
            listed += ([heading, *item] for item in block.items)
        else:
            words += _rows(block, heading)
    if listed:
        lists = Table(_LISTS, [*map(Column, ("Section", "Item", "Remark"))], listed)
        sheets.append(("", lists.without_empty_columns()))
    note = f"{report.warning} {DISCLAIMER}".strip()
    columns = [Column("Item"), Column("In words"), *_FIGURE_COLUMNS]
    summary = Table("Summary", columns, list(map(_cells, words)), note=note)
    said = [report.warning, *(block for block in report.lead if isinstance(block, str))]
    footer = " ".join(filter(None, said)) or report.title
    tables = [summary.without_empty_columns(), *_named(sheets)]
    return workbook([table.with_counts() for table in tables], footer)


def _table(block: Block) -> Table | None:
    match block:
        case Table():
            return block
        case Breakdown():
            return block.table
        case Facts(items, title) if title:
            return Table(title, [Column("Item"), Column("Value")], items)
        case _:
            return None


def _named(sheets: list[tuple[str, Table]]) -> Iterator[Table]:
    """A table with no title of its own, or one that others share, is named with its heading."""
    titles = Counter(table.title for _, table in sheets)
    for heading, table in sheets:
        if not table.title or titles[table.title] > 1:
            table = table._replace(title=": ".join(filter(None, [heading, table.title])))
        yield table


def _rows(block: Block, heading: str) -> list[Headline]:
    match block:
        case Headlines(items):
            return list(items)
        case Facts(items):
            said = [(": ".join(filter(None, [heading, label])), text) for label, text in items]
        case Code(text, title) if title:
            said = [(title, text)]
        case Alert(title, text):
            said = [(title, text)]
        case Listing():
            said = [(heading, line) for line in filter(None, [block.title, *block.lines])]
        case Redline():
            said = [(heading, block.marked)]
        case Note() | Code() | Blank():
            said = [(heading, block.text)]
        case str():
            said = [(heading, block)]
        case _:
            said = []
    return [Headline(label, None, text) for label, text in said]


def _cells(row: Headline) -> list[Cell]:
    """A number goes in the column of its unit, and anything else among the words."""
    if isinstance(row.value, str):
        return _cells(row._replace(value=None, remark=f"{row.value}; {row.remark}".rstrip("; ")))
    numbers = (row.value if each.unit is row.unit else None for each in _FIGURE_COLUMNS)
    return [row.label, row.remark, *numbers]
