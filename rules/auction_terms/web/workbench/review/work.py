"""The slow parts of a review, each run as a job. An edition cannot leave a job, so its id does."""

from collections.abc import Sequence
from pathlib import Path

from attrs import evolve

from auction_terms.acceptance.running import ScenarioResult, trials_of
from auction_terms.acceptance.scenarios import read_scenarios
from auction_terms.cases.terms import find_terms
from auction_terms.formats.report import render
from auction_terms.model.problems import InputError, Problem
from auction_terms.review.matrix import observe
from auction_terms.review.pack import auditors_pack
from auction_terms.review.sources import read_source
from auction_terms.review.subject import Subject
from auction_terms.texts import Document, TextComparison
from auction_terms.web.workbench.jobs import progress

PACK_FORMATS = {"html": "a web page", "xlsx": "a workbook", "docx": "a Word file"}
ScenarioRun = list[tuple[list[str], ScenarioResult]]


def scenario_run(draft: str | None, features: Sequence[str] = ()) -> ScenarioRun:
    """The shipped scenarios or some `features`, under a draft or else every edition.

    Each comes with its editions' ids.
    """
    instead = find_terms(draft, draft) if draft else None
    run = trials_of(progress(read_scenarios(features), unit="scenarios"), instead)
    return [(list(each.editions), evolve(each, editions={})) for each, _ in run]


def own_scenario_run(
    draft: str | None, features: Sequence[str]
) -> tuple[ScenarioRun, list[Problem]]:
    """The user's scenarios, and what is wrong with each file that could not be run."""
    run: ScenarioRun = []
    problems: list[Problem] = []
    for each in features:
        try:
            run += scenario_run(draft, [each])
        except InputError as error:
            problems += error.problems
    return run, problems


def official_text(name: str) -> tuple[Document, TextComparison]:
    """A user's text, set against the held edition that it is nearest to."""
    source = read_source(Path(name))
    return source.document, source.comparison


def pack_files(subject: Subject) -> dict[str, str | bytes]:
    """The auditor's pack, by format. It says that its scenarios were run for it, so they are."""
    edition, sources = subject.read()
    matrix = observe(edition, sources=sources, reviews=subject.reviews(), features=subject.features)
    pack = auditors_pack(matrix, subject.files)
    return {form: render(pack, form) for form in PACK_FORMATS}
