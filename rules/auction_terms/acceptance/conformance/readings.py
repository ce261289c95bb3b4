"""Work out which choice of each open reading another system takes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from attrs import evolve

from auction_terms.acceptance.conformance.answers import Answers, LeftOut
from auction_terms.acceptance.conformance.case_set import ScenarioAuction
from auction_terms.acceptance.figures import Expectation
from auction_terms.acceptance.reconciliation.reruns import rerun
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Result

_MOST_RERUNS = 200


class ReadingEvidence(NamedTuple):
    """What one auction shows of one reading."""

    reading: str
    named: bool  # whether the case names a choice
    expected: str
    fitting: frozenset[str]  # the choices under which we give their answers

    @property
    def departs(self) -> bool:
        return self.expected not in self.fitting


def evidence(
    auction: ScenarioAuction, asked: Sequence[Expectation], theirs: Answers
) -> list[ReadingEvidence]:
    """Evidence on each reading that the questions turn on; none if no choices fit the answers."""
    result = auction.outcome.result
    if not result.consulted:
        return []
    runs = [(each.readings, Answers.ours(each)) for each in _under_each_choice(auction)]
    ours = runs[0][1]
    fits = [chosen for chosen, answers in runs if _alike(asked, answers, theirs)]
    moved = [chosen for chosen, answers in runs if not _alike(asked, ours, answers)]
    if not fits:
        return []
    # A reading counts only where it is needed: not where another has already moved the answers.
    turning = {name for chosen in _fewest(moved, result) for name in _changed(chosen, result)}
    return [
        ReadingEvidence(
            name, name in result.case.readings, result.readings[name], _choices(name, fits)
        )
        for name in CHOICES
        if name in turning
    ]


def _choices(name: str, fits: Iterable[Mapping[str, str]]) -> frozenset[str]:
    return frozenset(chosen[name] for chosen in fits)


def _changed(chosen: Mapping[str, str], result: Result) -> set[str]:
    return {name for name, choice in chosen.items() if choice != result.readings[name]}


def _fewest(all_chosen: list[Mapping[str, str]], result: Result) -> Iterator[Mapping[str, str]]:
    changes = [_changed(each, result) for each in all_chosen]
    for chosen, changed in zip(all_chosen, changes, strict=True):
        if not any(other < changed for other in changes):
            yield chosen


def _under_each_choice(auction: ScenarioAuction) -> list[Result]:
    """Our result, and then one for each mix of choices. One choice may raise another question."""
    results = [auction.outcome.result]
    seen = {frozenset(results[0].readings.items())}
    for result in results:
        for name in result.consulted:
            for chosen in ({**result.readings, name: choice} for choice in CHOICES[name]):
                if frozenset(chosen.items()) not in seen and len(seen) < _MOST_RERUNS:
                    seen.add(frozenset(chosen.items()))
                    if other := rerun(
                        evolve(result.case, readings=chosen), auction.edition, chosen
                    ):
                        results.append(other)
    return results


def _alike(asked: Sequence[Expectation], ours: Answers, other: Answers) -> bool:
    for question in asked:
        with suppress(LeftOut):
            if not ours.agree(question, ours.to(question), other.to(question)):
                return False
    return True


class ReadingTaken(NamedTuple):
    """The reading that a system takes, over all the auctions that show it."""

    reading: str
    choices: tuple[str, ...]  # those that fit wherever it does not do as the case says
    obeys: bool  # whether it takes a choice that a case names
    consistent: bool

    @property
    def words(self) -> str:
        """The choice that the system takes, in a sentence."""
        if not self.consistent:
            return "No one choice gives all of its answers, which is a fault."
        takes = "; or that ".join(map(self._stated, self.choices))
        if not self.obeys:
            return f"It takes it that {takes}."
        otherwise = f" Otherwise it takes it that {takes}." if takes else ""
        return f"It takes the choice that a case names.{otherwise}"

    def _stated(self, choice: str) -> str:
        default = ", our default" if choice == CHOICES[self.reading][0] else ""
        return f"{STATEMENTS[self.reading][choice]} ({choice}{default})"


def stances(shown: Sequence[ReadingEvidence]) -> Iterator[ReadingTaken]:
    """The choice taken of each reading on which the answers tell the choices apart."""
    for name, choices in CHOICES.items():
        own = [each for each in shown if each.reading == name and each.fitting != set(choices)]
        unnamed = [each for each in own if not each.named]
        if everywhere := _fitting_all(choices, own):
            yield ReadingTaken(name, everywhere, obeys=False, consistent=True)
        elif own:
            obeys = not any(each.named and each.departs for each in own)
            default = _fitting_all(choices, unnamed)
            yield ReadingTaken(name, default, obeys, obeys and bool(default or not unnamed))


def _fitting_all(choices: Sequence[str], shown: Sequence[ReadingEvidence]) -> tuple[str, ...]:
    return tuple(it for it in choices if shown and all(it in each.fitting for each in shown))
