"""List the figures in which their result differs from ours, in the order an auction runs."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.acceptance.reconciliation.treatments import RULED_UNDER
from auction_terms.model.exact import ZERO, Exact, Money, total
from auction_terms.model.names import natural
from auction_terms.model.result import Result
from auction_terms.results.figures.comparison import differing
from auction_terms.results.figures.figure import Value
from auction_terms.results.figures.lookup import Figures, Key, cited_at
from auction_terms.results.figures.register import FIGURES

CENT = Exact(1, 100)
# Each of these shares out a fixed whole, so what moves one member's moves everybody's.
_SHARED_OUT = (
    "minimum_bid",
    "second_auction_minimum",
    "allocated",
    "won",
    "charge",
    "total_charge",
)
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
        Difference(key, _paragraph(ours, key, figures), *ours.whose(key), ours[key], figures[key])
        for key in differing(ours, figures, tolerance)
    )
    return sorted(found, key=order)


def _paragraph(ours: Figures, key: Key, figures: Mapping[Key, Value]) -> str:
    """The paragraph that decides a figure. For a valid bid, the one under which it was in doubt."""
    if key.figure not in ("valid", "void_under") or not ours[Key("valid", bid=key.bid)]:
        return ours.paragraph(key)
    result = ours.result
    bid = next(each for each in result.case.bids if each.id == key.bid)
    least = next(lot.minimum_bid_size for lot in result.case.lots if lot.id == bid.lot)
    ground = str(figures.get(Key("void_under", bid=bid.id)))
    is_particular = ground != ours.paragraph(key) and any(
        each.paragraph == ground for each in result.citations.values()
    )
    doubts = {
        "undersized_bid": least is not None and bid.size <= least,
        "conditional_bid": bid.conditional,
        "all_or_nothing_bid": bid.all_or_nothing,
    }
    return (
        cited_at(result, *(RULED_UNDER[it] for it in RULED_UNDER if it in bid.rulings))
        or (ground if is_particular else "")
        or cited_at(result, *(provision for provision, arises in doubts.items() if arises))
        or ours.paragraph(key)
    )


def led_by(
    found: Sequence[Difference], treated: Collection[str]
) -> tuple[Difference, list[Difference]]:
    """The difference to lead with, and all of them with its member first among their equals.

    Among the earliest kind of figure, that member is one known to be `treated` otherwise. Failing
    that, it is the one whose share moves most, since the others divide the opposite move.
    """
    earliest = [each for each in found if each.key.figure == found[0].key.figure]
    moved: dict[str, Exact] = defaultdict(Exact)
    for key, _, _, bidder, ours, theirs in earliest:
        if key.figure in _SHARED_OUT and isinstance(ours, Exact) and isinstance(theirs, Exact):
            moved[bidder] += abs(theirs - ours)
    lead = max(earliest, key=lambda each: (each.bidder in treated, moved[each.bidder]))
    equals = groupby(found, lambda each: (each.key.figure, each.key.step, each.lot))
    ordered = (sorted(group, key=lambda it: it.bidder != lead.bidder) for _, group in equals)
    return lead, [each for group in ordered for each in group]
