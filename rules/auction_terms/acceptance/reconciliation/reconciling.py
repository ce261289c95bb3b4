"""Reconcile a result: find what differs, what only follows, why, and what was not compared."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import NamedTuple

from auction_terms.acceptance.reconciliation.consequences import consequences
from auction_terms.acceptance.reconciliation.differences import (
    CENT,
    Difference,
    differences_from,
    led_by,
    stated,
)
from auction_terms.acceptance.reconciliation.explanations import Explained, explain
from auction_terms.acceptance.reconciliation.theirs import Theirs, Total
from auction_terms.acceptance.reconciliation.totals import wrong_totals
from auction_terms.editions import Edition
from auction_terms.model.exact import Money
from auction_terms.model.problems import InputError, Problem, Remedy
from auction_terms.model.result import Result
from auction_terms.results.figures.figure import Value
from auction_terms.results.figures.lookup import Figures, Key

# What a whole result states. Any other figure is compared if it is given, and not missed if not.
WHOLE_RESULT = (
    *("minimum_bid", "weighting", "valid", "status", "filled", "clearing_price", "allocated"),
    *("senior_threshold", "subordinate_threshold", "bp", "tier", "loss", "charge", "uncovered"),
)


class Reconciliation(NamedTuple):
    """Their result compared with ours."""

    result: Result
    theirs: Theirs
    tolerance: Money
    compared: Mapping[Key, Value]
    wrong_totals: list[Total]
    lead: Difference | None  # the earliest, and of the member whose treatment differs
    differences: list[Difference]
    follows: Mapping[Key, str]  # from a difference in which kind of figure
    explained: Explained
    left_out: Mapping[str, int]  # how many of each kind of figure they do not give
    not_listed: Mapping[Key, Value]  # our charges to a member whose statement lacks them

    @property
    def agrees(self) -> bool:
        return bool(self.compared) and not (self.differences or self.wrong_totals)


def reconcile(
    result: Result,
    edition: Edition,
    theirs: Theirs,
    tolerance: Money = CENT,
    on_trial: Callable[[], object] = lambda: None,
) -> Reconciliation:
    """Compare, and look for the explanation. A result with nothing to compare is refused."""
    ours = Figures(result)
    compared = stated(ours, theirs)
    if not (compared or theirs.all_charges):
        passed = f" Not understood: {'; '.join(theirs.unread[:5])}." if theirs.unread else ""
        advice, remedies = "Use the keys of our own JSON result.", []
        if theirs.from_sheets:
            advice = "Use headings such as Member and Charge."
            purpose = "compare a column that was not understood"
            remedies.append(Remedy(purpose, "columns", "HEADING", ("charge",)))
        cause = "has no figure to compare"
        raise InputError(Problem(theirs.source, cause, advice + passed, tuple(remedies)))
    compared = compared or {Key("charged"): ours[Key("charged")]}  # neither charges anybody
    found = differences_from(ours, compared, tolerance)
    if found and theirs.unless_agreed:
        raise InputError(*dict.fromkeys(theirs.unless_agreed))
    follows = consequences(result, edition, found, tolerance)
    explained = explain(result, edition, theirs, tolerance, on_trial, by_member=True)
    lead, found = _put_down_to(explained, found) if found else (None, [])
    return Reconciliation(
        result,
        theirs,
        tolerance,
        compared,
        wrong_totals(ours, theirs, tolerance),
        lead,
        found,
        follows,
        explained,
        _left_out(ours, compared),
        _not_listed(ours, theirs, compared),
    )


def _put_down_to(
    explained: Explained, found: list[Difference]
) -> tuple[Difference, list[Difference]]:
    """Lead with the member that is treated otherwise, and cite the paragraph on its treatment."""
    slips = [each for each in explained.slips or [explained.in_part] if each]
    if len({each.paragraph for each in slips}) != 1 or not slips[0].bidders:
        return led_by(found, ())
    earliest = [each for each in found if each.key.figure == found[0].key.figure]
    caused = {each.key for each in earliest} - explained.unexplained
    cited = [it._replace(paragraph=slips[0].paragraph) if it.key in caused else it for it in found]
    return led_by(cited, slips[0].bidders)


def _left_out(ours: Figures, compared: Mapping[Key, Value]) -> dict[str, int]:
    counts = Counter(
        figure
        for figure in WHOLE_RESULT
        for key in ours.keys(figure)
        if ours[key] is not None and key not in compared
    )
    return dict(counts)


def _not_listed(ours: Figures, theirs: Theirs, compared: Mapping[Key, Value]) -> dict[Key, Value]:
    """A statement that gives some of a member's steps and no total reads as all that it owes."""
    by_step = {key.bidder for key in compared if key.figure == "charge"} & theirs.members.keys()
    return {
        key: ours[key]
        for key in ours.keys("charge")
        if key.bidder in by_step
        and key not in compared
        and Key("total_charge", bidder=key.bidder) not in compared
    }
