"""Make a word-level redline of two short texts of our own, such as a rule's read-backs."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from auction_terms.formats.report.blocks import Passage, Redline, Run

_WORD = re.compile(r"(?:\w+(?:[.,'’/-]\w+)*%?|\S)\s*")
_WORDS_WORTH_KEEPING = 3  # fewer between two changes are marked with them, which reads better


def text_redline(before: str, after: str) -> Redline:
    """A redline that is shown whole. Every sign, capital and indent counts as a difference."""
    return Redline([Passage([run for run in _runs(before, after) if run.text])], whole=True)


def _runs(before: str, after: str) -> Iterator[Run]:
    old, new = _WORD.findall(before), _WORD.findall(after)
    old_done = new_done = 0
    for old_at, new_at, size in SequenceMatcher(None, old, new, False).get_matching_blocks():
        at_an_end = not old_at + new_at or (old_at + size, new_at + size) == (len(old), len(new))
        if at_an_end or size >= _WORDS_WORTH_KEEPING:
            yield Run("deleted", "".join(old[old_done:old_at]))
            yield Run("inserted", "".join(new[new_done:new_at]))
            old_done, new_done = old_at + size, new_at + size
            yield Run("equal", "".join(new[new_at:new_done]))
