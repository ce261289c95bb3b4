"""Read an .xlsx workbook's styles: number formats, rich text and strike-through."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from xml.etree.ElementTree import Element

from auction_terms.formats.sheets.builder import CellText, parse_range, superscript
from auction_terms.formats.sheets.number_formats import BUILT_IN_FORMATS
from auction_terms.formats.sheets.strike_rules import StrikeRule, value_rule
from auction_terms.formats.sheets.xml_reading import TRUE, int_attribute

STYLE_GROUPS = ("numFmts", "fonts", "borders", "cellStyleXfs", "cellXfs", "dxfs")


class CellStyle(NamedTuple):
    """The parts of a cell's style that bear on its meaning."""

    number_format: str = ""
    struck: bool = False


class WorkbookStyles:
    """The styles that cells and conditional formats refer to by number."""

    def __init__(self, groups: Iterable[Element]) -> None:
        found: dict[str, list[Element]] = {tag: [] for tag in STYLE_GROUPS}
        found |= {group.tag: list(group) for group in groups}
        self._formats = BUILT_IN_FORMATS | {
            int_attribute(each, "numFmtId"): each.get("formatCode", "") for each in found["numFmts"]
        }
        self._struck = {
            tag: {index for index, each in enumerate(found[tag]) if _strikes(each)}
            for tag in ("fonts", "borders", "dxfs")
        }
        named = {index for index, each in enumerate(found["cellStyleXfs"]) if self._is_struck(each)}
        self._styles = {
            index: CellStyle(
                self._formats.get(int_attribute(each, "numFmtId"), ""),
                self._is_struck(each)
                or (int_attribute(each, "xfId") in named and each.get("applyFont") not in TRUE),
            )
            for index, each in enumerate(found["cellXfs"])
        }

    def _is_struck(self, style: Element) -> bool:
        return (
            int_attribute(style, "fontId") in self._struck["fonts"]
            or int_attribute(style, "borderId") in self._struck["borders"]
        )

    def of(self, element: Element, attribute: str = "s") -> CellStyle:
        """The style of a cell, a row or a column."""
        return self._styles[int_attribute(element, attribute)] if self._styles else CellStyle()

    def strike_rules(self, formatting: Element) -> list[StrikeRule]:
        """A range's conditional formats that strike through, in the usual or the extended form."""
        cells = formatting.get("sqref") or formatting.findtext("sqref", "")
        rules = []
        for each in formatting.findall("cfRule"):
            if cells and (
                int_attribute(each, "dxfId", -1) in self._struck["dxfs"] or _strikes(each)
            ):
                areas = [parse_range(reference) for reference in cells.split()]
                formulas = [part.text or "" for part in each if part.tag in ("formula", "f")]
                if each.get("type") == "cellIs":
                    rules.append(value_rule(areas, each.get("operator", ""), formulas))
                else:
                    rules.append(StrikeRule(areas, formulas[0] if formulas else ""))
        return rules


def _strikes(element: Element) -> bool:
    """True if the element holds a struck font, or a border that crosses the cell out."""
    return any(line.get("val") not in ("0", "false") for line in element.iter("strike")) or any(
        (border.get("diagonalUp") in TRUE or border.get("diagonalDown") in TRUE)
        and any(line.get("style", "none") != "none" for line in border.iter("diagonal"))
        for border in element.iter("border")
    )


def rich_text(strings: Iterable[Element]) -> CellText:
    """Join a string's plain text and all its runs, leaving out any phonetic guide."""
    words, struck = "", False
    for piece in (piece for string in strings for piece in string):
        if piece.tag == "t":
            words += piece.text or ""
        elif piece.tag == "r":
            run = "".join(each.text or "" for each in piece.iter("t"))
            level = all(each.get("val") == "baseline" for each in piece.iter("vertAlign"))
            words += run if level else superscript(run)
            struck |= bool(run.strip()) and _strikes(piece)
    return CellText(unescaped(words), struck)


def unescaped(text: str) -> str:
    """Replace each escape such as _x000A_ with its character."""
    escape = "_x(?![dD][89a-fA-F])([0-9A-Fa-f]{4})_"  # half of a surrogate pair is no character
    return re.sub(escape, lambda found: chr(int(found[1], 16)), text).strip()
