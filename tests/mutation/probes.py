"""What a mutant is tried on: the shipped scenarios, the sample and generated cases."""

import signal
import sys
from collections import defaultdict
from contextlib import contextmanager, suppress
from itertools import count, zip_longest
from typing import NamedTuple
from unittest.mock import patch

from hypothesis import HealthCheck, Phase, given, seed, settings

from auction_terms import EDITIONS, InputError, load_case
from auction_terms.acceptance import trial
from auction_terms.acceptance.facts import GivenFacts
from auction_terms.acceptance.running import run_scenario
from auction_terms.acceptance.scenarios import read_scenarios
from auction_terms.model.exact import to_cents
from auction_terms.model.workings import Next
from auction_terms.procedure import run_auction, unobserved
from auction_terms.procedure.sequence import next_case
from auction_terms.results.result_json import result_data
from tests.properties.generator import cases

CPU_SECONDS = 0.5  # for one probe, which normally takes a few thousandths
_read_case = GivenFacts.case


class Timeout(BaseException):
    """Not an Exception, which the scenario runner would catch."""


@contextmanager
def time_limit():
    def expire(*_):
        raise Timeout

    previous = signal.signal(signal.SIGVTALRM, expire)
    signal.setitimer(signal.ITIMER_VIRTUAL, CPU_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


class Seen(NamedTuple):
    figures: list  # of each auction that was run; None for one that was refused or broke off
    passed: bool = True


def figures_of(result):
    """All that the JSON result holds but its findings, and the size of each tranche."""
    data = result_data(result)
    del data["findings"]
    data["tranches"] = {}
    for draw in result.draws:
        if size := to_cents(draw.size):
            data["tranches"].setdefault(draw.tranche.step, []).append(size)
    return data


def difference(old, new, place=""):
    """The first figure that differs, in words. The order of rows is no figure."""
    if old == new:
        return ""
    if isinstance(old, dict) and isinstance(new, dict):
        pairs = [(old.get(key), new.get(key), f"{place} {key}") for key in old | new]
    elif isinstance(old, list) and isinstance(new, list):
        rows = zip_longest(sorted(old, key=repr), sorted(new, key=repr))
        pairs = [
            (a, b, f"{place} {a.get('id', '')}" if isinstance(a, dict) else place) for a, b in rows
        ]
    else:
        return f"{' '.join(place.split())}: {old!s:.100} becomes {new!s:.100}"
    return next(filter(None, (difference(*pair) for pair in pairs)), "")


class ScenarioProbe:
    """A scenario under one of its editions."""

    case = None

    def __init__(self, scenario, edition):
        self.scenario, self.name, self._choice = (
            scenario,
            scenario.id,
            trial.EditionChoice(only=edition),
        )
        self._cases = {}

    def run(self, reread=True):
        """Reading the facts takes longer than the auction, so it may be left out after once."""
        figures, turns = [], count()

        def case_of(*arguments):
            if (turn := next(turns)) not in self._cases or reread:
                case = _read_case(*arguments)
                self._cases.setdefault(turn, case)
                return case
            return self._cases[turn]

        def noted(*arguments):
            figures.append(None)
            with unobserved():
                result = run_auction(*arguments)
            figures[-1] = figures_of(result)
            return result

        with patch.object(trial, "run_auction", noted), patch.object(GivenFacts, "case", case_of):
            return Seen(figures, run_scenario(self.scenario, self._choice).passed)


class CaseProbe:
    """A case, and the case of each auction that could follow it."""

    def __init__(self, name, case):
        self.name, self.case = name, case

    def run(self, reread=True):
        try:
            result = run_auction(self.case, EDITIONS[self.case.terms])
            figures = figures_of(result)
            for kind in Next:
                with suppress(InputError):
                    figures[f"{kind} auction"] = _facts(
                        next_case(result, EDITIONS[result.terms], kind, result.terms, {})
                    )
        except Exception:
            return Seen([None])
        return Seen([figures])


def _facts(case):
    tables = (
        "participants",
        "direct_customers",
        "lots",
        "excusals",
        "minimum_bids",
        "specifications",
    )
    return {"auction": case.auction} | {name: list(getattr(case, name)) for name in tables}


def scenario_probes(paths, files):
    """The probes, and the lines of some files that reading their facts executes."""
    reading = defaultdict(set)

    def traced(*arguments):
        with _tracing(files, reading):
            return _read_case(*arguments)

    with patch.object(GivenFacts, "case", traced):
        runs = [(each, run_scenario(each, trial.EditionChoice())) for each in read_scenarios(paths)]
    if failing := [each.id for each, run in runs if not run.passed]:
        raise SystemExit(f"These fail with no mutant applied: {', '.join(failing)}")
    probes = [ScenarioProbe(each, terms) for each, run in runs for terms in run.editions.values()]
    return probes, reading


def case_probes(number):
    """The sample, and the same generated cases each time."""
    probes = [CaseProbe("sample", load_case("sample"))]

    @seed(1)
    @settings(
        max_examples=number,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(cases())
    def collect(case):
        probes.append(CaseProbe(f"generated-{len(probes)}", case))

    collect()
    return probes


class Bench:
    """Probes, with what each gives on sound code and which lines of some files it executes."""

    def __init__(self, probes, files):
        self.sound, self._lines, self._orders = {}, {}, {}
        for probe in probes:
            self._lines[probe] = defaultdict(set)
            with _tracing(files, self._lines[probe]):
                self.sound[probe] = probe.run()

    def reaching(self, mutant):
        """The probes that can meet a mutant, with those that take different paths first."""
        if mutant.file is None:
            return _spread(list(self.sound))
        return [
            probe
            for probe in self._order(mutant)
            if not self._lines[probe][mutant.file].isdisjoint(mutant.lines)
        ]

    def promote(self, mutant, probe):
        """A probe that showed up one fault in a function is likely to show up the next."""
        if mutant.file is not None:
            order = self._order(mutant)
            order.insert(0, order.pop(order.index(probe)))

    def _order(self, mutant):
        key = mutant.file, mutant.scope
        if key not in self._orders:
            paths = defaultdict(list)
            for probe, lines in self._lines.items():
                paths[frozenset(lines[mutant.file].intersection(mutant.scope))].append(probe)
            turns = zip_longest(*map(_spread, paths.values()))
            self._orders[key] = [probe for turn in turns for probe in turn if probe]
        return self._orders[key]


def _spread(probes):
    """Neighbours are alike, so take them far apart."""
    return [probe for start in range(17) for probe in probes[start::17]]


@contextmanager
def _tracing(files, lines):
    def on_line(frame, *_):
        lines[frame.f_code.co_filename].add(frame.f_lineno)
        return on_line

    previous = sys.gettrace()
    sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename in files else None)
    try:
        yield
    finally:
        sys.settrace(previous)
