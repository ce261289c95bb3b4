"""Collect the calls of each rule in a run, and sum them up in the read-back's words."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.formats.phrases import counted
from auction_terms.model.case import Case
from auction_terms.procedure import Call, observing, run_auction
from auction_terms.readback import answer_of, given_to, on_case
from auction_terms.results.explanation import Reason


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
    text = evolve(on_case(call), readings=()).own_text
    paragraph = call.edition.citations(call.provision)[0].paragraph
    return Reason(call.lot, "Clause", paragraph, text, depth=3)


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
    if set(answers) == {("yes",), ("no",)}:
        summary = f"Yes in {answers['yes',]:,} of {len(uses):,} uses"
        return RuleAnswers(summary, sorted(uses, key=lambda each: answers[each.answer]))
    return RuleAnswers(f"Used {counted(len(uses), 'time') if uses[1:] else 'once'}", uses)


def call_in_words(call: Call) -> CallInWords:
    """The Lot and bidder that a call was about, its arguments and its answer."""
    about = ", ".join(filter(None, [call.lot and f"Lot {call.lot}", call.bidder])) or "The auction"
    return CallInWords(about, "; ".join(given_to(call)), answer_of(call))
