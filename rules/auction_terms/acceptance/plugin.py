"""The vocabulary as pytest-bdd steps.

It has no entry point, so it touches no project that does not ask for it in its `conftest.py`:

    pytest_plugins = ["auction_terms.acceptance.plugin"]
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pytest
from pytest_bdd import given, parser, then, when
from pytest_bdd.parsers import StepParser

from auction_terms.acceptance.notation import read_tag
from auction_terms.acceptance.running import failure_text
from auction_terms.acceptance.scenarios import Step
from auction_terms.acceptance.steps import GRAMMAR
from auction_terms.acceptance.trial import Choice, Trial
from auction_terms.cases.terms import find_terms
from auction_terms.model.problems import InputError

_CHOICE = pytest.StashKey[Choice]()
_TRIAL = pytest.StashKey[Trial]()
_STEP = pytest.StashKey[tuple[parser.Feature, parser.Step]]()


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
    config.stash[_CHOICE] = Choice(instead=instead)


@pytest.hookimpl(tryfirst=True)
def pytest_bdd_apply_tag(tag: str, function: Callable[..., object]) -> object:
    """Make `@clause:5.3` a marker that `-m 'clause(paragraph="5.3")'` selects. Leave other tags."""
    citation = read_tag(tag)
    return citation and pytest.mark.clause(**citation._asdict())(function)


class _Vocabulary(StepParser):
    """Matches any of our steps of one kind, and no others."""

    def is_matching(self, name: str) -> bool:
        return GRAMMAR.match(self.name, name) is not None

    def parse_arguments(self, name: str) -> dict[str, Any]:
        return {}


def pytest_bdd_before_step(
    request: pytest.FixtureRequest, feature: parser.Feature, step: parser.Step
) -> None:
    request.node.stash[_STEP] = feature, step


@given(_Vocabulary("given"))
@when(_Vocabulary("when"))
@then(_Vocabulary("then"))
def _perform(request: pytest.FixtureRequest) -> None:
    feature, step = request.node.stash[_STEP]
    fresh = Trial(Path(feature.filename).parent, request.config.stash[_CHOICE])
    trial = request.node.stash.setdefault(_TRIAL, fresh)
    with _reported(feature):
        GRAMMAR.perform(trial, _as_ours(step))
    if trial.failures:
        _fail(feature, failure_text(trial.failures, trial.editions))


def pytest_bdd_after_step(
    request: pytest.FixtureRequest,
    feature: parser.Feature,
    scenario: parser.Scenario,
    step: parser.Step,
) -> None:
    """Fail a scenario of ours that ends with something unchecked."""
    if _TRIAL in request.node.stash and step is scenario.steps[-1]:
        with _reported(feature):
            request.node.stash[_TRIAL].finish(f"line {scenario.line_number}")


def pytest_bdd_step_func_lookup_error(
    request: pytest.FixtureRequest, feature: parser.Feature, step: parser.Step
) -> None:
    """Suggest the nearest step, but only in a scenario that has already used one of ours."""
    if _TRIAL in request.node.stash:
        with _reported(feature):
            GRAMMAR.perform(request.node.stash[_TRIAL], _as_ours(step))


def _as_ours(step: parser.Step) -> Step:
    rows = step.datatable.rows if step.datatable else []
    table = [[cell.value for cell in row.cells] for row in rows]
    lines = [row.location.line for row in rows]
    return Step(step.type, step.keyword, step.name, step.line_number, table, lines)


@contextmanager
def _reported(feature: parser.Feature) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        _fail(feature, str(error))


def _fail(feature: parser.Feature, message: str) -> None:
    raise pytest.fail.Exception(f"{feature.filename}\n{message}", pytrace=False) from None
