"""Run each scenario under both editions, to see what it calls and whether its result changes."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from operator import attrgetter
from os import PathLike
from typing import NamedTuple

from auction_terms.acceptance.facts import BuiltCases
from auction_terms.acceptance.running import ScenarioResult, run_scenario
from auction_terms.acceptance.scenarios import Scenario, read_scenarios
from auction_terms.acceptance.trial import EditionChoice
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import published
from auction_terms.editions.differences import Difference, applied, undone
from auction_terms.formats.files import shipped

# A diff shows only the first line of a failure, so none is explained.
_run = partial(run_scenario, explaining=False)


class ScenarioRun(NamedTuple):
    """A scenario under both editions. A failure is its first failed check, or is empty."""

    scenario: Scenario
    home: Edition  # the one that it was written for
    provisions: frozenset[str]  # called under either edition
    old_failure: str
    new_failure: str
    built: BuiltCases

    @property
    def changed(self) -> bool:
        return self.old_failure != self.new_failure


def run_under_both(
    old: Edition, new: Edition, own: Iterable[str | PathLike[str]] = ()
) -> Iterator[ScenarioRun]:
    """Run the shipped scenarios and the user's `own` that are for either edition or its base."""
    homes = {each.id: each for side in (old, new) for each in (published(side), side)}
    for scenario in read_scenarios([shipped("features"), *own]):
        for home in homes.values():
            built: BuiltCases = {}
            before, after = _under_each(scenario, home, old, new, built)
            if before.editions:
                called = frozenset(name for _, name in before.calls | after.calls)
                failures = _failure(before, old), _failure(after, new)
                yield ScenarioRun(scenario, home, called, *failures, built)
                break


class _Both(EditionChoice):
    """Runs a second edition beside the one that stands in."""

    second: Edition

    def among(self, named: Sequence[Edition]) -> list[Edition]:
        first = super().among(named)
        return first and [*first, self.second]


def _under_each(
    scenario: Scenario, home: Edition, old: Edition, new: Edition, built: BuiltCases
) -> tuple[ScenarioResult, ScenarioResult]:
    """Run both editions in one pass, and then separately only to find which side has a fault."""
    if old.id != new.id:
        both = _Both(home, old)
        both.second = new
        if not (result := _run(scenario, both, built)).fault:
            return result, result
    before = _run(scenario, EditionChoice(home, old), built)
    if new is old or not before.editions:
        return before, before
    return before, _run(scenario, EditionChoice(home, new), built)


def changed_by(
    chosen: Sequence[Difference], scenarios: Iterable[ScenarioRun], old: Edition, new: Edition
) -> Iterator[ScenarioRun]:
    """The scenarios that change result, and would do so through these differences alone."""
    alone, without = applied(old, chosen), undone(new, chosen)
    for each in filter(attrgetter("changed"), scenarios):
        mixed, usual = (without, each.new_failure) if each.old_failure else (alone, "")
        with suppress(Exception):  # as in `attempt_mixed`, the rules may not fit together
            result = _run(each.scenario, EditionChoice(each.home, mixed), each.built)
            if _failure(result, mixed) != usual:
                yield each


def _failure(result: ScenarioResult, edition: Edition) -> str:
    return result.failures.get(edition.id, result.fault).partition("\n")[0]
