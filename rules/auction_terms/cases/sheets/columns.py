"""Read a column's cells as values, in the light of its heading and of the cells around them."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime
from typing import NamedTuple

from auction_terms.cases import values
from auction_terms.cases.sheets.headings import MONEY, SHARES, Heading
from auction_terms.formats import times, written_numbers
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.sheets.grid import Cell, strip_markup
from auction_terms.formats.written_numbers import WrittenNumber
from auction_terms.model.case import Kind

ERROR = re.compile(r"#(N/A|[A-Z/0_]+[!?]|#+)|Err:[0-9]+")
_NOTHING = ("-", "–", "—", "n/a", "none", "null")
_MARKED_NUMBER = re.compile(r"[-+]?[0-9][0-9.,]*[.,][0-9]+ ?%?")
_TICKS = ("x", "✓", "✔", "☑", "☒")
_FLAGS = dict.fromkeys([*_TICKS, "y", "1"], True) | dict.fromkeys(["n", "0", "☐"], False)


class Column(NamedTuple):
    """The cells under one heading, one for each row of the table."""

    heading: Heading
    cells: Sequence[Cell]


class _Conventions(NamedTuple):
    """A column's decimal mark, its order of day and month, and whether it uses ticks."""

    mark: str | None
    order: str | None
    ticks: bool


def read_columns(columns: Mapping[str, Column]) -> dict[str, list[Cell]]:
    """Each cell as something that its key's parser takes, or as a `BadValue`."""
    marks = _infer_convention(columns, (*MONEY, *SHARES), written_numbers.decimal_mark)
    sheet_mark = next(iter(marks.values())) if len(set(marks.values())) == 1 else None
    orders = _infer_convention(columns, (Kind.MOMENT,), times.order_of)
    read = {}
    for name, (heading, cells) in columns.items():
        ticks = any(isinstance(cell, str) and cell.lower() in _TICKS for cell in cells)
        conventions = _Conventions(
            sheet_mark if heading.key.kind is Kind.FACT else marks.get(name),
            orders.get(name),
            ticks,
        )
        read[name] = [_value(cell, heading, conventions) for cell in cells]
        if heading.key.kind in SHARES and heading.percent:
            read[name] = _in_percent(read[name])
    return read


def _infer_convention(
    columns: Mapping[str, Column], kinds: Sequence[Kind], evidence: Callable[[str], str | None]
) -> dict[str, str]:
    """Each column's decimal mark or date order: the one its cells show, or else its neighbours'."""
    own = {
        name: {
            evidence(part)
            for cell in set(cells)
            if isinstance(cell, str)
            for part in strip_markup(cell).split(";")
        }
        - {None}
        for name, (heading, cells) in columns.items()
        if heading.key.kind in kinds
    }
    shared = set().union(*own.values())
    seen = {name: list(conventions or shared) for name, conventions in own.items()}
    return {
        name: str(conventions[0]) for name, conventions in seen.items() if len(conventions) == 1
    }


def _value(cell: Cell, heading: Heading, conventions: _Conventions) -> Cell:
    key = heading.key
    try:
        if cell is None and conventions.ticks and key.default is True:
            raise BadValue("is blank among ticks, yet blank stands for Yes", "Write Yes or No.")
        if cell is None or isinstance(cell, BadValue):
            return cell
        if isinstance(cell, str):
            if ERROR.fullmatch(cell):
                raise BadValue(f"holds the error {shown(cell)}", "Correct it in the spreadsheet.")
            optional = not key.required and key.default in (None, False, ())
            if cell.lower() in _NOTHING and optional and key.kind not in MONEY:
                return None
            cell = cell if key.kind is Kind.NAME else strip_markup(cell)
        return _of_kind(cell, heading, conventions)
    except BadValue as bad:
        return bad


def _of_kind(cell: Cell, heading: Heading, conventions: _Conventions) -> Cell:
    kind = heading.key.kind
    if kind is Kind.NAME and isinstance(cell, date) and heading.name != "date":
        raise BadValue(f"{shown(cell)} is a date, not a name", "Format it as text and retype it.")
    if kind is Kind.NAME:
        return str(cell) if isinstance(cell, WrittenNumber) else cell
    if kind is Kind.FLAG:
        return _FLAGS.get(str(cell).lower(), cell)
    if kind is Kind.FACT and isinstance(cell, str) and _MARKED_NUMBER.fullmatch(cell):
        return written_numbers.read(cell, conventions.mark)
    if heading.key.name == "ruled_at" and isinstance(cell, str) and ";" in cell:
        parts = (part.strip() for part in cell.split(";"))
        return ";".join(str(_moment(part, heading, conventions)) if part else "" for part in parts)
    if kind is Kind.MOMENT:
        return _moment(cell, heading, conventions)
    if kind not in (*MONEY, *SHARES) or (str(cell).lower() == "max" and kind is not Kind.PRICE):
        return cell
    if isinstance(cell, str) and "/" not in cell:
        cell = written_numbers.read(cell, conventions.mark)
    return _in_units(values.figure(cell), heading)


def _moment(cell: Cell, heading: Heading, conventions: _Conventions) -> Cell:
    moment = times.read(cell, conventions.order) if isinstance(cell, str) else cell
    if heading.zone and isinstance(moment, datetime) and not moment.tzinfo:
        return times.in_zone(moment, heading.zone)
    return moment


def _in_units(figure: WrittenNumber, heading: Heading) -> WrittenNumber:
    if figure.scaled and heading.scale > 1:
        cause = f"{shown(figure)} has a scale of its own, under a heading that gives one"
        raise BadValue(cause, "Keep one of them.")
    if heading.source:  # so that an error says where the units came from
        figure = figure._replace(text=f"{figure.text} (see {heading.source})")
    if heading.scale > 1:
        figure = figure._replace(value=figure.value * heading.scale)
    if heading.negative:
        figure = figure._replace(value=-figure.value)
    return in_currency(figure, heading.currency) if heading.currency else figure


def in_currency(figure: WrittenNumber, stated: str) -> WrittenNumber:
    """A figure in the currency that something beside it states, unless its own sign differs."""
    if figure.currency and not any(
        written_numbers.could_be_currency(stated, code)
        and written_numbers.could_be_currency(figure.currency, code)
        for code in written_numbers.CODES
    ):
        cause = f"{shown(figure)} is marked {figure.currency}, but the sheet says {stated}"
        raise BadValue(cause, "Correct one of them.")
    return figure._replace(currency=max(figure.currency, stated, key=len))


def _in_percent(cells: list[Cell]) -> list[Cell]:
    """Bare numbers under a heading in percent, unless they could as well be fractions of one."""
    numbers = [cell for cell in cells if isinstance(cell, WrittenNumber) and "/" not in cell.text]
    bare = {cell for cell in numbers if not (cell.percent or cell.currency or cell.scaled)}
    # 1.5 could still be a fraction, since minimum bids may add up to 150%.
    clear = {cell for cell in bare if 2 * cell.value > 3}
    if clear and not any(cell.percent for cell in numbers):
        clear = bare
    return [
        cell._replace(value=cell.value / 100, percent=True)
        if isinstance(cell, WrittenNumber) and cell in clear
        else cell
        for cell in cells
    ]
