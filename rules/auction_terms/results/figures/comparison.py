"""Compare two results of one case, figure by figure."""

from collections.abc import Iterator, Mapping
from typing import Generic, NamedTuple, TypeVar, cast

from attrs import frozen

from auction_terms.model.exact import ZERO, Exact, Money, to_cents, total
from auction_terms.model.names import natural
from auction_terms.model.result import Result
from auction_terms.results.figures.figure import Measure, Value
from auction_terms.results.figures.lookup import Figures, Key
from auction_terms.results.figures.register import FIGURES, RESPECTS

_V = TypeVar("_V")
_LAST_PLACE = Exact(1, 10**12)  # of a percentage with ten decimals


class Change(NamedTuple, Generic[_V]):
    """One figure in each of two results."""

    old: _V
    new: _V


@frozen
class Changes:
    """The figures of the outcome that differ, by their ids. It is false if none does."""

    by_figure: Mapping[str, Mapping[Key, Change[Value]]]
    uncovered: Change[Money]  # whether or not it differs

    def __bool__(self) -> bool:
        return bool(self.by_figure)

    def of(self, figure: str) -> Mapping[Key, Change[Value]]:
        return self.by_figure.get(figure, {})

    @property
    def payers(self) -> dict[str, Change[Money]]:
        """Each total charge that differs, by payer."""
        charges = {key.bidder: change for key, change in self.of("total_charge").items()}
        return {it: cast(Change[Money], charges[it]) for it in sorted(charges, key=natural)}

    @property
    def money_moved(self) -> Money:
        """The larger of all the rises and all the falls, counting the uncovered as a payer."""
        moves = [new - old for old, new in (*self.payers.values(), self.uncovered)]
        return max(total(m for m in moves if m > 0), -total(m for m in moves if m < 0))


def compare(old: Result, new: Result) -> Changes:
    """What changes in the outcome from one result to the other."""
    sides = Figures(old), Figures(new)
    outcome = (name for name, figure in FIGURES.items() if figure.is_outcome)
    changed = {name: found for name in outcome if (found := dict(changed_values(name, *sides)))}
    return Changes(changed, Change(old.uncovered, new.uncovered))


def respects(old: Result, new: Result) -> list[str]:
    """In what respects two results differ, workings included, the weightiest first."""
    sides = Figures(old), Figures(new)
    found = dict.fromkeys(RESPECTS, False)
    for name, figure in FIGURES.items():
        if figure.respect and not found.get(figure.respect):
            found[figure.respect] = any(changed_values(name, *sides))
    return [respect for respect, differs in found.items() if differs]


def changed_values(figure: str, old: Figures, new: Figures) -> Iterator[tuple[Key, Change[Value]]]:
    """Each value of one figure that differs."""
    before, after = old.values(figure), new.values(figure)
    if before == after:
        return
    absent = ZERO if FIGURES[figure].zero_unless_listed else None
    for ids in before | after:
        change = Change(before.get(ids, absent), after.get(ids, absent))
        if change.old != change.new:
            yield Key.of(figure, ids), change


def differing(ours: Figures, stated: Mapping[Key, Value], tolerance: Money) -> Iterator[Key]:
    """The figures that someone else states, which are rounded, and do not agree with ours."""
    return (key for key, value in stated.items() if not agree(key, ours[key], value, tolerance))


def agree(key: Key, ours: Value, theirs: Value, tolerance: Money) -> bool:
    """Money agrees within the tolerance, and a share to the tenth decimal of a percentage."""
    if ours == theirs or not (isinstance(ours, Exact) and isinstance(theirs, Exact)):
        return ours == theirs
    if key.kind.measure is Measure.SHARE:
        return abs(ours - theirs) <= _LAST_PLACE
    return min(abs(ours - theirs), abs(to_cents(ours) - theirs)) <= tolerance
