"""Find the readings that a scenario rests on, and the choice of each that another system takes."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from attrs import evolve

from auction_terms.acceptance.conformance.answers import Answers, LeftOut
from auction_terms.acceptance.conformance.case_set import ScenarioAuction
from auction_terms.acceptance.conformance.reach import MINIMUMS, REACH
from auction_terms.acceptance.figures import FINDING, Expectation, ScenarioRun
from auction_terms.acceptance.reconciliation.differences import differences
from auction_terms.acceptance.reconciliation.reruns import rerun
from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.acceptance.running import ScenarioResult
from auction_terms.acceptance.trial import Trial
from auction_terms.editions import Edition, register
from auction_terms.model.problems import InputError
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.model.readings import CHOICES
from auction_terms.model.result import Result
from auction_terms.model.workings import Next
from auction_terms.procedure import run_auction
from auction_terms.procedure.observation import noting_calls
from auction_terms.procedure.sequence import next_case
from auction_terms.results.figures.lookup import Figures, Key
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.readings.reliance import relied_on

_MOST_RERUNS = 200


@cache
def _not_firm() -> dict[str, register.Reading]:
    return {each.name: each for each in register.readings() if each.confidence != "firm"}


def our_choices(names: Collection[str], result: Result) -> dict[str, str]:
    """The choice that a result takes of each of these readings, to follow "our choice that"."""
    return {
        name: STATEMENTS[name][result.readings[name]] if reading.switchable else reading.taken
        for name, reading in _not_firm().items()
        if name in names
    }


def with_marks(scenario: ScenarioResult, trial: Trial) -> ScenarioResult:
    """The scenario, marked with each choice of ours that it rests on."""
    marks: dict[str, str] = {}
    for auction in () if scenario.fault else trial.auctions:
        result = auction.result
        marks |= our_choices(_rested_on(auction, trial.editions[result.terms]), result)
    return evolve(scenario, rests_on=marks)


def _rested_on(auction: ScenarioRun, edition: Edition) -> set[str]:
    result, called = auction.result, set[str]()
    with noting_calls(called):
        as_run = _failed_checks(auction, result)
    _, *others = _under_each_choice(result, edition, fixed=result.case.readings)
    moved = [each.readings for each in others if _failed_checks(auction, each) != as_run]
    carried = _relied_on_next(result, edition) if "auction_carried" in called else ()
    return {*_needed(moved, result), *relied_on(result), *carried}


def _failed_checks(auction: ScenarioRun, result: Result) -> list[object] | None:
    """What the auction's Then steps find wrong in a result; None if they cannot be applied."""
    run = ScenarioRun(result)
    try:
        return [failed for check in auction.checks for failed in check(run)]
    except InputError:
        return None


def _relied_on_next(result: Result, edition: Edition) -> Iterator[str]:
    """The readings behind the next auction's minimums. It has no bids yet to raise any other."""
    for kind in Next:
        with suppress(InputError):  # no auction of that kind can follow
            following = run_auction(next_case(result, edition, kind, result.terms, {}), edition)
            yield from (name for name in relied_on(following) if REACH.get(name) is MINIMUMS)


def unswitchable_causes(
    result: Result, edition: Edition, theirs: Theirs, wrong: Collection[Key] = ()
) -> list[str]:
    """The readings with no switch that could, between them, account for every difference.

    `wrong` adds answers that `theirs` only implies, and findings. A reading is ruled out if the
    system gives all the figures that it decides, and they are ours.
    """
    keys = [*wrong, *(each.key for each in differences(result, theirs))]
    differing = {key.figure for key in keys if key.figure in FIGURES}
    findings = {key.bid for key in keys if key.figure == FINDING}
    ours, causes = Figures(result), []
    unexplained = set(differing)
    for name in (each for each in relied_on(result) if each in REACH and each in _not_firm()):
        decides, moves = REACH[name]
        decided = (key for figure in decides for key in ours.keys(figure))
        unseen = any(key not in theirs.figures and ours[key] is not None for key in decided)
        if differing.intersection(decides) or (unseen and differing.intersection(moves)):
            unexplained -= {*decides, *moves}
            causes.append(name)
        elif _not_firm()[name].paragraph_in(edition) in findings:
            causes.append(name)
    own_paragraphs = {_not_firm()[name].paragraph_in(edition) for name in causes}
    # Once a figure has moved, any finding may follow from it.
    return [] if unexplained or not (differing or findings <= own_paragraphs) else causes


def mixed_causes(result: Result, edition: Edition, theirs: Theirs) -> list[str]:
    """The switches that bring us nearest to their figures, with readings that explain the rest."""
    runs = _under_each_choice(result, edition)
    nearest = min(runs, key=lambda each: len(differences(each, theirs)))
    if not (switched := sorted(_changed(nearest.readings, result))):
        return []
    rest = unswitchable_causes(nearest, edition, theirs)
    return [*switched, *rest] if rest or not differences(nearest, theirs) else []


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
    results = _under_each_choice(result, auction.edition)
    runs = [(each.readings, Answers.ours(each)) for each in results]
    ours = runs[0][1]
    fits = [chosen for chosen, answers in runs if _alike(asked, answers, theirs)]
    moved = [chosen for chosen, answers in runs if not _alike(asked, ours, answers)]
    if not fits:
        return []
    turning = _needed(moved, result)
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


def _needed(moved: Iterable[Mapping[str, str]], result: Result) -> set[str]:
    """The readings that move the answers, but not those that only go along with one that does."""
    changes = [_changed(each, result) for each in moved]
    return {name for it in changes if not any(other < it for other in changes) for name in it}


def _under_each_choice(ours: Result, edition: Edition, fixed: Collection[str] = ()) -> list[Result]:
    """Our result, and then one for each mix of choices. One choice may raise another question."""
    results = [ours]
    seen = {frozenset(results[0].readings.items())}
    for result in results:
        for name in (each for each in result.consulted if each not in fixed):
            for chosen in ({**result.readings, name: choice} for choice in CHOICES[name]):
                if frozenset(chosen.items()) not in seen and len(seen) < _MOST_RERUNS:
                    seen.add(frozenset(chosen.items()))
                    if other := rerun(evolve(result.case, readings=chosen), edition, chosen):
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
        # Another reading can give the same answers, so one choice may fit a system that obeys.
        alike = (each for each in shown if each.reading == name and each.named)
        switches = len({each.expected for each in alike}) > 1 and not any(it.departs for it in own)
        if not switches and (everywhere := _fitting_all(choices, own)):
            yield ReadingTaken(name, everywhere, obeys=False, consistent=True)
        elif own:
            obeys = not any(each.named and each.departs for each in own)
            default = _fitting_all(choices, unnamed)
            yield ReadingTaken(name, default, obeys, obeys and bool(default or not unnamed))


def _fitting_all(choices: Sequence[str], shown: Sequence[ReadingEvidence]) -> tuple[str, ...]:
    return tuple(it for it in choices if shown and all(it in each.fitting for each in shown))
