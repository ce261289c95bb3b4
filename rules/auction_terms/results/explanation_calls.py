"""Put a call of a clause into words: what it was given and what it answered, with units."""

import ast
import inspect
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import datetime
from enum import Enum
from functools import cache
from textwrap import dedent
from typing import Any, NamedTuple

from attrs import asdict

from auction_terms.clauses.provisions import DECLARED
from auction_terms.editions import Edition
from auction_terms.formats.phrases import counted
from auction_terms.model.case import Auction, Bid, Case, DirectCustomer, Lot, Participant
from auction_terms.model.drafted import Drafted, value_text
from auction_terms.model.exact import Exact, fixed, money, percent
from auction_terms.model.result import Standing
from auction_terms.model.sale import Sale, Tested
from auction_terms.procedure import Call, observing, run_auction
from auction_terms.results.explanation import Reason

_NAMED = (Bid, Lot, Participant, DirectCustomer, Standing)
_PLAIN = (Exact, int, str, datetime, Enum, *_NAMED)
_MOST_LISTED = 60
_MOST_NESTED = 4


class CallInWords(NamedTuple):
    """One call of a rule. `given` has only the single figures and facts, and no lists."""

    about: str
    given: str
    answer: Sequence[str]  # a line for each entry


class RuleAnswers(NamedTuple):
    """All the calls of one rule. Of yes and no, the rarer answer comes first."""

    summary: str
    uses: Sequence[CallInWords]


def call_reason(call: Call) -> Reason:
    """One call, as a step at the deepest level of an explanation."""
    _, given, answer = call_in_words(call)
    if isinstance(rule := call.function, Drafted):
        name, place = rule.name, rule.citation
    else:
        name, place = rule.__name__, call.edition.citations(call.provision)[0]
    facts = f" ({given})" if given else ""
    text = f"{_label(name)}{facts}: {'; '.join(answer)}"
    return Reason(call.lot, "Clause", place.paragraph, text, depth=3)


def calls_on(case: Case, edition: Edition) -> dict[str, list[Call]]:
    """Run the case, and give each provision's calls."""
    calls: dict[str, list[Call]] = defaultdict(list)
    with observing(lambda call: calls[call.provision].append(call)):
        run_auction(case, edition)
    return dict(calls)


def rule_answers(calls: Sequence[Call]) -> RuleAnswers:
    """Sum up the calls of one provision."""
    uses = list(map(call_in_words, calls))
    answers = Counter(each.answer for each in uses)
    if not uses:
        return RuleAnswers("Not used in running this case", [])
    if len(answers) == 1 and len(uses[0].answer) == 1:
        times = f", each of {len(uses):,} times" if len(uses) > 1 else ""
        return RuleAnswers(uses[0].answer[0] + times, uses)
    if set(answers) == {("Yes",), ("No",)}:
        summary = f"Yes in {answers['Yes',]:,} of {len(uses):,} uses"
        return RuleAnswers(summary, sorted(uses, key=lambda each: answers[each.answer]))
    return RuleAnswers(f"Used {counted(len(uses), 'time') if uses[1:] else 'once'}", uses)


def call_in_words(call: Call) -> CallInWords:
    """The Lot and bidder that a call was about, its arguments and its answer."""
    about = ", ".join(filter(None, [call.lot and f"Lot {call.lot}", call.bidder])) or "The auction"
    if isinstance(rule := call.function, Drafted):
        facts = sorted(call.arguments[0].items())
        named = (f"{k} {value_text(v, rule.sets if k == 'current' else k)}" for k, v in facts)
        return CallInWords(about, "; ".join(named), (value_text(call.answer, rule.sets),))
    # A wrapper may take *arguments, so the names are those that the provision was declared with.
    declared = DECLARED[call.provision]
    types = _types(declared.rule or declared.under_scheme or rule)
    given = (
        f"{_label(name)} {_words(value, types[name])}"
        for name, value in zip(types, call.arguments, strict=False)
        if _is_short(value) and _words(value, "") not in (call.lot, call.bidder)
    )
    return CallInWords(about, "; ".join(given), tuple(_lines(call.answer, types["return"])))


