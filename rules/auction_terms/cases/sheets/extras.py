"""Pass over a column that is not a key, or refuse it if it could change what a row means."""

import re
from collections.abc import Collection, Iterator, Sequence
from datetime import datetime
from difflib import get_close_matches
from typing import NamedTuple

from auction_terms.cases.sheets import headings, vocabulary
from auction_terms.cases.sheets.headings import NOTES, folded, read_heading, wanted_in
from auction_terms.cases.sheets.mappings import MappedHeading
from auction_terms.cases.sheets.remarks import Remark
from auction_terms.cases.sheets.vocabulary import among
from auction_terms.cases.sheets.wording import meaning, statements
from auction_terms.formats import written_numbers
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.sheets.grid import Cell, Grid, GridRow, column_letters, strip_markup
from auction_terms.model.case import Kind
from auction_terms.model.files_read import PassedOver
from auction_terms.model.problems import Problem, Remedy

_VAGUE = {"id", "name", "at", "of", "to", "is", "or", "per", "x", "bid", "no", "number", "a", "if"}
_NOT_OF_SIGNS = re.compile(r"(?i)\b(sign(ed)?[ _-]?(off|by)|cost[ _-]?(cent(re|er)|code))\b")
_TIMED = re.compile(r"\d\d?:\d\d")


class ExtraColumns(NamedTuple):
    """The columns that were not read, and the text in them that has still to be weighed."""

    passed_over: list[PassedOver]
    remarks: list[Remark]


def check_extra_columns(
    grid: Grid,
    table: str,
    header: GridRow,
    read: dict[str, int],
    lines: Sequence[GridRow],
    problems: list[Problem],
) -> ExtraColumns:
    """Refuse or pass over each unread column. `read` gives the column of each key."""
    unread: dict[int, dict[int, Cell]] = {}
    used = set(read.values())
    for line in lines:
        for column in line.filled().keys() - used:
            unread.setdefault(column, {})[line.number] = line.cells[column]
    extras = ExtraColumns([], [])
    for column, cells in sorted(unread.items()):
        top, letter = header.at(column), column_letters(column)
        text = (
            top.written
            if isinstance(top, MappedHeading)
            else strip_markup(top)
            if isinstance(top, str)
            else ""
        )
        blank = [None] if len(cells) < len(lines) else []
        if isinstance(top, MappedHeading) and top.is_ignored:
            extras.passed_over.append(PassedOver(f"column {letter}", text, "ignored as asked"))
        elif cause := _reason_to_refuse(table, header, column, [*cells.values(), *blank], read):
            row = min(cells) if top is None else header.number
            problems.append(_refusal(grid.place(row, column), cause, table, text or letter))
        else:
            why = "it has no heading" if top is None else "it is not a key"
            extras.passed_over.append(PassedOver(f"column {letter}", text, why))
            if text and not headings.is_bare_note(text):
                extras.remarks.append(Remark(grid, text, header.number, column))
            extras.remarks.extend(_remarks_in(grid, column, cells))
    return extras


def _reason_to_refuse(
    table: str, header: GridRow, column: int, cells: Collection[Cell], read: dict[str, int]
) -> str | None:
    """Why a column that is not read cannot be passed over, if it cannot."""
    top = header.at(column)
    if isinstance(top, BadValue):
        return f"is a heading that {top.cause}"
    if top is None:
        doubtful = _has_stray_figures(column, cells, read.values()) or _cells_qualify_rows(
            cells, read
        )
        return f"{shown(next(iter(cells)))} is under no heading" if doubtful else None
    if heading := read_heading(table, str(top)):
        if heading.name == NOTES:
            return None
        other = header.at(read[heading.name])
        return f"{shown(top)} gives {heading.name} again, after {shown(other)}"
    if not _is_doubtful(table, strip_markup(str(top)), cells, read):
        return None
    why = "" if _similar_keys(table, str(top)) else ", and could change what a row means"
    return f"{shown(top)} is not a heading of {table}{why}"


