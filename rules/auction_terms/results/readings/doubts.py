"""The findings that say which of our choices a result rests on, and what turns on them."""

from collections.abc import Iterator, Sequence

from attrs import evolve

from auction_terms.editions import Edition, register
from auction_terms.formats.phrases import counted
from auction_terms.model.exact import money
from auction_terms.model.reading_words import STATEMENTS
from auction_terms.model.result import Concern, Finding, Result
from auction_terms.procedure import run_auction, unobserved
from auction_terms.results.figures.comparison import compare
from auction_terms.results.readings.costs import ReadingCost, doubt_finding, effect, reading_costs


def doubts(result: Result, edition: Edition, unswitchable: Sequence[str]) -> Iterator[Finding]:
    """The open question that matters most, and then one line for every choice relied on."""
    costs = reading_costs(result, edition)
    if costs:
        yield doubt_finding(costs)
    if unswitchable or len({cost.name for cost in costs}) > 1:
        yield _all_choices(costs, unswitchable)


def _all_choices(costs: Sequence[ReadingCost], unswitchable: Sequence[str]) -> Finding:
    choices: dict[str, str] = {}
    for cost in costs:  # the costliest alternative of each comes first
        moved = cost.changes.money_moved
        price = f"up to USD {money(moved)} turns on it" if moved else "no charge turns on it"
        choices.setdefault(cost.name, f"{STATEMENTS[cost.name][cost.current]} ({price})")
    for each in register.readings():
        if each.name in unswitchable:
            choices[each.name] = f"{each.taken} (not priced)"
    message = (
        f"This result rests on {counted(len(choices), 'choice')} of ours that the Terms do not "
        f"settle. It takes it that {'; that '.join(choices.values())}."
    )
    return Finding(Concern.NOTE, "1.1", message)


def with_price(finding: Finding, result: Result, edition: Edition) -> Finding:
    """A finding about an act that was out of time, with the sum that turns on following it."""
    if (case := finding.otherwise) is None:
        return finding
    own = {name: it for name, it in case.readings.items() if result.case.readings.get(name) != it}
    with unobserved():
        changes = compare(result, run_auction(case, edition, {**result.readings, **own}))
    price = f"Were it not followed, {effect(changes)}" if changes else "No figure turns on it"
    return evolve(finding, message=f"{finding.message} {price}.")
