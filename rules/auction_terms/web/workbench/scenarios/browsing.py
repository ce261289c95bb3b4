"""The pages that list and show scenarios, without their results."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

from starlette.responses import Response

from auction_terms.acceptance.annotated import AnnotatedScenario
from auction_terms.acceptance.conformance.readings import with_marks
from auction_terms.acceptance.running import trials_of
from auction_terms.acceptance.scenarios import Scenario
from auction_terms.model.names import natural
from auction_terms.model.problems import InputError
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.scenarios.choosing import (
    ScenarioQuery,
    feature_path,
    own_features,
    scenarios_in,
    shipped_features,
    shipped_path,
    source_of,
    terms_on_offer,
)
from auction_terms.web.workbench.visit import Visit


def browse(visit: Visit) -> Response:
    """The folder's features and the shipped ones, narrowed by a paragraph or a search."""
    wanted = ScenarioQuery.by(visit)
    if wanted.file:
        return redirect("/scenarios/feature", file=wanted.file)
    own: list[Scenario] = []
    unreadable = {}
    for name in own_features(visit):
        try:
            own += scenarios_in([Path(name)])
        except InputError as error:
            unreadable[name] = error.problems
    ours = scenarios_in(list(shipped_features().values()))
    return visit.page(
        "scenarios/browse.html",
        wanted=wanted,
        own=_by_file(wanted.of(own)),
        ours=_by_file(wanted.of(ours)),
        unreadable=unreadable,
        paragraphs=_paragraph_counts(ScenarioQuery(search=wanted.search).of([*own, *ours])),
        source_of=source_of,
        terms=terms_on_offer(visit),
    )


def _paragraph_counts(scenarios: Iterable[Scenario]) -> dict[str, int]:
    """How many are tagged with each paragraph, in the order of the Terms."""
    counts = Counter(each for it in scenarios for each in {tag.paragraph for tag in it.tags})
    return {paragraph: counts[paragraph] for paragraph in sorted(counts, key=natural)}


def _by_file(scenarios: list[Scenario]) -> list[list[Scenario]]:
    return [list(found) for _, found in groupby(scenarios, key=lambda each: each.path)]


def feature(visit: Visit) -> Response:
    """One feature's scenarios. One that cannot be read opens in the editor, at its mistakes."""
    wanted = ScenarioQuery.by(visit)
    path = feature_path(visit, wanted.file) if wanted.file else shipped_path(wanted.shipped)
    try:
        scenarios = scenarios_in([path])
    except InputError:
        return redirect("/scenarios/edit", file=wanted.file)
    # Marks need a run. A user's own feature may take long, so its marks wait until it is run.
    ran = () if wanted.file else trials_of(scenarios, None)
    marks = {result.id: with_marks(result, trial).marks for result, trial in ran}
    return visit.page(
        "scenarios/feature.html",
        scenarios=[AnnotatedScenario(each, marks=marks.get(each.id, "")) for each in scenarios],
        source=source_of(scenarios[0]),
        terms=terms_on_offer(visit),
    )