def _remarks_in(grid: Grid, column: int, cells: dict[int, Cell]) -> Iterator[Remark]:
    for row, cell in cells.items():
        if isinstance(cell, str) and not written_numbers.is_figure(cell):
            yield Remark(grid, strip_markup(cell), row, column)


def _refusal(place: str, cause: str, table: str, subject: str) -> Problem:
    likely = _similar_keys(table, subject)
    keys = tuple(dict.fromkeys([*likely, *headings.columns_of(table)]))
    advice = f"Did you mean '{likely[0]}'? " if likely else ""
    advice += "A column whose heading begins with # is not read."
    remedies = (
        Remedy("read it", "columns", subject, keys, has_likely=bool(likely)),
        Remedy("leave it unread", "ignore_columns", subject),
    )
    return Problem(place, cause, advice, remedies)


def _has_stray_figures(column: int, cells: Collection[Cell], used: Collection[int]) -> bool:
    """Whether figures with no heading adjoin the table, other than a count of its rows."""
    texts = [str(cell) for cell in cells if cell is not None]
    is_index = column < min(used) and all(text.isdigit() for text in texts)
    is_index &= len(set(texts)) == len(texts)
    return column <= max(used) + 1 and not is_index and any(map(written_numbers.is_figure, texts))


def _is_doubtful(table: str, text: str, cells: Collection[Cell], read: Collection[str]) -> bool:
    """Whether an unknown heading is nearly a key, or it or its cells could qualify a row."""
    if headings.is_note(text.rpartition(" ")[2]):  # such as "Price comment"
        return False
    keys = headings.columns_of(table)
    spelt_like = get_close_matches(headings.squashed(text), wanted_in(table).spellings, 1, 0.85)
    # "Bidder LEI" says more about a name that is read. "Revised price" rivals the price.
    if spelt_like or any(
        k not in read or keys[k].kind is not Kind.NAME for k in _similar_keys(table, text)
    ):
        return True
    said = meaning(text)
    words = _words(_NOT_OF_SIGNS.sub("", text))
    qualifying = any(among(word, vocabulary.QUALIFYING) for word in words)
    states_units = said.only_units and said.has_units
    # Elsewhere a type or a state describes a member, and a row is there or it is not.
    if table != "bids":
        return _are_units_or_states(cells)
    return qualifying or states_units or _cells_qualify_rows(cells, read)


def _similar_keys(table: str, text: str) -> list[str]:
    """The keys that a heading resembles, or shares a telling word with."""
    spellings = wanted_in(table).spellings
    close = get_close_matches(headings.squashed(text), spellings, 3, 0.8)
    words = set(_words(text)) - _VAGUE
    whole = [spellings[word].name for word in sorted(words) if word in spellings]
    parts = [key for key in headings.columns_of(table) if words & set(key.split("_"))]
    found = [*(spellings[each].name for each in close), *(whole or parts)]
    return [key for key in dict.fromkeys(found) if key != NOTES]


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold())


def _cells_qualify_rows(cells: Collection[Cell], read: Collection[str]) -> bool:
    """Whether cells are units, sides, states, ticks or times of receipt, whatever their heading."""
    texts = {folded(cell) for cell in cells if cell is not None}
    timed = any(isinstance(cell, datetime) and cell.hour for cell in cells)
    if "received_at" not in read and (timed or all(map(_TIMED.search, texts))):
        return True
    if texts <= vocabulary.CHOICES or texts in ({"0", "1"}, {"1", "-1"}, {"-1"}):
        return not (texts <= vocabulary.YES and None not in cells)  # all alike: no row stands out
    return _are_units_or_states(cells)


def _are_units_or_states(cells: Collection[Cell]) -> bool:
    """Whether any cell is one side or state, or most are one unit. Prose is weighed as a remark."""
    texts = {str(cell).strip() for cell in cells if cell is not None}
    words = [text for text in texts if " " not in text]
    if any(said.sign or said.status for said in map(meaning, filter(str.isalpha, words))):
        return True
    units = [text for text in words if statements(text, may_be_bare=True)]
    return 2 * len(units) > len(texts) or any(meaning(text).currencies for text in units)
