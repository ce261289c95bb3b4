"""What a figure can be about, and how each such subject is found in a result."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from auction_terms.model.case import ICC
from auction_terms.model.exact import Money, total
from auction_terms.model.result import Award, Result
from auction_terms.model.workings import Slice
from auction_terms.results.step_use import step_uses

Ids = tuple[Any, ...]  # one for each of a subject's `fields`


class Subject(NamedTuple):
    """`items` gives each subject in a result, as the value that a figure is read from."""

    fields: tuple[str, ...]  # of `Key`
    items: Callable[[Result], Mapping[Ids, Any]]


class Payer(NamedTuple):
    """A bidder or ICC, with its total charge if it pays anything."""

    result: Result
    id: str
    charge: Money | None


class Step(NamedTuple):
    """What a step of the priority holds, and what is charged at it if anything is."""

    size: Money
    charged: Money | None


def _payers(result: Result) -> dict[Ids, Payer]:
    charges = result.charges_by_payer()
    ids = [*charges, *(each.id for each in result.case.bidders), ICC]
    return {(each,): Payer(result, each, charges.get(each)) for each in ids}


def _steps(result: Result) -> dict[Ids, Step]:
    steps = {}
    for step, size, _ in step_uses(result):
        amounts = [each.amount for each in result.charges if each.step == step]
        steps[step,] = Step(size, total(amounts) if amounts else None)
    return steps


def _wins(result: Result) -> dict[Ids, list[Award]]:
    wins: dict[Ids, list[Award]] = {}
    for lot in result.lots:
        for award in lot.awards:
            ids = (lot.id, award.winner.participant, award.winner.customer or "")
            wins.setdefault(ids, []).append(award)
    return wins


def _slices(result: Result) -> dict[Ids, list[Slice]]:
    slices: dict[Ids, list[Slice]] = {}
    for each in result.slices:
        slices.setdefault((each.lot, each.holding.payer), []).append(each)
    return slices


AUCTION = Subject((), lambda result: {(): result})
LOT = Subject(("lot",), lambda result: {(lot.id,): lot for lot in result.lots})
BID = Subject(("bid",), lambda result: {(each.bid.id,): each for each in result.bids})
STANDING = Subject(
    ("lot", "bidder"),
    lambda result: {(lot.id, each.id): each for lot in result.lots for each in lot.bidders},
)
SLICES = Subject(("lot", "bidder"), _slices)
WINS = Subject(("lot", "bidder", "customer"), _wins)
PAYER = Subject(("bidder",), _payers)
STEP = Subject(("step",), _steps)
CHARGE = Subject(("step", "bidder"), Result.charges_by_step)
