"""Find struck-out text in a PDF, which has no strike-through, only lines over letters."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from pdfminer.layout import LTChar, LTCurve
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, list_value, resolve1
from pdfminer.utils import Matrix, apply_matrix_pt

from auction_terms.formats.documents.content import uncertain_wording
from auction_terms.formats.documents.pdf_rows import Fragment
from auction_terms.model.problems import InputError, Problem

_THICKEST = 2.5  # points
# Heights above the baseline, as multiples of the height of the type.
_THROUGH = (0.12, 0.58)
_UNDER = (-0.3, 0.12)
# The share of a letter's width that a line covers.
_GRAZED, _COVERED = 0.35, 0.65

_EDITING_NOTES = {"Caret", "Redact", "FreeText", "Ink", "Line"}
_BALLOON = re.compile(r"(?:Deleted|Inserted|Formatted|Moved (?:up|down|\(insertion\)) ?\[\d+\]):")
_NUMBER = r"(?:\d+\.[\d.]*|\((?:[a-z\d]{1,5}|[A-Z]|[IVX]+)\))"  # not a currency, as in "[(USD)]"
_TWO_NUMBERS = re.compile(rf"{_NUMBER}?\[{_NUMBER}\]")  # as LibreOffice prints a renumbering


class Stroke(NamedTuple):
    """A thin horizontal line."""

    height: float
    left: float
    right: float


def strokes_of(curves: Iterable[LTCurve]) -> list[Stroke]:
    """The horizontal lines, whether drawn as lines or as thin boxes."""
    return [
        Stroke((each.y0 + each.y1) / 2, each.x0, each.x1)
        for each in curves
        if each.height <= _THICKEST and each.width > each.height
    ]


def annotated_strokes(page: PDFPage, matrix: Matrix, place: str) -> Iterator[Stroke]:
    """The lines that a PDF editor's strike-out tool adds. Its other edits are refused."""
    for note in map(dict_value, list_value(page.annots or [])):
        kind = getattr(resolve1(note.get("Subtype")), "name", "")
        if kind in _EDITING_NOTES:
            raise uncertain_wording(place, "has words or lines added over it with a PDF editor")
        if kind == "StrikeOut":
            size = 8 if "QuadPoints" in note else 4
            numbers = list(map(resolve1, list_value(note.get("QuadPoints", note.get("Rect")))))
            for at in range(0, len(numbers), size):
                box = numbers[at : at + size]
                corners = zip(box[::2], box[1::2], strict=True)
                xs, ys = zip(*(apply_matrix_pt(matrix, each) for each in corners), strict=True)
                yield Stroke((min(ys) + max(ys)) / 2, min(xs), max(xs))


def struck_characters(
    characters: Iterable[LTChar], strokes: list[Stroke], place: str
) -> set[LTChar]:
    """The characters that have a line through them."""
    strokes = sorted(strokes)
    shares = (
        {each: _covered_share(each, strokes, _THROUGH) for each in characters} if strokes else {}
    )
    for each, share in shares.items():
        if _GRAZED < share < _COVERED and each.get_text().isalnum():
            raise uncertain_wording(
                place, f'has a line that stops halfway through "{each.get_text()}"'
            )
    return {each for each, share in shares.items() if share > 1 / 2}


def refuse_unclear_changes(
    characters: Sequence[LTChar], lines: Sequence[Fragment], curves: Sequence[LTCurve], place: str
) -> None:
    """Refuse tracked changes that are shown otherwise than by striking out and underlining."""
    if any(_BALLOON.match(each.text) for each in lines):
        raise uncertain_wording(place, "shows tracked changes in its margin")
    if number := next(filter(None, (_TWO_NUMBERS.match(each.text) for each in lines)), None):
        cause = (
            f'numbers a paragraph "{number[0]}". LibreOffice prints such brackets for old and new '
            "numbers, but also miscounts from a paragraph that only has words deleted, so it is "
            "not certain which numbers stand"
        )
        raise InputError(Problem(place, cause, "Give the Word file that it was printed from."))
    if not (bars := _change_bars(characters, curves)):
        return
    ((usual, _),) = Counter(map(_colour, characters)).most_common(1)
    strokes = sorted(strokes_of(curves))
    for each in characters:
        coloured = _colour(each) != usual and each.get_text().isalnum()
        beside_bar = coloured and any(bar.y0 <= each.matrix[5] <= bar.y1 for bar in bars)
        if beside_bar and _covered_share(each, strokes, (_UNDER[0], _THROUGH[1])) < _GRAZED:
            raise uncertain_wording(place, "shows tracked changes by colour alone")


def _change_bars(characters: Sequence[LTChar], curves: Sequence[LTCurve]) -> list[LTCurve]:
    """Vertical lines in a margin. A table's border differs in that horizontal lines meet it."""
    if not characters:
        return []
    left, right = min(each.x0 for each in characters), max(each.x1 for each in characters)
    ends = {round(x) for each in strokes_of(curves) for x in (each.left, each.right)}
    return [
        each
        for each in curves
        if each.width <= _THICKEST < each.height and not left <= each.x0 <= right
        if ends.isdisjoint(range(round(each.x0) - 2, round(each.x0) + 3))
    ]


def _colour(character: LTChar) -> str:
    return str(character.graphicstate.ncolor)


def _covered_share(
    character: LTChar, strokes: Sequence[Stroke], band: tuple[float, float]
) -> float:
    """How much of a character's width is crossed by the sorted strokes within a band of heights."""
    low, high = (bisect_left(strokes, (character.matrix[5] + character.height * e,)) for e in band)
    covered, reached = 0.0, character.x0
    for stroke in sorted(strokes[low:high], key=lambda each: each.left):
        start, end = max(stroke.left, reached), min(stroke.right, character.x1)
        if end > start:
            covered, reached = covered + end - start, end
    return covered / character.width if character.width > 0 else 0
