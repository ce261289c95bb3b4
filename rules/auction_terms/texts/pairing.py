"""Which of a paragraph's sentences is which of the held text's, by fingerprints alone."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from operator import attrgetter

from auction_terms.texts.held import Print
from auction_terms.texts.sentences import Passage

Pair = tuple[str | None, Passage | None]
"""A held sentence's key with the document's sentence. One is None if it has no counterpart."""


def paired(held: Mapping[str, Print], found: Sequence[Passage]) -> Iterator[Pair]:
    """The sentences in pairs, each pair followed by those of its limbs."""
    whole = {key: each for key, each in held.items() if not key.endswith(")")}
    for key, sentence in _aligned(whole, [each for each in found if not each.limb]):
        yield key, sentence
        if key:
            limbs = {name: each for name, each in held.items() if name.startswith(f"{key}(")}
            number = sentence.number if sentence else None
            yield from _aligned(limbs, [p for p in found if p.limb and p.number == number])


def _aligned(held: Mapping[str, Print], found: Sequence[Passage]) -> list[Pair]:
    """The surest evidence is used first, and what none of it pairs is left alone."""
    keys = list(held)
    frames = [held[key].frame for key in keys], [each.frame for each in found]
    stretches = [
        (tag, keys[start:end], found[first:last])
        for tag, start, end, first, last in SequenceMatcher(None, *frames, False).get_opcodes()
    ]
    pairs = {
        key: passage
        for tag, old, new in stretches
        if tag == "equal"
        for key, passage in zip(old, new, strict=True)
    }
    # The same words in another place, and then the same opening words.
    for mark in map(attrgetter, ("frame", "opening")):
        for key in [each for each in keys if each not in pairs]:
            alike = [p for p in found if p not in pairs.values() and mark(p) == mark(held[key])]
            if len(alike) == 1:
                pairs[key] = alike[0]
    # What is left of a stretch was reworded in place, if as many sentences remain on each side.
    for _, old, new in stretches:
        lost = [key for key in old if key not in pairs]
        gained = [each for each in new if each not in pairs.values()]
        if len(lost) == len(gained):
            pairs.update(zip(lost, gained, strict=True))
    extra = [(None, each) for each in found if each not in pairs.values()]
    return [*((key, pairs.get(key)) for key in keys), *extra]
