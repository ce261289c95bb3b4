"""Measure an amendment over made-up variations of one case."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from math import ceil
from random import Random
from typing import NamedTuple

from attrs import evolve, frozen

from auction_terms.editions import Edition
from auction_terms.formats.workers import map_in_subprocesses
from auction_terms.model.case import Case
from auction_terms.model.exact import WHOLE, ZERO, Exact, Money, Share, to_cents, total
from auction_terms.model.names import natural
from auction_terms.model.problems import InputError
from auction_terms.procedure import run_auction
from auction_terms.results.figures.comparison import compare

_STEPS = 1_000_000


@frozen(kw_only=True)
class Assumptions:
    """How the variations are made. `spread` is a share of each Lot's PRI."""

    runs: int = 500
    seed: int = 1
    spread: Share = WHOLE / 2
    absent: Share = WHOLE / 50


class Movement(NamedTuple):
    """How one variation differs between the editions."""

    money_moved: Money
    payers: Mapping[str, Money]  # the change in each charge that changes
    price: bool
    allocation: bool
    tier: bool


class Exposure(NamedTuple):
    """How often and how far one payer's charge moves. The mean is over every variation."""

    payer: str
    rises: int
    falls: int
    mean: Money
    largest_rise: Money
    largest_fall: Money


@frozen
class Sweep:
    """The case as it stands, and each variation in the order of its number."""

    case: Case
    assumptions: Assumptions
    unvaried: Movement
    movements: Sequence[Movement]

    def count(self, test: Callable[[Movement], object]) -> int:
        """How many variations pass a test."""
        return sum(bool(test(each)) for each in self.movements)

    def percentile(self, rank: int) -> Money:
        """The least amount moved that so many hundredths of the variations do not exceed."""
        amounts = sorted(each.money_moved for each in self.movements)
        return amounts[ceil(Exact(rank * len(amounts), 100)) - 1]

    def exposures(self) -> list[Exposure]:
        """Each payer whose charge ever moves, the one that loses most on average first."""
        rows = []
        for payer in sorted({name for each in self.movements for name in each.payers}, key=natural):
            moves = [each.payers.get(payer, ZERO) for each in self.movements]
            rises, falls = sum(move > 0 for move in moves), sum(move < 0 for move in moves)
            extremes = max(ZERO, *moves), min(ZERO, *moves)
            rows.append(Exposure(payer, rises, falls, total(moves) / len(moves), *extremes))
        return sorted(rows, key=lambda row: -row.mean)


def sweep(
    case: Case,
    old: Edition,
    new: Edition,
    assumptions: Assumptions,
    jobs: int | None = None,
    progress: Callable[[Iterator[object]], Iterable[object]] = iter,
) -> Sweep:
    """Run every variation under both editions, in `jobs` processes: by default, one for a core."""
    unvaried = _movement(case, old, new)
    one = partial(_varied_movement, case, old, new, assumptions)
    movements = map_in_subprocesses(one, range(assumptions.runs), jobs, progress)
    return Sweep(case, assumptions, unvaried, movements)


def varied(case: Case, assumptions: Assumptions, number: int) -> Case:
    """One variation. Each draw has its own seed, so neither cores nor row order change it."""

    def draw(*about: str) -> Exact:
        """From 0 up to 1, evenly."""
        return Exact(Random(ascii((assumptions.seed, number, *about))).randrange(_STEPS), _STEPS)

    def shift(*about: str) -> Exact:
        return (2 * draw(*about) - 1) * assumptions.spread

    present = [each.id for each in case.bidders if draw("absent", each.id) >= assumptions.absent]
    shifts = {}
    for lot in case.lots:
        market = shift("market", lot.id)
        for bidder in present:
            in_pris = market + shift("view", lot.id, bidder)
            shifts[lot.id, bidder] = to_cents(in_pris * lot.pri / lot.fx_rate)
    bids = (
        evolve(bid, price=bid.price + shifts[bid.lot, bid.bidder])
        for bid in case.bids
        if (bid.lot, bid.bidder) in shifts
    )
    return evolve(case, bids=tuple(bids))


def _varied_movement(
    case: Case, old: Edition, new: Edition, assumptions: Assumptions, number: int
) -> Movement:
    try:
        return _movement(varied(case, assumptions, number), old, new)
    except InputError as error:  # a draft's formula may fail only at other prices
        among = f"in made-up variation {number + 1} of the case"
        problems = (evolve(each, cause=f"{among}, {each.cause}") for each in error.problems)
        raise InputError(*problems) from None


def _movement(case: Case, old: Edition, new: Edition) -> Movement:
    changes = compare(run_auction(case, old), run_auction(case, new))
    return Movement(
        changes.money_moved,
        {payer: now - was for payer, (was, now) in changes.payers.items()},
        bool(changes.of("clearing_price")),
        bool(changes.of("allocated")),
        bool(changes.of("tier")),
    )
