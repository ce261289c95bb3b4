"""Pair each old sentence with its new one, and recover the old words where possible."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from attrs import evolve

from auction_terms.amendments.pricing.catalogued import Catalogued, accounts, matches_of
from auction_terms.editions import Edition
from auction_terms.formats.documents.fingerprinting import canonical
from auction_terms.formats.documents.prose_figures import placed_figures
from auction_terms.texts import Change, Document
from auction_terms.texts.sentences import Passage, limbs_of, passages
from auction_terms.texts.shipped_fingerprints import sentence_prints

_ALIKE = 0.5
_MOST = 0.6


class SentencePair(NamedTuple):
    """An old sentence and its new one. One is None if the sentence was added or deleted.

    If not `exact`, the old words are known only to differ from `old.wording` in some further way.
    """

    old: Passage | None
    new: Passage | None
    account: Catalogued
    exact: bool = True


def of_documents(
    old: Document, new: Document, changes: Sequence[Change], edition: Edition
) -> Iterator[SentencePair]:
    """Every sentence of both, in the old order. `changes` is their redline."""
    known = accounts(matches_of(old, edition))
    numbers: dict[str | None, str | None] = {each: each for each in old.paragraphs}
    numbers |= {each.old_number: each.new_number for each in changes if each.old_number}
    added = [(None, each.new_number) for each in changes if not each.old_number]
    for was, now in [*numbers.items(), *added]:
        olds, news = _sentences(old, was), _sentences(new, now)
        olds = _rejoined(olds, news)
        for one, other in aligned(olds, _rejoined(news, olds)):
            yield SentencePair(
                one, other, known[one.paragraph, one.number] if one else Catalogued()
            )


def of_edition(edition: Edition, new: Document) -> Iterator[SentencePair]:
    """Every sentence of both, where the old text is known only by its fingerprints.

    The catalogue's figures and order of steps are put back, and the fingerprint says whether that
    gives the old sentence.
    """
    matches = [each for each in matches_of(new, edition) if each.sentence or not each.either.limb]
    known, prints = accounts(matches), sentence_prints(edition.id)
    for entry, passage, _ in matches:
        if entry is None:
            yield SentencePair(None, passage, Catalogued())
        elif not entry.limb:
            account = known[passage.paragraph, passage.number] if passage else Catalogued([entry])
            old = Passage(entry.paragraph, entry.number, None, passage.wording if passage else "")
            if passage and old.fingerprint != prints[entry.key].fingerprint:
                old, account = _with_old_order(_with_old_figures(old, account), account)
            yield SentencePair(
                old, passage, account, old.fingerprint == prints[entry.key].fingerprint
            )


def _with_old_figures(sentence: Passage, account: Catalogued) -> Passage:
    words = " ".join(sentence.wording.split())
    for nth, (start, figure) in reversed(list(enumerate(placed_figures(words)))):
        if tie := account.ties.get(nth):
            words = words[:start] + tie.written + words[start + len(figure.written) :]
    return evolve(sentence, wording=words)


def _with_old_order(sentence: Passage, account: Catalogued) -> tuple[Passage, Catalogued]:
    steps = limbs_of(sentence)
    labels = [each.limb or "" for each in steps]
    if not steps or set(labels) != set(account.steps):
        return sentence, account
    in_order = sorted(steps, key=lambda each: account.steps[each.limb or ""])
    words = sentence.wording[: sentence.wording.index(steps[0].wording)] + " ".join(
        place.wording.replace(place.body.strip(), step.body.strip())
        for place, step in zip(steps, in_order, strict=True)
    )
    numbers = dict(zip(labels, sorted(account.steps.values()), strict=True))
    return evolve(sentence, wording=words), evolve(account, steps=numbers)


def _sentences(document: Document, number: str | None) -> list[Passage]:
    return [p for p in passages(document.paragraphs[number]) if not p.limb] if number else []


def _rejoined(sentences: Sequence[Passage], others: Sequence[Passage]) -> list[Passage]:
    """Join the neighbours that the other text has as one sentence, so neither seems to be gone."""
    own, theirs = ({each.fingerprint for each in side} for side in (sentences, others))
    reworded = [each for each in others if each.fingerprint not in own]
    joined = list(sentences[:1])
    for each in sentences[1:]:
        halves = joined[-1], each
        if theirs.isdisjoint(half.fingerprint for half in halves) and any(
            _is_made_of(other, halves) for other in reworded
        ):
            joined[-1] = evolve(joined[-1], wording=" ".join(half.wording for half in halves))
        else:
            joined.append(each)
    return joined


def _is_made_of(sentence: Passage, halves: Sequence[Passage]) -> bool:
    """True if the sentence has most words of the first half, and then of the second."""
    first, second, words = (canonical(each.wording).split() for each in (*halves, sentence))
    blocks = SequenceMatcher(None, first + second, words).get_matching_blocks()
    kept = [at < len(first) for start, _, size in blocks for at in range(start, start + size)]
    return kept.count(True) > _MOST * len(first) and kept.count(False) > _MOST * len(second)


def aligned(
    old: Sequence[Passage], new: Sequence[Passage]
) -> list[tuple[Passage | None, Passage | None]]:
    """Pair by the same words in order, the same words anywhere, likeness, and then position."""
    was, now = [each.fingerprint for each in old], [each.fingerprint for each in new]
    stretches = SequenceMatcher(None, was, now, autojunk=False).get_opcodes()
    pairs = {
        i: first + i - start
        for tag, start, end, first, _ in stretches
        for i in range(start, end)
        if tag == "equal"
    }
    scores = {
        (i, j): 2 if was[i] == now[j] else _likeness(old[i], new[j])
        for i in range(len(old))
        if i not in pairs
        for j in range(len(new))
        if j not in pairs.values()
    }
    alike = [each for each in sorted(scores, key=lambda k: -scores[k]) if scores[each] >= _ALIKE]
    in_place = [(i, j) for _, i, end, j, last in stretches if end - i == last - j == 1]
    for i, j in [*alike, *in_place]:
        if i not in pairs and j not in pairs.values():
            pairs[i] = j
    return [
        *((each, new[pairs[i]] if i in pairs else None) for i, each in enumerate(old)),
        *((None, each) for j, each in enumerate(new) if j not in pairs.values()),
    ]


def _likeness(one: Passage, other: Passage) -> float:
    return SequenceMatcher(None, canonical(one.body).split(), canonical(other.body).split()).ratio()


def out_of_order(places: Sequence[int]) -> set[int]:
    """The positions that must move for the rest to stand in rising order."""
    blocks = SequenceMatcher(None, places, sorted(places), autojunk=False).get_matching_blocks()
    return set(places) - {each for at, _, size in blocks for each in places[at : at + size]}
