"""What a draft's formulas did in one run, in words for an explanation."""

from collections import defaultdict
from typing import Any

from auction_terms.model.drafted import STEP, Working, value_text
from auction_terms.model.exact import money
from auction_terms.model.formula_names import SETS
from auction_terms.model.result import Result

_AS_WORDS = {
    "excused": {True: "excused", False: "not excused"},
    "void": {True: "void", False: "not void"},
    "failed": {True: "failed", False: "not failed"},
}


class Workings:
    """Each use of a formula, found by what it was about."""

    def __init__(self, result: Result) -> None:
        self._uses: dict[tuple[str, str | None, str | None], list[Working]] = defaultdict(list)
        for each in result.workings:
            self._uses[each.rule.sets, each.lot, each.bidder].append(each)

    def on(self, sets: str, lot: str | None, bidder: str | None) -> list[Working]:
        """Those on one figure, in the order in which they were applied."""
        return self._uses[sets, lot, bidder]

    def before(self, sets: str, lot: str, bidder: str, otherwise: Any) -> Any:
        """What the Terms gave for a figure before any formula; `otherwise`, if none applied."""
        return uses[0].before if (uses := self.on(sets, lot, bidder)) else otherwise


def working_text(working: Working) -> str:
    """What the rule says, its formula, what that was given, and what came of it."""
    rule, sets = working.rule, working.rule.sets
    given = ", ".join(
        f"{name} {value_text(value, sets if name == 'current' else name)}"
        for name, value in sorted(working.values.items())
    )
    opening = f"{rule.title}. Formula: {rule.written}{f', with {given}' if given else ''}."
    if sets == STEP:
        return f"{opening} It puts up {money(working.after)} at step {rule.number}."
    before, after = (figure_text(sets, value) for value in (working.before, working.after))
    outcome = f"stays {after}" if working.before == working.after else f"is {after}, not {before}"
    if sets in _AS_WORDS:
        subject = f"Bid {working.about}" if working.about else "It" if working.bidder else "The Lot"
        return f"{opening} {subject} {'stays' if before == after else 'is now'} {after}."
    subject = " ".join(filter(None, [SETS[sets].words, about_text(working)]))
    scaled = " The weightings are then scaled to total 100%." if sets == "weighting" else ""
    return f"{opening} The {subject} {outcome}.{scaled}"


def about_text(working: Working) -> str:
    """Which bid, resource or step of the bidder's it was for, to follow the figure's name."""
    link = {"void": "of bid", "price_paid": "on bid", "turn": "at"}.get(working.rule.sets, "of its")
    return f"{link} {working.about}" if working.about else ""


def figure_text(sets: str, value: Any) -> str:
    """A value of the figure that a rule sets."""
    if sets in _AS_WORDS:
        return _AS_WORDS[sets][value]
    return str(value).title() if sets == "tier" else value_text(value, sets)
