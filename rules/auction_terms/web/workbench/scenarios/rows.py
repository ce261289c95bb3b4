"""Name the rows of an example's tables as its outcome does, while rows are added and emptied."""

from collections import Counter
from collections.abc import Iterator, Mapping

from attrs import evolve

from auction_terms.acceptance.figures import BID, LOT
from auction_terms.acceptance.scenarios import Scenario
from auction_terms.acceptance.step import Step
from auction_terms.acceptance.steps import facts_in

_NUMBERED = {"bids": BID, "lots": LOT}  # a row of these that has no id goes by its number


def row_numbers(typed: Scenario, example: Scenario) -> dict[int, int]:
    """Each bid's and Lot's number, by line. The example's keep theirs, and new ones follow."""
    own, added = list[tuple[str, int]](), list[tuple[str, int]]()
    for step, written in zip(typed.steps, example.steps, strict=True):
        if (name := facts_in(written)[0]) in _NUMBERED:
            own += [(name, line) for line in step.row_lines[1 : len(written.table)]]
            added += [(name, line) for line in step.row_lines[len(written.table) :]]
    counts, numbers = Counter[str](), {}
    for name, line in [*own, *added]:
        counts[name] += 1
        numbers[line] = counts[name]
    return numbers


def row_labels(typed: Scenario, numbers: Mapping[int, int]) -> dict[int, str]:
    """What each row of facts is called, by line: "Bid 2", "Lot 1" or "Row 3"."""
    labels = {}
    for name, table in map(facts_in, typed.steps):
        for position, row in enumerate(table.rows, 1):
            line = row.place.line
            number = row.cells.get("id", numbers[line]) if line in numbers else position
            labels[line] = f"{_NUMBERED.get(name, 'row').capitalize()} {number}"
    return labels


def without_emptied_rows(typed: Scenario, numbers: Mapping[int, int]) -> Scenario:
    """The scenario to run. A bid or Lot whose place is no longer its number is given an id."""
    return evolve(typed, steps=tuple(_filled_steps(typed, numbers)))


def _filled_steps(typed: Scenario, numbers: Mapping[int, int]) -> Iterator[Step]:
    places = Counter[str]()
    for step in typed.steps:
        name, table = facts_in(step)
        if not name:
            yield step
            continue
        headings, written = list(step.table[0]), zip(step.row_lines, step.table, strict=True)
        rows = {line: list(row) for line, row in [*written][1:] if any(row)}
        if not rows:
            continue
        in_place = enumerate(rows, places[name] + 1)
        if any(numbers.get(line, place) != place for place, line in in_place):
            if "id" not in table.columns:
                headings.insert(0, _NUMBERED[name])
                rows = {line: ["", *row] for line, row in rows.items()}
            at = table.columns.index("id") if "id" in table.columns else 0
            for line, row in rows.items():
                row[at] = row[at] or str(numbers[line])
        places[name] += len(rows)
        yield step._replace(table=[headings, *rows.values()], row_lines=[step.row_lines[0], *rows])
