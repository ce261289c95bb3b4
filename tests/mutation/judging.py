"""Two questions about each mutant: does it move a figure, and do the features notice it?"""

from contextlib import suppress
from enum import StrEnum
from functools import cached_property, partial

from attrs import define

from tests.mutation.mutants import part_of
from tests.mutation.probes import (
    Bench,
    Timeout,
    case_probes,
    difference,
    scenario_probes,
    time_limit,
)

TRIES = 100
CASES = 500
STOPS = 10  # a mutant that has stopped so many runs, and moved no figure, is tried no further


class Effect(StrEnum):
    MOVES = "moves a figure"
    STOPS = "only stops a run"
    NONE = "neither"


@define
class Verdict:
    killed: bool = False
    stops: int = 0
    moved: str = ""  # the first figure seen to move
    witness: object = None  # the probe that showed it
    tries: int = 0  # how many probes of the witness's kind that took

    @property
    def effect(self):
        return Effect.MOVES if self.moved else Effect.STOPS if self.stops else Effect.NONE


class Judge:
    def __init__(self, mutants, paths=(), tries=TRIES, cases=CASES):
        self._files, self._tries, self._count = {each.file for each in mutants}, tries, cases
        probes, self._reading = scenario_probes(paths, self._files)
        self._scenarios = Bench(probes, self._files)

    @cached_property
    def _cases(self):
        return Bench(case_probes(self._count), self._files)

    def verdict(self, mutant):
        verdict = Verdict()
        scenarios = self._scenarios.reaching(mutant)
        # Most runs cross most of the engine, so only there is the search for a figure cut short.
        limit = None if part_of(mutant.name) in ("clauses", "parameters") else self._tries
        first = (_once_each(scenarios) if mutant.file else scenarios)[:limit]
        reread = mutant.file and not self._reading[mutant.file].isdisjoint(mutant.lines)
        search = partial(_search, mutant, verdict, reread)
        tried = set(first[: search(self._scenarios, first)])
        if not _is_settled(verdict):
            search(self._cases, self._cases.reaching(mutant)[:limit])
        if verdict.effect is not Effect.NONE and not verdict.killed:
            rest = [each for each in scenarios if each not in tried]
            search(self._scenarios, rest, until=lambda each: each.killed)
        return verdict


def _once_each(probes):
    """A scenario's editions are much alike, so one of them serves in the search for a figure."""
    first = {}
    for probe in probes:
        first.setdefault(probe.name, probe)
    return list(first.values())


def _is_settled(verdict):
    return verdict.moved or verdict.stops >= STOPS


def _search(mutant, verdict, reread, bench, probes, until=_is_settled):
    """Try probes in turn, and say how many it took."""
    with mutant.applied():
        for tries, probe in enumerate(probes, 1):
            _try(probe, bench.sound[probe], verdict, reread)
            if verdict.moved and not verdict.witness:
                verdict.witness, verdict.tries = probe, tries
            if until(verdict):
                bench.promote(mutant, probe)
                return tries
    return len(probes)


def _try(probe, sound, verdict, reread):
    seen = None
    with suppress(Timeout), time_limit():
        seen = probe.run(reread)
    if seen is None:
        verdict.stops += STOPS
        verdict.killed |= probe.case is None
        return
    verdict.killed |= not seen.passed
    finished = [figures for figures in seen.figures if figures]
    verdict.stops += len(finished) < sum(map(bool, sound.figures))
    for old, new in zip(sound.figures, seen.figures, strict=False):
        if new and not verdict.moved:
            verdict.moved = difference(old, new, f"under {new['terms']},")
