"""Annotate a scenario for a page: put each failure at its cell, or else at its line."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from attrs import fields_dict

from auction_terms.acceptance.checks import FailedCheck
from auction_terms.acceptance.mismatches import Derivation
from auction_terms.acceptance.running import ScenarioResult
from auction_terms.acceptance.scenarios import Scenario
from auction_terms.acceptance.step import Step, line_at
from auction_terms.acceptance.trial import Trial
from auction_terms.model.problems import Problem
from auction_terms.model.words import terms_label

_T = TypeVar("_T")
_Spot = tuple[int | None, int | None]  # a line, and any column of its table


class Mismatch(NamedTuple):
    """A difference, and the editions that gave it."""

    difference: FailedCheck
    editions: Sequence[str]


class AnnotatedScenario(NamedTuple):
    """How a scenario fared. It holds no edition or result, so it can pass between processes."""

    scenario: Scenario
    passed: bool = False
    editions: Sequence[str] = ()  # none, if it was not run
    mismatches: Mapping[_Spot, Sequence[Mismatch]] = {}
    mistakes: Sequence[Problem] = ()
    explanations: Mapping[Derivation, Sequence[str]] = {}  # each with its editions
    marks: str = ""  # the choices of ours that it rests on

    def mismatches_at(self, line: int, column: int | None = None) -> Sequence[Mismatch]:
        """The mismatches in one cell; with no column, those of a step or a row as a whole."""
        return self.mismatches.get((line, column), ())

    def mistakes_at(self, line: int) -> list[Problem]:
        """What is wrongly written on a line."""
        return [each for each in self.mistakes if line_at(each.place) == line]

    @property
    def mistakes_elsewhere(self) -> list[Problem]:
        """The mistakes that are in no step, but in the whole scenario or in a draft it names."""
        lines = {line for step in self.scenario.steps for line in (step.line, *step.row_lines)}
        return [each for each in self.mistakes if line_at(each.place) not in lines]

    @property
    def problems(self) -> list[Problem]:
        """Every mistake and every mismatch."""
        found = (each.difference for here in self.mismatches.values() for each in here)
        return [
            *self.mistakes,
            *(Problem(it.place, it.cause) for it in found),
        ]

    @property
    def steps(self) -> Sequence[Step]:
        """The steps to show: those that prevail, unless that would hide a mistake."""
        every, shown = self.scenario.steps, self.scenario.prevailing_steps
        lines = [line for it in every if it not in shown for line in (it.line, *it.row_lines)]
        return shown if self.is_clear(lines) else every

    def is_clear(self, lines: Iterable[int]) -> bool:
        """Whether nothing went wrong on any of these lines."""
        return {line_at(each.place) for each in self.problems}.isdisjoint(lines)


def annotated(result: ScenarioResult, trial: Trial) -> AnnotatedScenario:
    """Annotate a scenario that was run. What several editions share is given once."""
    labels = {terms: terms_label(terms, it.reconstructed) for terms, it in result.editions.items()}
    differences = _shared(
        (each, labels[terms]) for terms, found in trial.differences.items() for each in found
    )
    mismatches = defaultdict(list)
    for each, editions in differences.items():
        mismatches[line_at(each.place), each.column].append(Mismatch(each, editions))
    return AnnotatedScenario(
        Scenario(**{name: getattr(result, name) for name in fields_dict(Scenario)}),
        result.passed,
        list(labels.values()),
        dict(mismatches),
        list(dict.fromkeys(trial.faults)),
        _shared((each, labels[terms]) for terms, each in trial.explanations.items()),
        result.marks,
    )


def _shared(found: Iterable[tuple[_T, str]]) -> dict[_T, list[str]]:
    editions: dict[_T, list[str]] = defaultdict(list)
    for each, label in found:
        if label not in editions[each]:
            editions[each].append(label)
    return dict(editions)


def by_line(problems: Iterable[Problem]) -> list[tuple[int | None, Problem]]:
    """Each problem once, with its line, in order. Any with no line comes first."""
    found = [(line_at(each.place), each) for each in dict.fromkeys(problems)]
    return sorted(found, key=lambda each: each[0] or 0)
