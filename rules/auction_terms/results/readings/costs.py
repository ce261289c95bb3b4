"""Rerun a case under each other reading, and measure what changes."""

from typing import NamedTuple

from auction_terms.editions import Edition, register
from auction_terms.editions.uses import readings_of
from auction_terms.formats.phrases import counted, joined
from auction_terms.model.exact import Money, money, total
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.model.readings import CHOICES, Readings
from auction_terms.model.result import Concern, Finding, Result
from auction_terms.procedure import Call, observing, run_auction, unobserved
from auction_terms.results.figures import register as figures
from auction_terms.results.figures.comparison import Changes, compare
from auction_terms.results.figures.register import FIGURES
from auction_terms.results.outcome import largest_first

_SINGULAR = {
    figures.STATUS: "a Lot's outcome",
    figures.PRICE: "a clearing price",
    figures.ALLOCATION: "who wins",
    figures.BIDDERS_TIERS: "a bidder's tier",
    figures.SECOND_MINIMUMS: "a Second Auction minimum",
}


class ReadingCost(NamedTuple):
    """What would change if one reading alone were taken another way."""

    name: str
    paragraph: str
    current: str
    alternative: str
    changes: Changes


def reading_costs(result: Result, edition: Edition) -> list[ReadingCost]:
    """Every alternative that changes the result, the one that moves the most money first."""
    costs = []
    for name in result.consulted:
        provision = _consulting_provision(name, result, edition)
        paragraph, current = result.citations[provision].paragraph, result.readings[name]
        for choice in CHOICES[name]:
            if choice == current:
                continue
            with unobserved():
                other = run_auction(result.case, edition, {**result.readings, name: choice})
            if changes := compare(result, other):
                costs.append(ReadingCost(name, paragraph, current, choice, changes))
    return sorted(costs, key=lambda cost: -cost.changes.money_moved)


def _consulting_provision(reading: str, result: Result, edition: Edition) -> str:
    """The first provision to consult a reading. If several could, a rerun is observed."""
    able = [name for name, rule in edition.clauses.items() if reading in readings_of(rule)]
    if len(able) == 1:
        return able[0]
    callers = []

    def note(call: Call) -> None:
        if any(isinstance(each, Readings) and reading in each.consulted for each in call.arguments):
            callers.append(call.provision)

    with unobserved(), observing(note):
        run_auction(result.case, edition, result.readings)
    return callers[0]


def doubt_finding(costs: list[ReadingCost]) -> Finding:
    """A finding of the costliest open question: the sum at stake, and who would bear it."""
    top = costs[0]
    question = next(each.question for each in register.readings() if each.name == top.name)
    now, instead = (STATEMENTS[top.name][choice] for choice in (top.current, top.alternative))
    message = (
        f"The Terms leave a question open. {question} This result takes it that {now}. "
        f"If instead {instead}, {effect(top.changes)}."
    )
    if others := [cost for cost in costs if cost.name != top.name]:
        count, most = len({cost.name for cost in others}), others[0].changes.money_moved
        message += f" {counted(count, 'other open question')} would also change the result, " + (
            f"by at most USD {money(most)}{' each' if count > 1 else ''}."
            if most
            else "but no charge."
        )
    return Finding(Concern.OPEN_READING, top.paragraph, message)


def effect(changes: Changes) -> str:
    """Summarise the changes, in words that can end a sentence."""
    if not changes.money_moved:
        changed = (FIGURES[name].respect for name in changes.by_figure)
        return f"no charge moves, but it changes {joined(_SINGULAR.get(it, it) for it in changed)}"
    rises = {payer: new - old for payer, (old, new) in changes.payers.items() if new > old}
    falls = {payer: old - new for payer, (old, new) in changes.payers.items() if new < old}
    sentences = [f"USD {money(changes.money_moved)} moves"]
    if rises:
        sentences.append(f"More would be paid by {largest_first(rises)}")
    if falls:
        sentences.append(f"Less would be paid by {largest_first(falls)}")
    gap = changes.uncovered.new - changes.uncovered.old
    if net := total(rises.values()) - total(falls.values()) + gap:
        sentences.append(f"The loss itself would be {_more_or_less(net)}")
    if gap:
        sentences.append(f"{_more_or_less(gap)} would be uncovered")
    return ". ".join(sentences)


def _more_or_less(change: Money) -> str:
    return f"USD {money(abs(change))} {'more' if change > 0 else 'less'}"
