"""Run a scenario on changed figures, and restate what it expects to match the new outcome."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import count, product, takewhile
from typing import NamedTuple

from attrs import evolve

from auction_terms.acceptance import steps as actions
from auction_terms.acceptance.checks import FailedCheck
from auction_terms.acceptance.figures import BID, BIDDER, FIGURES, LOT, ScenarioRun
from auction_terms.acceptance.notation import tag_for
from auction_terms.acceptance.overrides import NAME_TERMS
from auction_terms.acceptance.running import trials_of
from auction_terms.acceptance.scenarios import Scenario
from auction_terms.acceptance.step import Step, line_at
from auction_terms.acceptance.steps import RESULT_HEADINGS, action_of
from auction_terms.acceptance.tables import read_table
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

_CHECK_ONE_FIGURE = (actions.one_figure, actions.pays, actions.ranks, actions.clears)
_RUN = Step("when", "", "the auction is run", 0)
_SAID_OF_A_NEW = {
    BID: ["validity", "allocation"],
    BIDDER: ["Minimum Bid Requirement", "tier", "charge"],
    LOT: ["status", "Auction Clearing Price"],
}
_Subjects = Mapping[str, Sequence[str]]  # the ids of bids, bidders and Lots, by their column
_MODEL_OUTPUT = (
    f"The expected figures are this model's output (auction-terms {__version__}):\n"
    "they show when a result changes, not that it was right."
)


class Restated(NamedTuple):
    """A step, beside the same step with the new outcome in it."""

    before: Step
    after: Step | None  # None if no such step can state the new outcome
    remarks: Sequence[str] = ()  # what happens instead
    added: Sequence[Step] = ()  # which follow it, to state what the example's own steps cannot

    @property
    def changed(self) -> bool:
        return self.after != self.before or bool(self.added)


class Variation(NamedTuple):
    """What came of a scenario on changed figures."""

    steps: Sequence[Restated]
    scenario: Scenario  # which expects the new outcome

    def restated(self, step: Step) -> Restated:
        """What became of the step on a line. One whose table was emptied was not run."""
        found = (each for each in self.steps if each.before.line == step.line)
        return next(found, Restated(step, None))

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
    scenario = evolve(scenario, steps=scenario.prevailing_steps)
    naming = [step for step in scenario.steps if action_of(step)[0] in NAME_TERMS]
    if not terms and any(action_of(step)[0] is not actions.one_edition for step in naming):
        terms = next((each.id for each in reversed(_trial(scenario).named)), "")
    if not terms or not naming:  # with none, each When step names its own
        return with_steps(scenario, scenario.steps)
    others = (step for step in scenario.steps if step not in naming)
    return with_steps(scenario, [Step("given", "", terms_stated(terms), 0), *others])


def vary(scenario: Scenario, example: Scenario) -> Variation:
    """Run an example of one edition on changed figures. Facts that cannot be read are refused."""
    trial = _trial(scenario)
    failed = _failed_checks(trial)
    ran = _with_runs_for_refusals(scenario, {line_at(each.place) for each in failed})
    if ran != scenario:
        trial = _trial(ran)
        failed = _failed_checks(trial)
    _refuse_bad_facts(ran, trial)
    runs, earlier = iter(trial.auctions), iter(_trial(example).auctions)
    restated: list[Restated] = []
    for step, performed in zip(scenario.steps, ran.steps, strict=True):
        if performed != step:
            accepted = [performed, *_pinned(next(runs).result)]
            restated.append(Restated(step, None, ["The facts are accepted."], accepted))
        elif step.kind == "when":
            run = next(runs)
            new = _new_subjects(run, next(earlier, run))
            checks = [
                _restated(each, failed, trial.faults, run, new) for each in _checks_of(step, ran)
            ]
            restated += [Restated(step, step), *_completed(checks, run, new)]
        elif all(each.before != step for each in restated):
            restated.append(_restated(step, failed, trial.faults, None, {}))
    kept = [step for each in restated for step in (each.after, *each.added) if step]
    return Variation(restated, with_steps(scenario, kept))


def _checks_of(when: Step, scenario: Scenario) -> Iterator[Step]:
    """The Then steps that follow a When step."""
    following = scenario.steps[scenario.steps.index(when) + 1 :]
    return takewhile(lambda step: step.kind == "then", following)


def _subjects(run: ScenarioRun) -> _Subjects:
    bids, bidders = run.result.bids, run.result.case.bidders
    return {BID: [it.id for it in bids], BIDDER: [it.id for it in bidders], LOT: list(run.lots)}


def _new_subjects(run: ScenarioRun, example: ScenarioRun) -> _Subjects:
    known = _subjects(example)
    return {key: [it for it in ids if it not in known[key]] for key, ids in _subjects(run).items()}


def _completed(checks: Sequence[Restated], run: ScenarioRun, new: _Subjects) -> list[Restated]:
    """One run's checks, followed by whatever of its outcome they leave unsaid."""
    added: list[Step] = []
    if not all(each.after for each in checks):
        added += _pinned(run.result)
    else:
        said = {key for each in checks if each.after for key in _extensible_by(each.after, run)}
        unsaid = {key: [] if key in said else ids for key, ids in new.items()}
        # A bid's own outcome is enough for the bidder that came with it.
        bidding = {each.bid.bidder for each in run.result.bids if each.id in new[BID]}
        unsaid[BIDDER] = [each for each in unsaid[BIDDER] if each not in bidding]
        for key in filter(unsaid.get, unsaid):
            columns = [key, *([LOT] if key == BIDDER else []), *_SAID_OF_A_NEW[key]]
            table = [columns, *_new_rows(columns, run, {key: unsaid[key]})]
            added.append(Step("then", "", "the results are:", 0, table))
    return [*checks[:-1], *(each._replace(added=added) for each in checks[-1:])]


