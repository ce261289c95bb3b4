"""Secondary 5.6 and 5.7 against a search of every outcome, which shares no code with them.

Sums are small whole numbers, so the search can try every way to split each Lot's cover.
"""

from itertools import product
from random import Random
from typing import NamedTuple

import pytest

from auction_terms import Exact, run
from tests.procedure.cases import case

HALF = Exact(1, 2)


class Made(NamedTuple):
    """A Lot with two bids of 50%. The better one alone costs `half`, and both cost `whole`."""

    resources: int
    half: int
    whole: int | None  # None where there is no second bid
    elections: dict


def made_up(random):
    resources, half = random.randint(1, 5), random.randint(1, 6)
    whole = None if random.random() < 0.15 else 2 * half + random.randint(0, 2)
    elections = {
        "rescue": random.random() < 0.5,
        "from_failed_lots": random.choice([None, "max", "max", 1, 3]),
        "fill": random.choice([None, None, None, "50%", "50%", "max"]),
        "failed": random.random() < 0.08,
    }
    if elections["failed"]:
        elections = {"failed": True}
    elif random.random() < 0.2:
        resources, half, whole = 5, 1, 2
    return Made(resources, half, whole, {k: v for k, v in elections.items() if v})


def result_of(lots):
    return run(
        case(
            terms="secondary-pre-2019",
            auction={"final_day": True},
            participants=[{"id": "A", "required_contribution": sum(it.resources for it in lots)}],
            lots=[{"id": n, "pri": it.resources, **it.elections} for n, it in enumerate(lots)],
            bids=[
                {"bidder": "A", "lot": n, "size": "50%", "price": -cost}
                for n, it in enumerate(lots)
                for cost in (2 * it.half, it.whole)
                if cost
            ],
        )
    )


def cost(lot, fill):
    return fill * (2 * lot.half if fill <= HALF else lot.whole)


def fills(lot, made):
    """What ICC's elections allow. For "max": the fill made, and each that costs a whole sum."""
    if lot.elections.get("failed"):
        return {0}
    allowed = {0, 1} if lot.whole else {0}
    if lot.elections.get("fill") == "max":
        allowed |= {made, *(Exact(n, 2 * lot.half) for n in range(lot.half + 1))}
        allowed |= {Exact(n, lot.whole) for n in range(lot.whole or 0) if 2 * n > lot.whole}
    return allowed | ({HALF} if "fill" in lot.elections else set())


def spare(lots, outcome):
    pairs = list(zip(lots, outcome, strict=True))
    excess = sum(max(it.resources - it.whole, 0) for it, fill in pairs if fill == 1)
    return excess, sum(it.resources for it, fill in pairs if fill == 0)


def splits(lot, fill):
    """Each (from excess, from Failed Lots) that pays for the fill and that ICC has elected."""
    needed = int(max(cost(lot, fill) - lot.resources, 0))
    limit = lot.elections.get("from_failed_lots", 0)
    return [
        (excess, needed - excess)
        for excess in range(needed + 1 if "rescue" in lot.elections else 1)
        if limit == "max" or needed - excess <= limit
    ]


def can_be_paid(lots, outcome):
    excess, failed = spare(lots, outcome)
    return any(
        sum(a for a, _ in each) <= excess and sum(b for _, b in each) <= failed
        for each in product(*map(splits, lots, outcome))
    )


@pytest.mark.parametrize("seed", range(4))
def test_the_outcome_is_paid_for_and_no_other_sells_more_without_selling_less(seed):
    random, covered = Random(seed), 0
    for _ in range(100):
        lots = [made_up(random) for _ in range(random.randint(2, 5))]
        result = result_of(lots)
        outcome = tuple(each.filled for each in result.lots)
        drawn = [(it.funding.from_excess, it.funding.from_failed_lots) for it in result.lots]
        allowed = list(map(fills, lots, outcome))

        for lot, fill, cover, choices in zip(lots, outcome, drawn, allowed, strict=True):
            assert fill in choices and cover in splits(lot, fill), lots
        for used, there in zip(zip(*drawn, strict=True), spare(lots, outcome), strict=True):
            assert sum(used) <= there, lots
        assert result.uncovered == 0, lots
        no_less = [[it for it in each if it >= outcome[n]] for n, each in enumerate(allowed)]
        assert [it for it in product(*no_less) if can_be_paid(lots, it)] == [outcome], lots
        covered += any(map(any, drawn))
    assert covered > 30


def test_many_lots_need_no_search():
    # Each has 2 and lacks 1, so every Lot that fails saves two: the first 200 of 300.
    result = result_of([Made(2, 1, 3, {"from_failed_lots": "max"})] * 300)
    assert [each.filled for each in result.lots] == [1] * 200 + [0] * 100
