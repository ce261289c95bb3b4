"""Group a PDF page's characters into lines of prose and rows of tables.

Text is taken in the order drawn. Word processors and browsers draw in reading order, a table cell
by cell, whereas sorting by position would interleave the lines of cells that wrap.
"""

import re
from collections.abc import Container, Iterator, Sequence

from attrs import define, evolve
from pdfminer.layout import LTChar

from auction_terms.formats.documents.marked_digits import DIVIDER, shifted, would_join

# Distances, as multiples of the height of the type.
_NO_GAP = 0.05
_WORD_GAP = 0.13
_CELL_GAP = 0.2
_WIDEST_WORD_GAP = 0.9
_WIDEST_SPACE = 4.0
_OFF_LINE = 0.15
_SAME_LINE = 0.55
_NEXT_LINE = 2

_HYPHENS = ("-", "\u2010", "\xad")

# These hold the place of what is struck out until the lines are made, since a gap would part cells.
_STRUCK, _STRUCK_SPACE = "\ue000", "\ue001"
_STRUCK_WORDS = rf"(?:{_STRUCK}|{_STRUCK_SPACE} ?)"


@define
class Fragment:
    """Characters that follow one another on a line. `spaced` if a space is drawn after them."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    spaced: bool = False


PdfCell = list[Fragment]
PdfRow = list[PdfCell]


def fragments_of(characters: Sequence[LTChar], struck: Container[LTChar]) -> list[Fragment]:
    """One page's fragments, in the order drawn."""
    # Some programs draw no spaces, and leave only a gap between words.
    spaces_drawn = 25 * sum(each.get_text() == " " for each in characters) > len(characters)
    fragments: list[Fragment] = []
    for new in _pieces(characters, struck):
        if not new.text.strip():
            if fragments and new.right > new.left:  # a browser draws a soft hyphen as a bare space
                fragments[-1].spaced = True
        elif not fragments or not _extend(fragments[-1], new, spaces_drawn):
            fragments.append(new)
    return fragments


def without_struck(text: str) -> str:
    """Remove the placeholders for struck-out text, and the lines that held nothing else."""
    text = re.sub(rf"(?m)^[{_STRUCK}{_STRUCK_SPACE}][{_STRUCK}{_STRUCK_SPACE} \t]*\n", "", text)
    return re.sub(_STRUCK_WORDS, "", text)


def _pieces(characters: Sequence[LTChar], struck: Container[LTChar]) -> Iterator[Fragment]:
    for each, text in zip(characters, _digits_set_apart(characters, struck), strict=True):
        piece = Fragment(text, each.x0, each.x1, each.matrix[5], max(each.height, 1))
        if each not in struck:
            yield piece
        elif piece.text.strip():
            yield evolve(piece, text=_STRUCK)
        else:
            yield from (evolve(piece, text=_STRUCK_SPACE, right=piece.left), piece)


def _digits_set_apart(characters: Sequence[LTChar], struck: Container[LTChar]) -> Iterator[str]:
    """Each character's text, rewritten if it is a raised, lowered or differently marked digit."""
    before, foot = "", 0.0
    for at, each in enumerate(characters):
        text, last = each.get_text(), characters[at - 1]
        if at and text.isnumeric() and abs(each.x0 - last.x1) < _CELL_GAP * last.height:
            rise = (each.y0 - foot) / max(last.height, each.height)
            if _OFF_LINE < abs(rise) < 1:
                before = shifted(text, raised=rise > 0)
                yield before
                continue
            after = "".join(it.get_text() for it in characters[at : at + 4])
            if _look(each) != _look(last) and would_join(before, after):
                text = DIVIDER + text
        # The marks around struck digits show what replaces them.
        before, foot = "" if each in struck else before[-1:] + text, each.y0
        yield text


def _look(character: LTChar) -> tuple[object, int]:
    return character.graphicstate.ncolor, round(character.height)


def _extend(last: Fragment, new: Fragment, spaces_drawn: bool) -> bool:
    """Add `new` to `last`, if it follows closely on the same line."""
    if last.spaced:  # justification can stretch a space wider than the gap between two cells
        space, widest = _NO_GAP, _WIDEST_SPACE
    elif not spaces_drawn:
        space, widest = _WORD_GAP, _WIDEST_WORD_GAP
    elif new.text in _HYPHENS and last.text[-1].islower():  # set flush right, a little apart
        space = widest = _WIDEST_WORD_GAP
    else:
        space = widest = _CELL_GAP
    gap = (new.left - last.right) / max(last.size, new.size)
    if not _on_same_line(last, new) or not -1 < gap < widest:
        return False
    last.text += f" {new.text}" if gap > space else new.text
    last.right, last.spaced = new.right, False
    return True


def _on_same_line(first: Fragment, second: Fragment) -> bool:
    return abs(first.baseline - second.baseline) <= _SAME_LINE * max(first.size, second.size)


def rows_of(page: Sequence[Fragment]) -> list[PdfRow]:
    """Group fragments into rows. A line of prose is a row of one cell; a cell may wrap."""
    rows: list[PdfRow] = []
    for fragment in page:
        if rows and _right_of(rows[-1][-1][-1], fragment):
            # Only now is it plain that the lines beside this one were the row's first cell.
            while len(rows) > 1 and len(rows[-1]) == 1 and _beside(rows[-2], fragment):
                rows[-2:] = [[rows[-2][0] + rows[-1][0]]]
            rows[-1].append([fragment])
        elif rows and _wraps_in_cell(rows[-1], fragment):
            rows[-1][-1].append(fragment)
        else:
            rows.append([[fragment]])
    return rows


def _right_of(last: Fragment, fragment: Fragment) -> bool:
    drop = (last.baseline - fragment.baseline) / last.size
    return fragment.left >= last.right and drop < _NEXT_LINE


def _beside(row: PdfRow, fragment: Fragment) -> bool:
    line = row[0][0]
    return (
        len(row) == 1
        and line.right <= fragment.left
        and line.baseline - fragment.baseline < fragment.size
    )


def _wraps_in_cell(row: PdfRow, fragment: Fragment) -> bool:
    """Whether the fragment is under the row's last cell. A hanging indent is not a cell."""
    first, last = row[0][0], row[-1][-1]
    hanging = len(row) == 2 and first.text[-1] in ".)0123456789•-" and _on_same_line(first, last)
    under = 0 < last.baseline - fragment.baseline < _NEXT_LINE * fragment.size
    return len(row) > 1 and under and not hanging and fragment.left > row[-2][-1].right
