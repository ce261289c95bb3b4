"""Check the figures, charges and winners that a Then step expects against a result."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from auction_terms.acceptance import facts
from auction_terms.acceptance.figures import (
    BID,
    BIDDER,
    FIGURES,
    LOT,
    Expectation,
    ExpectedList,
    ExpectedRow,
    ScenarioRun,
)
from auction_terms.acceptance.tables import StepRow, StepTable, row_by_row
from auction_terms.acceptance.units import MONEY, SHARE, ValueKind, money_in
from auction_terms.cases import values
from auction_terms.model.exact import ZERO, Exact
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import BidResult, Result
from auction_terms.model.words import ACCOUNTS, STEPS, step_paragraph
from auction_terms.results.figures.lookup import Key

_Sums = dict[str, Exact]


class FailedCheck(NamedTuple):
    """A value that is not as expected, and the Lot and bidder that it is about."""

    place: str
    what: str
    expected: str
    actual: str
    lot: str | None = None
    bidder: str | None = None
    column: int | None = None  # from 0, if it is in a cell of a table

    @property
    def cause(self) -> str:
        return f"{self.what}: expected {self.expected}, actual {self.actual}"

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}"


def _compare(
    row: StepRow,
    column: str,
    unit: ValueKind,
    actual: Any,
    what: str,
    lot: str | None,
    bidder: str | None,
) -> Iterator[FailedCheck]:
    if not unit.agrees(row.read(column, unit.read), actual):
        found = FailedCheck(row.place, what, row.cells[column], unit.show(actual), lot, bidder)
        yield found._replace(column=row.position(column))


def _subject(outcome: ScenarioRun, row: StepRow, key: str) -> Any:
    if key == LOT and key not in row.cells:
        if outcome.result.lots[1:]:
            raise InputError(Problem(row.place, "there are several Lots", "Say which is meant."))
        return outcome.result.lots[0]
    finders: dict[str, Callable[[str], Any]] = {
        LOT: outcome.lot,
        BIDDER: outcome.payer,
        BID: outcome.bid,
    }
    return row.read(key, finders[key])


def figures(outcome: ScenarioRun, rows: Sequence[StepRow]) -> Iterator[FailedCheck]:
    """Check rows that each name a Lot, a bidder or a bid, and give some of its figures."""
    return row_by_row(rows, partial(_row_of_figures, outcome))


def _row_of_figures(outcome: ScenarioRun, row: StepRow) -> Iterator[FailedCheck]:
    named = [column for column in row.cells if column in FIGURES]
    if not named:
        raise InputError(Problem(row.place, "the row checks nothing", "Give a figure."))
    keys = dict.fromkeys(key for each in named for key in FIGURES[each].keys)
    if idle := [key for key in (LOT, BIDDER, BID) if key in row.cells and key not in keys]:
        cause = f"the {named[0]} is not a figure for one {idle[0]}"
        raise InputError(Problem(row.place, cause, f"Leave the {idle[0]} out."))
    subjects = {key: _subject(outcome, row, key) for key in keys}

    def compare(name: str) -> Iterator[FailedCheck]:
        figure = FIGURES[name]
        key = figure.key(*(subjects[each] for each in figure.keys))
        unit, what = figure.unit(outcome, key), f"the {name}{whose_figure(key)}"
        stated = figure.states(key, row.read(name, unit.read))
        expected = [Expectation(row.place, what, (each,), value) for each, value in stated]
        outcome.expected += expected or [Expectation(row.place, what)]
        lot, bidder = (each or None for each in outcome.figures.whose(key))
        return _compare(row, name, unit, figure.read(outcome, key), what, lot, bidder)

    return row_by_row(named, compare)


def unreadable(rows: Iterable[StepRow]) -> list[Problem]:
    """What is wrong with expected figures, so far as that can be said with no result."""
    known = {name: each for name, each in FIGURES.items() if not each.is_in_lot_currency}
    parsers = {name: each.unit_in("USD").read for name, each in known.items()}
    return [problem for row in rows for problem in row.problems(parsers)]


def whose_figure(key: Key) -> str:
    """The words that follow a figure's name in a step, such as " of Larch on Lot 1"."""
    owners = [key.bid and f"bid {key.bid}", key.bidder, key.lot and f"Lot {key.lot}"]
    return f" of {' on '.join(filter(None, owners))}" if any(owners) else ""


def worked_example(
    outcome: ScenarioRun, rows: Sequence[StepRow], misprinted: str | None
) -> Iterator[FailedCheck]:
    """Check the results printed beside each bid. A misprinted row's Size x Price must not hold."""
    wrong = outcome.bid(misprinted) if misprinted else None
    for row, each in zip(rows, outcome.result.bids, strict=True):
        about = each.bid.lot, each.bid.bidder
        money = money_in(outcome.lot(each.bid.lot).lot.currency)
        if each is wrong:
            row.read(facts.PRODUCT, money.read)
        for column in facts.worked_columns(row):
            what = f"the {column.replace('_', ' ')} of bid {each.id}"
            found = list(_compare(row, column, *_worked(each, column, money), what, *about))
            if column == facts.ALLOCATION:
                expected = (Key("allocated", bid=each.id),), row.read(column, SHARE.read)
                outcome.expected.append(Expectation(row.place, what, *expected))
            if each is not wrong or column != facts.PRODUCT:
                yield from found
            elif not found:
                yield FailedCheck(
                    row.place, what, "a misprint", "correct", *about, row.position(column)
                )


