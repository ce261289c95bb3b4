"""Run made-up auctions on another system until one shows a fault, and then shrink that one."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice
from random import Random
from time import monotonic
from typing import Any, NamedTuple

from auction_terms.acceptance.differential.judging import AuctionVerdict, JudgedAuction, judged
from auction_terms.acceptance.system import Reply
from auction_terms.cases.building import build_case, source_from_data
from auction_terms.cases.made_up.series import made_up
from auction_terms.cases.made_up.shrinking import shrunk, thinned
from auction_terms.cases.writing import case_data, case_json
from auction_terms.editions import Edition
from auction_terms.formats.workers import map_in_subprocesses
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError
from auction_terms.model.result import Result
from auction_terms.procedure import run_auction

SEED = 1
TRIES = 300
SHRINKING_SECONDS = 60  # or a system that hangs would cost its whole timeout at every step
_BATCH = 8  # for each process, so that little is wasted once a fault is found
# The percentage of optional keys that auctions keep, in turn. With all of them every time, a
# system that has only some of the rules would decline nearly every auction.
_KEPT = (0, 30, 100)

Ask = Callable[[Case], Reply]


class Search(NamedTuple):
    """Each auction tried, and the fault that is shown, as small as it was made."""

    edition: Edition
    seed: int
    tried: Sequence[JudgedAuction]
    found: JudgedAuction | None = None
    cut_short: bool = False  # time ran out before it was as small as it can be


def search(
    ask: Ask,
    edition: Edition,
    *,
    seed: int = SEED,
    tries: int = TRIES,
    jobs: int | None = None,
    tick: Callable[[], Any] = lambda: None,
    keep_going: bool = False,
) -> Search:
    """Look for a fault. `ask` must pickle, and `tick` is called after each auction.

    With `keep_going`, an auction that gets no usable answer is shown only if none disagrees.
    """
    jobs = jobs or os.cpu_count() or 1
    results = islice(_results(edition, seed), tries)
    tried = []
    while batch := list(islice(results, _BATCH * jobs)):
        replies = map_in_subprocesses(ask, [result.case for result in batch], jobs)
        for result, reply in zip(batch, replies, strict=True):
            tried.append(latest := judged(result, edition, reply))
            tick()
            if latest.is_fault and not (keep_going and latest.verdict is AuctionVerdict.BREAKS):
                return Search(edition, seed, tried, *_smallest(latest, ask, edition))
    if broken := next((each for each in tried if each.is_fault), None):
        return Search(edition, seed, tried, *_smallest(broken, ask, edition))
    return Search(edition, seed, tried)


def _results(edition: Edition, seed: int) -> Iterator[Result]:
    for number, case in enumerate(made_up(edition, edition, seed)):
        with suppress(InputError):
            yield _ours(thinned(case, partial(_is_kept, seed, number)), edition)


def _is_kept(seed: int, number: int, key: str) -> bool:
    return Random(f"{seed}/{number}/{key}").randrange(100) < _KEPT[number % len(_KEPT)]


def _ours(case: Case, edition: Edition) -> Result:
    """Our result, or an `InputError` for a case that we would refuse if it came in a file."""
    return run_auction(build_case(source_from_data(case_data(case), "made up"), edition), edition)


def _smallest(first: JudgedAuction, ask: Ask, edition: Edition) -> tuple[JudgedAuction, bool]:
    deadline = monotonic() + SHRINKING_SECONDS
    seen: dict[str, JudgedAuction | None] = {case_json(first.result.case): first}

    def still_shows(case: Case) -> bool:
        if (text := case_json(case)) not in seen and monotonic() < deadline:
            try:
                seen[text] = judged(_ours(case, edition), edition, ask(case))
            except InputError:
                seen[text] = None
        smaller = seen.get(text)
        return smaller is not None and _symptom(smaller) == _symptom(first)

    smallest = seen[case_json(shrunk(first.result.case, still_shows))]
    return smallest or first, monotonic() >= deadline


def _symptom(each: JudgedAuction) -> object:
    """What shrinking must keep, so that it ends on the fault with which it began."""
    return each.verdict, [difference.key.figure for difference in each.differences[:1]]
