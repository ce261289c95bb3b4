"""What each open reading costs, on the facts of one case."""

from typing import NamedTuple

from auction_terms.editions import Edition
from auction_terms.editions.uses import readings_of
from auction_terms.model.exact import money
from auction_terms.model.readings import CHOICES, Readings
from auction_terms.model.result import Concern, Finding, Result
from auction_terms.procedure import Call, observing, run_auction, unobserved
from auction_terms.results.changes import Changes, compare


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
        provision = _reader(name, result, edition)
        paragraph, current = result.citations[provision].paragraph, result.readings[name]
        for choice in CHOICES[name]:
            if choice == current:
                continue
            with unobserved():
                other = run_auction(result.case, edition, {**result.readings, name: choice})
            if changes := compare(result, other):
                costs.append(ReadingCost(name, paragraph, current, choice, changes))
    return sorted(costs, key=lambda cost: -cost.changes.money_moved)


def _reader(reading: str, result: Result, edition: Edition) -> str:
    """The provision that consulted a reading. Unless only one can have, the run is watched."""
    able = [name for name, rule in edition.clauses.items() if reading in readings_of(rule)]
    if len(able) == 1:
        return able[0]
    since = []

    def note(call: Call) -> None:
        if any(isinstance(each, Readings) and reading in each.consulted for each in call.arguments):
            since.append(call.provision)

    with unobserved(), observing(note):
        run_auction(result.case, edition, result.readings)
    return since[0]


def doubt_finding(costs: list[ReadingCost]) -> Finding:
    """The one line that `run` gives to open readings that matter."""
    top = costs[0]
    others = len({cost.name for cost in costs}) - 1
    moved = top.changes.money_moved
    message = (
        f"An open reading would change this result: {top.name}={top.alternative} "
        + (f"moves {money(moved)}" if moved else "changes no charge")
        + (f", and {others} more matter{'s' * (others == 1)}" if others else "")
        + ". See `auction-terms readings CASE`."
    )
    return Finding(Concern.OPEN_READING, top.paragraph, message)
