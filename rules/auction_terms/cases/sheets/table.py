"""Read the table on a sheet, and record how it was read and what was passed over."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.columns import Column, read_columns
from auction_terms.cases.sheets.headings import (
    MONEY,
    Heading,
    columns_to_read,
    read_heading,
)
from auction_terms.cases.sheets.layout import (
    NUMERIC,
    SheetTable,
    hidden_problem,
    is_figure,
    split_rows_from_remarks,
)
from auction_terms.cases.sheets.mappings import MappedHeading
from auction_terms.cases.sheets.remarks import (
    SCALE_WORDS,
    Remark,
    line_remark,
    margin_remarks,
    weigh,
)
from auction_terms.cases.sheets.totals import (
    RowRole,
    SheetRow,
    TotalsDetector,
    aggregates,
    is_totals_label,
)
from auction_terms.formats.faults import BadValue
from auction_terms.formats.sheets.grid import Cell, Grid, GridRow, column_letters, strip_markup
from auction_terms.model.case import Kind
from auction_terms.model.files_read import ColumnRead, FileRead, PassedOver, Units
from auction_terms.model.keys import TABLES
from auction_terms.model.problems import Problem

# A cell merged down several rows plainly says these of each. It could be a sum of any figure.
_SHARED_DOWN = ("bidder", "lot", "participant", "submission", "received_at", "account", "rank")
_BASES = {"price": "per 100% of the Lot", "price_per_percent": "per 1% of the Lot"}


def read_table(
    grid: Grid,
    table: str,
    header: GridRow,
    names: Collection[str],
    intake: Intake,
    problems: list[Problem],
    distant: Sequence[Remark] = (),
) -> SheetTable:
    """Read the table under a header.

    `names` are the bidders' and Lots', in lower case. `distant` remarks are on other sheets.
    """
    for cell in header.cells:
        if isinstance(cell, MappedHeading):
            intake.takes(cell.option, grid, cell.entry)
    columns = columns_to_read(table, header.cells)
    body, prose = split_rows_from_remarks(grid, table, header, columns, names, problems)
    places = {key: column for key, (column, _) in columns.items()}
    rows = _records(grid, body, columns)
    lines, totals = _without_totals(grid, table, body, rows, columns, names, problems)
    passed, side_remarks = _extra_columns(grid, table, header, places, lines, problems)
    # A remark among the rows may be about only those that follow it.
    among = range(lines[0].number, lines[-1].number + 1) if lines else range(0)
    remarks = [line_remark(grid, line, governs=line.number not in among) for line in prose]
    remarks += [*_remarks_in_header(grid, header, lines), *side_remarks, *margin_remarks(grid)]
    remarks += [
        remark
        for words in map(_without_figures, totals)
        if words and not is_totals_label((remark := line_remark(grid, words)).text)
    ]
    remarks = [*(each._replace(among_rows=each.row in among) for each in remarks), *distant]
    used = {
        key: heading
        for key, (column, heading) in columns.items()
        if any(line.at(column) is not None for line in lines)
    }
    weighed = weigh(remarks, used, names, intake, problems)
    if weighed.headings != used or len(lines) < len(body):
        columns |= {key: (places[key], heading) for key, heading in weighed.headings.items()}
        rows = _records(grid, lines, columns)
    records: list[dict[str, Cell]] = [
        {key: cell for key, cell in record.items() if cell is not None} for record in rows
    ]
    found = SheetTable(table, grid, header, columns, lines, records, prose)
    problems += [*_hidden_problems(found), *_split_numbers(found)]
    passed += weighed.passed_over
    passed += [
        PassedOver(f"row {line.number}", line_remark(grid, line).text, "it sums or averages others")
        for line in totals
    ]
    read = _columns_read(header, {key: columns[key] for key in used}, intake.zone)
    units = (_units(it, intake.zone, "pay_or_receive" in used) for it in weighed.headings.values())
    record = FileRead(grid.file, grid.name, table, len(lines), (*read,), "", (*passed,))
    intake.read.append(record._replace(remarks=(*weighed.quoted,), units=(*filter(None, units),)))
    return found


def _extra_columns(
    grid: Grid,
    table: str,
    header: GridRow,
    read: dict[str, int],
    lines: Sequence[GridRow],
    problems: list[Problem],
) -> tuple[list[PassedOver], list[Remark]]:
    """The columns that are passed over, and the remarks in them."""
    used = set(read.values())
    if all(line.filled().keys() <= used for line in lines):
        return [], []
    # It is slow to import, and a clean sheet has no need of it.
    from auction_terms.cases.sheets.extras import check_extra_columns

    return check_extra_columns(grid, table, header, read, lines, problems)


def _remarks_in_header(grid: Grid, header: GridRow, lines: Sequence[GridRow]) -> Iterator[Remark]:
    """Text in the row of headings that heads nothing."""
    for column, cell in header.filled().items():
        if _heads_nothing(cell, column, lines):
            yield Remark(grid, strip_markup(str(cell)), header.number, column)


def _heads_nothing(cell: Cell, column: int, lines: Sequence[GridRow]) -> bool:
    is_key = any(read_heading(table, cell) for table in TABLES)
    return not is_key and all(line.at(column) is None for line in lines)


def _without_figures(line: GridRow) -> GridRow | None:
    cells: list[Cell] = [None if is_figure(cell) else cell for cell in line.cells]
    return GridRow(line.number, cells) if any(cells) else None


def _records(
    grid: Grid, lines: Sequence[GridRow], columns: Mapping[str, tuple[int, Heading]]
) -> list[dict[str, Cell]]:
    cells = read_columns(
        {
            key: Column(heading, [_cell(grid, line, column, key) for line in lines])
            for key, (column, heading) in columns.items()
        }
    )
    return [dict(zip(cells, row, strict=True)) for row in zip(*cells.values(), strict=True)]


def _without_totals(
    grid: Grid,
    table: str,
    body: Sequence[GridRow],
    rows: Sequence[Mapping[str, Cell]],
    columns: Mapping[str, tuple[int, Heading]],
    names: Collection[str],
    problems: list[Problem],
) -> tuple[list[GridRow], list[GridRow]]:
    """The table's own rows, and those that sum or average them."""
    numeric = {key: at for key, (at, heading) in columns.items() if heading.key.kind in NUMERIC}
    sheet_rows = [
        SheetRow(
            record,
            next(iter(line.filled().values())),
            index > 0 and line.number > body[index - 1].number + 1,
            [
                key
                for key, column in numeric.items()
                if (formula := grid.formulas.get((line.number, column)))
                and aggregates(formula, column_letters(column), line.number)
            ],
        )
        for index, (line, record) in enumerate(zip(body, rows, strict=True))
    ]
    detector = TotalsDetector(table, names)
    sorted_lines: dict[RowRole, list[GridRow]] = {verdict: [] for verdict in RowRole}
    for line, row, following in zip(body, sheet_rows, [*sheet_rows[1:], None], strict=False):
        sorted_lines[detector.role_of(row, following)].append(line)
    for line in sorted_lines[RowRole.UNCLEAR]:
        cause = "could be a totals row, or a row of the table"
        advice = "If it sums or averages others, delete it. If not, give it a fuller name or an id."
        problems.append(Problem(grid.place(line.number), cause, advice))
    return sorted_lines[RowRole.ROW], sorted_lines[RowRole.TOTALS]


