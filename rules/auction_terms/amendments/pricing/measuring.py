"""What each edit does by itself: the scenarios that reach it, and the money that it moves."""

from collections.abc import Sequence

from attrs import evolve

from auction_terms.amendments.edits import Edit, Pricing
from auction_terms.amendments.reach import Reach
from auction_terms.amendments.trials import attempt, attempt_mixed
from auction_terms.editions import Edition
from auction_terms.editions.differences import differences
from auction_terms.formats.phrases import joined
from auction_terms.model.case import Case
from auction_terms.model.exact import ZERO, Money
from auction_terms.model.result import Result
from auction_terms.results.changes import compare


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
    if unstated := _unstated_facts(alone, cases):
        default = f"No case states {joined(unstated)}, so the draft's default is used throughout."
        edit = evolve(edit, reason=f"{edit.reason} {default}")
    return evolve(edit, moved=_moved(start, alone, cases))


def _unstated_facts(edition: Edition, cases: Sequence[Case]) -> list[str]:
    """A rule that turns on one of these moves nothing for want of data."""
    stated: set[str] = set()
    for case in cases:
        for table in (case.participants, case.direct_customers, case.lots, case.bids):
            stated.update(name.lower() for row in table for name in row.facts)
    read = dict.fromkeys(name for rule in edition.drafted for name, _ in rule.defaults)
    return [name for name in read if name.lower() not in stated]


def _moved(old: Edition, new: Edition, cases: Sequence[Case]) -> Money | None:
    moved = ZERO
    for case in cases:
        before, after = attempt(case, old), attempt_mixed(case, new)
        if not (isinstance(before, Result) and isinstance(after, Result)):
            return None
        moved += compare(before, after).money_moved
    return moved
