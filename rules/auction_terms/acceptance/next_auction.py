"""Check what a scenario expects of the next auction's case against what is carried into it."""

from collections.abc import Iterator, Mapping
from typing import Any

from auction_terms.acceptance.checks import FailedCheck
from auction_terms.acceptance.tables import StepRow, StepTable
from auction_terms.acceptance.units import FLAG, MONEY, SHARE, ValueKind
from auction_terms.cases.values import PARSERS, BadValue
from auction_terms.editions import Edition
from auction_terms.model.case import Case, Kind
from auction_terms.model.keys import keys_of
from auction_terms.model.problems import InputError
from auction_terms.model.result import Result
from auction_terms.model.workings import Next
from auction_terms.procedure.sequence import next_case

_NAMING_KEYS = ("id", "bidder", "lot", "ground")


def kind_named(word: str) -> Next:
    """The kind of auction that a step names."""
    if word.casefold() not in list(Next):
        raise BadValue(f"'{word}' is not a kind of auction", "Write Second, new or Secondary.")
    return Next(word.casefold())


def _following(result: Result, edition: Edition, kind: Next) -> Case | str:
    """The next case, or why there is none."""
    try:
        return next_case(result, edition, kind, result.terms, {})
    except InputError as error:
        return str(error)


def refusal(
    result: Result, edition: Edition, kind: Next, words: str, place: str
) -> Iterator[FailedCheck]:
    """Check that no next case can be made, for a reason that has these words."""
    case = _following(result, edition, kind)
    if isinstance(case, Case) or words.casefold() not in case.casefold():
        actual = "no refusal" if isinstance(case, Case) else case
        yield FailedCheck(place, "the refusal", f'"{words}"', actual)


def differences(
    result: Result, edition: Edition, kind: Next, name: str, table: StepTable
) -> Iterator[FailedCheck]:
    """Rows of one table of the next case that are wrong, missing or not wanted."""
    case = _following(result, edition, kind)
    if isinstance(case, str):
        yield FailedCheck(table.place, "the next auction", "one", case)
        return
    units = {key: _unit(each.kind) for key, each in keys_of(name).items()}
    naming = [key for key in _NAMING_KEYS if key in units]
    records = [case.auction] if name == "auction" else getattr(case, name)
    actual = {tuple(getattr(each, key) for key in naming): each for each in records}
    for row in table.rows:
        label = tuple(row.read(key, units[key].read) for key in naming)
        if label in actual:
            yield from _cells(row, actual.pop(label), units)
        else:
            yield FailedCheck(row.place, "the next auction", "this row", "no such row")
    for label in actual:
        named = ", ".join(filter(None, label)) or "one"  # a Specification may name no Lot
        yield FailedCheck(table.place, "the next auction", "no such row", named)


def _cells(row: StepRow, record: object, units: Mapping[str, ValueKind]) -> Iterator[FailedCheck]:
    for key, cell in row.cells.items():
        unit, value = units[key], getattr(record, key)
        value = None if value == () else value
        if not unit.agrees(row.read(key, unit.read), value):
            what = f"the next auction's {key.replace('_', ' ')}"
            yield FailedCheck(row.place, what, cell, unit.show(value), column=row.position(key))


def _unit(kind: Kind) -> ValueKind:
    units = {Kind.AMOUNT: MONEY, Kind.SHARE: SHARE, Kind.FLAG: FLAG}
    return units.get(kind) or ValueKind(PARSERS[kind], lambda value: value, _written)


def _written(value: Any) -> str:
    return ", ".join(map(str, value)) if isinstance(value, tuple) else str(value)
