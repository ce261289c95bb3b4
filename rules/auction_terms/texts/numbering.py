"""Find the lines that open a numbered paragraph or an annex, and the numbers skipped."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from attrs import frozen

from auction_terms.model.problems import InputError, Problem
from auction_terms.texts.lines import TextLine

FEWEST_PARAGRAPHS = 3
HISTORY = "Revision History"

_NUMBER = re.compile(r"([1-9][0-9]?\.[1-9][0-9]?[A-Z]?)\.?(?:\s+|\Z|(?=[A-Z][a-z]))")
_RENUMBERED = re.compile(r"\A[(\[]?\d+\.\d+[A-Z]? ?(?:→|⇒|[-=]>) ?(\d+\.\d+[A-Z]?)[)\]]?")
_ANNEX = re.compile(
    r"(?=[A-Z])((?i:annex|schedule|appendix|rider)) ([A-Z]|\d\d?)(?:\Z|[\s:.—–-]+(?=[A-Z]))"
)
_REFERENCE_FOLLOWS = re.compile(
    r"(?:\b(?:[Pp]aragraphs?|[Ss]ections?|[Rr]ules?|[Cc]lauses?)"
    r"|\.\d\d?(?:,| and| or| and/or| to))\Z"
)
_HISTORY = re.compile(r"revision history:?", re.IGNORECASE)


@frozen
class ParagraphOpening:
    """Line `at` opens paragraph `number`. `rest` is the line after the number."""

    at: int
    number: str
    rest: str


def number_sort_key(number: str) -> tuple[int, int, str]:
    """A paragraph's section, its place in the section, and any letter: 2.4A is (2, 4, "A")."""
    section, place = number.split(".")
    return int(section), int(place.rstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ")), place.lstrip("0123456789")


def numbered_openings(lines: Sequence[TextLine], place: str) -> list[ParagraphOpening]:
    """The openings of the Terms' paragraphs, wherever in a longer file the Terms stand."""
    found = [
        ParagraphOpening(at, number[1], text[number.end() :])
        for at, text in enumerate(_RENUMBERED.sub(r"\1", line.text) for line in lines)
        if (number := _NUMBER.match(text))
        and not _is_mid_sentence(lines[max(0, at - 2) : at], text[number.end() :])
    ]
    restarts = [index for index, opening in enumerate(found) if opening.number == "1.1"]
    runs = [_ascending(found[start:end]) for start, end in pairwise([0, *restarts, len(found)])]
    if sum(len(run) >= FEWEST_PARAGRAPHS and run[0].number == "1.1" for run in runs) > 1:
        cause = "holds more than one text numbered from 1.1"
        raise InputError(Problem(place, cause, "Save each set of Terms as a file of its own."))
    return _ascending(found)


def _is_mid_sentence(above: Sequence[TextLine], rest: str) -> bool:
    """Whether a number is a figure or a cross-reference that a wrap put at the start of a line."""
    before = " ".join(line.text[-20:] for line in above)
    runs_on = rest[:1].islower() and not before.endswith(".")
    return runs_on or bool(_REFERENCE_FOLLOWS.search(before))


def _ascending(openings: Sequence[ParagraphOpening]) -> list[ParagraphOpening]:
    """The longest run of openings in rising order. A number out of order is only wording."""
    ends: list[ParagraphOpening] = []
    previous: dict[int, ParagraphOpening | None] = {}
    for opening in openings:
        length = bisect_left(
            ends, number_sort_key(opening.number), key=lambda end: number_sort_key(end.number)
        )
        if length == len(ends) or ends[length].number != opening.number:
            previous[opening.at] = ends[length - 1] if length else None
            ends[length : length + 1] = [opening]
    chain = ends[-1:]
    while chain and (earlier := previous[chain[-1].at]):
        chain.append(earlier)
    return chain[::-1]


def history_openings(
    lines: Sequence[TextLine], first: ParagraphOpening, last: ParagraphOpening
) -> list[ParagraphOpening]:
    """The revision history's title, if any: the first after `last`, or else the last before it."""
    titles = [at for at in range(first.at, len(lines)) if _HISTORY.fullmatch(lines[at].text)]
    chosen = [at for at in titles if at > last.at][:1] or titles[-1:]
    return [ParagraphOpening(at, HISTORY, lines[at].text) for at in chosen]


def annex_openings(lines: Sequence[TextLine], last: ParagraphOpening) -> list[ParagraphOpening]:
    """The annexes, schedules and the like after the paragraph `last`, each kind in its order."""
    annexes: list[ParagraphOpening] = []
    reached: dict[str, str] = {}
    for at in range(last.at + 1, len(lines)):
        if heading := _ANNEX.match(lines[at].text):
            kind, label = heading[1].title(), heading[2]
            if label.zfill(2) > reached.get(kind, ""):
                reached[kind], rest = label.zfill(2), lines[at].text[heading.end() :]
                annexes.append(ParagraphOpening(at, f"{kind} {label}", rest))
    return annexes


def skipped_numbers(number: str | None, following: str) -> list[str]:
    """The numbers in the section of `following` that should come after `number` and before it."""
    section, end, letter = number_sort_key(following)
    start = number_sort_key(number)[1] if number and number_sort_key(number)[0] == section else 0
    last = end if letter else end - 1  # 2.4 comes before 2.4A
    return [f"{section}.{place}" for place in range(start + 1, last + 1)]
