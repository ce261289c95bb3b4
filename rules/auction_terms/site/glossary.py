"""The defined terms, and links to them from any text that uses one."""

import re
from functools import cache
from typing import NamedTuple

from markupsafe import Markup, escape

from auction_terms.citation import Procedure
from auction_terms.editions import EDITIONS
from auction_terms.editions.catalogue import catalogue, other_terms
from auction_terms.model.result import Citation

_TOO_COMMON = {"ICC", "Lot", "Participant"}


class Sense(NamedTuple):
    """What a term means in one procedure, and where."""

    procedure: Procedure
    meaning: str
    place: Citation | None


@cache
def glossary() -> dict[str, list[Sense]]:
    """Each term, as the latest edition of each procedure has it, in alphabetical order."""
    terms: dict[str, dict[Procedure, Sense]] = {}
    for procedure, edition in {each.procedure: each for each in EDITIONS.values()}.items():
        for place, entry in catalogue(edition).items():
            if place.part == entry.title:  # a limb has a title of its own
                sense = Sense(procedure, entry.summary, place)
                terms.setdefault(entry.title, {}).setdefault(procedure, sense)
        for word, (meaning, paragraph) in other_terms().items():
            at = Citation(paragraph) if paragraph else None
            terms.setdefault(word, {})[procedure] = Sense(procedure, meaning, at)
    return {word: list(terms[word].values()) for word in sorted(terms, key=str.casefold)}


def linked(text: str, root: str = "../", but: str | None = None) -> Markup:
    """Text with the first use of each term linked. `root` leads to the top of `generated/`."""
    seen = {*_TOO_COMMON, but}

    def link(match: re.Match[str]) -> str:
        word = match[1]
        if word in seen:
            return match[0]
        seen.add(word)
        address = f"{root}glossary.html#term-{word.replace(' ', '-')}"
        anchor = Markup('<a class="term" href="{}" title="{}">{}</a>')
        return anchor.format(address, glossary()[word][0].meaning, match[0])

    return Markup(_pattern().sub(link, str(escape(text))))


@cache
def _pattern() -> re.Pattern[str]:
    longest_first = sorted(glossary(), key=len, reverse=True)
    return re.compile(rf"\b({'|'.join(map(re.escape, longest_first))})s?\b")
