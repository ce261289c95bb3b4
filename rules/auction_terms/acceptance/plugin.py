"""The vocabulary as pytest-bdd steps.

It has no entry point, so it touches no project that does not ask for it in its `conftest.py`:

    pytest_plugins = ["auction_terms.acceptance.plugin"]
"""

from collections.abc import Callable
from functools import cache
from itertools import dropwhile
from pathlib import Path
from typing import Any

import pytest
from pytest_bdd import given, parser, then, when
from pytest_bdd.feature import features
from pytest_bdd.parsers import StepParser
from pytest_bdd.scenario import get_step_function

from auction_terms.acceptance.grammar import WHERE_LISTED
from auction_terms.acceptance.hidden_steps import is_worded_as_step
from auction_terms.acceptance.notation import read_example_tag, read_tag
from auction_terms.acceptance.running import failure_text
from auction_terms.acceptance.scenarios import parse
from auction_terms.acceptance.step import Step, at_line
from auction_terms.acceptance.steps import GRAMMAR
from auction_terms.acceptance.trial import EditionChoice, Trial
from auction_terms.cases.terms import find_terms
from auction_terms.formats.files import read_text
from auction_terms.model.problems import InputError

_CHOICE = pytest.StashKey[EditionChoice]()
_TRIAL = pytest.StashKey[Trial]()
_STEP = pytest.StashKey[tuple[parser.Scenario, parser.Step]]()


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption(
        "--auction-terms", metavar="TERMS", help="run auction scenarios under this edition or draft"
    )


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "clause(paragraph, part): the Terms that a scenario tests")
    terms = config.getoption("--auction-terms")
    try:
        instead = find_terms(terms, "--auction-terms") if terms else None
    except InputError as error:
        raise pytest.UsageError(str(error)) from None
    config.stash[_CHOICE] = EditionChoice(instead=instead)


@pytest.hookimpl(tryfirst=True)
def pytest_bdd_apply_tag(tag: str, function: Callable[..., object]) -> object:
    """Make `@clause:5.3` a marker that `-m 'clause(paragraph="5.3")'` selects. Leave other tags."""
    if read_example_tag(f"@{tag}"):
        return function  # it only says which sentence a reviewer sees the scenario under
    citation = read_tag(tag)
    return citation and pytest.mark.clause(**citation._asdict())(function)


class _Vocabulary(StepParser):
    """Matches any of our steps of one kind, and no others."""

    def is_matching(self, name: str) -> bool:
        return GRAMMAR.match(self.name, name) is not None

    def parse_arguments(self, name: str) -> dict[str, Any]:
        return {}


def pytest_collection_finish() -> None:
    """Refuse a file of ours that gave no test, as when its one Scenario is misspelt."""
    for feature in features.values():
        if not feature.scenarios and (problems := _omissions(feature.filename)):
            raise pytest.UsageError(f"{feature.filename}\n{problems}")


def pytest_bdd_before_scenario(feature: parser.Feature) -> None:
    """Refuse a file of ours in which pytest-bdd would pass over a step or a cell."""
    if problems := _omissions(feature.filename):
        _fail(feature, problems)


@cache
def _omissions(filename: str) -> str:
    text = read_text(Path(filename))
    if not any(map(is_worded_as_step, text.splitlines())):
        return ""  # the file is somebody else's
    return "\n".join(str(each.in_file()) for each in parse(text)[1])


def pytest_bdd_before_step(
    request: pytest.FixtureRequest, scenario: parser.Scenario, step: parser.Step
) -> None:
    request.node.stash[_STEP] = scenario, step


@given(_Vocabulary("given"))
@when(_Vocabulary("when"))
@then(_Vocabulary("then"))
def _perform(request: pytest.FixtureRequest) -> None:
    scenario, step = request.node.stash[_STEP]
    _carry_out(request, scenario, step)


def _carry_out(
    request: pytest.FixtureRequest, scenario: parser.Scenario, step: parser.Step
) -> None:
    """Do one step. pytest-bdd stops at a failure, so first try the rest, to report all at once."""
    fresh = Trial(Path(scenario.feature.filename).parent, request.config.stash[_CHOICE])
    trial = request.node.stash.setdefault(_TRIAL, fresh)
    GRAMMAR.perform(trial, _as_ours(step))
    if trial.faults or trial.failures:
        later = [*dropwhile(lambda each: each is not step, scenario.steps)][1:]
        GRAMMAR.perform_all(trial, (_as_ours(each) for each in later if not _theirs(request, each)))
        _finish(trial, scenario)


def _theirs(request: pytest.FixtureRequest, step: parser.Step) -> bool:
    found = get_step_function(request, step)
    return found is not None and not isinstance(found.parser, _Vocabulary)


def _finish(trial: Trial, scenario: parser.Scenario) -> None:
    trial.finish(at_line(scenario.line_number))
    if found := [*filter(None, [failure_text(trial.failures, trial.editions), trial.fault])]:
        _fail(scenario.feature, "\n".join([*found, WHERE_LISTED] if trial.fault else found))


def pytest_bdd_after_step(
    request: pytest.FixtureRequest, scenario: parser.Scenario, step: parser.Step
) -> None:
    """Fail a scenario of ours that ends with something unchecked."""
    if _TRIAL in request.node.stash and step is scenario.steps[-1]:
        _finish(request.node.stash[_TRIAL], scenario)


def pytest_bdd_step_func_lookup_error(
    request: pytest.FixtureRequest, scenario: parser.Scenario, step: parser.Step
) -> None:
    """Suggest the nearest step, but only in a scenario that uses some of ours."""
    if any(GRAMMAR.recognises(each.name) for each in scenario.steps):
        _carry_out(request, scenario, step)


def _as_ours(step: parser.Step) -> Step:
    rows = step.datatable.rows if step.datatable else []
    return Step(
        step.type,
        step.keyword,
        step.name,
        step.line_number,
        table=[[cell.value for cell in row.cells] for row in rows],
        row_lines=[row.location.line for row in rows],
        has_text_block=step.docstring is not None,
    )


def _fail(feature: parser.Feature, message: str) -> None:
    raise pytest.fail.Exception(f"{feature.filename}\n{message}", pytrace=False) from None
