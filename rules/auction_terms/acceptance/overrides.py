"""Leave out of a scenario's steps whatever a later Given step overrides, for a reader."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from auction_terms.acceptance import steps as actions
from auction_terms.acceptance.step import Step
from auction_terms.acceptance.steps import action_of, facts_in

NAME_TERMS = (actions.one_edition, actions.several_editions, actions.every_edition)


def prevailing(steps: Sequence[Step]) -> tuple[Step, ...]:
    """The same scenario, less each fact that is stated again before an auction is run on it."""
    kept: list[Step] = []
    for kind, group in groupby(steps, key=lambda step: step.kind):
        written = list(group)
        first, *rest = reversed([*_last_first(written)]) if kind == "given" else written
        kept += [first._replace(keyword=written[0].keyword), *rest]
    return tuple(kept)


def _last_first(given: Sequence[Step]) -> Iterator[Step]:
    later: set[str] = set()
    for step in reversed(given):
        stated = _settings(step)
        live = [at for at, each in enumerate(stated) if each and each not in later]
        if later.isdisjoint(stated):
            yield step
        elif live:
            yield step._replace(table=[[row[at] for at in live] for row in step.table])
        later.update(filter(None, stated))


def _settings(step: Step) -> list[str]:
    """What a step sets that a later one can override. The auction's table sets one a column."""
    action, blanks = action_of(step)
    if action in NAME_TERMS:
        return ["the Terms"]
    if action is actions.reading:
        return [f"the reading {blanks['name']}"]
    if action is actions.stated_loss:
        return ["loss"]
    name, table = facts_in(step)
    if name == "auction" and len(table.rows) == 1 and all(table.columns):
        return [column if column in table.rows[0].cells else "" for column in table.columns]
    return []