def _worked(each: BidResult, column: str, money: ValueKind) -> tuple[ValueKind, Exact]:
    if column == facts.ALLOCATION:
        return SHARE, each.allocated
    return money, each.bid.price * (each.bid.size if column == facts.PRODUCT else Exact(1, 100))


class FullList(NamedTuple):
    """A list that a table must give in full. Rows are summed over any key that it leaves out."""

    title: str
    keys: Mapping[str, Callable[[ScenarioRun, str], str]]  # each with the way to read its cell
    amounts: Mapping[str, ValueKind]
    whose: str  # the key that a table cannot leave out
    rows: Callable[[Result], Iterator[Mapping[str, Any]]]
    synonyms: Mapping[str, str]

    @property
    def headings(self) -> dict[str, str]:
        others = dict.fromkeys((BIDDER, *facts.BIDDER_WORDS), self.whose) | dict(self.synonyms)
        return {column: column for column in (*self.keys, *self.amounts)} | others

    def unit(self, column: str, outcome: ScenarioRun, label: Mapping[str, str]) -> ValueKind:
        """The unit of one amount in the row with this label. Cash is in its Lot's currency."""
        if column != "cash":
            return self.amounts[column]
        lots = [outcome.lot(label[LOT])] if LOT in label else outcome.result.lots
        currency, *others = {each.lot.currency for each in lots}
        if others:
            raise values.BadValue("the Lots are in different currencies", "Add a Lot column.")
        return money_in(currency)

    def summed(self, result: Result, keys: Sequence[str]) -> dict[tuple[str, ...], _Sums]:
        """The amounts for each combination of those keys."""
        sums: dict[tuple[str, ...], _Sums] = defaultdict(lambda: defaultdict(Exact))
        for row in self.rows(result):
            for column in self.amounts:
                sums[tuple(row[key] for key in keys)][column] += row[column]
        return sums

    def differences(self, outcome: ScenarioRun, table: StepTable) -> Iterator[FailedCheck]:
        """Rows that are wrong, missing or not wanted."""
        keys = [key for key in self.keys if key in table.columns or key == self.whose]
        amounts = [each for each in self.amounts if each in table.columns] or [*self.amounts][:1]
        actual = self.summed(outcome.result, keys)
        rows: list[ExpectedRow] = []

        def compare(row: StepRow) -> Iterator[FailedCheck]:
            label = {key: self._key(outcome, row, key) for key in keys}
            sums = actual.pop(tuple(label.values()), {})
            for column in amounts:
                what, *about = self._described(column, label)
                unit = self.unit(column, outcome, label)
                rows.append(
                    ExpectedRow(row.place, what, column, label, row.read(column, unit.read))
                )
                yield from _compare(row, column, unit, sums.get(column, ZERO), what, *about)

        yield from row_by_row(table.rows, compare)
        outcome.expected.append(ExpectedList(table.place, self.whose, rows))
        for cells, sums in actual.items():
            label = dict(zip(keys, cells, strict=True))
            what, lot, whose = self._described(amounts[0], label)
            shown = self.unit(amounts[0], outcome, label).show(sums[amounts[0]])
            yield FailedCheck(table.place, what, "no such row", shown, lot, whose)

    def _key(self, outcome: ScenarioRun, row: StepRow, key: str) -> str:
        if key == "customer" and key not in row.cells:
            return ""
        return row.read(key, lambda cell: self.keys[key](outcome, cell))

    def _described(self, column: str, label: Mapping[str, str]) -> tuple[str, str | None, str]:
        rest = [f"{key} {cell}" for key, cell in label.items() if cell and key != self.whose]
        what = ", ".join([f"the {column} {self.title} {label[self.whose]}", *rest])
        return what, label.get(LOT), label[self.whose]


def _numeral(step: int) -> str:
    """A step that a draft adds goes by its number."""
    return step_paragraph(step).removeprefix("3.3") if step in STEPS else str(step)


def _step(_: ScenarioRun, cell: str) -> str:
    written = cell.lower().removeprefix("3.3").strip("()")
    for step in STEPS:
        if written in (str(step), _numeral(step)[1:-1]):
            return _numeral(step)
    if re.fullmatch("9|[1-9][0-9]{1,2}", written):
        return written
    raise values.BadValue(f"'{cell}' is not a step of 3.3", "Write it like (ii), or 2.")


def _account(_: ScenarioRun, cell: str) -> str:
    for account in ACCOUNTS.values():
        if cell.casefold().removesuffix(" account") == account.casefold():
            return account
    advice = f"Use {' or '.join(ACCOUNTS.values())}."
    raise values.BadValue(f"'{cell}' is not an account", advice)


CHARGES = FullList(
    "charged to",
    {"step": _step, "payer": ScenarioRun.payer},
    {"amount": MONEY},
    "payer",
    lambda result: (
        {"step": _numeral(step), "payer": payer, "amount": amount}
        for (step, payer), amount in result.charges_by_step().items()
    ),
    {"charge": "amount"},
)
WINNERS = FullList(
    "for",
    {
        LOT: lambda outcome, cell: outcome.lot(cell).id,
        "Winning Bidder": ScenarioRun.payer,
        "account": _account,
        "customer": lambda _, cell: values.name(cell),
    },
    {"share": SHARE, "cash": MONEY},
    "Winning Bidder",
    lambda result: (
        {
            LOT: lot.id,
            "Winning Bidder": award.winner.participant,
            "account": ACCOUNTS[award.winner.account],
            "customer": award.winner.customer or "",
            "share": award.share,
            "cash": award.cash,
        }
        for lot in result.lots
        for award in lot.awards
    ),
    {"allocation": "share"},
)
