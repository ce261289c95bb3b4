"""Reading the table on a sheet, and accounting for everything else that is there."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence

from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.account import columns_read
from auction_terms.cases.sheets.columns import Column, read_columns
from auction_terms.cases.sheets.extras import sort_extras
from auction_terms.cases.sheets.headings import (
    MONEY,
    Heading,
    Renamed,
    read_heading,
)
from auction_terms.cases.sheets.layout import (
    NUMERIC,
    Table,
    find_columns,
    hidden_problem,
    is_figure,
    sort_lines,
)
from auction_terms.cases.sheets.remarks import Remark, line_remark, margin_remarks, weigh
from auction_terms.cases.sheets.totals import Entry, Tally, Verdict, aggregates
from auction_terms.formats.faults import BadValue
from auction_terms.formats.sheets.grid import Cell, Grid, Line, column_letters, plain
from auction_terms.model.files_read import FileRead, PassedOver
from auction_terms.model.keys import TABLES
from auction_terms.model.problems import Problem

# A cell merged down several rows plainly says these of each. It could be a sum of any figure.
_SHARED_DOWN = ("bidder", "lot", "participant", "submission", "received_at", "account", "rank")


def read_table(
    grid: Grid,
    table: str,
    header: Line,
    names: Collection[str],
    intake: Intake,
    problems: list[Problem],
    distant: Sequence[Remark] = (),
) -> Table:
    """The table under a header.

    `names` are the bidders' and Lots', in lower case. `distant` remarks are on other sheets.
    """
    for cell in header.cells:
        if isinstance(cell, Renamed):
            intake.takes(cell.keyword, grid, cell.entry)
    columns = find_columns(table, header)
    body, prose = sort_lines(grid, table, header, problems)
    places = {key: column for key, (column, _) in columns.items()}
    rows = _records(grid, body, columns)
    lines, totals = _without_totals(grid, table, body, rows, columns, names, problems)
    extras = sort_extras(grid, table, header, places, lines, problems)
    # A remark among the rows may be about only those that follow it.
    among = range(lines[0].number, lines[-1].number) if lines else range(0)
    under = range(header.number, among.start)
    money = {column for column, heading in columns.values() if heading.key.kind in MONEY} - {0}
    remarks = [
        line_remark(grid, line, governs=line.number not in among)._replace(
            units_row=line.number in under and min(line.filled()) in money
        )
        for line in prose
    ]
    remarks += [*_beside(grid, header, lines), *extras.remarks, *margin_remarks(grid), *distant]
    remarks += [line_remark(grid, words, strict=False) for words in map(_words, totals) if words]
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
    found = Table(table, grid, header, columns, lines, records, prose)
    problems += [*_hidden(found), *_split_numbers(found)]
    passed = [*extras.passed_over, *weighed.passed_over]
    passed += [
        PassedOver(f"row {line.number}", line_remark(grid, line).text, "it sums or averages others")
        for line in totals
    ]
    read = columns_read(header, {key: columns[key] for key in used}, intake.zone)
    intake.read.append(FileRead(grid.file, grid.name, table, len(lines), (*read,), "", (*passed,)))
    return found


def _beside(grid: Grid, header: Line, lines: Sequence[Line]) -> Iterator[Remark]:
    """Text in the row of headings that heads nothing."""
    for column, cell in header.filled().items():
        if _heading_nothing(cell, column, lines):
            yield Remark(grid, plain(str(cell)), header.number, column, " " in str(cell))


def _heading_nothing(cell: Cell, column: int, lines: Sequence[Line]) -> bool:
    is_key = isinstance(cell, str) and any(read_heading(table, cell) for table in TABLES)
    return not is_key and all(line.at(column) is None for line in lines)


def _words(line: Line) -> Line | None:
    cells: list[Cell] = [None if is_figure(cell) else cell for cell in line.cells]
    return Line(line.number, cells) if any(cells) else None


def _records(
    grid: Grid, lines: Sequence[Line], columns: Mapping[str, tuple[int, Heading]]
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
    body: Sequence[Line],
    rows: Sequence[Mapping[str, Cell]],
    columns: Mapping[str, tuple[int, Heading]],
    names: Collection[str],
    problems: list[Problem],
) -> tuple[list[Line], list[Line]]:
    """The table's own rows, and those that sum or average them."""
    numeric = {key: at for key, (at, heading) in columns.items() if heading.key.kind in NUMERIC}
    entries = [
        Entry(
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
    tally = Tally(table, names)
    sorted_lines: dict[Verdict, list[Line]] = {verdict: [] for verdict in Verdict}
    for line, entry, following in zip(body, entries, [*entries[1:], None], strict=False):
        sorted_lines[tally.judge(entry, following)].append(line)
    for line in sorted_lines[Verdict.UNCLEAR]:
        cause = "could be a totals row, or a row of the table"
        advice = "If it sums or averages others, delete it. If not, give it a fuller name or an id."
        problems.append(Problem(grid.place(line.number), cause, advice))
    return sorted_lines[Verdict.ROW], sorted_lines[Verdict.TOTALS]


def _cell(grid: Grid, line: Line, column: int, key: str) -> Cell:
    if (line.number, column) not in grid.merged:
        return line.at(column)
    cell, from_above = grid.merged[line.number, column]
    if from_above and key in _SHARED_DOWN:
        return cell
    return BadValue("is merged with another cell", "Unmerge them, and fill in each one.")


def _hidden(table: Table) -> Iterator[Problem]:
    grid, used = table.grid, set().union(*table.records)
    places = [grid.place(line.number) for line in table.lines if line.number in grid.hidden_rows]
    places += [
        grid.place(column=column)
        for key, (column, _) in table.columns.items()
        if column in grid.hidden_columns and key in used
    ]
    return map(hidden_problem, places)


def _split_numbers(table: Table) -> Iterator[Problem]:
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
