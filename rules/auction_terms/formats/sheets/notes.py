"""Text that a worksheet shows outside its cells."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from auction_terms.formats.sheets.filling import area_of, position
from auction_terms.formats.sheets.grid import Note
from auction_terms.formats.sheets.xlsx_styles import text_of, unescaped

# For each kind of part beside a worksheet, the element that holds a note.
BESIDE = {"comments": "comment", "threadedComment": "threadedComment", "drawing": "txBody"}
WITHIN = ("headerFooter", "dataValidation")
# A font, a size, a colour, or a field such as the page number.
_PRINT_CODE = re.compile(r'&(?:"[^"]*"|[0-9]+|K[0-9A-Fa-f+-]{6}|([LCR])|[A-Z])')


def notes_in(element: Element) -> Iterator[Note]:
    """The text of a comment, a text box, the headers and footers, or a cell's prompt."""
    if element.tag == "headerFooter":
        for each in element:
            yield margin_note(each.tag, unescaped(each.text or ""))
    elif element.tag == "txBody":
        lines = (
            "".join("\n" if each.tag == "br" else each.text or "" for each in _pieces(paragraph))
            for paragraph in element.iter("p")
        )
        yield Note("text box", "\n".join(lines).strip())
    elif element.tag == "dataValidation":
        prompt = unescaped(f"{element.get('promptTitle', '')} {element.get('prompt', '')}")
        cells = (element.get("sqref") or element.findtext("sqref", "")).split()
        for area in map(area_of, cells if prompt else ()):
            yield Note("input message", prompt, area.top, area.left)
    else:
        text = text_of(element.findall("text")).words or element.findtext("text", "").strip()
        # A threaded comment is saved twice: the copy for older programs has a preamble.
        if not text.startswith("[Threaded comment]"):
            yield Note("comment", text, *position(element.attrib["ref"]))


def _pieces(paragraph: Element) -> Iterator[Element]:
    return (each for each in paragraph.iter() if each.tag in ("t", "br"))


def margin_note(tag: str, text: str) -> Note:
    """A printed header or footer, without its codes."""
    pieces = (_PRINT_CODE.sub(lambda code: " " * bool(code[1]), each) for each in text.split("&&"))
    return Note("header" if "Header" in tag else "footer", "&".join(pieces).strip())