def _extensible_by(step: Step, run: ScenarioRun) -> list[str]:
    """The columns that name a row of a table of results, if a row can be made for a newcomer."""
    if action_of(step)[0] is not actions.table_of_figures:
        return []
    columns = _columns(step)
    named = [each for each in columns if each not in FIGURES]
    needed = {key for each in columns if each in FIGURES for key in FIGURES[each].keys}
    implied = set() if run.result.lots[1:] else {LOT}
    fits = set(named) <= needed <= {*named, *implied} and not (BID in named and named[1:])
    return named if fits else []


def _columns(step: Step) -> list[str]:
    headings = step._replace(table=[step.table[0]] * 2, row_lines=[step.line] * 2)
    return read_table(headings, RESULT_HEADINGS, lambda _: None).columns


def _new_rows(columns: Sequence[str], run: ScenarioRun, new: _Subjects) -> Iterator[list[str]]:
    """A row of results for each bid, bidder or Lot that the example did not have."""
    keys, subjects = [each for each in columns if each not in FIGURES], _subjects(run)
    for ids in product(*(subjects[key] for key in keys)):
        whose = {LOT: subjects[LOT][0]} | dict(zip(keys, ids, strict=True))
        if any(whose[key] in new.get(key, ()) for key in keys):
            yield [
                FIGURES[each].shown(run, *(whose[key] for key in FIGURES[each].keys))
                if each in FIGURES
                else whose[each]
                for each in columns
            ]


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
    step: Step,
    failed: Sequence[FailedCheck],
    faults: Sequence[Problem],
    run: ScenarioRun | None,
    new: _Subjects,
) -> Restated:
    own = [each for each in failed if line_at(each.place) in _lines(step)]
    faults = [each for each in faults if line_at(each.place) in _lines(step)]
    causes = list(dict.fromkeys(f"{each.cause}." for each in faults))
    action, blanks = action_of(step)
    gone = {line_at(each.place) for each in faults}
    if run and action is actions.table_of_figures and gone <= set(step.row_lines[1:]):
        table = [row for line, row in _corrected(step, own).items() if line not in gone]
        table += _new_rows(_columns(step), run, new) if _extensible_by(step, run) else []
        return Restated(step, step._replace(table=table) if table[1:] else None, causes)
    if causes:
        return Restated(step, None, causes)
    if not own:
        return Restated(step, step)
    result = run.result if run else None
    if action in _CHECK_ONE_FIGURE:
        return Restated(step, step._replace(text=f"{own[0].what} is {own[0].actual}"))
    if result and action in (actions.finding, actions.no_finding):
        paragraph = blanks["paragraph"]
        found = [each.message for each in result.findings if each.paragraph == paragraph]
        text = f"there is {'a' if found else 'no'} finding under {paragraph}"
        return Restated(step, step._replace(text=text), found)
    if all(each.column is not None for each in own):
        return Restated(step, step._replace(table=[*_corrected(step, own).values()]))
    if result and action in (actions.charges, actions.no_charges):
        return Restated(step, _then(charges_step(result)))
    return Restated(step, None, [f"{each.what}: {each.actual}." for each in own])


def _corrected(step: Step, failed: Sequence[FailedCheck]) -> dict[int, list[str]]:
    """A step's rows by line, with the actual figure in each cell that failed."""
    actual = {(line_at(each.place), each.column): each.actual for each in failed}
    return {
        line: [actual.get((line, column), cell) for column, cell in enumerate(row)]
        for line, row in zip(step.row_lines, step.table, strict=True)
    }


def _pinned(result: Result) -> Iterator[Step]:
    """The whole result, to stand in for a check that could not be restated."""
    return (_then(each) for each in expectations(result) if each[1] or not each[0].endswith(":"))


def _then(written: WrittenStep) -> Step:
    text, rows = written
    columns = list(dict.fromkeys(key for row in rows for key, cell in row.items() if cell))
    cells = [[row.get(column, "") for column in columns] for row in rows]
    return Step("then", "", text, 0, [columns, *cells] if rows else ())
