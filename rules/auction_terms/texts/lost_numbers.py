"""Find the paragraphs whose numbers were lost when a file was converted."""

from collections.abc import Sequence
from itertools import pairwise

from attrs import frozen

from auction_terms.formats.documents.fingerprinting import canonical, growing_fingerprints
from auction_terms.texts.document import Recovery, Unplaced
from auction_terms.texts.lines import TextLine, opens_sentence, wording_of
from auction_terms.texts.shipped_fingerprints import held_fingerprints

# The search is quadratic in the places where a paragraph might start; 3.3 has about 30.
_MOST_STARTS = 200


@frozen
class ParagraphStart:
    """Paragraph `number` starts at line `at`. A number of None is the text under a heading."""

    at: int
    number: str | None
    recovered: Recovery | None = None


def recover_numbers(
    number: str | None,
    lines: Sequence[TextLine],
    skipped: Sequence[str],
    possible: Sequence[str] = (),
) -> tuple[list[ParagraphStart], list[Unplaced]]:
    """Where paragraphs start in `lines`, which run from `number` to the next number in the file.

    The numbering shows that the `skipped` numbers are absent, so position is enough to place them.
    Nothing shows that a section goes on to the `possible` ones, so only a fingerprint will do.
    """
    absent = [*skipped, *possible]
    spans = _held_spans(lines, [number, *absent]) if absent else {}
    anchors = [ParagraphStart(0, number)]
    for each in absent:
        last = anchors[-1].number
        # A paragraph takes at least one line, and the space below a heading may take none.
        earliest = spans[last].stop if last in spans else (0 if last is None else 1)
        if each in spans and spans[each].start >= earliest:
            anchors.append(ParagraphStart(spans[each].start, each, "fingerprint"))
    starts, unplaced = [], []
    sequence = [number, *absent, ""]
    for anchor, following in pairwise([*anchors, ParagraphStart(len(lines), "")]):
        between = sequence[sequence.index(anchor.number) + 1 : sequence.index(following.number)]
        numbers = tuple(each for each in skipped if each in between)
        known = spans.get(anchor.number)
        breaks = _breaks(lines, anchor, known.stop if known else None, following.at)
        starts.append(anchor)
        if len(numbers) == 1 and (known or anchor.number is None):
            breaks = breaks[:1]  # the paragraph before is complete, so the rest is this one
        if len(breaks) == len(numbers):
            starts += [
                ParagraphStart(at, each, "position")
                for at, each in zip(breaks, numbers, strict=True)
            ]
        elif breaks and (numbers or anchor.number is None):
            wording = wording_of(lines[breaks[0] : following.at])
            unplaced.append(Unplaced(anchor.number, numbers, wording))
    return starts, unplaced


def _breaks(
    lines: Sequence[TextLine], anchor: ParagraphStart, known_end: int | None, end: int
) -> list[int]:
    """The lines after `anchor` and before `end` that look like the first of a paragraph."""
    certain = 0 if anchor.number is None else known_end
    return [
        at
        for at in range(anchor.at + 1 if certain is None else certain, end)
        if at == certain or (lines[at].apart and opens_sentence(lines[at - 1], lines[at]))
    ]


def _held_spans(
    lines: Sequence[TextLine], numbers: Sequence[str | None]
) -> dict[str | None, range]:
    """The lines that are, word for word, a held text's paragraph of one of these numbers."""
    wanted = {
        held[number, None]: number
        for held in held_fingerprints().values()
        for number in numbers
        if number and (number, None) in held
    }
    starts = [
        at
        for at, line in enumerate(lines)
        if at == 0 or opens_sentence(lines[at - 1], line) or (line.apart and line.text[0].isupper())
    ]
    edges = [*starts[:_MOST_STARTS], len(lines)]
    pieces = [canonical(wording_of(lines[start:end])) for start, end in pairwise(edges)]
    return {
        wanted[found]: range(edges[first], end)
        for first in range(len(pieces) if wanted else 0)
        for end, found in zip(edges[first + 1 :], growing_fingerprints(pieces[first:]), strict=True)
        if found in wanted and (first == 0 or wanted[found] != numbers[0])
    }
