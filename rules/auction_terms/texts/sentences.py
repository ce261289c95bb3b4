"""Split a paragraph into sentences and limbs, by its words alone, since line breaks vary."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from string import ascii_lowercase

from attrs import evolve, frozen

from auction_terms.formats.documents.fingerprinting import fingerprint
from auction_terms.formats.documents.prose_figures import without_figures
from auction_terms.formats.phrases import NUMERALS, ORDINALS
from auction_terms.model.sentence_number import SentenceNumber
from auction_terms.texts.document import Paragraph

_OPENING_WORDS = 6
_ABBREVIATIONS = ("e.g", "i.e", "U.S", "No", "Inc", "Ltd", "a.m", "p.m", "cf", "para")
_NOT_ABBREVIATED = "".join(rf"(?<!\b{re.escape(each)})" for each in _ABBREVIATIONS)
_STOP = re.compile(rf"""(?=[.?!]){_NOT_ABBREVIATED}[.?!][)\]"”'’]{{0,2}}\s+(?=["“'‘\[]?[A-Z])""")
_LEAD_IN = re.compile(r"""(?<=:)\s+(?=["“][A-Z][^"“”]{0,80}["”]\s+(?:means|shall\s+mean)\b)""")
_EXAMPLES = re.compile(r"illustrative\s+purposes", re.IGNORECASE)
_LABEL = re.compile(r"(?:\b(clauses?|paragraphs?)\s+|(?<=[\s;:]))\(([a-z]{1,4})\)(?=\s)")
_ORDINAL = re.compile(rf"\s+(?:{'|'.join(ORDINALS)}),")
# What changes in a limb when it only moves: its label, its ordinal and the link to the next.
_POSITION = re.compile(rf"\A\(\w+\)\s*(?:(?:{'|'.join(ORDINALS)}),)?|[;,.]?\s*(?:\band|\bor)?\s*\Z")


@frozen
class Passage(SentenceNumber):
    """A sentence or a limb, as a document words it."""

    wording: str

    @property
    def fingerprint(self) -> str:
        """The fingerprint of its `body`, so a limb keeps it when it moves within its list."""
        return fingerprint(self.body)

    @property
    def frame(self) -> str:
        """The fingerprint of its words with the figures left blank."""
        return fingerprint(without_figures(self.body))

    @property
    def opening(self) -> str:
        """The fingerprint of its first few words, by which it is known after a rewording."""
        return fingerprint(" ".join(self.body.split()[:_OPENING_WORDS]))

    @property
    def body(self) -> str:
        """Its words, less those that only give a limb's position."""
        return _POSITION.sub("", self.wording) if self.limb else self.wording


def passages(paragraph: Paragraph) -> list[Passage]:
    """A paragraph's sentences, each followed by its limbs.

    Worked examples count as one sentence with the words that introduce them, and so does a form
    in an annex: both are mostly tables and blanks.
    """
    if not paragraph.number[0].isdigit():
        return [Passage(paragraph.number, 1, None, paragraph.wording)]
    return [
        Passage(paragraph.number, number, limb, words)
        for number, sentence in enumerate(_sentences(paragraph.wording), 1)
        for limb, words in [(None, sentence), *_limbs(sentence)]
    ]


def limbs_of(sentence: Passage) -> list[Passage]:
    """The limbs of one sentence."""
    return [evolve(sentence, limb=limb, wording=words) for limb, words in _limbs(sentence.wording)]


def _sentences(wording: str) -> list[str]:
    examples = _EXAMPLES.search(wording)
    prose = wording[: examples.start()] if examples else wording
    return _cut(
        wording, sorted(at.end() for end in (_STOP, _LEAD_IN) for at in end.finditer(prose))
    )


def _cut(wording: str, starts: Sequence[int]) -> list[str]:
    pieces = (wording[start:end].strip() for start, end in pairwise([0, *starts, len(wording)]))
    return [piece for piece in pieces if piece]


def _limbs(sentence: str) -> Iterator[tuple[str, str]]:
    """The limbs of the first list of two or more. A reference such as "clause (a)" is none."""
    labels = [label for label in _LABEL.finditer(sentence) if not label[1]]
    runs = (_run(labels, series) for series in (NUMERALS, ascii_lowercase))
    run = min((each for each in runs if len(each) > 1), key=lambda r: r[0].start(), default=[])
    pieces = _cut(sentence, [label.start() for label in run])[1:]
    return zip((label[0] for label in run), pieces, strict=False)


def _run(labels: Sequence[re.Match[str]], series: Sequence[str]) -> list[re.Match[str]]:
    """The labels that go on through a series from its start. A deleted limb may leave a gap.

    A step, which opens with an ordinal, counts even if its label is out of sequence.
    """
    run: list[re.Match[str]] = []
    following = series[:1]
    for label in labels:
        is_step = series is NUMERALS and _ORDINAL.match(label.string, label.end())
        if label[2] in list(series if is_step else following):
            run.append(label)
            following = series[series.index(label[2]) + 1 :][:2]
    return run
