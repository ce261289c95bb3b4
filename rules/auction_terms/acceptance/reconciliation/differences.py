"""List the figures in which their result differs from ours, in the order an auction runs."""

from collections.abc import Mapping
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.model.exact import ZERO, Exact, Money, total
from auction_terms.model.names import natural
from auction_terms.model.result import Result
from auction_terms.results.figures.comparison import differing
from auction_terms.results.figures.figure import Value
from auction_terms.results.figures.lookup import Figures, Key
from auction_terms.results.figures.register import FIGURES

CENT = Exact(1, 100)
_STAGES = {figure: stage for stage, figure in enumerate(FIGURES)}


class Difference(NamedTuple):
    """One figure that is not ours. `lot` and `bidder` are empty where it is about neither."""

    key: Key
    paragraph: str
    lot: str
    bidder: str
    ours: Value
    theirs: Value

    def __str__(self) -> str:
        ours, theirs = (self.key.kind.for_people(value) for value in (self.ours, self.theirs))
        return f"{self.key}: ours is {ours}, theirs is {theirs}"


def differences(result: Result, theirs: Theirs, tolerance: Money = CENT) -> list[Difference]:
    """Every stated figure that differs, the earliest first. A name not in the case is refused."""
    ours = Figures(result)
    return differences_from(ours, stated(ours, theirs), tolerance)


def stated(ours: Figures, theirs: Theirs) -> dict[Key, Value]:
    """Their figures under the case's names, with a zero for each charge that they imply is none."""
    figures = theirs.named_as_in(ours.result).figures
    if not (theirs.all_charges or _lists_every_charge(ours, figures)):
        return figures
    by_step = {key.bidder for key in figures if key.figure == "charge"}
    in_all = {key.bidder for key in figures if key.figure == "total_charge"} - by_step
    figure = "total_charge" if in_all and not by_step else "charge"
    unlisted = (key for key in ours.keys(figure) if key.bidder not in in_all)
    return dict.fromkeys(unlisted, ZERO) | figures


def _lists_every_charge(ours: Figures, figures: Mapping[Key, Value]) -> bool:
    """Whether the charges add up to all that is charged, or come with the rest of a result."""
    loss, uncovered = (figures.get(Key(name), ours[Key(name)]) for name in ("loss", "uncovered"))
    for figure in ("charge", "total_charge"):
        amounts = [
            amount
            for key, amount in figures.items()
            if key.figure == figure and isinstance(amount, Exact)
        ]
        if not (amounts and isinstance(loss, Exact) and isinstance(uncovered, Exact)):
            continue
        rest = [*ours.keys("allocated"), Key("loss"), Key("uncovered")]
        adds_up = abs(total(amounts) + uncovered - loss) <= CENT * len(amounts)
        if (adds_up and len(amounts) > 1) or all(key in figures for key in rest):
            return True
    return False


def differences_from(
    ours: Figures, figures: Mapping[Key, Value], tolerance: Money
) -> list[Difference]:
    """The differences, the earliest first, among figures that `stated` gave."""
    lots = {lot.id: index for index, lot in enumerate(ours.result.lots)}
    steps = {draw.tranche.step: index for index, draw in enumerate(ours.result.draws)}

    def order(each: Difference) -> tuple[object, ...]:
        key = each.key
        step = steps.get(key.step, len(steps) + key.step)
        names = map(natural, (key.bid, key.bidder, key.customer))
        return _STAGES[key.figure], step, lots.get(each.lot, -1), *names

    found = (
        Difference(key, ours.paragraph(key), *ours.whose(key), ours[key], figures[key])
        for key in differing(ours, figures, tolerance)
    )
    return sorted(found, key=order)
