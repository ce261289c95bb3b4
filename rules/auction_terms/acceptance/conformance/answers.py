"""Look up the answer to each of a scenario's questions in a system's result."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from auction_terms.acceptance.conformance.questions import ACCOUNT, ASKED_OF_JSON, ASKED_OF_SHEETS
from auction_terms.acceptance.figures import FINDING, WORDING, Expectation
from auction_terms.acceptance.reconciliation.differences import CENT
from auction_terms.acceptance.reconciliation.from_json import read_data
from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.acceptance.system import one_line
from auction_terms.model.exact import ZERO, Exact, to_cents, total
from auction_terms.model.result import Result, Status
from auction_terms.model.words import ACCOUNTS
from auction_terms.results.figures.comparison import agree
from auction_terms.results.figures.figure import Measure, Value
from auction_terms.results.figures.lookup import Figures, Key
from auction_terms.results.result_json import result_data

_Data = Mapping[str, Any]
_AWARD = ("won", "cash")
_NONE_IS_NIL = (*_AWARD, "allocated", "charge", "total_charge")
_NOT_IF_WITHDRAWN = ("weighting", "ap", "senior_threshold", "subordinate_threshold", "bp", "tier")
_ACCOUNTS: Mapping[str, str] = {str(account): words for account, words in ACCOUNTS.items()}


class LeftOut(Exception):
    """The result does not give the figure that is asked for."""


class Answers:
    """The figures that a result states, and those that follow because a list in it is whole."""

    def __init__(self, theirs: Theirs, result: Result, data: _Data | None = None) -> None:
        """`result` is ours for the same case, and `data` the JSON that `theirs` was read from."""
        self._is_json, data = data is not None, data or {}
        self.theirs = theirs.named_as_in(result)
        self._figures = self.theirs.figures | dict(_accounts(data))
        self._steps = [payer for _, payer in result.charges_by_step()]
        self._lists = {name for name, each in data.items() if isinstance(each, list)}
        self._findings = _findings(data)
        self._lots_with_winners = {
            str(lot["id"]).casefold() for lot in data.get("lots") or () if _lists_winners(lot)
        }

    @classmethod
    def ours(cls, result: Result) -> "Answers":
        """Our own answers, including the figures that our JSON leaves out."""
        data = result_data(result)
        answers = cls(read_data(data, "our result"), result, data)
        ours = Figures(result)
        for name in ASKED_OF_SHEETS:
            answers._figures |= {key: ours[key] for key in ours.keys(name)}
        return answers

    def could_answer(self, question: Expectation) -> bool:
        """Whether a result of this form has a place for the answer."""
        figure = question.keys[0].figure if question.keys else ""
        return figure in (ASKED_OF_JSON if self._is_json else ASKED_OF_SHEETS)

    def to(self, question: Expectation) -> Value:
        """The answer. Raises `LeftOut` if there is none."""
        if not question.keys:
            raise LeftOut
        if question.keys[0].figure == WORDING:  # other words for a finding are no fault
            messages = (self._findings or {}).get(question.keys[0].bid, "")
            if str(question.expected).casefold() not in messages.casefold():
                raise LeftOut
            return question.expected
        found = [self._figure(key) for key in question.keys]
        return _sum(found) if found[1:] else found[0]

    def agree(self, question: Expectation, expected: Value, answer: Value) -> bool:
        """Whether two answers are the same, once money is put into cents."""
        key = question.keys[0]
        if not (isinstance(expected, Exact) and isinstance(answer, Exact)):
            return expected == answer
        # The Terms do not say who bears an odd cent, so each payment may be one out.
        payments = {
            "charge": 1,
            "total_charge": self._steps.count(key.bidder),
            "cash": len(question.keys),
        }
        rounded = answer if key.kind.measure is Measure.SHARE else to_cents(answer)
        return agree(key, expected, rounded, CENT * payments.get(key.figure, 0))

    def _figure(self, key: Key) -> Value:
        if key in self._figures:
            value = self._figures[key]
            return ZERO if value is None and key.figure in _NONE_IS_NIL else value
        if key.figure == FINDING and self._findings is not None:
            return key.bid in self._findings
        if key.figure == "total_charge" and "charges" in self._lists:
            own = (each for each in self._figures if each.bidder == key.bidder)
            return _sum(self._figures[each] for each in own if each.figure == "charge")
        if self._is_unlisted(key):
            return ZERO
        if key.figure == "deposit_returned" and "deposits_returned" in self._lists:
            return None
        if key.figure in _NOT_IF_WITHDRAWN and self._is_withdrawn(key.lot):
            return None
        raise LeftOut

    def _is_unlisted(self, key: Key) -> bool:
        """Whether a whole list of charges or of winners has no entry for it."""
        if key.figure == "charge" and "charges" in self._lists:
            return not self.theirs.figures.get(Key("total_charge", bidder=key.bidder))
        listed = any(key._replace(figure=each) in self._figures for each in _AWARD)
        whole = key.lot.casefold() in self._lots_with_winners or self._is_withdrawn(key.lot)
        return key.figure in _AWARD and whole and not listed

    def _is_withdrawn(self, lot: str) -> bool:
        return self._figures.get(Key("status", lot)) == Status.WITHDRAWN


def _sum(values: Iterable[Value]) -> Exact:
    return total(each for each in values if isinstance(each, Exact))


def shown(question: Expectation, value: Value) -> str:
    """An answer as a report shows it."""
    key = question.keys[0]
    if key.figure == FINDING:
        return "one" if value else "none"
    return one_line(key.kind.for_people(value) if key.figure in ASKED_OF_SHEETS else str(value))


def _lists_winners(lot: _Data) -> bool:
    winners = lot.get("winners")
    return isinstance(winners, list) and all("winning_bidder" in each for each in winners)


def _accounts(data: _Data) -> Iterator[tuple[Key, Value]]:
    for lot in filter(_lists_winners, data.get("lots") or ()):
        for each in (each for each in lot["winners"] if ACCOUNT in each):
            whose = str(lot["id"]), str(each["winning_bidder"])
            key = Key(ACCOUNT, *whose, customer=str(each.get("customer") or ""))
            yield key, _ACCOUNTS.get(str(each[ACCOUNT]), str(each[ACCOUNT]))


def _findings(data: _Data) -> dict[str, str] | None:
    """The messages under each paragraph, if there is a list of findings."""
    rows = data.get("findings")
    if not isinstance(rows, list) or not all(
        isinstance(it, dict) and "paragraph" in it for it in rows
    ):
        return None
    messages: dict[str, list[str]] = {}
    for each in rows:
        messages.setdefault(str(each["paragraph"]), []).append(str(each.get("message", "")))
    return {paragraph: "\n".join(found) for paragraph, found in messages.items()}
