"""Finding the table on a sheet: its header, its rows, and the remarks around it."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from auction_terms.cases.rows import Sheet
from auction_terms.cases.sheets import headings
from auction_terms.cases.sheets.columns import ERROR, Column, read_columns
from auction_terms.cases.sheets.headings import MONEY, NOTES, Heading, read_heading, recognised
from auction_terms.cases.sheets.totals import Tally, Verdict
from auction_terms.formats import figures
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.figures import Figure
from auction_terms.formats.sheets.grid import Cell, Grid, Line, plain
from auction_terms.model.case import Kind
from auction_terms.model.keys import PRICE_KEYS
from auction_terms.model.problems import Problem, nearest

# A cell merged down several rows plainly says these of each. It could be a sum of any figure.
_SHARED_DOWN = ("bidder", "lot", "participant", "submission", "received_at", "account", "rank")
_NUMERIC = (*MONEY, Kind.SHARE)
_LABELLED = re.compile(r"[^:]*[^:0-9]:")  # as in "Signed by:"


class Table(NamedTuple):
    """The table on one sheet."""

    name: str
    grid: Grid
    header: Line
    columns: Mapping[str, tuple[int, Heading]]  # by key
    lines: Sequence[Line]
    records: Sequence[dict[str, Cell]]  # one for each line, without its blanks
    remarks: Sequence[Line]  # titles, captions and footnotes

    def locate(self, position: int, key: str | None) -> str:
        """The place of a row, or of one key in it."""
        number = self.lines[position].number
        if key == "price":  # a missing price belongs in whichever column gives prices
            key = next((each for each in PRICE_KEYS if each in self.columns), key)
        if key is None or key not in self.columns:
            return ", ".join(filter(None, [self.grid.place(number), key]))
        column, heading = self.columns[key]
        return f"{self.grid.place(number, column)} ({heading.text})"

    def sheet(self) -> Sheet:
        """The rows, ready to be checked."""
        return Sheet(self.name, self.records, self.locate)


def find_header(grid: Grid, table: str) -> Line | None:
    """The first of the rows that name most of the table's keys, if any names two."""
    top = [line for line in grid.lines[: headings.HEADER_WITHIN] if not _is_label(line)]
    header = max(top, key=lambda line: recognised(table, line.cells), default=None)
    return header if header and recognised(table, header.cells) > 1 else None


def read_table(
    grid: Grid, table: str, header: Line, names: Collection[str], problems: list[Problem]
) -> Table:
    """The table under a header. `names` are the bidders' and Lots', in lower case."""
    columns = find_columns(table, header)
    body, remarks = _sort_lines(grid, table, header, problems)
    cells = read_columns(
        {
            key: Column(heading, [_cell(grid, line, column, key) for line in body])
            for key, (column, heading) in columns.items()
        }
    )
    tally, lines = Tally(table, names), []
    records: list[dict[str, Cell]] = []
    for index, line in enumerate(body):
        record = {key: column[index] for key, column in cells.items()}
        verdict = tally.judge(record, next(iter(line.filled().values())), line is body[-1])
        if verdict is Verdict.UNCLEAR:
            cause = "could be a totals row, or a row of the table"
            advice = "If it is a totals row, delete it. If not, give it a fuller name or an id."
            problems.append(Problem(grid.place(line.number), cause, advice))
        elif verdict is Verdict.ROW:
            lines.append(line)
            records.append({key: cell for key, cell in record.items() if cell is not None})
    found = Table(table, grid, header, columns, lines, records, remarks)
    problems += [*_unread_columns(found), *_hidden(found), *_split_numbers(found)]
    problems += stated_scales(grid, remarks, [columns[key][1] for key in set().union(*records)])
    return found


def _sort_lines(
    grid: Grid, table: str, header: Line, problems: list[Problem]
) -> tuple[list[Line], list[Line]]:
    """The rows of the table, and the remarks around and among them."""
    columns = find_columns(table, header)
    # Headings may be repeated, as after a page break, where each row says whose it is.
    may_repeat = table != "bids" or {"bidder", "lot"} <= columns.keys()
    body: list[Line] = []
    remarks: list[Line] = []
    for line in grid.lines:
        if line is header or (may_repeat and line.cells == header.cells):
            continue
        if line.number < header.number:
            if _holds_figures(line, columns):
                cause = "looks like a row of the table, but is above its headings"
                problems.append(Problem(grid.place(line.number), cause, "Move it, or delete it."))
            remarks.append(line)
        elif _holds_figures(line, columns):
            body.append(line)
        elif recognised(table, line.cells) > 1:
            advice = "Keep one table, under one row of headings, on each sheet."
            problems.append(Problem(grid.place(line.number), "begins a second table", advice))
            break
        else:
            (remarks if _is_remark(line, table, columns) else body).append(line)
    return body, remarks


