"""The numbers that a document's edits give, as a draft would state them."""

from collections.abc import Mapping, Sequence
from typing import Any

from attrs import evolve

from auction_terms.amendments.edits import Edit, Status
from auction_terms.amendments.pricing.catalogued import ORDER
from auction_terms.amendments.pricing.rewordings import WITHHELD
from auction_terms.cases.drafts.parameters import ABOUT, read_parameters, shown
from auction_terms.editions import Edition
from auction_terms.editions.quantities import UNITS, quantity
from auction_terms.model.problems import Problem

_PRICED = {
    "changed": "The rules read this figure, and are run with the new one.",
    "moved": "The same steps stand in a new order, and the priority is run in that order.",
    "deleted": "The priority is run without this step.",
}


def numbers_of(edits: Sequence[Edit]) -> dict[str, Any]:
    """Where two edits give the same parameter, the later stands. But a deleted step stays out."""
    numbers = {name: value for each in edits for name, value in each.parameters.items()}
    if orders := [each.parameters[ORDER] for each in edits if ORDER in each.parameters]:
        fullest = max(reversed(orders), key=len)
        numbers[ORDER] = tuple(step for step in fullest if all(step in each for each in orders))
    return numbers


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


def with_offers_priced(edits: Sequence[Edit], start: Edition) -> list[Edit]:
    """Price each edit that offers a number, unless other edits may change what the number means.

    An offer is dropped if the rules cannot be run with it.
    """
    free = {e.id for e in edits if e.offered and not any(_qualifies(it, e) for it in edits)}
    priced = [_priced(each, start) if each.id in free else each for each in edits]
    numbers = numbers_of(priced)
    problems, checked = _problems(numbers, start), list(edits)
    for at, edit in enumerate(edits):
        if problems and edit.id in free:
            others = {name: value for name, value in numbers.items() if name not in edit.offered}
            without_it = _problems(others, start)
            if causes := [each.cause for each in problems if each not in without_it]:
                reason = f"The rules cannot be run with this figure: {'; '.join(causes)}."
                checked[at] = evolve(edit, reason=reason, offered={})
    # Without one of a pair of bounds, the other may now cross the old value.
    return priced if checked == list(edits) else with_offers_priced(checked, start)


def withheld(edit: Edit) -> Edit:
    """The edit as it was found, before `with_offers_priced`."""
    if not edit.offered:
        return edit
    return evolve(edit, status=Status.UNPRICED, reason=WITHHELD, parameters={}, rules=())


def _qualifies(other: Edit, edit: Edit) -> bool:
    """True if `other` may change the meaning of the number that `edit` offers."""
    if other.offered or other.status is Status.NO_EFFECT:
        return False
    if other.of == "footnote":
        return other.paragraph == edit.now
    is_new_sentence = other.kind == "added" and other.of != "step"
    # Steps keep their order whatever becomes of another step. A deleted one may live on in it.
    if is_new_sentence or (edit.kind == "moved" and other.of == "step"):
        return False
    return (other.paragraph, other.sentence) == (edit.paragraph, edit.sentence)


def _priced(edit: Edit, start: Edition) -> Edit:
    """The edit with its offer taken up. A number that a draft ties to it prevails."""
    numbers = {name: value for name, value in edit.offered.items() if name not in edit.parameters}
    rules = [change_in_words(name, start, value) for name, value in numbers.items()]
    return evolve(
        edit,
        status=Status.PRICED,
        reason=edit.reason if edit.rules else _PRICED[edit.kind],
        parameters={**numbers, **edit.parameters},
        rules=(*rules, *edit.rules),
    )


def _problems(numbers: Mapping[str, Any], start: Edition) -> list[Problem]:
    problems: list[Problem] = []
    read_parameters("", as_stated(numbers), start, problems)
    return problems
