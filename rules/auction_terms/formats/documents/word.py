"""The text of a Word file, as it reads with every tracked change accepted."""

import zlib
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError
from zipfile import BadZipFile, ZipFile

from defusedxml.ElementTree import iterparse

from auction_terms.formats import files, limits
from auction_terms.formats.documents.word_numbering import Numbering, setting
from auction_terms.model.problems import InputError, Problem

_DAMAGE = (BadZipFile, EOFError, LookupError, OSError, ParseError, RuntimeError, ValueError)
# Fallback repeats a text box for older programs; pPr holds tab stops, which are not tabs.
_NOT_TEXT = {"del", "moveFrom", "Fallback", "pPr", "txbxContent"}
_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "softHyphen": "\xad"}
_SYMBOLS = {"F02D": "−", "F02B": "+", "F0B4": "×", "F0B7": "•", "F06F": "☐", "F0A8": "☐"}


def word_text(path: Path) -> str:
    """The body of the file, with automatic numbers written out and tabs between a row's cells."""
    place = str(path)
    with files.open_archive(path) as archive:
        try:
            body = _part(archive, "word/document.xml", place)
            numbering = Numbering(
                *(
                    _part(archive, name, place) if name in archive.namelist() else Element("none")
                    for name in ("word/numbering.xml", "word/styles.xml")
                )
            )
            blocks, length = [], 0
            for block in _blocks(body, numbering):
                blocks.append(block)
                length += len(block)
                limits.at_most(limits.CHARACTERS, length, "characters", place)
        except InputError:
            raise
        except (*_DAMAGE, zlib.error):
            cause = "is damaged or is not a Word document"
            raise InputError(Problem(place, cause, "Save it again from Word as a .docx.")) from None
    return "\n\n".join(blocks)


def _part(archive: ZipFile, name: str, place: str) -> Element:
    """One XML part without its namespaces, which differ between Word's strict and usual forms."""
    size = archive.getinfo(name).file_size
    limits.at_most(limits.XML_BYTES // 2**20, size // 2**20, "MB of XML", place)
    depth = 0
    element: Element
    with archive.open(name) as part:
        for event, element in iterparse(part, ("start", "end"), forbid_dtd=True):
            depth += 1 if event == "start" else -1
            limits.at_most(limits.XML_DEPTH, depth, "levels of nesting", place)
            if event == "end":
                element.tag = element.tag.rpartition("}")[2]
                element.attrib = {key.rpartition("}")[2]: value for key, value in element.items()}
    return element


def _outermost(parent: Element, *tags: str) -> Iterator[Element]:
    """The elements with these tags, through any wrappers such as content controls."""
    for child in parent:
        if child.tag in tags:
            yield child
        elif child.tag not in _NOT_TEXT:
            yield from _outermost(child, *tags)


def _blocks(parent: Element, numbering: Numbering) -> Iterator[str]:
    """Each paragraph and each table row."""
    carried = ""
    for block in _outermost(parent, "p", "tr"):
        if block.tag == "tr":
            if block.find("trPr/del") is None:
                yield _row([list(_blocks(cell, numbering)) for cell in _outermost(block, "tc")])
        elif any(block.find(f"pPr/rPr/{gone}") is not None for gone in ("del", "moveFrom")):
            carried += _inline(block)  # with its mark deleted, it runs into the next paragraph
        else:
            text = carried + _inline(block)
            label = numbering.label(block)
            struck_out = _is_on(block, "pPr/rPr/strike") and not text.strip()
            yield text if struck_out else f"{label} {text}".strip()
            carried = ""
            for box in _outermost(block, "txbxContent"):
                yield from _blocks(box, numbering)
    if carried:
        yield carried


def _row(cells: list[list[str]]) -> str:
    # One or two cells are a way to lay out prose, such as a number beside its paragraph.
    within = "\n\n" if len(cells) <= 2 else " "
    return "\t".join(within.join(cell) for cell in cells)


def _inline(element: Element) -> str:
    unseen = element.tag == "r" and any(
        _is_on(element, f"rPr/{effect}") for effect in ("strike", "dstrike", "vanish")
    )
    if unseen or element.tag in _NOT_TEXT:
        return ""
    if element.tag == "t":
        return element.text or ""
    if element.tag == "sym":
        return _SYMBOLS.get(element.get("char", "").upper(), "\ufffd")
    if element.tag == "f":
        return " " + "/".join(_inline(term) for term in _outermost(element, "num", "den"))
    if element.tag == "d":
        opening, closing = setting(element, "dPr/begChr", "("), setting(element, "dPr/endChr", ")")
        return opening + "".join(map(_inline, element)) + closing
    return _CHARACTERS.get(element.tag) or "".join(map(_inline, element))


def _is_on(element: Element, path: str) -> bool:
    return element.find(path) is not None and setting(element, path) not in ("0", "false", "off")
