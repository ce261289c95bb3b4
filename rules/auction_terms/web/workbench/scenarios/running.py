"""The page that runs the chosen scenarios, and its downloads."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from starlette.responses import Response

from auction_terms.acceptance.annotated import AnnotatedScenario, annotated
from auction_terms.acceptance.build_servers import cucumber_json, junit_xml
from auction_terms.acceptance.conformance.readings import with_marks
from auction_terms.acceptance.notation import read_citation
from auction_terms.acceptance.report import (
    acceptance_report,
    results_by_paragraph,
    stray_tags,
    tally,
    terms_line,
    unused_lines,
)
from auction_terms.acceptance.running import trials_of
from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.formats.report.as_html import html_blocks
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.workbench.advice import reworded
from auction_terms.web.workbench.jobs import progress
from auction_terms.web.workbench.scenarios.choosing import (
    ScenarioQuery,
    scenarios_in,
    source_of,
    terms_on_offer,
)
from auction_terms.web.workbench.scenarios.downloads import Downloads, report_files, send
from auction_terms.web.workbench.visit import Visit

_FEW = 25  # this many take less time to run than a job takes to start


class ShownRun(NamedTuple):
    """What the pages show of a run."""

    scenarios: Sequence[AnnotatedScenario]
    left_out: int  # chosen, but written for other Terms
    tally: str
    terms: str
    by_paragraph: str  # as HTML
    stray_tags: Sequence[str]
    downloads: Downloads

    @property
    def failed(self) -> list[AnnotatedScenario]:
        return [each for each in self.scenarios if not each.passed]


def run(visit: Visit, wanted: ScenarioQuery) -> ShownRun:
    """Run the chosen scenarios: at once if they are few, and otherwise as a job."""
    paths = wanted.paths(visit)
    if is_draft(wanted.terms):
        visit.folder.path(wanted.terms)
    if len(wanted.of(scenarios_in(paths))) <= _FEW:
        return perform(wanted, paths)
    reads_folder = is_draft(wanted.terms) or not all(path.is_absolute() for path in paths)
    key = visit.folder.stamp() if reads_folder else None
    return visit.run_as_job("Running the scenarios", perform, wanted, paths, key=key)


def perform(wanted: ScenarioQuery, paths: Sequence[Path]) -> ShownRun:
    """Run the chosen scenarios on our own engine."""
    chosen = wanted.of(scenarios_in(paths))
    instead = find_terms(wanted.terms, "The Terms to run under") if wanted.terms else None
    results, scenarios = [], []
    for result, trial in trials_of(progress(chosen, unit="scenarios"), instead):
        results.append(with_marks(result, trial))
        found = annotated(results[-1], trial)
        scenarios.append(found._replace(mistakes=reworded(found.mistakes)))
    if not results:
        cause = "none of those chosen is written for these Terms" if chosen else "none was chosen"
        raise InputError(Problem("No scenario was run", cause, "Choose others."))
    paragraphs = list(filter(None, [read_citation(wanted.paragraph)]))
    return ShownRun(
        scenarios,
        len(chosen) - len(results),
        tally(results),
        " ".join([terms_line(results), *unused_lines(results)]),
        html_blocks(results_by_paragraph(results, paragraphs)),
        list(stray_tags(results)),
        {
            **report_files("acceptance", lambda _: acceptance_report(results, paragraphs)),
            "junit.xml": junit_xml(results),
            "cucumber.json": cucumber_json(results),
        },
    )


def results(visit: Visit) -> Response:
    """What failed and where, then the results by paragraph."""
    wanted = ScenarioQuery.by(visit)
    found, problems = None, []
    try:
        found = run(visit, wanted)
    except InputError as error:
        problems = reworded(error.problems)
    return visit.page(
        "scenarios/results.html",
        422 if problems else 200,
        wanted=wanted,
        run=found,
        problems=problems,
        source_of=source_of,
        terms=terms_on_offer(visit),
    )


def report(visit: Visit) -> Response:
    """One of the files that `accept` writes."""
    return send(visit.field("report"), run(visit, ScenarioQuery.by(visit)).downloads)
