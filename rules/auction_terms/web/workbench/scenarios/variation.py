"""Run a scenario on changed figures, and restate what it expects to match the new outcome."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import NamedTuple

from attrs import evolve

from auction_terms.acceptance import steps as actions
from auction_terms.acceptance.checks import FailedCheck
from auction_terms.acceptance.notation import tag_for
from auction_terms.acceptance.running import trials_of
from auction_terms.acceptance.scenarios import Scenario
from auction_terms.acceptance.step import Step, line_at
from auction_terms.acceptance.trial import Trial
from auction_terms.acceptance.writing import (
    WrittenStep,
    charges_step,
    expectations,
    feature,
    terms_stated,
)
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.result import Result
from auction_terms.version import __version__

_NAME_TERMS = (actions.one_edition, actions.several_editions, actions.every_edition)
_CHECK_ONE_FIGURE = (actions.one_figure, actions.pays, actions.ranks, actions.clears)
_RUN = Step("when", "", "the auction is run", 0)
_MODEL_OUTPUT = (
    f"The expected figures are this model's output (auction-terms {__version__}):\n"
    "they show when a result changes, not that it was right."
)


class Restated(NamedTuple):
    """A step, beside the same step with the new outcome in it."""

    before: Step
    after: Step | None  # None if no such step can state the new outcome
    remarks: Sequence[str] = ()  # what happens instead

    @property
    def changed(self) -> bool:
        return self.after != self.before


class Variation(NamedTuple):
    """What came of a scenario on changed figures."""

    steps: Sequence[Restated]
    scenario: Scenario  # which expects the new outcome

    def as_feature(self) -> str:
        """A feature file, which has been seen to pass. It is no example of any sentence."""
        kept = evolve(self.scenario, name=f"{self.scenario.name} (with my figures)")
        result, trial = next(trials_of([kept], None))
        if not result.passed:
            failed = (Problem(each.place, each.cause) for each in _failed_checks(trial))
            raise InputError(*trial.faults, *failed)
        tags = [tag for tag in kept.tags if any(result.reaches(tag, it) for it in result.editions)]
        text = f"{' '.join(map(tag_for, tags))}\n{kept.text}".lstrip()
        return feature("My scenario", text, comment=_MODEL_OUTPUT)


def action_of(step: Step) -> tuple[object, Mapping[str, str]]:
    """The function that carries a step out, and what fills the step's blanks."""
    found = actions.GRAMMAR.match(step.kind, step.text)
    return (found[0].action, found[1]) if found else (None, {})


def with_steps(scenario: Scenario, steps: Iterable[Step]) -> Scenario:
    """The scenario with these steps, numbered afresh. Comments go: they explain the old figures."""
    lines, numbered = count(1), list[Step]()
    for step in steps:
        keyword = "And" if numbered and numbered[-1].kind == step.kind else step.kind.title()
        line, rows = next(lines), [next(lines) for _ in step.table]
        numbered.append(Step(step.kind, f"{keyword} ", step.text, line, step.table, rows))
    return evolve(scenario, line=0, steps=tuple(numbered))


def under_one_edition(scenario: Scenario, terms: str) -> Scenario:
    """The scenario under these Terms; by default, under the last of those that it names."""
    naming = [step for step in scenario.steps if action_of(step)[0] in _NAME_TERMS]
    if not terms and any(action_of(step)[0] is not actions.one_edition for step in naming):
        terms = next((each.id for each in reversed(_trial(scenario).named)), "")
    if not terms or not naming:  # with none, each When step names its own
        return with_steps(scenario, scenario.steps)
    others = (step for step in scenario.steps if step not in naming)
    return with_steps(scenario, [Step("given", "", terms_stated(terms), 0), *others])


