"""Read CSV, TSV and pasted text as a Grid."""

import csv
import re
from collections.abc import Callable, Iterator
from io import StringIO
from pathlib import Path

from auction_terms.formats import limits
from auction_terms.formats.files import read_text
from auction_terms.formats.limits import past_limit
from auction_terms.formats.sheets.builder import check_typed_strike, no_saved_value
from auction_terms.formats.sheets.grid import Cell, Grid, GridRow
from auction_terms.model.problems import InputError, Problem

# The blanks of an unfilled form, and the rules of a Markdown table.
_BLANK = re.compile(r'(?:<input type="checkbox"/?>\s*)?%?|(?:<i>)?etc\.(?:</i>)?|:?-{3,}:?')
_LITERAL = re.compile(r'="((?:[^"]|"")*)"').fullmatch
_FORMULA = re.compile(r'=[-+($"\w]').match


def read_delimited(path: Path, headings: Callable[[Iterator[list[str]]], int]) -> Grid:
    """Read the file with the delimiter under which `headings` counts the most known headings."""
    text, place = read_text(path), str(path)
    if text.count("\n") > limits.ROWS:
        raise past_limit(place, f"{limits.ROWS:,} rows")
    text, delimiters = _without_declaration(text)
    top = text[:100_000]
    delimiter = max(delimiters, key=lambda each: headings(_records(top, each, strict=False)))
    if text.count(delimiter) + text.count("\n") > limits.CELLS:
        raise past_limit(place, f"{limits.CELLS:,} cells")
    formulas: dict[tuple[int, int], str] = {}
    grid = Grid(place, [], delimiter=delimiter, formulas=formulas)
    number = 0
    try:
        for number, fields in enumerate(_records(text, delimiter), start=1):
            if len(fields) > limits.COLUMNS:
                raise past_limit(grid.place(number), f"{limits.COLUMNS:,} columns")
            if any(len(field) > limits.CELL_LENGTH for field in fields):
                raise past_limit(grid.place(number), f"{limits.CELL_LENGTH:,} characters in a cell")
            cells = [_cell(field, grid, number) for field in fields]
            for column, cell in enumerate(cells):
                if isinstance(cell, str) and cell[0] == "=" and _FORMULA(cell):
                    formulas[number, column], cells[column] = cell[1:], no_saved_value()
            if any(cells):
                grid.lines.append(GridRow(number, cells))
    except csv.Error as error:
        if "field limit" in str(error):
            limit = f"{limits.CELL_LENGTH:,} characters in a cell"
            raise past_limit(grid.place(number + 1), limit) from None
        raise _open_quote(grid, number + 1) from None
    return grid


def _without_declaration(text: str) -> tuple[str, str]:
    """Remove a first line such as sep=; and give the delimiters that the text may use."""
    found = re.match(r'(?i)"?sep=([\t,;|])"?(?=\n)', text)
    return (text[found.end() :], found[1]) if found else (text, "\t,;|")


def _records(text: str, delimiter: str, strict: bool = True) -> Iterator[list[str]]:
    # Spaces after a closing quote are the one slip that cannot change what is read.
    text = re.sub(f'" +(?=[{delimiter}\n]|$)', '"', text)
    # ="1,000" keeps Excel from converting a value, and is quoted as if the sign were not there.
    if '="' in text:
        edge = f"[{delimiter}\n]"
        literal = f'(?:^|(?<={edge})) *(?:=("(?:[^"\n]|"")*+")|("(?:[^"]|"")*+"))(?={edge}|$)'
        text = re.sub(literal, lambda found: found[1] or found[2], text)
    return csv.reader(StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _cell(field: str, grid: Grid, number: int) -> Cell:
    # A stray quote that a later one closes would swallow the rows between them.
    if "\n" in field and field.count(grid.delimiter) > 2 and re.search("[0-9] ?%", field):
        raise _open_quote(grid, number)
    text = field.strip().strip("\u200b\ufeff\x1a")
    if text.startswith('="') and (literal := _LITERAL(text)):
        text = literal[1].replace('""', '"').strip()
    return None if _BLANK.fullmatch(text) else check_typed_strike(text)


def _open_quote(grid: Grid, number: int) -> InputError:
    cause = "has a quotation mark that does not close at the end of its cell"
    return InputError(Problem(grid.place(number), cause, "Remove it, or close it."))
