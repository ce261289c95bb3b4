"""Find the places that a user names, as in 5.4, 3.3(ii), 5.4/2, "Split Bidder" or 7."""

import re
from collections.abc import Iterable, Sequence

from auction_terms.cases.values import shown
from auction_terms.editions import Edition
from auction_terms.editions.catalogue import catalogue
from auction_terms.editions.sentences import sentences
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
            cause = f"{shown(word)} is not a paragraph or a term of {_where(editions)}"
            problems.append(Problem("PARAGRAPH", cause, _advice(word, known)))
    if problems:
        raise InputError(*problems)
    return chosen


def select_with_sentences(
    words: Sequence[str], editions: Iterable[Edition], *others: Citation
) -> tuple[set[Citation], set[str]]:
    """As `select`, and the keys of the sentences that are named, as in 5.4/2 or 3.3/1(ii)."""
    editions = list(editions)
    known = {_plain(each.key): each.key for edition in editions for each in sentences(edition)}
    named = [word for word in words if re.search(r"/\s*\d", word)]
    problems = []
    for word in (each for each in named if _plain(each) not in known):
        paragraph = _plain(word).partition("/")[0]
        own = [key for name, key in known.items() if name.startswith(f"{paragraph}/")]
        advice = f"That paragraph has {', '.join(own)}." if own else nearest(word, known.values())
        cause = f"{shown(word)} is not a sentence of {_where(editions)}"
        problems.append(Problem("SENTENCE", cause, advice))
    if problems:
        raise InputError(*problems)
    places = select([word for word in words if word not in named], editions, *others)
    return places, {known[_plain(word)] for word in named}


def _where(editions: Sequence[Edition]) -> str:
    return editions[0].id if len(editions) == 1 else "any edition"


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
