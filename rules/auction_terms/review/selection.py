"""Find the places in the catalogue that a user names, as in 5.4, 3.3(ii), "Split Bidder" or 7."""

import re
from collections.abc import Iterable, Sequence

from auction_terms.cases.values import shown
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import catalogue
from auction_terms.model.problems import InputError, Problem, nearest
from auction_terms.model.result import Citation

PARAGRAPH_HELP = 'such as 5.4, "3.3(ii)", "Split Bidder", "Annex A", or 7 for a whole section'


def select(words: Sequence[str], editions: Iterable[Edition], *others: Citation) -> set[Citation]:
    """The places that the words name in any of the editions. A paragraph brings its parts.

    `others` can be named too, though no catalogue has them.
    """
    editions = list(editions)
    known = list(dict.fromkeys(place for edition in editions for place in catalogue(edition)))
    known += others
    chosen: set[Citation] = set()
    problems = []
    for word in words:
        found = {place for place in known if _plain(word) in _names(place)}
        chosen |= found
        if not found:
            where = editions[0].id if len(editions) == 1 else "any edition"
            cause = f"{shown(word)} is not a paragraph or a term of {where}"
            problems.append(Problem("PARAGRAPH", cause, _advice(word, known)))
    if problems:
        raise InputError(*problems)
    return chosen


def _plain(name: str) -> str:
    return re.sub(r"[\s_:¶§]", "", name.casefold()).rstrip(".,")


def _names(place: Citation) -> set[str]:
    section = place.paragraph.partition(".")[0]
    return {_plain(name) for name in (str(place), place.paragraph, section, place.part) if name}


def _advice(word: str, known: Sequence[Citation]) -> str:
    section = [str(at) for at in known if not at.part and at.paragraph[:2] == word[:2]]
    if section and re.fullmatch(r"\d\.\d+", word):
        return f"That section runs from {section[0]} to {section[-1]}."
    return nearest(word, map(str, known))
