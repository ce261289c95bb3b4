"""Pair the paragraphs of two texts, through insertions, deletions and renumbering."""

from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise

from auction_terms.texts.document import Provision

NumberPair = tuple[str | None, str | None]
Likeness = Callable[[str, str], int]

_ALIKE_PERCENT = 40


def pair_paragraphs(
    old: Mapping[Provision, str],
    new: Mapping[Provision, str],
    likeness: Likeness,
    by_neighbour: bool = False,
) -> list[NumberPair]:
    """Each old number with its new one, in reading order; None where one text lacks a paragraph.

    The strongest evidence is used first: the fingerprint, the `likeness` of the wording as a
    percentage, a renumbered neighbour (`by_neighbour`, where the likeness is only rough), and last
    the number alone.
    """
    olds, news = ([number for number, part in text if part is None] for text in (old, new))
    pairs: dict[str, str] = {}

    def take(candidates: Iterable[tuple[str, str]]) -> None:
        taken = set(pairs.values())
        for was, now in candidates:
            if was not in pairs and now not in taken:
                pairs[was] = now
                taken.add(now)

    same = [(was, now) for was in olds for now in news if old[was, None] == new[now, None]]
    take(sorted(same, key=lambda pair: pair[0] != pair[1]))
    free = [now for now in news if now not in pairs.values()]
    scores = {(was, now): likeness(was, now) for was in olds if was not in pairs for now in free}
    alike = [pair for pair, score in scores.items() if score >= _ALIKE_PERCENT]
    take(sorted(alike, key=lambda pair: (-scores[pair], pair[0] != pair[1])))
    if by_neighbour:
        after = dict(pairwise(news))
        take(
            (was, after[pairs[before]])
            for before, was in pairwise(olds)
            if pairs.get(before, before) != before and pairs[before] in after
        )
    take((number, number) for number in olds if number in news)
    return _in_reading_order(olds, news, pairs)


def _in_reading_order(
    olds: list[str], news: list[str], pairs: Mapping[str, str]
) -> list[NumberPair]:
    """The new text's order, with each deleted paragraph after the one that it used to follow."""
    origins = {now: was for was, now in pairs.items()}
    ordered: list[NumberPair] = [(origins.get(now), now) for now in news]
    at = 0
    for was in olds:
        if was in pairs:
            at = ordered.index((was, pairs[was]))
        else:
            ordered.insert(at, (was, None))
        at += 1
    return ordered


def parts_in(text: Mapping[Provision, str], number: str | None) -> dict[str, str]:
    """The fingerprints of one paragraph's parts, by label."""
    return {part: value for (each, part), value in text.items() if part and each == number}


def differing_parts(old: Mapping[str, str], new: Mapping[str, str]) -> list[str]:
    """The labels of the parts that only one text has, or that the two word differently."""
    return [part for part in {**old, **new} if old.get(part) != new.get(part)]
