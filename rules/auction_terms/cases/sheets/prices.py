"""Work out one signed price for each bid, from a sheet that may give it several ways."""

from collections.abc import Iterator
from typing import NamedTuple

from auction_terms.cases import values
from auction_terms.cases.sheets.columns import in_currency
from auction_terms.cases.sheets.layout import SheetTable
from auction_terms.formats.faults import BadValue, shown
from auction_terms.formats.sheets.grid import Cell, strip_markup
from auction_terms.formats.written_numbers import Misgrouped, WrittenNumber
from auction_terms.model.exact import WHOLE, Exact, Money, Share, money
from auction_terms.model.problems import Problem

# The first of these that a row gives is its bid. Any other is derived, and checks it.
PRICE_COLUMNS = ("price", "cash", "price_per_percent", "size_x_price")
_SIGNS = {"pay": 1, "pays": 1, "receive": -1, "receives": -1}


class Discrepancy(NamedTuple):
    """Two cells of one bid that disagree."""

    position: int
    problem: Problem
    other_price: Money | None  # per 100%, if the cell that was not followed can be read


def settle_prices(table: SheetTable, problems: list[Problem]) -> list[Discrepancy]:
    """Leave each record with one price key, and return the cells that disagree with it."""
    if "pay_or_receive" not in table.columns:
        problems += _unsigned_columns(table)
    found: list[Discrepancy] = []
    for position, record in enumerate(table.records):
        prices = {key: record.pop(key) for key in PRICE_COLUMNS if key in record}
        if currency := record.pop("currency", None):
            prices = {key: _in_row_currency(cell, currency) for key, cell in prices.items()}
        try:
            direction = record.pop("pay_or_receive", None)
            if "pay_or_receive" in table.columns:
                prices = {key: _signed(cell, direction) for key, cell in prices.items()}
        except BadValue as bad:
            place = table.locate(position, "pay_or_receive")
            problems.append(Problem(place, bad.cause, bad.suggestion))
        if prices:
            found += _choose_price(table, position, prices, problems)
    return found


def _in_row_currency(cell: Cell, currency: Cell) -> Cell:
    if isinstance(currency, BadValue):
        return currency
    try:
        return in_currency(cell, str(currency).upper()) if isinstance(cell, WrittenNumber) else cell
    except BadValue as bad:
        return bad


def _signed(cell: Cell, direction: Cell) -> Cell:
    if isinstance(direction, BadValue):
        raise direction
    if not isinstance(cell, WrittenNumber) or (direction is None and not cell.value):
        return cell
    if cell.value < 0:
        cause = f"{shown(cell)} is negative, though Pay or Receive gives the sign"
        return BadValue(cause, "Write a positive amount, with Receive if ICC is to pay.")
    sign = _SIGNS.get(strip_markup(str(direction)).strip("[] ").lower())
    if sign is None:
        cause = "is missing" if direction is None else f"{shown(direction)} is not Pay or Receive"
        raise BadValue(cause, "Write Pay if the member pays ICC, and Receive if ICC pays.")
    return cell._replace(value=cell.value * sign)


def _unsigned_columns(table: SheetTable) -> Iterator[Problem]:
    for column, heading in table.columns.values():
        if "positive" in heading.text.lower():
            cause = "holds only positive amounts, and no column says who pays"
            place = table.grid.place(table.header.number, column)
            yield Problem(place, cause, "Add a column headed Pay or Receive.")


def _choose_price(
    table: SheetTable, position: int, prices: dict[str, Cell], problems: list[Problem]
) -> Iterator[Discrepancy]:
    record = table.records[position]
    key, *others = prices
    misprint = prices[key]
    if isinstance(misprint, Misgrouped) and others and isinstance(prices[others[0]], WrittenNumber):
        problem = Problem(table.locate(position, key), misprint.cause, misprint.suggestion)
        yield Discrepancy(position, problem, None)
        key, *others = others
    record["cash" if key == "size_x_price" else key] = prices[key]
    try:
        size = values.share(record.get("size"))
        price = values.number(prices[key]) / _share_priced(key, size)
    except (BadValue, ZeroDivisionError):
        return  # reported when the row is checked
    for other in others:
        place, cell = table.locate(position, other), prices[other]
        try:
            stated = values.number(cell)
        except BadValue as bad:
            problems.append(Problem(place, bad.cause, bad.suggestion))
            continue
        expected = price * _share_priced(other, size)
        if not _rounds_to(expected, stated):
            _, heading = table.columns[key]
            cause = (
                f"{shown(cell)} does not agree with {shown(prices[key])} under {heading.text}, "
                f"which for {record['size']} gives {money(expected)}"
            )
            problem = Problem(place, cause, "Correct whichever cell is wrong.")
            yield Discrepancy(position, problem, stated / _share_priced(other, size))


def _share_priced(key: str, size: Share) -> Share:
    """The share of the Lot that a column's figure pays for."""
    return {"price": WHOLE, "price_per_percent": WHOLE / 100}.get(key, size)


def _rounds_to(expected: Money, stated: Money) -> bool:
    """A derived figure may have been rounded, to the unit or to the cent."""
    return abs(expected - stated) <= Exact(1, 2 if stated.denominator == 1 else 200)
