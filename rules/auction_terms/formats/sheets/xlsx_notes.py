"""Read the comments, text boxes, headers, footers and prompts of an .xlsx worksheet."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from auction_terms.formats.sheets.builder import parse_range, parse_reference
from auction_terms.formats.sheets.grid import SheetNote
from auction_terms.formats.sheets.xlsx_styles import rich_text, unescaped

# For each kind of part beside a worksheet, the element that holds a note.
NOTE_PARTS = {"comments": "comment", "threadedComment": "threadedComment", "drawing": "txBody"}
NOTE_TAGS = ("headerFooter", "dataValidation")  # within the worksheet itself
PICTURE = SheetNote("picture", "[a picture, whose words cannot be read]")
# A font, a size, a colour, or a field such as the page number.
_PRINT_CODE = re.compile(r'&(?:"[^"]*"|[0-9]+|K[0-9A-Fa-f+-]{6}|([LCR])|[A-Z])')


def notes_in(element: Element) -> Iterator[SheetNote]:
    """The notes that one XML element holds."""
    if element.tag == "headerFooter":
        for each in element:
            yield header_or_footer(each.tag, unescaped(each.text or ""))
    elif element.tag == "txBody":
        lines = (
            "".join("\n" if each.tag == "br" else each.text or "" for each in _pieces(paragraph))
            for paragraph in element.iter("p")
        )
        yield SheetNote("text box", "\n".join(lines).strip())
    elif element.tag == "dataValidation":
        prompt = unescaped(f"{element.get('promptTitle', '')} {element.get('prompt', '')}")
        cells = (element.get("sqref") or element.findtext("sqref", "")).split()
        for area in map(parse_range, cells if prompt else ()):
            yield SheetNote("input message", prompt, area.top, area.left)
    else:
        text = rich_text(element.findall("text")).words or element.findtext("text", "").strip()
        # A threaded comment is saved twice: the copy for older programs has a preamble.
        if not text.startswith("[Threaded comment]"):
            yield SheetNote("comment", text, *parse_reference(element.attrib["ref"]))


def _pieces(paragraph: Element) -> Iterator[Element]:
    return (each for each in paragraph.iter() if each.tag in ("t", "br"))


def header_or_footer(tag: str, text: str) -> SheetNote:
    """A printed header or footer as a note, without its formatting codes."""
    pieces = (
        _PRINT_CODE.sub(lambda code: " " if code[1] else "", each) for each in text.split("&&")
    )
    return SheetNote("header" if "Header" in tag else "footer", "&".join(pieces).strip())
