"""Diff two wordings of a sentence into hunks, each one a separate change."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from auction_terms.formats.documents.fingerprinting import LETTER, canonical
from auction_terms.formats.documents.prose_figures import ProseFigure, placed_figures
from auction_terms.texts.document import Run
from auction_terms.texts.references import NUMBER

_WORD = re.compile(rf"{LETTER}+(?:(?:-\s*|['’]){LETTER}+)*|{NUMBER}|\(\w{{1,4}}\)|\d+|[^\s_☐□]")
_NUMBER = re.compile(NUMBER)
# Above so many words, as in a table, a thorough match is too slow.
_THOROUGH = 1500


class SentenceToken(NamedTuple):
    """A word, a mark or a whole figure. `nth` counts the figures of its sentence from 0."""

    text: str
    start: int
    figure: ProseFigure | None = None
    nth: int | None = None

    @property
    def end(self) -> int:
        return self.start + len(self.text)


class Hunk(NamedTuple):
    """One change in a sentence. `runs` is the new sentence with only this change marked.

    `swap` is there where one figure or paragraph number takes another's place, and the words on
    either side of it are as they were.
    """

    before: str
    after: str
    runs: tuple[Run, ...]
    swap: tuple[SentenceToken, SentenceToken] | None


class _Stretch(NamedTuple):
    old: range
    new: range
    is_swap: bool


def hunks(old: str, new: str) -> list[Hunk]:
    """The changes in order. Two that one word divides are merged, unless either is a swap."""
    old, new = " ".join(old.split()), " ".join(new.split())
    was, now = _tokens(old), _tokens(new)
    merged: list[_Stretch] = []
    for each in _stretches(was, now):
        last = merged[-1] if merged else None
        if last and each.old.start - last.old.stop <= (0 if last.is_swap or each.is_swap else 1):
            spans = range(last.old.start, each.old.stop), range(last.new.start, each.new.stop)
            merged[-1] = _Stretch(*spans, is_swap=False)
        else:
            merged.append(each)
    found = []
    for olds, news, is_swap in merged:
        before, span = old[_between(was, olds, old)], _between(now, news, new)
        swap = (was[olds.start], now[news.start]) if is_swap else None
        runs = _marked(new[: span.start], before, new[span], new[span.stop :])
        found.append(Hunk(before.strip(), new[span].strip(), runs, swap))
    return found


def _tokens(text: str) -> list[SentenceToken]:
    words, reached = [], 0
    for nth, (start, figure) in enumerate(placed_figures(text)):
        words += [
            SentenceToken(each[0], each.start()) for each in _WORD.finditer(text, reached, start)
        ]
        words.append(SentenceToken(figure.written, start, figure, nth))
        reached = words[-1].end
    return words + [SentenceToken(each[0], each.start()) for each in _WORD.finditer(text, reached)]


def _stretches(old: list[SentenceToken], new: list[SentenceToken]) -> Iterator[_Stretch]:
    """The ranges that differ. Figures match by position, since one may take another's value."""
    keys = [_key(each) for each in old], [_key(each) for each in new]
    matcher = SequenceMatcher(None, *keys, autojunk=len(new) > _THOROUGH)
    for tag, start, end, first, last in matcher.get_opcodes():
        if tag != "equal":
            yield _Stretch(range(start, end), range(first, last), is_swap=False)
            continue
        for i, j in zip(range(start, end), range(first, last), strict=True):
            if canonical(old[i].text) != canonical(new[j].text):
                yield _Stretch(range(i, i + 1), range(j, j + 1), is_swap=True)


def _key(word: SentenceToken) -> str:
    if word.figure:
        return "figure"
    return "number" if _NUMBER.fullmatch(word.text) else canonical(word.text)


def _between(words: list[SentenceToken], chosen: range, text: str) -> slice:
    """The slice of `text` between the tokens on either side of `chosen`, spaces included."""
    start = words[chosen.start - 1].end if chosen.start else 0
    return slice(start, words[chosen.stop].start if chosen.stop < len(words) else len(text))


def _marked(head: str, before: str, after: str, tail: str) -> tuple[Run, ...]:
    """The runs of one change. A space that both wordings have at either end is not marked."""
    if before.startswith(" ") and after.startswith(" "):
        head, before, after = f"{head} ", before[1:], after[1:]
    if before.endswith(" ") and after.endswith(" "):
        before, after, tail = before[:-1], after[:-1], f" {tail}"
    runs = Run("equal", head), Run("deleted", before), Run("inserted", after), Run("equal", tail)
    return tuple(each for each in runs if each.text)
