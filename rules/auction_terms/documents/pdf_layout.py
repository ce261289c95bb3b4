"""Characters at places on a page, to lines and table rows.

Text is taken in the order drawn. Word processors and browsers draw in reading order, a table cell
by cell, whereas sorting by position would interleave the lines of cells that wrap.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise

from attrs import define
from pdfminer.layout import LTChar

from auction_terms.documents.furniture import body_of_pages

# Distances, as multiples of the height of the type.
_WORD_GAP = 0.13
_CELL_GAP = 0.9
_SAME_LINE = 0.55


@define
class Fragment:
    """Characters that follow one another on a line, with no gap as wide as a table's."""

    text: str
    left: float
    right: float
    baseline: float
    size: float


Row = list[Fragment]


def fragments_of(characters: Iterable[LTChar]) -> list[Fragment]:
    """One page's fragments, in the order drawn."""
    fragments: list[Fragment] = []
    spaced = False
    for character in characters:
        text, left, baseline = character.get_text(), character.x0, character.matrix[5]
        if not text.strip():
            spaced = True
            continue
        new = Fragment(text, left, character.x1, baseline, character.height)
        last = fragments[-1] if fragments else None
        # Justification can stretch a space as wide as the gap between two cells.
        if last and _level(last, new) and -1 < _gap(last, new) < (4 if spaced else _CELL_GAP):
            last.text += f" {text}" if spaced or _gap(last, new) > _WORD_GAP else text
            last.right = new.right
        else:
            fragments.append(new)
        spaced = False
    return fragments


def _level(first: Fragment, second: Fragment) -> bool:
    return abs(first.baseline - second.baseline) <= _SAME_LINE * max(first.size, second.size)


def _gap(first: Fragment, second: Fragment) -> float:
    return (second.left - first.right) / max(first.size, second.size, 1)


def text_of(pages: Sequence[list[Fragment]]) -> str:
    """The pages as text: tabs between cells, and a blank line where the spacing widens."""
    rows_by_page = [_rows(page) for page in _without_margins(pages)]
    drops = Counter(_drop(*pair) for rows in rows_by_page for pair in pairwise(rows))
    leading = max(drops, key=drops.__getitem__, default=0)
    lines: list[str] = []
    table_heading = None
    for rows in rows_by_page:
        for at, row in enumerate(rows):
            line = _row_text(row)
            if at == 0 and line == table_heading:
                continue  # a table that runs over the page repeats its heading
            table_heading = (table_heading or line) if line.count("\t") > 1 else None
            lines += ["", line] if at and _drop(rows[at - 1], row) > leading + 1 else [line]
    return "\n".join(lines)


def _drop(above: Row, below: Row) -> int:
    return round(above[-1].baseline - below[0].baseline)


def _without_margins(pages: Sequence[list[Fragment]]) -> list[list[Fragment]]:
    printed = [_printed_lines(page) for page in pages]
    bodies = body_of_pages([list(lines.values()) for lines in printed])
    heights = [set(list(lines)[body]) for lines, body in zip(printed, bodies, strict=True)]
    return [
        [fragment for fragment in page if round(fragment.baseline) in kept]
        for page, kept in zip(pages, heights, strict=True)
    ]


def _printed_lines(page: Sequence[Fragment]) -> dict[int, str]:
    """The text at each height, from the top of the page down."""
    lines = defaultdict(list)
    for fragment in sorted(page, key=lambda each: (-round(each.baseline), each.left)):
        lines[round(fragment.baseline)].append(fragment.text)
    return {height: " ".join(texts) for height, texts in lines.items()}


def _rows(page: Sequence[Fragment]) -> list[Row]:
    """Fragments gathered into lines of prose and rows of tables, whose cells may wrap."""
    rows: list[Row] = []
    for fragment in page:
        if rows and _next_cell(rows[-1][-1], fragment):
            # Only now is it plain that the lines beside this one were the row's first cell.
            while len(rows) > 1 and _beside(rows[-2], fragment):
                rows[-2:] = [rows[-2] + rows[-1]]
            rows[-1].append(fragment)
        elif rows and _wraps_in_cell(rows[-1], fragment):
            rows[-1].append(fragment)
        else:
            rows.append([fragment])
    return rows


def _next_cell(last: Fragment, fragment: Fragment) -> bool:
    return fragment.left >= last.right and last.baseline - fragment.baseline < 4 * last.size


def _beside(row: Row, fragment: Fragment) -> bool:
    return (
        len(row) == 1
        and row[0].right <= fragment.left
        and (row[0].baseline - fragment.baseline < 0.9 * fragment.size)
    )


def _wraps_in_cell(row: Row, fragment: Fragment) -> bool:
    """Whether the fragment is under the row's last cell. A hanging indent is not a cell."""
    labelled = len(row) == 2 and row[0].text[-1] in ".)0123456789•-" and _level(row[0], row[1])
    under = 0 < row[-1].baseline - fragment.baseline < 2 * fragment.size
    return under and not labelled and fragment.left > row[0].right


def _row_text(row: Row) -> str:
    return row[0].text + "".join(
        ("\t" if _next_cell(last, fragment) else " ") + fragment.text
        for last, fragment in pairwise(row)
    )
