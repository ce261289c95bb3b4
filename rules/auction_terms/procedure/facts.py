"""Check the facts that a case states against those that a draft's formulas read."""

from collections.abc import Collection, Iterator, Mapping, Sequence

from auction_terms.model.case import Case
from auction_terms.model.drafted import Drafted, Value, value_text
from auction_terms.model.exact import Exact
from auction_terms.model.formula_names import BID, BIDDER, LOT, fact_subjects
from auction_terms.model.problems import BadValue, InputError, Problem
from auction_terms.model.result import Concern, Finding

_WORDS = {BIDDER: "bidder", LOT: "Lot", BID: "bid"}
_ALIKE = Exact(4, 5)  # how close two names must be for one to be taken as a slip for the other


class StatedFacts:
    """A case's facts. One of the wrong kind, or that looks mistyped, is an `InputError`."""

    def __init__(self, case: Case, rules: Sequence[Drafted]) -> None:
        self._declared = {name: fact for rule in rules for name, fact in rule.facts.items()}
        self._read_on: dict[str, set[str]] = {}
        for rule in rules:
            for name, _ in rule.defaults:
                self._read_on.setdefault(name, set()).update(fact_subjects(rule, name))
        self._stated: dict[tuple[str, str], dict[str, object]] = {}  # by name and subject, then id
        tables = {BIDDER: case.bidders, LOT: case.lots, BID: case.bids} if self._read_on else {}
        for subject, rows in tables.items():
            for row in rows:
                for name, value in row.facts.items():
                    self._stated.setdefault((name, subject), {})[row.id] = value
        if problems := list(self._problems()):
            raise InputError(*problems)

    def value(self, rule: Drafted, name: str, subjects: Mapping[str, str]) -> Value:
        """What the bid, bidder or Lot states, or else the default. `subjects` gives their ids."""
        stated = {
            _WORDS[subject]: rule.facts[name].read(on_rows[row])
            for subject, row in subjects.items()
            if row in (on_rows := self._stated.get((name, subject), {}))
        }
        if len(set(stated.values())) > 1:
            values = " and ".join(f"{value_text(v)} on the {where}" for where, v in stated.items())
            raise BadValue(f"the fact {name} is {values}", "State it in one place.")
        return next(iter(stated.values()), rule.facts[name].default)

    def findings(self, only_read: bool = False) -> Iterator[Finding]:
        """Each fact that is stated and not read, or read and not stated.

        `only_read` leaves out the facts that the draft reads nowhere.
        """
        for name, subject in self._stated:
            if only_read and name not in self._read_on:
                continue
            if subject not in self._read_on.get(name, ()):
                message = (
                    f"The fact {name} has no effect on a {_WORDS[subject]}: no formula of the "
                    "draft reads it there."
                )
                yield Finding(Concern.NO_EFFECT, "1.1", message)
        for name, subjects in self._read_on.items():
            if not any((name, subject) in self._stated for subject in subjects):
                message = (
                    f"The case does not state the fact {name}, so it is assumed throughout to be "
                    f"{value_text(self._declared[name].default)}, the draft's default."
                )
                yield Finding(Concern.ASSUMED, "1.1", message)

    def _problems(self) -> Iterator[Problem]:
        for (name, subject), rows in self._stated.items():
            meant = None if name in self._declared else _closest(name, self._read_on)
            for row, value in rows.items():
                place = f"{_WORDS[subject]} {row}, fact {name}"
                if name in self._read_on:
                    try:
                        self._declared[name].read(value)
                    except BadValue as bad:
                        yield Problem(place, bad.cause, bad.suggestion)
                elif meant and row not in self._stated.get((meant, subject), {}):
                    advice = (
                        f"Did you mean '{meant}'? If it is another fact, list it too under the "
                        "draft's [facts]."
                    )
                    yield Problem(place, "is not a fact of the draft", advice)
                    break


def _closest(name: str, known: Collection[str]) -> str | None:
    from difflib import SequenceMatcher

    likeness = {each: SequenceMatcher(None, name, each).ratio() for each in known}
    closest = max(known, key=likeness.__getitem__)
    return closest if likeness[closest] >= _ALIKE else None