def _heading(table: str, cell: Cell) -> Heading | None:
    return read_heading(table, cell) if isinstance(cell, str) else None


def find_columns(table: str, header: Line) -> dict[str, tuple[int, Heading]]:
    """Each key's column and heading. Of two columns for one key, the first."""
    columns: dict[str, tuple[int, Heading]] = {}
    for column, cell in header.filled().items():
        if (heading := _heading(table, cell)) and heading.key.name != NOTES:
            columns.setdefault(heading.key.name, (column, heading))
    return columns


def _cell(grid: Grid, line: Line, column: int, key: str) -> Cell:
    if (line.number, column) not in grid.merged:
        return line.at(column)
    cell, from_above = grid.merged[line.number, column]
    if from_above and key in _SHARED_DOWN:
        return cell
    return BadValue("is merged with another cell", "Unmerge them, and fill in each one.")


def _is_figure(cell: Cell) -> bool:
    return isinstance(cell, Figure) or (isinstance(cell, str) and figures.is_figure(plain(cell)))


def _holds_figures(line: Line, columns: Mapping[str, tuple[int, Heading]]) -> bool:
    """Whether a row has numbers in two of the table's columns of numbers, or in its only one."""
    numeric = [column for column, heading in columns.values() if heading.key.kind in _NUMERIC]
    count = sum(_is_figure(line.at(column)) for column in numeric)
    return count >= min(len(numeric), 2) > 0 and not _is_label(line)


def _is_label(line: Line) -> bool:
    return _LABELLED.fullmatch(str(next(iter(line.filled().values())))) is not None


def _is_remark(line: Line, table: str, columns: Mapping[str, tuple[int, Heading]]) -> bool:
    """Whether a row under the header is prose, not a row of the table that is badly filled in."""
    (column, first), *others = line.filled().items()
    if not isinstance(first, str) or _is_figure(first) or ERROR.fullmatch(first):
        return False
    if others:
        labelled = _is_label(line) or first.startswith("# ")
        return labelled and len(others) == 1 and not _is_figure(others[0][1])
    words = re.split(r"[\s,;|]+", plain(first))
    numbers = sum(map(figures.is_figure, words[:100]))
    run_together = "%" in first or len(re.findall("[,;|\t]", first)) > 1
    if run_together and numbers > 1 and 3 * numbers >= len(words):
        return False
    if table == "bids" or column not in (each for each, _ in columns.values()):
        return True
    return len(words) > 5 or ":" in first or first[0] == "*" or headings.is_note(first)


def _unread_columns(table: Table) -> Iterator[Problem]:
    read = {column for column, _ in table.columns.values()}
    first_use: dict[int, Line] = {}
    for line in reversed(table.lines):
        first_use |= dict.fromkeys(line.filled().keys() - read, line)
    for column, line in sorted(first_use.items()):
        cell = table.header.at(column)
        heading, place = _heading(table.name, cell), table.grid.place(table.header.number, column)
        if cell is None:
            cause = f"{shown(line.at(column))} is under no heading"
            advice = "Head the column (Notes, to leave it unread), or line the row up."
            yield Problem(table.grid.place(line.number, column), cause, advice)
        elif heading is None:
            advice = nearest(plain(str(cell)), headings.columns_of(table.name))
            cause = f"{shown(cell)} is not a heading of {table.name}"
            yield Problem(place, cause, f"{advice} To leave it unread, begin it with Note or #.")
        elif heading.key.name != NOTES:
            other = table.columns[heading.key.name][1].text
            cause = f"{shown(cell)} gives {heading.key.name} again, after {shown(other)}"
            yield Problem(place, cause, "Keep one of the columns.")


def _hidden(table: Table) -> Iterator[Problem]:
    grid, used = table.grid, set().union(*table.records)
    places = [grid.place(line.number) for line in table.lines if line.number in grid.hidden_rows]
    places += [
        grid.place(column=column)
        for key, (column, _) in table.columns.items()
        if column in grid.hidden_columns and key in used
    ]
    return map(hidden_problem, places)


def hidden_problem(place: str) -> Problem:
    """For a row, a column or a sheet that would count, though its owner cannot see it."""
    cause = "is hidden, so it is unclear whether it counts"
    return Problem(place, cause, "Unhide it (clearing any filter), or delete it.")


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


def stated_scales(
    grid: Grid, remarks: Sequence[Line], used: Sequence[Heading]
) -> Iterator[Problem]:
    """Remarks that give a scale, which they cannot tie to any one column."""
    if any(heading.key.kind in MONEY and heading.scale == 1 for heading in used):
        for line in remarks:
            for column, cell in line.filled().items():
                if isinstance(cell, str) and headings.states_scale(cell):
                    cause = f"{shown(cell)} suggests that figures are scaled, but not which"
                    advice = "Move the scale into each heading, as in 'Price (USD millions)'."
                    yield Problem(grid.place(line.number, column), cause, advice)