def _cell(grid: Grid, line: GridRow, column: int, key: str) -> Cell:
    if (line.number, column) not in grid.merged:
        return line.at(column)
    cell, from_above = grid.merged[line.number, column]
    if from_above and key in _SHARED_DOWN:
        return cell
    return BadValue("is merged with another cell", "Unmerge them, and fill in each one.")


def _hidden_problems(table: SheetTable) -> Iterator[Problem]:
    grid, used = table.grid, set().union(*table.records)
    places = [grid.place(line.number) for line in table.lines if line.number in grid.hidden_rows]
    places += [
        grid.place(column=column)
        for key, (column, _) in table.columns.items()
        if column in grid.hidden_columns and key in used
    ]
    return map(hidden_problem, places)


def _split_numbers(table: SheetTable) -> Iterator[Problem]:
    """A number with a comma and no quotes, whose end has slid into the next column."""
    if table.grid.delimiter != ",":
        return
    for position, line in enumerate(table.lines):
        for key, (column, heading) in table.columns.items():
            after, longer = str(line.at(column + 1)), len(line.cells) > len(table.header.cells)
            ending = r"[0-9]{1,3}(\.[0-9]+)?\)?" if longer else r"0[0-9]{2}(\.[0-9]+)?\)?"
            if heading.key.kind in MONEY and re.fullmatch(ending, after):
                cause = f"'{line.at(column)},{after}' seems to be one number, split at its comma"
                yield Problem(table.locate(position, key), cause, "Put the number in quotes.")


def _columns_read(
    header: GridRow, columns: Mapping[str, tuple[int, Heading]], usual_zone: str
) -> Iterable[ColumnRead]:
    """Each column, with the units in which its figures were taken."""
    for key, (column, heading) in columns.items():
        cell = header.at(column)
        notes = [_units_in_words(heading, usual_zone), _BASES.get(key, "")]
        if heading.source:
            notes.append(f"going by {heading.source}")
        written = heading.text
        if isinstance(cell, MappedHeading):
            notes.append("mapped as asked")
            written = cell.written
        yield ColumnRead(column_letters(column), written, key, ", ".join(filter(None, notes)))


def _units(heading: Heading, usual_zone: str, has_signs: bool = False) -> Units | None:
    kind = heading.key.kind
    if kind is Kind.MOMENT:
        return Units("times", zone=heading.zone or usual_zone)
    if kind not in MONEY or heading.name == "fx_rate":
        return None
    scale = ({1: "whole units"} | SCALE_WORDS).get(heading.scale, f"units of {heading.scale:,}")
    if kind is not Kind.PRICE:
        return Units("amounts", scale, heading.currency)
    basis = _BASES.get(heading.name, "for the share that is bid")
    return Units("prices", scale, heading.currency, f" {basis}", has_signs)


def _units_in_words(heading: Heading, usual_zone: str) -> str:
    if not (units := _units(heading, usual_zone)):
        return ""
    if units.of == "times":
        zone = units.zone
        return f"in {zone} unless a cell has a zone" if zone else "as written, with no zone assumed"
    currency = units.currency or ("the Lot's currency" if units.of == "prices" else "USD")
    return f"in {units.scale} of {currency}"


def ignored_sheet(grid: Grid) -> FileRead:
    """The record of a sheet that the user asked to leave unread."""
    passed_over = (PassedOver("", "The whole sheet", "ignored as asked"),)
    return FileRead(grid.file, grid.name, passed_over=passed_over)
