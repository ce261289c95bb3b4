"""Run each scenario under both editions, to see what it calls and whether its result changes."""

from collections.abc import Iterable, Sequence
from functools import partial
from os import PathLike
from typing import NamedTuple

from auction_terms.acceptance.facts import BuiltCases
from auction_terms.acceptance.running import ScenarioResult, run_scenario
from auction_terms.acceptance.scenarios import Scenario, read_scenarios
from auction_terms.acceptance.trial import EditionChoice
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import published
from auction_terms.editions.differences import Difference, applied, by_citation, undone
from auction_terms.formats.files import shipped
from auction_terms.model.result import Citation

# A diff shows only the first line of a failure, so none is explained.
_run = partial(run_scenario, explaining=False)


class ScenarioRun(NamedTuple):
    """A scenario under both editions. A failure is its first failed check, or is empty."""

    scenario: Scenario
    provisions: frozenset[str]  # called under either edition
    old_failure: str
    new_failure: str
    changed_by: Sequence[Citation]  # the amended places that would each change its result

    @property
    def changed(self) -> bool:
        return self.old_failure != self.new_failure


class _AmendedPlace(NamedTuple):
    """The provisions that differ at one place, and the editions that show its own effect."""

    provisions: set[str]
    alone: Edition  # the old one, amended only here
    without: Edition  # the new one, amended everywhere else


def shipped_and_own(own: Iterable[str | PathLike[str]]) -> list[Scenario]:
    """Read the shipped scenarios, and the user's `own`."""
    return read_scenarios([shipped("features"), *own])


def run_under_both(
    old: Edition, new: Edition, found: Sequence[Difference], scenarios: Iterable[Scenario]
) -> list[ScenarioRun]:
    """Run those of the scenarios that are for either edition or its base."""
    homes = {each.id: each for side in (old, new) for each in (published(side), side)}
    places = {
        citation: _AmendedPlace(
            {name for each in amended for name in each.provisions},
            applied(old, amended),
            undone(new, amended),
        )
        for citation, amended in by_citation(found).items()
    }
    runs = []
    for scenario in scenarios:
        for home in homes.values():
            built: BuiltCases = {}
            before, after = _under_each(scenario, home, old, new, built)
            if before.editions:
                called = frozenset(name for _, name in before.calls | after.calls)
                run = ScenarioRun(scenario, called, _failure(before, old), _failure(after, new), ())
                causes = [at for at, place in places.items() if _changes(place, run, home, built)]
                runs.append(run._replace(changed_by=causes))
                break
    return runs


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


def _changes(place: _AmendedPlace, run: ScenarioRun, home: Edition, built: BuiltCases) -> bool:
    """Whether a scenario changes result, and would do so through this place alone."""
    if not run.changed or run.provisions.isdisjoint(place.provisions):
        return False
    mixed, usual = (place.without, run.new_failure) if run.old_failure else (place.alone, "")
    try:
        result = _run(run.scenario, EditionChoice(home, mixed), built, noting=False)
    except Exception:  # as in `attempt_mixed`, the rules may not fit together
        return False
    return _failure(result, mixed) != usual


def _failure(result: ScenarioResult, edition: Edition) -> str:
    return result.failures.get(edition.id, result.fault).partition("\n")[0]
