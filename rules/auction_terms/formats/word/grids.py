"""Tables in a Word file."""

from collections.abc import Collection, Sequence
from typing import Any

from docx.document import Document
from docx.shared import Emu, Inches

from auction_terms.formats.word import styles
from auction_terms.formats.word.markup import element, plain

_PADDING = 3  # a cell's margins, in characters
_LONGEST_WORD = 22
_LINE = 95  # characters across the page
_LABELLED = Inches(1.1), Emu(styles.TEXT_WIDTH - Inches(1.1))
_SHORT = 12  # rows that are kept on one page


def add_grid(
    document: Document,
    rows: Sequence[Sequence[str]],
    *,
    bold: Collection[str],
    figures: Collection[int] = (),
) -> None:
    """`bold` is of "firstRow", "lastRow" and "firstColumn". Columns of `figures` align right."""
    table: Any = document.add_table(0, len(rows[0]), styles.TABLE)
    table.autofit = False
    look = {part: int(part in bold) for part in ("firstRow", "lastRow", "firstColumn")}
    mask = 0x20 * look["firstRow"] + 0x40 * look["lastRow"] + 0x80 * look["firstColumn"]
    settings = table._tbl.tblPr
    settings.replace(settings[-1], element("tblLook", val=f"{mask:04X}", **look))
    widths = _LABELLED if "firstColumn" in bold else _widths(rows)
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    # Asking python-docx for a style by name searches them all, for each cell.
    words, numbers = (document.styles[name].style_id for name in (styles.CELL, styles.FIGURE))
    for number, texts in enumerate(rows):
        row = table.add_row()
        heads = number == 0 and "firstRow" in bold
        below = len(rows) - number - 1
        leads = below and (heads or below == 1 or len(rows) <= _SHORT)
        row._tr.get_or_add_trPr().extend([element("cantSplit"), *[element("tblHeader")] * heads])
        for index, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
            paragraph = cell.paragraphs[0]
            paragraph._p.style = numbers if index in figures else words
            paragraph.add_run(plain(text))
            if leads:
                paragraph.paragraph_format.keep_with_next = True


def _widths(rows: Sequence[Sequence[str]]) -> list[Emu]:
    """Each column has room for its longest word. The rest goes to those with more to say."""
    columns = list(zip(*rows, strict=True))
    least = [_longest(" ".join(cells).split(), _LONGEST_WORD) for cells in columns]
    wanted = [_longest(cells, _LINE) for cells in columns]
    spare, short = max(_LINE - sum(least), 0), sum(wanted) - sum(least)
    part = min(spare / short, 1) if short else 0
    shares = [low + (high - low) * part for low, high in zip(least, wanted, strict=True)]
    return [Emu(round(styles.TEXT_WIDTH * share / sum(shares))) for share in shares]


def _longest(texts: Sequence[str], most: int) -> int:
    return min(max(map(len, texts), default=0), most) + _PADDING