def vary(scenario: Scenario) -> Variation:
    """Run a scenario that has one edition at a time. Facts that cannot be read are refused."""
    trial = _trial(scenario)
    failed = _failed_checks(trial)
    ran = _with_runs_for_refusals(scenario, {line_at(each.place) for each in failed})
    if ran != scenario:
        trial = _trial(ran)
        failed = _failed_checks(trial)
    _refuse_bad_facts(ran, trial)
    results = (each.result for each in trial.auctions)
    restated, kept, result, left_out = [], list[Step](), None, False
    for step, run in zip(scenario.steps, ran.steps, strict=True):
        if left_out and result and step.kind != "then":
            kept += _pinned(result)
            left_out = False
        if run.kind == "when":
            result = next(results)
        if run != step:
            restated.append(Restated(step, None, ["The facts are accepted."]))
            kept += [run, *_pinned(result)] if result else []
            continue
        restated.append(_restated(step, failed, trial.faults, result))
        kept += filter(None, [restated[-1].after])
        left_out = left_out or not restated[-1].after
    kept += _pinned(result) if left_out and result else []
    return Variation(restated, with_steps(scenario, kept))


def _with_runs_for_refusals(scenario: Scenario, lines: Collection[int | None]) -> Scenario:
    """Run the auction in place of each expected refusal on these lines, which did not come."""
    steps = (
        _RUN._replace(line=step.line)
        if step.line in lines and action_of(step)[0] is actions.refusal
        else step
        for step in scenario.steps
    )
    return evolve(scenario, steps=tuple(steps))


def _trial(scenario: Scenario) -> Trial:
    for _, trial in trials_of([scenario], None):
        return trial
    raise InputError(Problem(scenario.name, "runs no auction", "Choose another example."))


def _failed_checks(trial: Trial) -> list[FailedCheck]:
    return [each for found in trial.differences.values() for each in found]


def _lines(step: Step) -> set[int]:
    return {step.line, *step.row_lines}


def _refuse_bad_facts(scenario: Scenario, trial: Trial) -> None:
    """A fault in a Then step is no bar, if every auction ran: it may name a bid that has gone."""
    stated = {line for step in scenario.steps if step.kind == "given" for line in _lines(step)}
    runs = sum(step.kind == "when" for step in scenario.steps)
    if in_facts := [each for each in trial.faults if line_at(each.place) in stated]:
        raise InputError(*dict.fromkeys(in_facts))
    if len(trial.auctions) < runs:
        raise InputError(trial.faults[0])


def _restated(
    step: Step, failed: Sequence[FailedCheck], faults: Sequence[Problem], result: Result | None
) -> Restated:
    own = [each for each in failed if line_at(each.place) in _lines(step)]
    if causes := [f"{each.cause}." for each in faults if line_at(each.place) in _lines(step)]:
        return Restated(step, None, causes)
    if not own:
        return Restated(step, step)
    action, blanks = action_of(step)
    if action in _CHECK_ONE_FIGURE:
        return Restated(step, step._replace(text=f"{own[0].what} is {own[0].actual}"))
    if result and action in (actions.finding, actions.no_finding):
        paragraph = blanks["paragraph"]
        found = [each.message for each in result.findings if each.paragraph == paragraph]
        text = f"there is {'a' if found else 'no'} finding under {paragraph}"
        return Restated(step, step._replace(text=text), found)
    if all(each.column is not None for each in own):
        new = {(line_at(each.place), each.column): each.actual for each in own}
        table = [
            [new.get((line, column), cell) for column, cell in enumerate(row)]
            for line, row in zip(step.row_lines, step.table, strict=True)
        ]
        return Restated(step, step._replace(table=table))
    if result and action in (actions.charges, actions.no_charges):
        return Restated(step, _then(charges_step(result)))
    return Restated(step, None, [f"{each.what}: {each.actual}." for each in own])


def _pinned(result: Result) -> Iterator[Step]:
    """The whole result, to stand in for a check that could not be restated."""
    return (_then(each) for each in expectations(result) if each[1] or not each[0].endswith(":"))


def _then(written: WrittenStep) -> Step:
    text, rows = written
    columns = list(dict.fromkeys(key for row in rows for key, cell in row.items() if cell))
    cells = [[row.get(column, "") for column in columns] for row in rows]
    return Step("then", "", text, 0, [columns, *cells] if rows else ())
