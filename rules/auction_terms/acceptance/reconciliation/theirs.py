"""Someone else's result, whole or in part, whatever file it came from."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from attrs import define, evolve, field

from auction_terms.acceptance.reconciliation.steps import step_named
from auction_terms.cases import values
from auction_terms.formats.faults import BadValue, shown
from auction_terms.model.case import ICC
from auction_terms.model.exact import Exact
from auction_terms.model.files_read import FileRead
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.model.result import Result
from auction_terms.results.figures.figure import Measure, Value
from auction_terms.results.figures.lookup import Key


class Total(NamedTuple):
    """A total that they state, and what its parts add up to."""

    place: str
    figure: str  # of the parts
    stated: Exact
    added: Exact
    parts: int
    of: frozenset[Key] = frozenset()  # the parts, if it is a grand total and all of them were read


@define
class Theirs:
    """The figures that their result states. One that is not in `figures` was left out."""

    source: str
    figures: dict[Key, Value] = field(factory=dict)
    places: dict[Key, str] = field(factory=dict)
    unread: list[str] = field(factory=list)  # where it has something else, which is not compared
    unread_figures: list[str] = field(factory=list)  # those with a figure, and any prose with one
    sheets: tuple[FileRead, ...] = ()  # how each was read
    unread_text: str = ""  # its remarks, quoted beside what was assumed
    totals: list[Total] = field(factory=list)
    members: dict[str, str] = field(factory=dict)  # named above a table, each with the place
    # Why it is unclear whose some figures are. They were read as the whole auction's.
    unless_agreed: list[Problem] = field(factory=list)
    terms: str = ""  # the edition that it says it follows
    all_charges: bool = False  # whether a charge that is not listed is zero
    from_sheets: bool = False
    name_places: dict[tuple[str, str], str] = field(factory=dict)  # by ("bidder", its name), say

    def add(self, key: Key, value: Value, place: str) -> None:
        """Note a figure. It may be repeated, but not contradicted."""
        if self.figures.setdefault(key, value) != value:
            cause = f"gives {key} a second time, and differently from {self.places[key]}"
            raise BadValue(cause, "Keep one of them.")
        self.places.setdefault(key, place)

    def leave_unread(self, what: str, has_figures: bool = True) -> None:
        """Note a part of their file that is not compared."""
        self.unread.append(what)
        if has_figures:
            self.unread_figures.append(what)

    def within(self, place: str) -> str:
        """A place in their file, less the file's name unless that is all of it."""
        return place.removeprefix(self.source).lstrip(", ") or Path(self.source).name

    def named_as_in(self, result: Result) -> "Theirs":
        """Their figures with each name spelt as in the case. An unknown name is refused."""
        case = result.case
        known = {
            "lot": _spellings(lot.id for lot in case.lots),
            "bidder": _spellings([*(each.id for each in case.bidders), ICC]),
            "bid": _spellings(bid.id for bid in case.bids),
        }
        steps = {*range(9), *(draw.tranche.step for draw in result.draws)}
        named = evolve(self, figures={}, places={})
        problems: dict[str, Problem] = {}
        for key, value in self.figures.items():
            place, names = self.places[key], {}
            try:
                if key.step not in steps:
                    raise BadValue(f"step {key.step} is not in the priority", "Give 1 to 8.")
                for what in known:
                    place = self.name_places.get((what, getattr(key, what)), self.places[key])
                    names[what] = _spelt(what, getattr(key, what), known[what])
                place, (lot, bidder, bid) = self.places[key], names.values()
                named.add(key._replace(lot=lot, bidder=bidder, bid=bid), value, place)
            except BadValue as bad:
                problems.setdefault(bad.cause, Problem(place, bad.cause, bad.suggestion))
        if problems:
            raise InputError(*problems.values())
        return named


def _spellings(names: Iterable[str]) -> dict[str, str]:
    exact = {name: name for name in names}
    return {name.casefold(): name for name in exact} | exact


def _spelt(what: str, name: str, known: dict[str, str]) -> str:
    if found := name and known.get(name, known.get(name.casefold())):
        return found
    if name:
        cause = f"{shown(name)} is not a {what.replace('lot', 'Lot')} in this case"
        raise BadValue(cause, nearest(name, known.values()))
    return ""


def value_of(key: Key, written: object, currency: str | None = None) -> Value:
    """A figure's value, exactly. `currency` is the Lot's, if that is known."""
    kind = key.kind
    if written is None:
        return None
    if kind.measure is Measure.FLAG:
        return values.flag(written)
    if kind.measure is Measure.SHARE:
        return values.share(written)
    if kind.measure is not Measure.WORD:
        return values.number(written, "USD" if kind.measure is Measure.USD else currency)
    if not kind.choices:
        return values.name(written if isinstance(written, list | dict) else str(written))
    word = re.sub("[ -]", "_", values.name(written).lower())
    word = re.sub("_(bidder|participant)$", "", word)  # a tier's defined term in full
    if word not in kind.choices:
        cause = f"{shown(written)} is not a {kind.label}"
        raise BadValue(cause, f"Use one of: {', '.join(kind.choices)}.")
    return word


def step_of(written: object) -> int:
    """A step of the priority, from 2, Step 2, 3.3(ii) or its name."""
    if not isinstance(written, list | dict) and (step := step_named(str(written), True)):
        return step
    raise BadValue(f"{shown(written)} is not a step", "Give its number in 3.3, from 1 to 8.")
