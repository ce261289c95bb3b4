"""Apply a draft's formulas to the figures that the Terms give."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from auction_terms.clauses.provisions import Provisions
from auction_terms.editions import Edition
from auction_terms.model.case import Bid, Case
from auction_terms.model.drafted import STEP, Drafted, Working, value_text
from auction_terms.model.formula_names import (
    BID,
    BIDDER,
    LOT,
    SETS,
    Name,
    names_for,
    names_on_lots,
    range_of,
)
from auction_terms.model.parameters import Parameters
from auction_terms.model.problems import BadValue, InputError, Problem
from auction_terms.procedure.facts import StatedFacts
from auction_terms.procedure.observation import Focus

Figures = Mapping[str, Any]  # by name; None for one that this run does not have
_NO_FIGURES: Figures = {}
_SUBJECT = "SUBJECT"  # kept among a formula's values, so that an error can say whose they are


class Subject(NamedTuple):
    """One Lot, bidder or bid that a formula is worked out for, with the figure that it has."""

    current: Any
    lot: str | None = None
    bidder: str | None = None
    figures: Figures = _NO_FIGURES  # these prevail over any key
    about: str | None = None  # which of the bidder's resources or steps
    bid: Bid | None = None
    as_bidder: str | None = None  # an Affiliate whose keys and facts stand for the bidder's
    on_lots: Sequence["Subject"] = ()  # the same bidder on each Lot that is sold


class Amended(NamedTuple):
    """A figure after every rule on it, and the last rule to change it, if it is changed."""

    value: Any
    rule: Drafted | None = None


class Formulas:
    """The formulas in force in one auction."""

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
        self.facts = StatedFacts(case, self.in_force)
        self._case, self._rules, self._parameters, self._focus = case, rules, parameters, focus
        self._on: dict[str, list[Drafted]] = {}
        for rule in self.in_force:
            self._on.setdefault(rule.sets, []).append(rule)
        self._bidders = {each.id: each for each in case.bidders}
        self._lots = {each.id: each for each in case.lots}

    def on(self, sets: str) -> list[Drafted]:
        """The rules on a figure, in the order in which they apply."""
        return self._on.get(sets, [])

    def amend(self, sets: str, peers: Sequence[Subject]) -> list[Amended]:
        """Apply each rule on a figure to all of the peers, before the next rule."""
        amended = [Amended(each.current) for each in peers]
        for rule in self.on(sets):
            reached = {
                at: each._replace(current=amended[at].value)
                for at, each in enumerate(peers)
                if all(each.figures.get(name, True) is not None for name in rule.formula.names)
            }
            answers = self._worked_out(rule, list(reached.values()))
            for at, value in zip(reached, answers, strict=True):
                if value != amended[at].value:
                    amended[at] = Amended(value, rule)
        for at, (each, (value, changed_by)) in enumerate(zip(peers, amended, strict=True)):
            if changed_by and value == each.current:
                amended[at] = Amended(each.current)
            elif changed_by:
                self._check_range(changed_by, value, each)
        return amended

    def amounts(self, step: Drafted, payers: Sequence[Subject]) -> list[Any]:
        """What each payer puts up at a new step."""
        amounts = self._worked_out(step, payers)
        for payer, amount in zip(payers, amounts, strict=True):
            self._check_range(step, amount, payer)
        return amounts

    def _worked_out(self, rule: Drafted, peers: Sequence[Subject]) -> list[Any]:
        formula, answers = rule.formula, []
        own = [self._values(rule, it, formula.own_names, names_for(rule)) for it in peers]
        on_lots = self._values_on_lots(rule, peers) if formula.sums_lots else None
        formula.relate(own, on_lots)
        for subject, values in zip(peers, own, strict=True):
            with self._attending(rule, subject):
                answer = vars(self._rules)[rule.name](values)
            given = {name: values[name] for name in formula.own_names}
            given |= formula.across_values(values.__getitem__)
            about = subject.bid.id if subject.bid else subject.about
            self.workings.append(
                Working(rule, subject.lot, subject.bidder, about, given, subject.current, answer)
            )
            answers.append(answer)
        return answers

    def _values_on_lots(
        self, rule: Drafted, peers: Sequence[Subject]
    ) -> list[list[dict[str, Any]]]:
        """Each peer's values on each sold Lot. Peers that are one payer share them."""
        payers = {each.bidder: each.on_lots for each in peers}
        by_payer = {
            payer: [self._values(rule, it, rule.formula.lot_names, names_on_lots()) for it in lots]
            for payer, lots in payers.items()
        }
        for on_one_lot in zip(*by_payer.values(), strict=True):
            rule.formula.relate(on_one_lot, None)
        return [by_payer[each.bidder] for each in peers]

    def _values(
        self, rule: Drafted, subject: Subject, wanted: frozenset[str], names: Mapping[str, Name]
    ) -> dict[str, Any]:
        records: dict[str, Any] = {
            BID: subject.bid,
            BIDDER: self._bidders.get(subject.as_bidder or subject.bidder or ""),
            LOT: self._lots.get(subject.lot or ""),
        }
        ids = {kind: record.id for kind, record in records.items() if record}
        sources = {"parameters": self._parameters[subject.lot], "auction": self._case.auction}
        known = {**subject.figures, "current": subject.current}

        def read(name: str) -> Any:
            key = names.get(name)
            if name in known and not (key and name in rule.facts):
                return known[name]
            if key and key.read and name not in rule.facts:
                return key.read((sources | records)[key.source])
            return self.facts.value(rule, name, ids)

        with self._attending(rule, subject):
            return {name: read(name) for name in wanted} | {_SUBJECT: subject}

    @contextmanager
    def _attending(self, rule: Drafted, subject: Subject) -> Iterator[None]:
        """Turn to the subject for the block, and refuse the run if the rule fails there."""
        focus = self._focus
        before = focus.lot, focus.bidder
        focus.lot, focus.bidder = subject.lot, subject.bidder
        try:
            yield
        except BadValue as bad:
            peer = getattr(bad, "read", None)
            at_fault = peer(_SUBJECT) if peer else subject
            raise refusal(rule, at_fault, bad.cause, bad.suggestion) from None
        finally:
            focus.lot, focus.bidder = before

    def _check_range(self, rule: Drafted, value: Any, subject: Subject) -> None:
        least, most = range_of(rule.sets)
        if (least is not None and value < least) or (most is not None and value > most):
            figure = "amount" if rule.sets == STEP else SETS[rule.sets].words
            allowed = "zero or more" if most is None else "from 0% to 100%"
            cause = f"it makes the {figure} {value_text(value, rule.sets)}, which must be {allowed}"
            advice = "Bound it with MIN or MAX."
            if most is not None:
                advice += " Write 5% for a twentieth."
            raise refusal(rule, subject, cause, advice)


def refusal(rule: Drafted, subject: Subject, cause: str, advice: str) -> InputError:
    """The error for a rule that cannot be applied to a subject."""
    about = f"bid {subject.bid.id}" if subject.bid else subject.about
    whose = f"{subject.bidder}'s {about}" if about else subject.bidder
    who = " on ".join(filter(None, [whose, subject.lot and f"Lot {subject.lot}"]))
    kind = "step" if rule.sets == STEP else "rule"
    cause = f"the {kind} under {rule.citation}, {rule}, fails{who and f' for {who}'}: {cause}"
    return InputError(Problem(rule.place, cause, advice))