def _is_short(value: object) -> bool:
    """True for a single figure or fact, or a record of figures such as a Lot's thresholds."""
    if isinstance(value, tuple) and hasattr(value, "_asdict"):
        return isinstance(value, _PLAIN) or all(isinstance(each, Exact) for each in value)
    return isinstance(value, _PLAIN)


def _lines(answer: Any, declared: str) -> list[str]:
    entries = list(_entries(answer, declared))
    if not entries or (isinstance(answer, list | set) and not any(": " in e for e in entries)):
        return [_listed(entries, _MOST_LISTED) if entries else _words(answer, declared)]
    more = len(entries) - _MOST_LISTED
    return [*entries[:_MOST_LISTED], f"and {more:,} more"] if more > 0 else entries


def _entries(value: Any, declared: str) -> Iterator[str]:
    """The parts of a record, a table or a list. A single value has none."""
    if isinstance(value, _PLAIN):
        return
    if hasattr(value, "_asdict"):
        types = _types(value.__class__)
        stated = ((name, part) for name, part in value._asdict().items() if part is not None)
        yield from (f"{_label(name)}: {_words(part, types[name])}" for name, part in stated)
    elif isinstance(value, Auction):
        times = ((name, at) for name, at in asdict(value).items() if isinstance(at, datetime))
        yield from (f"{_label(name)}: {_words(at, '')}" for name, at in times)
    elif isinstance(value, Mapping):
        yield from (f"{_key(key)}: {_words(part, declared)}" for key, part in value.items())
    elif isinstance(value, Collection):
        parts = (_words(each, declared) for each in value)
        yield from sorted(parts) if isinstance(value, set | frozenset) else parts


def _words(value: Any, declared: str) -> str:
    match value:
        case None:
            return "None"
        case bool():
            return "Yes" if value else "No"
        case Exact():
            return _figure(value, declared)
        case datetime():
            return value.isoformat(" ")
        case Enum():
            return _label(value.name.lower())
        case Sale() | Tested():
            return f"the sale of Lot {value.lot.id}"
    if isinstance(value, _NAMED):
        return value.id
    if isinstance(value, Collection | Auction) and not isinstance(value, str):
        return f"({_listed(list(_entries(value, declared)), _MOST_NESTED)})" if value else "None"
    return str(value)


def _figure(number: Exact, declared: str) -> str:
    """With no currency sign, since a Lot's figures may be in its own."""
    is_money = "Money" in declared or "Stakes" in declared
    if is_money == ("Share" in declared):
        return fixed(number, 6, grouped=True).rstrip("0").rstrip(".")
    return money(number) if is_money else percent(number, 4)


def _key(key: object) -> str:
    return ", ".join(_words(each, "") for each in (key if isinstance(key, tuple) else [key]))


def _listed(entries: Sequence[str], most: int) -> str:
    more = f" and {len(entries) - most:,} more" if len(entries) > most else ""
    return ", ".join(entries[:most]) + more


def _label(name: str) -> str:
    return name.upper() if name in ("ap", "bp", "pri") else name.replace("_", " ")


@cache
def _types(definition: Any) -> dict[str, str]:
    """Each annotation as written. Money and Share are one type once the code has been run."""
    node = ast.parse(dedent(inspect.getsource(definition))).body[0]
    if isinstance(node, ast.FunctionDef):
        written = {each.arg: each.annotation for each in node.args.args} | {"return": node.returns}
    else:
        fields = (each for each in ast.iter_child_nodes(node) if isinstance(each, ast.AnnAssign))
        written = {ast.unparse(each.target): each.annotation for each in fields}
    return {name: ast.unparse(each) if each else "" for name, each in written.items()}
