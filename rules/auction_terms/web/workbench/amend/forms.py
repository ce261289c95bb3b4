"""What the forms offer, and which control each problem belongs to."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from auction_terms.amendments.proposal import Proposal
from auction_terms.cases.drafts.formulas import Readable, available_names
from auction_terms.cases.drafts.parameters import ABOUT, shown
from auction_terms.editions import Edition
from auction_terms.editions.quantities import in_words
from auction_terms.editions.uses import parameters_in
from auction_terms.model.case import ICC
from auction_terms.model.drafted import PARTICIPANTS, STEP
from auction_terms.model.formula_names import SETS, names_of
from auction_terms.model.problems import Problem
from auction_terms.model.words import step_paragraph, step_title

PAYERS = [(ICC, "ICC"), (PARTICIPANTS, "Each Participant, drawn pro rata")]
# For each figure that a rule can set: the question that it answers, and a formula to learn from.
FIGURES = {
    "excused": ("Whether a bidder is excused from a Lot", "OR(current, direct_customer)"),
    "minimum_bid": ("A bidder's minimum bid on a Lot", "MIN(current, 20%)"),
    "void": ("Whether a bid is void", "OR(current, size < 1%)"),
    "weighting": ("A Lot's weighting", "MIN(current, 50%)"),
    "senior_threshold": ("The Senior Threshold Price", "ap - pri / 4"),
    "subordinate_threshold": ("The Subordinate Threshold Price", "ap - 2 * pri"),
    "bp": ("A bidder's BP on a Lot", "MIN(current, ap)"),
    "tier": ("A bidder's tier on a Lot", 'IF(offered >= 50%, "senior", current)'),
    "senior_share": ("The share of a bidder's money that is Senior", "MAX(current, 25%)"),
    "available": ("The most that a payer can be charged", "MIN(current, 100000000)"),
    "deposit": ("A direct customer's deposit", "2 * current"),
    "cap": ("The most of a Lot that one bidder can win", "35%"),
    "failed": ("Whether a Lot fails, as under a reserve price", "ap < -3 * pri"),
    "price_paid": ("The price that a winning bid trades at", "price"),
    "turn": ("The order in which payers are charged within a step", "SUMLOTS(bp - ap)"),
    STEP: ("", "50000000"),
}
_GROUPS = {
    "": "Figures of the auction",
    "facts": "The draft's facts",
    "bid": "The bid",
    "bidder": "The bidder",
    "lot": "The Lot",
    "auction": "The auction",
    "parameters": "The numbers in the Terms",
}


class FieldError(NamedTuple):
    """`character` counts from 1, in a formula."""

    words: str
    character: int | None = None


def errors_at(
    problems: Iterable[Problem], place: str, typed: Mapping[str, str]
) -> tuple[dict[str, FieldError], list[Problem]]:
    """Split problems into those with a field `typed` at a place in the draft, and the others."""
    errors, others = {}, []
    for each in problems:
        if (key := each.place.removeprefix(f"{place}, ")) not in typed:
            others.append(each)
        elif not typed[key].strip():  # the advice is for those who write the file by hand
            errors[key] = FieldError("Fill this in.")
        else:
            errors[key] = FieldError(f"As typed: {each.cause}. {each.suggestion}", each.character)
    return errors, others


def names_at_hand(proposal: Proposal, sets: str, payer: str) -> dict[str, dict[str, Readable]]:
    """What a formula can read, under headings, with the most useful first."""
    if sets not in (*SETS, STEP):
        return {}
    sources = {name: it.source for name, it in names_of(sets, payer == PARTICIPANTS).items()}
    groups: dict[str, dict[str, Readable]] = {heading: {} for heading in _GROUPS.values()}
    names = available_names(sets, proposal.facts, payer)
    for name in sorted(names, key=lambda each: each != "current"):
        groups[_GROUPS[sources.get(name, "facts")]][name] = names[name]
    return {heading: names for heading, names in groups.items() if names}


def steps_of(edition: Edition, below: int | None = None) -> list[tuple[str, str]]:
    """The steps of the priority in their order, each by its number and in words."""
    return [
        (str(step), f"{step_paragraph(step, edition.drafted)} {step_title(step, edition.drafted)}")
        for step in edition.step_order
        if below is None or step < below
    ]


def values_in(edition: Edition) -> dict[str, str]:
    """Each number with its unit."""
    order = shown("priority_order", edition.parameters.priority_order)
    return in_words(edition.parameters) | {"priority_order": order}


def numbers_in(proposal: Proposal) -> dict[str, tuple[str, str]]:
    """Each number that the draft may set: what it is, and its value in the amended Terms."""
    words, used = values_in(proposal.base), parameters_in(proposal.whole)
    return {name: (about, words[name]) for name, about in ABOUT.items() if name in used}


def chosen(written: str, choices: Iterable[str]) -> str:
    """The choice as a list has it. A draft may spell it with capitals and spaces."""
    word = "_".join(written.casefold().split())
    return next((each for each in choices if each.casefold() == word), "")
