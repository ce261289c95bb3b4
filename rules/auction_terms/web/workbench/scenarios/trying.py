"""The page on which a reviewer changes an example's figures, and may keep it as a scenario."""

import re
from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any

from attrs import evolve
from starlette.responses import RedirectResponse, Response

from auction_terms.acceptance.grammar import normalised
from auction_terms.acceptance.scenarios import Scenario
from auction_terms.acceptance.step import Step, at_line, line_at
from auction_terms.acceptance.steps import TABLE_STEPS, action_of, stated_loss, worked_example
from auction_terms.cases.terms import find_terms, is_draft
from auction_terms.formats.files import path_from
from auction_terms.model.problems import InputError, Problem
from auction_terms.web.responses import redirect
from auction_terms.web.workbench.advice import reworded
from auction_terms.web.workbench.scenarios.choosing import (
    feature_path,
    scenarios_in,
    shipped_features,
)
from auction_terms.web.workbench.scenarios.rows import row_labels, row_numbers, without_emptied_rows
from auction_terms.web.workbench.scenarios.variation import under_one_edition, vary, with_steps
from auction_terms.web.workbench.visit import Visit


def offer(visit: Visit) -> Response:
    """The example as it is written, with its facts in cells."""
    example = _example(visit)
    return _page(visit, example, row_numbers(example, example))


def work_out(visit: Visit, *, keeping: bool = False) -> Response:
    """What the example expects, beside what comes of the figures that were typed."""
    example = _example(visit)
    typed = with_steps(example, _typed_steps(visit, example))
    numbers = row_numbers(typed, example)
    try:
        variation = vary(without_emptied_rows(typed, numbers), example)
        text = variation.as_feature()
    except InputError as error:
        return _page(visit, typed, numbers, error.problems)
    shown = sha256(text.encode(errors="replace")).hexdigest()
    if keeping and visit.field("shown") == shown:
        return _save(visit, typed.path, text)
    return _page(visit, typed, numbers, variation=variation, text=text, shown=shown, unseen=keeping)


def keep(visit: Visit) -> Response:
    """Save the typed figures with their outcome, if the page showed it. If not, show it first."""
    return work_out(visit, keeping=True)


def _save(visit: Visit, path: Path, text: str) -> Response:
    name = visit.folder.free_name(path.as_posix())
    visit.folder.save(name, text, "")
    visit.tell(f"Kept as {name}. What it expects is this model's output: check it on paper.")
    if back := _way_back(visit):
        return RedirectResponse(back, 303)
    return redirect("/scenarios/feature", file=name)


def _example(visit: Visit) -> Scenario:
    """The scenario that the request names, under its Terms, at the path where it would be kept."""
    wanted, terms = visit.field("id"), visit.field("terms")
    file = wanted.partition("::")[0]
    path = shipped_features().get(file) or feature_path(visit, file or "The example")
    found = next((each for each in scenarios_in([path]) if each.id == wanted), None)
    if not found:
        raise InputError(Problem(wanted, "is not a scenario", "Choose one from the list."))
    folder = Path() if path.is_absolute() else path.parent
    if is_draft(terms):  # a feature looks for its draft from its own folder
        terms = path_from(folder, visit.folder.path(terms))
    elif terms:
        terms = find_terms(terms, "The Terms to run under").id
    return evolve(under_one_edition(found, terms), path=folder / "my-scenario.feature")


def _typed_steps(visit: Visit, example: Scenario) -> Iterator[Step]:
    """Each step with the form's cells in it. An emptied row of the example keeps its place."""
    for index, step in enumerate(example.steps):
        cells = [" ".join(each.split()) for each in visit.fields(f"step-{index}")]
        if cells and _loss_in(step):
            yield step._replace(text=f"a loss of {cells[0] or '?'}")
        elif cells and step.kind == "given" and step.table:
            width = len(step.table[0])
            if len(cells) % width:
                advice = "Open the example again."
                raise InputError(Problem(example.name, "has changed since it was opened", advice))
            rows = [cells[at : at + width] for at in range(0, len(cells), width)]
            own = len(step.table) - 1
            yield step._replace(table=[step.table[0], *rows[:own], *filter(any, rows[own:])])
        else:
            yield step


def _loss_in(step: Step) -> str:
    """The amount in a step that states the loss, which is the one fact that is in no table."""
    action, blanks = action_of(step)
    return blanks["money"] if action is stated_loss else ""


def _takes_rows(step: Step) -> bool:
    """Whether a table may have more than one row."""
    return f"{normalised(step.text).casefold()}:" != TABLE_STEPS["auction"]


def _way_back(visit: Visit) -> str:
    """The page that the reviewer came from, unless it is on another site."""
    back = visit.field("back")
    return back if re.fullmatch(r"/(?![/\\])\S*", back) else ""


def _page(
    visit: Visit,
    scenario: Scenario,
    numbers: Mapping[int, int],
    problems: Sequence[Problem] = (),
    **outcome: Any,
) -> Response:
    labels = row_labels(scenario, numbers)
    remarks = [(line_at(it.place), _placed(it, scenario, labels)) for it in reworded(problems)]
    return visit.page(
        "scenarios/try.html",
        422 if problems else 200,
        scenario=scenario,
        labels=labels,
        problems=[each for _, each in remarks],
        remarks=remarks,
        loss_in=_loss_in,
        takes_rows=_takes_rows,
        checks_the_bids=lambda step: action_of(step)[0] is worked_example,
        back=_way_back(visit),
        **({"variation": None} | outcome),
    )


def _placed(problem: Problem, scenario: Scenario, labels: Mapping[int, str]) -> Problem:
    """A problem placed by its row or step, since the page shows no line numbers."""
    line, other = line_at(problem.place), line_at(problem.other_place)
    for step in scenario.steps:
        table = normalised(step.text)
        if line and line in (step.line, *step.row_lines):
            name = ", ".join(filter(None, [table, labels.get(line)]))
            problem = evolve(problem, place=problem.place.replace(at_line(line), name))
        if other and other in step.row_lines:  # by position, since duplicates share a label
            row = f"row {step.row_lines.index(other)} of {table}"
            problem = evolve(problem, cause=problem.cause.removesuffix(problem.other_place) + row)
    return problem
