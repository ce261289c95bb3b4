"""Normalise a wording so that typography does not count, and fingerprint it."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache

from auction_terms.formats.documents.marked_digits import LOWERED, RAISED

LETTER = r"[^\W\d_]"

# A wrap may add a hyphen inside a word or fall on a real one, and nothing tells the two apart.
_HYPHEN_IN_WORD = re.compile(rf"(?<={LETTER})-\s*(?={LETTER})")
_TOKEN = re.compile(rf"{LETTER}+|\d+|[^\s_☐□]")
_QUOTES_AND_DASHES = str.maketrans("‘’‚‛ʼ“”„‟‒–—―−⁄∕", "'''''\"\"\"\"-----//")
# Without the space, 1½ would read as eleven halves, and 10¹ as 101.
_SMALL_DIGITS = re.compile(f"[¼-¾⅐-⅞]|[{RAISED}]+|[{LOWERED}]+")


@lru_cache(maxsize=8192)  # each comparison of a document asks again for the same wordings
def canonical(wording: str) -> str:
    """Each word, run of digits and mark followed by one space, with the typography made plain."""
    text = unicodedata.normalize("NFKC", _SMALL_DIGITS.sub(r" \g<0> ", wording))
    text = _HYPHEN_IN_WORD.sub("", text).translate(_QUOTES_AND_DASHES)
    return "".join(f"{token} " for token in _TOKEN.findall(text))


def fingerprint(wording: str) -> str:
    """The SHA-256 of the canonical wording, in hexadecimal."""
    return hashlib.sha256(canonical(wording).encode()).hexdigest()


def growing_fingerprints(canonical_pieces: Iterable[str]) -> Iterator[str]:
    """The fingerprint of the first piece, of the first two together, and so on."""
    digest = hashlib.sha256()
    for piece in canonical_pieces:
        digest.update(piece.encode())
        yield digest.hexdigest()
