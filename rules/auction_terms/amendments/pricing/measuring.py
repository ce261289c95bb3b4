"""What each edit does by itself: the scenarios that reach it, and the money that it moves."""

from collections.abc import Sequence

from attrs import evolve

from auction_terms.amendments.edits import Edit, Pricing
from auction_terms.amendments.reach import Reach
from auction_terms.amendments.trials import attempt, attempt_mixed
from auction_terms.editions import Edition
from auction_terms.editions.differences import differences
from auction_terms.model.case import Case
from auction_terms.model.exact import ZERO, Money
from auction_terms.model.result import Concern, Result
from auction_terms.procedure.facts import StatedFacts
from auction_terms.results.figures.comparison import compare


def measured(pricing: Pricing, cases: Sequence[Case], scenarios: Sequence[Reach]) -> Pricing:
    """The same edits, with their scenarios and money."""
    edits = []
    for each in pricing.edits:
        alone = pricing.alone.get(each.id)
        edit = _made_alone(each, pricing.start, alone, cases) if pricing.start and alone else each
        reaching = [r.scenario.id for r in scenarios if r.provisions.intersection(edit.provisions)]
        edits.append(evolve(edit, scenarios=tuple(reaching)))
    return evolve(pricing, edits=edits)


def _made_alone(edit: Edit, start: Edition, alone: Edition, cases: Sequence[Case]) -> Edit:
    provisions = dict.fromkeys(n for each in differences(start, alone) for n in each.provisions)
    edit = evolve(edit, provisions=tuple(provisions))
    if not cases:
        return edit
    if (moved := _moved(start, alone, cases)) is None:
        return edit
    unstated = [set(_unstated(case, alone)) for case in cases]
    notes = sorted(set.intersection(*unstated))
    return evolve(edit, moved=moved, reason=" ".join([edit.reason, *notes]))


def _unstated(case: Case, edition: Edition) -> list[str]:
    findings = StatedFacts(case, edition.drafted).findings()
    return [each.message for each in findings if each.concern is Concern.ASSUMED]


def _moved(old: Edition, new: Edition, cases: Sequence[Case]) -> Money | None:
    moved = ZERO
    for case in cases:
        before, after = attempt(case, old), attempt_mixed(case, new)
        if not (isinstance(before, Result) and isinstance(after, Result)):
            return None
        moved += compare(before, after).money_moved
    return moved
