"""Make a word-level redline of two documents, paragraph by paragraph."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from attrs import evolve, frozen

from auction_terms.formats.documents.fingerprinting import LETTER, canonical
from auction_terms.texts.asides import (
    OUTSIDE,
    AsideChange,
    differing_asides,
    footnote_fingerprints,
    heading_fingerprints,
)
from auction_terms.texts.document import Document, Run
from auction_terms.texts.outer_matter import unofficial_lines
from auction_terms.texts.paragraph_pairing import differing_parts, pair_paragraphs, parts_in

ChangeKind = Literal["changed", "added", "deleted", "renumbered"]

# A figure is marked whole, with its currency and percent signs, so that it can be read.
_WORD = re.compile(
    rf"(?:{LETTER}+(?:(?:-\s*|['’]){LETTER}+)*|\$?(?:\d+/\d+(?![\d%])|\d+(?:[.,]\d+)*%?)|\S)\s*"
)
# A thorough match slows with the pairs of equal words in two paragraphs; 3.3 has about 65,000.
_THOROUGH_PAIRS = 150_000


@frozen
class Change:
    """A paragraph that differs between two documents.

    "renumbered" means the same words under another number; a "changed" paragraph may have a new
    number too. An added paragraph has no `old_number` and a deleted one no `new_number`. `parts`
    names the steps and defined terms touched. The runs that are not deleted join to give the new
    wording, and those that are not inserted give the old words.
    """

    kind: ChangeKind
    old_number: str | None
    new_number: str | None
    parts: tuple[str, ...]
    runs: tuple[Run, ...]


@lru_cache(maxsize=1)  # a diff asks once to price the edits, and again to show them
def redline(old_document: Document, new_document: Document) -> tuple[Change, ...]:
    """The paragraphs that were changed, added, deleted or renumbered, in reading order."""
    old, new = old_document.fingerprints(), new_document.fingerprints()
    old_phrases, new_phrases = _phrases(old_document), _phrases(new_document)

    def likeness(was: str, now: str) -> int:
        first, second = old_phrases[was], new_phrases[now]
        return 200 * len(first & second) // (len(first) + len(second) or 1)

    changes = []
    for was, now in pair_paragraphs(old, new, likeness):
        kind: ChangeKind
        if was is None or now is None:
            kind = "added" if now else "deleted"
        elif old[was, None] != new[now, None]:
            kind = "changed"
        elif was != now:
            kind = "renumbered"
        else:
            continue
        parts = differing_parts(parts_in(old, was), parts_in(new, now))
        runs = _runs(_words(old_document, was), _words(new_document, now))
        changes.append(Change(kind, was, now, tuple(parts), tuple(runs)))
    return tuple(changes)


def aside_redline(old: Document, new: Document, changes: Iterable[Change]) -> list[AsideChange]:
    """The asides that differ. A note follows its paragraph through `changes`."""
    moved = {each.old_number: each.new_number for each in changes}
    notes: dict[str, str] = {}
    for was, text in old.footnotes.items():
        now = moved.get(was) or was
        notes[now] = f"{notes[now]}\n{text}" if now in notes else text
    wordings = {"heading": (old.headings, new.headings), "footnote": (notes, new.footnotes)}
    found = []
    for each in (
        *differing_asides("heading", heading_fingerprints(old), heading_fingerprints(new)),
        *differing_asides(
            "footnote", footnote_fingerprints(notes), footnote_fingerprints(new.footnotes)
        ),
    ):
        before, after = (_WORD.findall(side.get(each.number, "")) for side in wordings[each.of])
        found.append(evolve(each, runs=tuple(_runs(before, after))))
    return [*found, *_outer_changes(old, new)]


def _outer_changes(old: Document, new: Document) -> Iterator[AsideChange]:
    for part, now in new.outer.items():
        was = old.outer.get(part, now)
        if old.name != new.name and not (was and now) and not unofficial_lines(was or now):
            continue  # a copy may have the Terms alone
        if canonical(was) != canonical(now):
            runs = _runs(_WORD.findall(was), _WORD.findall(now))
            yield AsideChange(part, OUTSIDE, "changed", tuple(runs))


def _phrases(document: Document) -> dict[str, set[tuple[str, str]]]:
    return {
        number: set(pairwise(canonical(paragraph.wording).split()))
        for number, paragraph in document.paragraphs.items()
    }


def _words(document: Document, number: str | None) -> list[str]:
    return _WORD.findall(document.paragraphs[number].wording) if number else []


def _runs(old: list[str], new: list[str]) -> Iterator[Run]:
    old_keys, new_keys = list(map(canonical, old)), list(map(canonical, new))
    counts = Counter(old_keys)
    repetitive = sum(counts[key] for key in new_keys) > _THOROUGH_PAIRS
    matcher = SequenceMatcher(a=old_keys, b=new_keys, autojunk=repetitive)
    old_gap = new_gap = ""
    for _, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        was, now = "".join(old[old_start:old_end]), "".join(new[new_start:new_end])
        if canonical(was) != canonical(now):
            marked = Run("deleted", old_gap + was), Run("inserted", new_gap + now)
            yield from (run for run in marked if run.text)
            old_gap = new_gap = ""
            continue
        now = new_gap + now
        old_gap, new_gap = was[len(was.rstrip()) :], now[len(now.rstrip()) :]
        # A space that only one wording has here belongs to the change that follows.
        if bool(old_gap) == bool(new_gap) or (old_end, new_end) == (len(old), len(new)):
            old_gap = new_gap = ""
        yield Run("equal", now.removesuffix(new_gap))
