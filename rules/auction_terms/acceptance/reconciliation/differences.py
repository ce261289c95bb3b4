"""Where their result differs from ours, in the order an auction runs."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.figures import KINDS, Key, Measure, Value, for_people
from auction_terms.acceptance.reconciliation.ours import Ours
from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.model.exact import ZERO, Exact, Money, to_cents, total
from auction_terms.model.names import natural
from auction_terms.model.result import Result

CENT = Exact(1, 100)
_LAST_PLACE = Exact(1, 10**12)  # of a percentage with ten decimals
_STAGES = {figure: stage for stage, figure in enumerate(KINDS)}


class Difference(NamedTuple):
    """One figure that is not ours. `lot` and `bidder` are empty where it is about neither."""

    key: Key
    paragraph: str
    lot: str
    bidder: str
    ours: Value
    theirs: Value

    def __str__(self) -> str:
        ours, theirs = (for_people(self.key, value) for value in (self.ours, self.theirs))
        return f"{self.key}: ours is {ours}, theirs is {theirs}"


def differences(result: Result, theirs: Theirs, tolerance: Money = CENT) -> list[Difference]:
    """Every stated figure that differs, the earliest first. A name not in the case is refused."""
    ours = Ours(result)
    return differences_from(ours, stated(ours, theirs), tolerance)


def stated(ours: Ours, theirs: Theirs) -> dict[Key, Value]:
    """Their figures under the case's names, with a zero for each charge that they imply is none."""
    figures = theirs.named_as_in(ours.result).figures
    if not (theirs.all_charges or _lists_every_charge(ours, figures)):
        return figures
    by_step = {key.bidder for key in figures if key.figure == "charge"}
    in_all = {key.bidder for key in figures if key.figure == "total_charge"} - by_step
    figure = "total_charge" if in_all and not by_step else "charge"
    unlisted = (key for key in ours.figures if key.figure == figure and key.bidder not in in_all)
    return dict.fromkeys(unlisted, ZERO) | figures


def _lists_every_charge(ours: Ours, figures: Mapping[Key, Value]) -> bool:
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
        rest = (key for key in ours.figures if key.figure in ("allocated", "loss", "uncovered"))
        adds_up = abs(total(amounts) + uncovered - loss) <= CENT * len(amounts)
        if (adds_up and len(amounts) > 1) or all(key in figures for key in rest):
            return True
    return False


def differences_from(
    ours: Ours, figures: Mapping[Key, Value], tolerance: Money
) -> list[Difference]:
    """The same as `differences`, for figures that are already `stated`."""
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


def differing(ours: Ours, figures: Mapping[Key, Value], tolerance: Money) -> Iterator[Key]:
    """The figures that are not ours, in no order."""
    return (key for key, value in figures.items() if not agree(key, ours[key], value, tolerance))


def agree(key: Key, ours: Value, theirs: Value, tolerance: Money) -> bool:
    """Money agrees within the tolerance, and a share to the tenth decimal of a percentage."""
    if ours == theirs or not (isinstance(ours, Exact) and isinstance(theirs, Exact)):
        return ours == theirs
    if key.kind.measure is Measure.SHARE:
        return abs(ours - theirs) <= _LAST_PLACE
    return min(abs(ours - theirs), abs(to_cents(ours) - theirs)) <= tolerance
