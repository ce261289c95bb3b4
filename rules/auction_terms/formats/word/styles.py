"""How a Word file looks. All of it is in named styles, so that a house style can replace it."""

from typing import Any, NamedTuple

from docx.document import Document
from docx.enum.section import WD_ORIENTATION
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml.ns import qn
from docx.shared import Inches, Pt, RGBColor

from auction_terms.formats.word.markup import element

BODY, BULLET, CAPTION, NOTE, CODE = "Body Text", "List Bullet", "Caption", "Small Print", "Code"
ALERT_TITLE, ALERT, WORDING, COMMENT = "Alert Title", "Alert", "Wording", "annotation text"
CELL, FIGURE, BLANK, TABLE = "Table Text", "Table Figure", "Placeholder Text", "Ruled Table"

_INK, _SOFT, _ACCENT, _RULE = "000000", "555555", "1F3864", "BFBFBF"


class _Look(NamedTuple):
    size: float
    before: int
    after: int
    color: str = _INK
    bold: bool = False
    leads: bool = False  # stays on the page of what follows
    font: str = "Arial"


_LOOKS = {
    "Normal": _Look(10, 0, 0),
    BODY: _Look(10, 7, 6),
    "Title": _Look(22, 0, 6, _ACCENT, bold=True),
    "Subtitle": _Look(13, 0, 10, _SOFT),
    "Heading 1": _Look(14, 18, 4, _ACCENT, bold=True, leads=True),
    "Heading 2": _Look(11, 14, 3, _ACCENT, bold=True, leads=True),
    "Heading 3": _Look(10, 10, 2, bold=True, leads=True),
    "Heading 4": _Look(9, 6, 2, _ACCENT, bold=True, leads=True),
    "Heading 5": _Look(9, 6, 2, bold=True, leads=True),
    "Header": _Look(9, 0, 0, _SOFT),
    "Footer": _Look(9, 0, 0, _SOFT),
    BULLET: _Look(10, 0, 3),
    CAPTION: _Look(10, 10, 3, bold=True, leads=True),
    NOTE: _Look(8.5, 4, 6, _SOFT),
    CODE: _Look(8.5, 4, 6, font="Courier New"),
    ALERT_TITLE: _Look(10, 8, 0, bold=True, leads=True),
    ALERT: _Look(10, 0, 8),
    WORDING: _Look(11, 3, 8, leads=True, font="Times New Roman"),
    COMMENT: _Look(9, 0, 3),
    CELL: _Look(9, 2, 2),
    FIGURE: _Look(9, 2, 2),
}


def set_up(document: Document, landscape: bool) -> None:
    """Letter paper with margins of an inch, and every style that the writer names."""
    section = document.sections[0]
    if landscape:
        section.orientation = WD_ORIENTATION.LANDSCAPE
        section.page_width, section.page_height = section.page_height, section.page_width
    section.left_margin = section.right_margin = Inches(1)
    styles: Any = document.styles
    for name, look in _LOOKS.items():
        if name not in styles:
            added = styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name == COMMENT)
            added.base_style = styles["Normal"]
        _restyle(styles[name], look)
    styles[FIGURE].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    styles[CODE].paragraph_format.keep_together = True
    styles[WORDING].paragraph_format.left_indent = Inches(0.3)
    for name in (ALERT_TITLE, ALERT):
        bar = element("left", val="single", sz=24, space=6, color="B3541E")
        spacing = styles[name].element.pPr.find(qn("w:spacing"))
        spacing.addprevious(element("pBdr", bar))
        spacing.addprevious(element("shd", val="clear", fill="FDF3E7"))
    blank = styles.add_style(BLANK, WD_STYLE_TYPE.CHARACTER, builtin=True)
    blank.element.append(element("rPr", element("shd", val="clear", fill="FFF27F")))
    _rule(styles.add_style(TABLE, WD_STYLE_TYPE.TABLE), styles["Normal Table"])
    # The library's template is Word 2010's, which later versions open in Compatibility Mode.
    for setting in document.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")


def _restyle(style: Any, look: _Look) -> None:
    style.element._remove_rPr()  # or the theme's fonts would prevail
    font, layout = style.font, style.paragraph_format
    font.name, font.size, font.bold = look.font, Pt(look.size), look.bold or None
    if look.color != _INK:
        font.color.rgb = RGBColor.from_string(look.color)
    layout.space_before, layout.space_after = Pt(look.before), Pt(look.after)
    layout.line_spacing, layout.keep_with_next = 1, look.leads or None
    layout.widow_control = True


def _rule(style: Any, base: Any) -> None:
    """A line under each row; headings, totals and labels in bold, where a table has them."""
    style.base_style = base
    lines = [
        element(side, val="single", sz=4, color=_RULE) for side in ("top", "bottom", "insideH")
    ]
    style.element.append(element("tblPr", element("tblBorders", *lines)))
    for part in ("firstRow", "lastRow", "firstCol"):
        look = element("tblStylePr", element("rPr", element("b")), type=part)
        if part == "firstRow":
            look.append(element("tcPr", element("shd", val="clear", fill="E8ECF4")))
        style.element.append(look)
