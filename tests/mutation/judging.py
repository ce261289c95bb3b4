"""Running the features on a mutant, and scoring the verdicts."""

import signal
import tomllib
from collections import Counter
from contextlib import contextmanager
from pathlib import Path

from auction_terms.acceptance.running import run_scenario, run_scenarios
from auction_terms.acceptance.trial import Choice
from auction_terms.editions.uses import with_helpers

TARGET_PERCENT = 95
CPU_SECONDS = 1  # for one scenario, which normally takes a few thousandths
MISMATCH, ERROR, TIMEOUT, SURVIVED = "a failed check", "an error", "a timeout", "survived"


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


class Judge:
    """Knows which scenarios reach which clause."""

    def __init__(self, paths=()):
        results = run_scenarios(paths)
        if failing := [each.id for each in results if not each.passed]:
            raise SystemExit(f"These fail with no mutant applied: {', '.join(failing)}")
        self.reaching = {}  # by clause, then scenario: whether the scenario is tagged with it
        for result in results:
            for terms, provision in sorted(result.calls):
                edition = result.editions[terms]
                tagged = not set(result.tags).isdisjoint(edition.citations(provision))
                reach = self.reaching.setdefault(edition.clauses[provision], {})
                reach.setdefault(result.id, (tagged, result))

    def verdict(self, mutant):
        """How the first scenario to notice the mutant fails."""
        scenarios = self._scenarios(mutant)
        try:
            with mutant.applied():
                for scenario in scenarios:
                    with time_limit():
                        result = run_scenario(scenario, Choice())
                    if not result.passed:
                        return MISMATCH if result.failures else ERROR
        except Timeout:
            return TIMEOUT
        return SURVIVED

    def _scenarios(self, mutant):
        target, found = getattr(mutant.module, mutant.target), {}
        for rule, reach in self.reaching.items():
            in_module = rule.__module__ == mutant.module.__name__
            if target in with_helpers(rule) if callable(target) else in_module:
                found |= reach
        return [scenario for _, scenario in sorted(found.values(), key=lambda each: not each[0])]


def explanations():
    """Why each known survivor survives."""
    groups = tomllib.loads(Path(__file__).with_name("survivors.toml").read_text("utf-8"))
    return {name: group["why"] for group in groups["survivor"] for name in group["mutants"]}


def report(verdicts, explained):
    """The text to print, and whether the run passes."""
    survivors = [name for name, verdict in verdicts.items() if verdict == SURVIVED]
    faults = [f"Unexplained survivor: {name}" for name in survivors if not explained.get(name)]
    faults += [f"Explained, but no survivor: {name}" for name in explained if name not in survivors]
    killed = len(verdicts) - len(survivors)
    if not verdicts or killed * 100 < TARGET_PERCENT * len(verdicts):
        faults.append(f"The score is under {TARGET_PERCENT}%.")
    counts = Counter(verdicts.values())
    ways = ", ".join(f"{counts[way]} by {way}" for way in (MISMATCH, ERROR, TIMEOUT))
    score = f"{killed} of {len(verdicts)} killed ({killed / (len(verdicts) or 1):.1%}): {ways}."
    return "\n".join([*faults, score]), not faults
