"""Apply a draft's formulas to the figures that the Terms give."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from auction_terms.clauses.provisions import Provisions
from auction_terms.editions import Edition
from auction_terms.model.case import Bid, Case
from auction_terms.model.drafted import PARTICIPANTS, STEP, Drafted, Value, Working, value_text
from auction_terms.model.formula_names import (
    BID,
    BIDDER,
    LOT,
    SETS,
    names_of,
    range_of,
    subjects_of,
)
from auction_terms.model.parameters import Parameters
from auction_terms.model.problems import BadValue, InputError, Problem
from auction_terms.model.result import Concern, Finding
from auction_terms.procedure.facts import StatedFacts
from auction_terms.procedure.observation import Focus

_V = TypeVar("_V")
Figures = Mapping[str, Any]  # by name; None for one that this run does not have


class Formulas:
    """The formulas in force in one auction. Each is applied to the Lot and bidder in hand."""

    def __init__(
        self,
        case: Case,
        edition: Edition,
        rules: Provisions,
        parameters: Mapping[str | None, Parameters],
        focus: Focus,
    ) -> None:
        self.in_force = edition.drafted
        self.workings: list[Working] = []
        self._case, self._rules, self._parameters, self._focus = case, rules, parameters, focus
        self._on: dict[str, list[Drafted]] = {}
        for rule in self.in_force:
            self._on.setdefault(rule.sets, []).append(rule)
        self._facts = StatedFacts(case, self.in_force)
        self._bidders = {each.id: each for each in case.bidders}
        self._lots = {each.id: each for each in case.lots}

    def on(self, sets: str) -> list[Drafted]:
        """The rules on a figure, in the order in which they apply."""
        return self._on.get(sets, [])

    def amend(
        self,
        sets: str,
        current: _V,
        figures: Figures | None = None,
        bid: Bid | None = None,
        as_bidder: str | None = None,
    ) -> tuple[_V, Drafted | None]:
        """The figure after every rule on it, and the last rule to change it, if it is changed.

        `as_bidder` is an Affiliate whose keys and facts stand for those of the bidder in hand.
        """
        if sets not in self._on:
            return current, None
        value, changed_by = current, None
        for rule in self.on(sets):
            before, known = value, {**(figures or {}), "current": value}
            if all(known.get(name, True) is not None for name in rule.formula.names):
                value = self._worked_out(rule, known, bid, as_bidder)
                changed_by = rule if value != before else changed_by
        if changed_by is None or value == current:
            return current, None
        self._check_range(changed_by, value, figures or {})
        return value, changed_by

    def amount(self, step: Drafted) -> Any:
        """What the payer in hand puts up at a new step."""
        amount = self._worked_out(step, {}, None, None)
        self._check_range(step, amount, {})
        return amount

    def refusal(self, rule: Drafted, cause: str, advice: str, about: str = "") -> InputError:
        """The error for a rule that cannot be applied to the Lot and bidder in hand."""
        lot, bidder = self._focus.lot, self._focus.bidder
        subject = " on ".join(filter(None, [bidder and bidder + about, lot and f"Lot {lot}"]))
        kind = "step" if rule.sets == STEP else "rule"
        where = f" for {subject}" if subject else ""
        cause = f"the {kind} under {rule.citation}, {rule}, fails{where}: {cause}"
        return InputError(Problem(rule.place, cause, advice))

    def findings(self) -> Iterator[Finding]:
        """Which rules changed a figure, and which facts were or were not read."""
        changes = Counter(each.rule for each in self.workings if each.after != each.before)
        for rule, count in changes.items():
            if rule.sets != STEP:
                figures = f"{count} figures" if count > 1 else "1 figure"
                message = f"The draft's rule {rule} changes {figures} here."
                yield Finding(Concern.NOTE, rule.citation.paragraph, message)
        yield from self._facts.findings()

    def _worked_out(
        self, rule: Drafted, known: Figures, bid: Bid | None, as_bidder: str | None
    ) -> Any:
        lot, bidder = self._focus.lot, self._focus.bidder
        sources = {
            "parameters": self._parameters[lot],
            "auction": self._case.auction,
            LOT: self._lots.get(lot or ""),
            BIDDER: self._bidders.get(as_bidder or bidder or ""),
            BID: bid,
        }
        try:
            values = {name: self._read(rule, name, known, sources) for name in rule.formula.names}
            answer = vars(self._rules)[rule.name](values)
        except BadValue as bad:
            raise self.refusal(rule, bad.cause, bad.suggestion, _whose(known, bid)) from None
        about = bid.id if bid else known.get("resource")
        self.workings.append(
            Working(rule, lot, bidder, about, values, known.get("current"), answer)
        )
        return answer

    def _read(self, rule: Drafted, name: str, known: Figures, sources: Mapping[str, Any]) -> Any:
        if name in known:
            return known[name]
        by_participant = rule.payer == PARTICIPANTS
        if (key := names_of(rule.sets, by_participant).get(name)) and key.read:
            return key.read(sources[key.source])
        subjects = {each: sources[each].id for each in subjects_of(rule.sets, by_participant)}
        return self._facts.value(rule, name, subjects)

    def _check_range(self, rule: Drafted, value: Any, figures: Figures) -> None:
        least, most = range_of(rule.sets)
        if (least is not None and value < least) or (most is not None and value > most):
            figure = "amount" if rule.sets == STEP else SETS[rule.sets].words
            allowed = "zero or more" if most is None else "from 0% to 100%"
            cause = f"it makes the {figure} {value_text(value, rule.sets)}, which must be {allowed}"
            advice = "Bound it with MIN or MAX."
            if most is not None:
                advice += " Write 5% for a twentieth."
            raise self.refusal(rule, cause, advice, _whose(figures, None))


def _whose(figures: Mapping[str, Value], bid: Bid | None) -> str:
    if bid:
        return f"'s bid {bid.id}"
    return f"'s {figures['resource']}" if "resource" in figures else ""
