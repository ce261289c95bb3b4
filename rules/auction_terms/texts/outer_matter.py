"""Tell a held text's own index and revision history from anything else around the Terms."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from auction_terms.formats.documents.fingerprinting import (
    canonical,
    fingerprint,
    growing_fingerprints,
)
from auction_terms.formats.documents.headers_and_footers import without_headers
from auction_terms.texts.document import Document
from auction_terms.texts.shipped_fingerprints import held_outer_matter

_LONGEST_CELL = 60  # words


def outer_fingerprints(document: Document) -> list[str]:
    """The fingerprint of each line or table cell of the front matter and the revision history."""
    cells = re.split("[\n\t]", f"{document.outer['front']}\n{document.outer['history']}")
    return [fingerprint("".join(words)) for words in map(_words, cells) if words]


def unofficial_lines(wording: str) -> str:
    """The lines that are not made of the nearest held text's title and outer cells."""
    lines = without_headers(wording).split("\n")
    found = (list(_unmatched(lines, held)) for held in held_outer_matter().values())
    fewest = min(found, key=len)
    return "\n".join(fewest)


def _unmatched(lines: Sequence[str], held: Iterable[str]) -> Iterator[str]:
    """Match words and not lines, since a cell may wrap. Each held cell matches only once."""
    unused = Counter(held)
    words = [(word, number) for number, line in enumerate(lines) for word in _words(line)]
    at = 0
    while at < len(words):
        prints = growing_fingerprints(word for word, _ in words[at : at + _LONGEST_CELL])
        if matches := [(size, each) for size, each in enumerate(prints, 1) if unused[each]]:
            size, cell = matches[-1]
            unused[cell] -= 1
            at += size
            continue
        number = words[at][1]
        yield lines[number]
        while at < len(words) and words[at][1] == number:
            at += 1


def _words(text: str) -> list[str]:
    """In capitals and without punctuation, which vary with the style of an index."""
    return [f"{word} " for word in canonical(text.upper()).split() if word.isalnum()]
