"""How the rules of two editions differ, and editions that lie part of the way between them."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import StrEnum, auto
from typing import Any, NamedTuple

from attrs import asdict, evolve

from auction_terms.citation import Clause
from auction_terms.clauses.provisions import DECLARED
from auction_terms.editions import Edition
from auction_terms.editions.uses import parameters_of, readings_of
from auction_terms.model.names import natural
from auction_terms.model.result import Citation


class EditionPart(StrEnum):
    """What an edition is made of."""

    PROVISION = auto()
    PARAMETER = auto()
    READING = auto()


class Difference(NamedTuple):
    """One provision, parameter or settled reading that is not the same in both editions.

    `old` or `new` is None where that edition lacks the provision, or leaves the reading open.
    """

    subject: EditionPart
    name: str
    old: Any
    new: Any
    provisions: tuple[str, ...]  # itself and any that carry it out, or those whose clauses read it
    citations: tuple[Citation, ...]  # where they stand


class Renumbering(NamedTuple):
    """A rule that both editions have, under different numbers."""

    provision: str
    old: Citation
    new: Citation


def differences(old: Edition, new: Edition) -> list[Difference]:
    """Every difference of rule, in the order of the paragraphs."""
    found = [
        *_provisions(old, new),
        *_settings(EditionPart.PARAMETER, old, new, parameters_of),
        *_settings(EditionPart.READING, old, new, readings_of),
    ]
    return sorted(found, key=lambda each: in_text_order(each.citations[0]))


def _provisions(old: Edition, new: Edition) -> Iterator[Difference]:
    changed = [
        name
        for name in {**new.provisions, **old.provisions}
        if new.provisions[name] != old.provisions[name]
    ]
    # A rule that only comes or goes with the one that it carries out is part of that one's change.
    carried = [
        name
        for name in changed
        if name in DECLARED
        and {old.provisions[name], new.provisions[name]} == {None, DECLARED[name].rule}
        and DECLARED[name].goes_with
    ]
    for name in changed:
        if name not in carried:
            before, after = old.provisions[name], new.provisions[name]
            place = (new if after else old).citations(name)[0]
            together = (name, *(each for each in carried if DECLARED[each].goes_with == name))
            yield Difference(EditionPart.PROVISION, name, before, after, together, (place,))


def _settings(
    subject: EditionPart, old: Edition, new: Edition, used_by: Callable[[Clause], list[str]]
) -> Iterator[Difference]:
    before, after = (
        asdict(each.parameters, recurse=False)
        if subject is EditionPart.PARAMETER
        else each.readings
        for each in (old, new)
    )
    for name in {**before, **after}:
        if before.get(name) == after.get(name):
            continue
        # One that no clause of the new edition reads has gone with its provision.
        if readers := tuple(key for key, rule in new.clauses.items() if name in used_by(rule)):
            places = tuple(dict.fromkeys(new.citations(reader)[0] for reader in readers))
            yield Difference(subject, name, before.get(name), after.get(name), readers, places)


def renumberings(old: Edition, new: Edition) -> list[Renumbering]:
    """The rules that only change their number."""
    return [
        Renumbering(name, was, now)
        for name, rule in old.clauses.items()
        if rule is new.provisions[name]
        and (was := old.citations(name)[0]).paragraph != (now := new.citations(name)[0]).paragraph
    ]


def in_text_order(citation: Citation) -> tuple[object, str]:
    """A sort key: by paragraph, with its parts after it."""
    return natural(citation.paragraph), citation.part or ""


def by_citation(found: Sequence[Difference]) -> dict[Citation, list[Difference]]:
    """The differences under each paragraph, or part of one."""
    places = sorted({place for each in found for place in each.citations}, key=in_text_order)
    return {place: [each for each in found if place in each.citations] for place in places}


def by_paragraph(found: Sequence[Difference]) -> dict[str, list[Difference]]:
    """The differences under each paragraph number."""
    numbers = dict.fromkeys(place.paragraph for place in by_citation(found))
    return {
        number: [each for each in found if any(at.paragraph == number for at in each.citations)]
        for number in numbers
    }


def applied(old: Edition, chosen: Iterable[Difference]) -> Edition:
    """The old edition with only these differences made."""
    return _with(old, ((each, each.new) for each in chosen))


def undone(new: Edition, chosen: Iterable[Difference]) -> Edition:
    """The new edition with only these differences taken back."""
    return _with(new, ((each, each.old) for each in chosen))


def _with(edition: Edition, values: Iterable[tuple[Difference, Any]]) -> Edition:
    changes: dict[EditionPart, dict[str, Any]] = {subject: {} for subject in EditionPart}
    for difference, value in values:
        changes[difference.subject][difference.name] = value
    readings = {**edition.readings, **changes[EditionPart.READING]}
    return evolve(
        edition,
        provisions={**edition.provisions, **changes[EditionPart.PROVISION]},
        parameters=evolve(edition.parameters, **changes[EditionPart.PARAMETER]),
        readings={name: choice for name, choice in readings.items() if choice},
    )
