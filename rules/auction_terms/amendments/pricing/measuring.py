"""Measure each edit alone: the scenarios that reach it, and the money that it moves."""

from collections.abc import Sequence

from attrs import evolve

from auction_terms.amendments.edits import Edit, Pricing
from auction_terms.amendments.exercise import Unexercised, identity
from auction_terms.amendments.runs import ResultOrRefusal, attempt, attempt_mixed
from auction_terms.amendments.scenario_runs import ScenarioRun
from auction_terms.editions import Edition
from auction_terms.editions.differences import differences
from auction_terms.model.case import Case
from auction_terms.model.exact import ZERO
from auction_terms.model.result import Concern, Result
from auction_terms.procedure.facts import StatedFacts
from auction_terms.results.figures.comparison import compare


def measured(
    pricing: Pricing,
    cases: Sequence[Case],
    scenarios: Sequence[ScenarioRun],
    idle: Sequence[Unexercised],
) -> Pricing:
    """The same edits, with their scenarios and money, and whether a case exercises each."""
    unused = {identity(each) for change in idle for each in change.differences}
    start, edits = pricing.start, []
    before = [attempt(case, start) for case in cases] if start and pricing.alone else []
    for each in pricing.edits:
        edit = each
        if start and (alone := pricing.alone.get(edit.id)):
            own = differences(start, alone)
            provisions = tuple(dict.fromkeys(name for it in own for name in it.provisions))
            exercised = bool(cases) and not unused.issuperset(map(identity, own))
            edit = evolve(edit, provisions=provisions, exercised=exercised)
            edit = _with_money(edit, alone, before) if cases else edit
        reaching = [r.scenario.id for r in scenarios if r.provisions.intersection(edit.provisions)]
        edits.append(evolve(edit, scenarios=tuple(reaching)))
    return evolve(pricing, edits=edits)


def _with_money(edit: Edit, alone: Edition, before: Sequence[ResultOrRefusal]) -> Edit:
    """The edit with the money that it moves, unless a case cannot be run with it alone."""
    moved, unstated = ZERO, []
    for old in before:
        if not (
            isinstance(old, Result) and isinstance(new := attempt_mixed(old.case, alone), Result)
        ):
            return edit
        moved += compare(old, new).money_moved
        unstated.append(set(_unstated(old.case, alone)))
    notes = sorted(set.intersection(*unstated))
    return evolve(edit, moved=moved, reason=" ".join([edit.reason, *notes]))


def _unstated(case: Case, edition: Edition) -> list[str]:
    findings = StatedFacts(case, edition.drafted).findings()
    return [each.message for each in findings if each.concern is Concern.ASSUMED]
