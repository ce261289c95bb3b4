"""The catalogue of sentences, kept in `sentence_catalogue/`: how each is accounted for."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from enum import StrEnum
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

from attrs import field, frozen

from auction_terms.citation import Procedure
from auction_terms.editions import EDITIONS, Edition
from auction_terms.editions.duties import Duty, Force
from auction_terms.editions.quantities import in_words
from auction_terms.model.names import natural
from auction_terms.model.result import Citation
from auction_terms.model.sentence_number import SentenceNumber

_PLACE = re.compile(r"(?:(initial|secondary) )?([^/]+)/(\d+)(\(\w+\))?")
_Place = tuple[str, int, str | None]


class Treatment(StrEnum):
    """How a paragraph or a sentence is accounted for. Only a sentence is ever a duty."""

    COMPUTED = "computed"
    DECISION = "decision"
    DUTY = "duty"
    NO_EFFECT = "no-effect"


class Tie(NamedTuple):
    """A parameter is the `nth` figure of a sentence, counting from 1. The held text has `written`.

    A step of the priority is tied by its ordinal, which gives its place in `priority_order`.
    """

    parameter: str
    nth: int
    written: str


@frozen(kw_only=True)
class Sentence(SentenceNumber):
    """Our account of a sentence, or of a limb that needs its own."""

    parts: tuple[str, ...]  # the limbs and defined terms that it belongs to, the closest first
    kind: Treatment = field(converter=Treatment)
    summary: str
    provisions: tuple[str, ...]
    keys: tuple[str, ...]  # as table.key, where a case records what it speaks of
    reason: str  # why it has no effect
    duties: tuple[Duty, ...]
    figures: tuple[Tie, ...]
    drill: tuple[str, ...] = ()  # as module:function, where the drill acts it out
    inherited_from: str  # the held edition's id, or empty in that edition itself

    @property
    def part(self) -> str | None:
        return self.parts[0] if self.parts else None

    def falls_under(self, place: Citation) -> bool:
        return place.paragraph == self.paragraph and place.part in (None, *self.parts)


def sentences(edition: Edition) -> list[Sentence]:
    """An edition's sentences in the order of its text, each followed by its limbs.

    An edition whose text is not held has those that it can inherit: see `inheritance`.
    """
    return list(_sentences(edition))


@lru_cache(maxsize=32)
def _sentences(edition: Edition) -> list[Sentence]:
    held, rows = held_edition(edition), _rows(edition.procedure)
    numbers = in_words(edition.parameters)
    found = []
    for place, row in rows.items():
        named = row.get("provisions", ())
        provisions = tuple(name for name in named if edition.provisions.get(name))
        repealed = not provisions and any(held.provisions.get(name) for name in named)
        if repealed or not edition.falls_between(row.get("since"), row.get("until")):
            continue
        paragraph, number, limb = place
        sentence = Sentence(
            paragraph=paragraph,
            number=number,
            limb=limb,
            parts=_parts(place, rows),
            kind=row["kind"],
            summary=row["summary"].format_map(numbers),
            provisions=provisions,
            keys=tuple(row.get("keys", ())),
            reason=row.get("reason", ""),
            duties=tuple(_duties(row, numbers)),
            figures=tuple(Tie(**each) for each in row.get("figures", ())),
            drill=tuple(row.get("drill", ())),
            inherited_from="" if edition is held else held.id,
        )
        found.append(sentence)
    return found


def held_edition(edition: Edition) -> Edition:
    """The edition of the same procedure whose text is held, and so catalogued."""
    return next(
        each
        for each in reversed(EDITIONS.values())
        if each.procedure is edition.procedure and not each.reconstructed
    )


def inheritance(edition: Edition) -> str:
    """What a reader must know of an edition's sentences. Empty where its text is held."""
    held = held_edition(edition)
    if edition is held:
        return ""
    return (
        f"No text of {edition.id} is held, so it inherits the sentences of {held.id}, with their "
        "numbers there, less those that it is known to lack. Its own wording may differ, and a "
        "sentence that it alone has is not listed."
    )


def _parts(place: _Place, rows: Mapping[_Place, Any]) -> tuple[str, ...]:
    paragraph, number, limb = place
    own = rows[place].get("parts", [])
    if not limb:
        return tuple(own)
    terms = rows[paragraph, number, None].get("parts", [])
    return (" ".join([*terms[:1], limb]), *own, *terms)


def _duties(row: Mapping[str, Any], numbers: Mapping[str, str]) -> Iterator[Duty]:
    for duty in row.get("duties", ()):
        (force,) = (each for each in Force if each.name.lower() in duty)
        action, when = duty[force.name.lower()], duty.get("when", "")
        yield Duty(duty["who"], force, action.format_map(numbers), when.format_map(numbers))


@cache
def _rows(procedure: Procedure) -> dict[_Place, Any]:
    rows: dict[_Place, Any] = {}
    for file in files(__package__).joinpath("sentence_catalogue").iterdir():
        for heading, row in tomllib.loads(file.read_text("utf-8")).items():
            for only, paragraph, number, limb in _places(heading):
                if only in ("", procedure):
                    rows[paragraph, int(number), limb or None] = row
    return {place: rows[place] for place in sorted(rows, key=_order)}


def _places(heading: str) -> list[tuple[str, str, str, str]]:
    return [found for place in heading.split(", ") for found in _PLACE.findall(place)]


def paragraph_order(paragraph: str) -> tuple[bool, object]:
    """A key that sorts paragraphs as the text has them, with the annexes last."""
    return not paragraph[0].isdigit(), natural(paragraph)


def _order(place: _Place) -> tuple[object, ...]:
    paragraph, number, limb = place
    # Letters, and Roman numerals up to (viii), both sort as text.
    return paragraph_order(paragraph), number, limb or ""
