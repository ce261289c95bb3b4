"""Shrink a made-up auction to fewer rows, keys and digits, while a test still holds."""

from collections.abc import Callable, Iterator
from itertools import cycle, islice
from typing import Any

from attrs import NOTHING, evolve, fields

from auction_terms.cases.made_up.series import MILLION
from auction_terms.model.case import Case
from auction_terms.model.exact import WHOLE, ZERO, Exact
from auction_terms.model.keys import TABLES

_Simplification = Callable[[Case], Iterator[Case]]

_LISTS = [table for table in TABLES if table != "auction"]
_NAMES = ("id", "bidder", "lot", "participant", "transfers_to")
_LOSSES = [tens * 10 * MILLION for tens in range(1, 6)]
# A value may be replaced by any that stands before it here.
_ROUNDER = {
    "required_contribution": [10 * MILLION],
    "assessment_contribution": [10 * MILLION],
    "pri": [10 * MILLION],
    "loss": [10 * MILLION, 20 * MILLION],
    "size": [WHOLE, Exact(1, 2)],
    "fill": [Exact(1, 2)],
    "price": [-10 * MILLION, -20 * MILLION, -30 * MILLION, ZERO, -15 * MILLION],
}
# Keys that a valid case has only together with another.
_NEEDS = {
    "postponed_to": "closes_at",
    "fx_rate": "currency",
    "currency": "fx_rate",
    "ruled_at": "ruling",
    "later_rulings": "ruling",
}
_COMMONEST = ("loss", "icc_deposit", "assessment_contribution", "all_or_nothing")


def shrunk(case: Case, still_shows: Callable[[Case], bool]) -> Case:
    """Shrink the case until no single simplification keeps `still_shows` true."""
    steps = (_fewer_rows, _fewer_readings, _fewer_keys, _rounder)
    turns, idle = cycle(steps), 0
    while idle < len(steps):
        before, case = case, _apply_while_it_holds(next(turns), case, still_shows)
        idle = idle + 1 if case is before else 0
    return renamed if still_shows(renamed := _renamed(case)) else case


def thinned(case: Case, keeps: Callable[[str], bool]) -> Case:
    """Remove each optional table and key that `keeps` rejects, except the commonest."""
    for table in ("direct_customers", "excusals", "minimum_bids"):
        for row in () if keeps(table) else getattr(case, table):
            case = _without(case, table, row, "bidder" if table == "direct_customers" else "")
    for table, row in list(_rows(case)):
        optional = {it.name: it.default for it in fields(type(row)) if it.default is not NOTHING}
        gone = [key for key in optional if key not in _COMMONEST and not keeps(key)]
        gone += [key for key, needed in _NEEDS.items() if needed in gone]
        case = _changed(case, table, row, {key: optional[key] for key in gone})
    return case


def _renamed(case: Case) -> Case:
    """Rename members, Lots and bids so that their letters and numbers have no gaps."""
    names = {each.id: letter for each, letter in zip(case.participants, "ABCD", strict=False)}
    names |= {lot.id: str(number) for number, lot in enumerate(case.lots, start=1)}
    names |= {bid.id: f"b{number}" for number, bid in enumerate(case.bids, start=1)}

    def renamed(row: Any) -> Any:
        stated = {key: getattr(row, key, "") for key in _NAMES}
        return evolve(row, **{key: names[name] for key, name in stated.items() if name in names})

    rows: dict[str, Any] = {table: tuple(map(renamed, getattr(case, table))) for table in _LISTS}
    return evolve(case, **rows)


def _apply_while_it_holds(
    step: _Simplification, case: Case, still_shows: Callable[[Case], bool]
) -> Case:
    """Keep each simpler case that still shows it, and go on from the same position."""
    position = 0
    while True:
        offers = islice(enumerate(step(case)), position, None)
        if (taken := next((each for each in offers if still_shows(each[1])), None)) is None:
            return case
        position, case = taken


def _fewer_rows(case: Case) -> Iterator[Case]:
    for lot in case.lots if case.lots[1:] else ():
        yield (rest := _without(case, "lots", lot, "lot"))
        # A Lot may be there only for its cost, which a stated loss can stand in for.
        for loss in _LOSSES:
            yield evolve(rest, auction=evolve(rest.auction, loss=loss))
    for table in ("direct_customers", "participants"):
        for bidder in reversed(getattr(case, table)):
            relied_on = [each.participant for each in case.direct_customers]
            relied_on += [each.transfers_to or "" for each in case.participants]
            if bidder.id not in relied_on and (bidder,) != case.participants:
                yield _without(case, table, bidder, "bidder")
    for table in ("excusals", "minimum_bids", "bids"):
        for row in getattr(case, table):
            yield _without(case, table, row)


def _without(case: Case, table: str, gone: Any, referred_to_as: str = "") -> Case:
    """The case less one row, and less the rows that refer to it."""
    rows: dict[str, Any] = {
        name: tuple(
            row
            for row in getattr(case, name)
            if not (row is gone if name == table else _refers(row, referred_to_as, gone))
        )
        for name in _LISTS
    }
    return evolve(case, **rows)


def _refers(row: object, key: str, target: Any) -> bool:
    return hasattr(row, key) and getattr(row, key) == target.id


def _fewer_readings(case: Case) -> Iterator[Case]:
    if len(case.readings) > 1:
        yield evolve(case, readings={})
    for gone in case.readings:
        yield evolve(case, readings={k: v for k, v in case.readings.items() if k != gone})


def _fewer_keys(case: Case) -> Iterator[Case]:
    for table, row in _rows(case):
        defaults = {each.name: each.default for each in fields(type(row))}
        for name, default in defaults.items():
            if name == "facts":
                for gone in row.facts:
                    left = {key: value for key, value in row.facts.items() if key != gone}
                    yield _changed(case, table, row, {name: left})
            elif default is not NOTHING and getattr(row, name) != default:
                reset = [name, *(key for key, needed in _NEEDS.items() if needed == name)]
                yield _changed(case, table, row, {key: defaults[key] for key in reset})


def _rounder(case: Case) -> Iterator[Case]:
    for table, row in _rows(case):
        for name, choices in _ROUNDER.items():
            value = getattr(row, name, None)
            if value and getattr(row, "available_contribution", None) is None:
                for choice in choices[: choices.index(value)] if value in choices else choices:
                    yield _changed(case, table, row, {name: choice})


def _rows(case: Case) -> Iterator[tuple[str, Any]]:
    yield "auction", case.auction
    yield from ((table, row) for table in _LISTS for row in getattr(case, table))


def _changed(case: Case, table: str, row: Any, keys: dict[str, Any]) -> Case:
    new: Any = evolve(row, **keys)
    if table != "auction":
        new = tuple(new if each is row else each for each in getattr(case, table))
    return evolve(case, **{table: new})
