"""The numbers that a document's edits give, as a draft would state them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from attrs import evolve

from auction_terms.amendments.edits import Edit, Status
from auction_terms.cases.drafts.parameters import ABOUT, read_parameters, shown
from auction_terms.editions import Edition
from auction_terms.editions.quantities import UNITS, quantity
from auction_terms.model.problems import Problem


def numbers_of(edits: Iterable[Edit]) -> dict[str, Any]:
    """Where two edits give the same parameter, the later stands."""
    return {name: value for each in edits for name, value in each.parameters.items()}


def as_stated(numbers: Mapping[str, Any]) -> dict[str, Any]:
    """A draft's `[parameters]`."""
    return {
        name: list(value) if isinstance(value, tuple) else shown(name, value)
        for name, value in numbers.items()
    }


def change_in_words(name: str, old: Edition, value: Any) -> str:
    """A parameter's change, in words."""
    was, now = (
        shown(name, each) if isinstance(each, tuple) else quantity(each, UNITS[name])
        for each in (getattr(old.parameters, name), value)
    )
    return f"{ABOUT[name]}: from {was} to {now}."


def runnable(edits: Sequence[Edit], start: Edition) -> list[Edit]:
    """The edits, with each made unpriced if the rules cannot be run with its number."""
    numbers, checked = numbers_of(edits), []
    problems = _problems(numbers, start)
    for edit in edits:
        others = {name: value for name, value in numbers.items() if name not in edit.parameters}
        without_it = _problems(others, start) if problems else []
        causes = [each.cause for each in problems if each not in without_it]
        if causes:
            reason = f"The rules cannot be run with this figure: {'; '.join(causes)}."
            checked.append(evolve(edit, status=Status.UNPRICED, reason=reason, parameters={}))
        else:
            rules = [change_in_words(name, start, value) for name, value in edit.parameters.items()]
            checked.append(evolve(edit, rules=tuple(rules)))
    # Without one of a pair of bounds, the other may now cross the old value.
    return runnable(checked, start) if numbers_of(checked) != numbers else checked


def _problems(numbers: Mapping[str, Any], start: Edition) -> list[Problem]:
    problems: list[Problem] = []
    read_parameters("", as_stated(numbers), start, problems)
    return problems
