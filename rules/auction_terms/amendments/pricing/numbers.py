"""The numbers that a document's edits give, as a draft would state them."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from attrs import evolve

from auction_terms.amendments.edits import Edit, Status
from auction_terms.amendments.pricing.catalogued import ORDER
from auction_terms.amendments.pricing.rewordings import WITHHELD
from auction_terms.cases.drafts.parameters import ABOUT, read_parameters, shown
from auction_terms.editions import Edition
from auction_terms.editions.quantities import UNITS, quantity
from auction_terms.model.problems import Problem
from auction_terms.texts.references import references_in, terms_defined, uses_term

_REFERS_BACK = re.compile(r"(?i)\b(foregoing|preceding|previous|above|aforesaid)\b|^(such|that) ")
_PROVISO = re.compile(r"(?i)\b(provided|only|unless|except|clauses?|steps?)\b")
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
    if checked != list(edits):
        return with_offers_priced(checked, start)
    return [_with_caveat(each, priced) if each.id in free else each for each in priced]


def withheld(edit: Edit) -> Edit:
    """The edit as it was found, before `with_offers_priced`."""
    if not edit.offered:
        return edit
    return evolve(
        edit,
        status=Status.UNPRICED,
        reason=WITHHELD,
        parameters={},
        rules=(),
        may_be_qualified=False,
    )


def _qualifies(other: Edit, edit: Edit) -> bool:
    """True if `other` may change the meaning of the number that `edit` offers."""
    if other.offered or other.status is Status.NO_EFFECT:
        return False
    if other.of == "footnote":
        return other.paragraph in (edit.now, "")  # one on a heading may be about any paragraph
    if edit.kind == "deleted" and _phrases(edit.before) & _phrases(other.after):
        return True  # the step may have been moved, and not abolished
    if other.kind == "added" and other.of != "step":
        after = (other.sentence or 0) - (edit.sentence or 0)
        follows = other.paragraph == edit.now and after in (1, 2)
        return follows and _REFERS_BACK.search(other.after) is not None
    # Steps keep their order whatever becomes of another step, unless it gains a proviso.
    if edit.kind == "moved" and other.of == "step":
        return other.kind == "changed" and _PROVISO.search(other.after) is not None
    return (other.paragraph, other.sentence) == (edit.paragraph, edit.sentence)


def _phrases(wording: str) -> set[tuple[str, ...]]:
    """Each run of four words, and each pair of capitalised words, as in a defined term."""
    words = re.findall(r"\w+", wording)
    names = {pair for pair in pairwise(words) if all(map(str.istitle, pair))}
    return names | {tuple(words[at : at + 4]) for at in range(len(words) - 3)}


def _with_caveat(edit: Edit, edits: Sequence[Edit]) -> Edit:
    """Name the unpriced edits in its paragraph or in none, or that cite it or use its term."""
    terms = terms_defined("".join(run.text for run in edit.runs if run.kind != "deleted"))
    places = [
        other.place[0].lower() + other.place[1:]
        for other in edits
        if other.status is Status.UNPRICED
        if other.paragraph in (edit.paragraph, "")
        or edit.now in [each.partition("(")[0] for each in references_in(other.after)]
        or any(uses_term(other.after, term) for term in terms)
    ]
    if not places:
        return edit
    caveat = f"An edit that is not priced may qualify it: {'; '.join(dict.fromkeys(places))}."
    return evolve(edit, reason=f"{edit.reason} {caveat}", may_be_qualified=True)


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
