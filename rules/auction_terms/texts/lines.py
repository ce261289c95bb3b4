"""Split plain text into lines, and undo the wrapping that a file's layout added."""

import re
from collections.abc import Sequence
from itertools import pairwise

from attrs import frozen

from auction_terms.formats.documents.fingerprinting import LETTER

DEFINITION = re.compile(r'["“]([A-Z][^"“”]{0,80})["”]\s+(?:means|shall\s+mean)\b')

_WORD = re.compile(rf"{LETTER}+(?:-{LETTER}+)*")
_HYPHENATED = re.compile(rf"(?<!{LETTER})({LETTER}+)- ?\n\s*({LETTER}+)")
_SENTENCE_END = re.compile(r"""[.:?!][)\]"”'’]{0,2}\Z""")
_LIMB = re.compile(r"\((?:[ivx]{1,5}|[a-z])\)\s")
_BEFORE_LIMB = re.compile(r"(?:[:;.\]]|; (?:and|or))\Z")
_LABEL_AND_TAB = re.compile(r"\A(\d{1,2}\.\d{0,2}[A-Z]?\.?|\(\w{1,5}\))\t(?=[^\t]*\Z)")
_LONGEST_WRAPPED_LINE = 200
_LONGEST_CAPTION = 60


@frozen
class TextLine:
    """A line that is not blank. `apart` if the break before it is more than a wrap."""

    text: str
    apart: bool


def lines_of(text: str) -> list[TextLine]:
    """The lines of plain text, with words that a wrap broke made whole."""
    raw = [_LABEL_AND_TAB.sub(r"\1 ", line.strip()) for line in _mend_words(text).split("\n")]
    lengths = sorted(len(line) for line in raw if line) or [0]
    full = range(lengths[len(lengths) * 9 // 10] * 2 // 3, _LONGEST_WRAPPED_LINE)
    return [
        TextLine(line, len(before) not in full) for before, line in pairwise(["", *raw]) if line
    ]


def _mend_words(text: str) -> str:
    """Rejoin hyphenated words, keeping the hyphen where the rest of the document suggests one."""
    if not _HYPHENATED.search(text):
        return text
    known = set(_WORD.findall(_HYPHENATED.sub(" ", text).lower()))

    def mend(word: re.Match[str]) -> str:
        head, tail = word.groups()
        first, second = head.lower(), tail.lower()
        if first + second in known:
            return head + tail
        compound = f"{first}-{second}" in known or {first, second} <= known or tail.istitle()
        return f"{head}-{tail}" if compound else head + tail

    return _HYPHENATED.sub(mend, text)


def opens_sentence(before: TextLine, line: TextLine) -> bool:
    """Whether `line` begins a sentence, as the first line of a paragraph must."""
    return line.text[0].isupper() and bool(_SENTENCE_END.search(before.text[-3:]))


def wording_of(lines: Sequence[TextLine]) -> str:
    """Unwrap the lines, leaving each limb, definition and table row on a line of its own."""
    pieces = [line.text for line in lines[:1]]
    for before, line in pairwise(lines):
        if _needs_own_line(before, line):
            pieces.append("\n")
        elif not (before.text[-1] == "-" and before.text[-2:-1].isalnum()):
            pieces.append(" ")
        pieces.append(line.text)
    return "".join(pieces)


def _needs_own_line(before: TextLine, line: TextLine) -> bool:
    ending = before.text[-6:]
    if "\t" in before.text or "\t" in line.text or DEFINITION.match(line.text):
        return True
    if _LIMB.match(line.text):
        return bool(_BEFORE_LIMB.search(ending))
    if not line.apart or line.text[0].islower():
        return line.apart and ending.endswith(":")
    caption = len(before.text) < _LONGEST_CAPTION and ending[-1] not in ",-"
    return caption or ending[-1] in "]%_" or bool(_SENTENCE_END.search(ending))
