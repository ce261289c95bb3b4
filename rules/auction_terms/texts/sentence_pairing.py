"""Pair a document's sentences with those of a held text, by fingerprints alone."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from itertools import groupby
from operator import attrgetter

from auction_terms.texts.comparison import TextComparison
from auction_terms.texts.document import Document
from auction_terms.texts.sentences import Passage, passages
from auction_terms.texts.shipped_fingerprints import SentenceFingerprints

SentencePair = tuple[str | None, Passage | None]
"""A held sentence's key with the document's sentence. One is None if it has no counterpart."""


def pair_sentences(
    prints: Mapping[str, SentenceFingerprints], document: Document, comparison: TextComparison
) -> list[SentencePair]:
    """Pair every sentence of both, in the held text's order. New paragraphs come last."""
    held = {
        number: {key: prints[key] for key in keys}
        for number, keys in groupby(prints, key=lambda key: key.partition("/")[0])
    }
    found = {number: passages(paragraph) for number, paragraph in document.paragraphs.items()}
    counterparts = _counterparts(held, found, comparison)
    pairs = [
        pair
        for number, own in held.items()
        for pair in _pair_paragraph(own, found.pop(counterparts.get(number, ""), []))
    ]
    return pairs + [(None, each) for new in found.values() for each in new if not each.limb]


def _counterparts(
    held: Mapping[str, Mapping[str, SentenceFingerprints]],
    found: Mapping[str, Sequence[Passage]],
    comparison: TextComparison,
) -> dict[str, str]:
    """Each held paragraph's number in the document. Shared sentences outweigh position."""
    placed: dict[str, str | None] = {number: number for number in held}
    placed |= {d.paragraph: d.found_as for d in comparison.differences if d.kind != "extra"}
    old = {number: {each.frame for each in own.values()} for number, own in held.items()}
    new = {number: {each.frame for each in own} for number, own in found.items()}
    evidence = {
        (was, now): (len(old[was] & new[now]), placed[was] == now) for was in old for now in new
    }
    counterparts: dict[str, str] = {}
    for was, now in sorted(evidence, key=evidence.__getitem__, reverse=True):
        if any(evidence[was, now]) and was not in counterparts and now not in counterparts.values():
            counterparts[was] = now
    return counterparts


def _pair_paragraph(
    held: Mapping[str, SentenceFingerprints], found: Sequence[Passage]
) -> Iterator[SentencePair]:
    """Pair one paragraph's sentences, and after each pair its limbs."""
    whole = {key: each for key, each in held.items() if not key.endswith(")")}
    for key, sentence in _pair_sentences(whole, [each for each in found if not each.limb]):
        yield key, sentence
        if key:
            limbs = {name: each for name, each in held.items() if name.startswith(f"{key}(")}
            number = sentence.number if sentence else None
            yield from _pair_sentences(limbs, [p for p in found if p.limb and p.number == number])


def _pair_sentences(
    held: Mapping[str, SentenceFingerprints], found: Sequence[Passage]
) -> list[SentencePair]:
    """Pair sentences or limbs by the surest evidence first. The rest are paired with None."""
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
