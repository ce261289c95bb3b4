"""Say what a typed rule would replace, or rewrite it so that it adds to the present rule."""

from typing import NamedTuple

from auction_terms.amendments.proposal import Proposal
from auction_terms.amendments.reports.effects import touched
from auction_terms.model.drafted import Drafted
from auction_terms.model.formula_names import SETS, replaced_by
from auction_terms.model.problems import InputError, Problem
from auction_terms.procedure import run_auction
from auction_terms.web.workbench.amend.open_draft import OpenDraft
from auction_terms.web.workbench.auction.opened import MANY_BIDS

# How a further ground, amount or limit joins the present one. Other figures can only be replaced.
_ADDING = {
    **dict.fromkeys(["excused", "void", "failed"], "OR(current, {})"),
    **dict.fromkeys(["minimum_bid", "deposit"], "current + ({})"),
    **dict.fromkeys(["cap", "available"], "MIN(current, {})"),
}


class Replacement(NamedTuple):
    """What a rule does away with, and whom that touches in the case at hand."""

    what: str
    whom: str


def replacement(work: OpenDraft, proposal: Proposal, rule: Drafted) -> Replacement | None:
    """None if the rule builds on the present one, or there is none to replace."""
    if not (what := replaced_by(rule, proposal.whole.drafted)):
        return None
    try:
        case = work.case.load(proposal.whole)
        if len(case.bids) >= MANY_BIDS:  # too slow to run at each keystroke
            return Replacement(what, "“Money and memo” will say whom that touches.")
        workings = run_auction(case, proposal.whole).workings
    except InputError as error:
        return Replacement(
            what, f"It cannot be run on {work.case.name}: {error.problems[0].cause}."
        )
    changed = [each for each in workings if each.rule == rule and each.after != each.before]
    return Replacement(what, f"Tried on {work.case.name}. {touched(rule, changed)}")


def adding(rule: Drafted) -> tuple[str, list[Problem]]:
    """The formula, rewritten to build on `current`; or as it is, with why that cannot be done."""
    formula = rule.written.removeprefix("=")
    if template := _ADDING.get(rule.sets):
        return template.format(formula), []
    cause = f"the {SETS[rule.sets].words} is one figure, and has no further ground or amount"
    advice = "Choose to replace it, or say with current how it changes or when it stays."
    return formula, [Problem(f"{rule.place}, formula", cause, advice)]
