"""Add tables to a Word file, sized to the page."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from docx.document import Document
from docx.shared import Emu, Inches, Length

from auction_terms.formats.word import styles
from auction_terms.formats.word.markup import element, prose

_PADDING = 4  # a cell's margins, in characters
_LONGEST_WORD = 22
_CHARACTER = Inches(6.5) // 99
_LABEL = Inches(1.4)
_SHORT = 12  # rows that are kept on one page

Rows = Sequence[Sequence[str]]


def add_grid(
    document: Document, rows: Rows, *, bold: Collection[str], figures: Collection[int] = ()
) -> None:
    """`bold` is of "firstRow", "lastRow" and "firstColumn". Columns of `figures` align right."""
    table: Any = document.add_table(0, len(rows[0]), styles.TABLE)
    table.autofit = False
    look = {part: int(part in bold) for part in ("firstRow", "lastRow", "firstColumn")}
    mask = 0x20 * look["firstRow"] + 0x40 * look["lastRow"] + 0x80 * look["firstColumn"]
    settings = table._tbl.tblPr
    settings.replace(settings[-1], element("tblLook", val=f"{mask:04X}", **look))
    page = _text_width(document)
    widths = [_LABEL, Emu(page - _LABEL)] if "firstColumn" in bold else _widths(rows, page)
    for column, width in zip(table.columns, widths, strict=True):
        column.width = width
    words, numbers = (document.styles[name].style_id for name in (styles.CELL, styles.FIGURE))
    # Rows are built as XML, since python-docx takes minutes over a long table.
    for number, texts in enumerate(rows):
        heads = number == 0 and "firstRow" in bold
        below = len(rows) - number - 1
        leads = bool(below) and (heads or below == 1 or len(rows) <= _SHORT)
        marks = [element("cantSplit"), *([element("tblHeader")] if heads else [])]
        cells = (
            _cell(text, width, numbers if index in figures else words, leads)
            for index, (text, width) in enumerate(zip(texts, widths, strict=True))
        )
        table._tbl.append(element("tr", element("trPr", *marks), *cells))


def _cell(text: str, width: Length, style: str, keep_with_next: bool) -> Any:
    look = [element("pStyle", val=style), *([element("keepNext")] if keep_with_next else [])]
    run = element("r")
    for index, line in enumerate(prose(text).split("\n")):
        if index:
            run.append(element("br"))
        run.append(words := element("t"))
        words.text = line
    size = element("tcPr", element("tcW", type="dxa", w=width.twips))
    return element("tc", size, element("p", element("pPr", *look), run))


def columns_by_page(document: Document, rows: Rows) -> Iterator[list[int]]:
    """The columns in sets that fit across the page. Those that name the rows lead every set."""
    line, least = _text_width(document) // _CHARACTER, _least_widths(rows)
    naming = list(range(_naming_columns(rows)))
    shown = [*naming]
    for index in range(len(naming), len(least)):
        if shown != naming and sum(least[each] for each in (*shown, index)) > line:
            yield shown
            shown = [*naming]
        shown.append(index)
    yield shown


def _naming_columns(rows: Rows) -> int:
    """How many of the first columns it takes to tell the rows apart, up to three."""
    enough = (n for n in (1, 2, 3) if len({tuple(row[:n]) for row in rows}) == len(rows))
    return next(enough, 1)


def _text_width(document: Document) -> int:
    section: Any = document.sections[0]
    return int(section.page_width - section.left_margin - section.right_margin)


def _widths(rows: Rows, page: int) -> list[Emu]:
    """Each column has room for its longest word. The rest goes to those with more to say."""
    line, least = page // _CHARACTER, _least_widths(rows)
    wanted = [_longest(cells, line) for cells in zip(*rows, strict=True)]
    spare, short = max(line - sum(least), 0), sum(wanted) - sum(least)
    part = min(spare / short, 1) if short else 0
    shares = [low + (high - low) * part for low, high in zip(least, wanted, strict=True)]
    return [Emu(round(page * share / sum(shares))) for share in shares]


def _least_widths(rows: Rows) -> list[int]:
    return [_longest(" ".join(cells).split(), _LONGEST_WORD) for cells in zip(*rows, strict=True)]


def _longest(texts: Sequence[str], most: int) -> int:
    return min(max(map(len, texts), default=0), most) + _PADDING
