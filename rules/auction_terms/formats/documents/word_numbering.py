"""Work out Word's automatic numbers, which a file stores as rules and not as text."""

import re
from collections import defaultdict
from xml.etree.ElementTree import Element

from auction_terms.formats.documents.word_styles import WordStyles, property_value

_LEVELS = 9
_ROMAN_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")


class WordNumbering:
    """Counts a document's paragraphs, which must be given to `label` in order."""

    def __init__(self, numbering: Element, styles: WordStyles) -> None:
        self._styles = styles
        self._lists = {each.get("numId"): each for each in numbering.findall("num")}
        self._schemes = {e.get("abstractNumId"): e for e in numbering.findall("abstractNum")}
        self._counts: dict[Element, dict[int, int]] = defaultdict(dict)
        self._restarted: set[Element] = set()

    def label(self, paragraph: Element) -> str:
        """The number that Word shows before the paragraph, such as "2.4" or "(iii)", if any."""
        sources = [paragraph, *self._styles.of_paragraph(paragraph)]
        numbered = self._lists.get(_inherited(sources, "pPr/numPr/numId"))
        if numbered is None or (scheme := self._scheme(numbered)) is None:
            return ""
        defined = [*scheme.findall("lvl"), *numbered.findall("lvlOverride/lvl")]
        levels = {int(level.get("ilvl", "0")): level for level in defined}
        depth = _depth(sources, levels)
        if depth not in levels:
            return ""
        counts = self._count(numbered, scheme, levels, depth)
        if property_value(levels[depth], "numFmt") == "bullet":
            return ""

        def figure(placeholder: re.Match[str]) -> str:
            at = int(placeholder[1]) - 1
            level = levels.get(at, levels[depth])
            style = (
                "decimal"
                if levels[depth].find("isLgl") is not None
                else property_value(level, "numFmt")
            )
            return _format_count(counts.get(at, int(property_value(level, "start", "0"))), style)

        return re.sub(r"%([1-9])", figure, property_value(levels[depth], "lvlText"))

    def _scheme(self, numbered: Element) -> Element | None:
        scheme = self._schemes.get(property_value(numbered, "abstractNumId"))
        if scheme is None or not (link := property_value(scheme, "numStyleLink")):
            return scheme
        return next(
            (e for e in self._schemes.values() if property_value(e, "styleLink") == link), None
        )

    def _count(
        self, numbered: Element, scheme: Element, levels: dict[int, Element], depth: int
    ) -> dict[int, int]:
        """Count one paragraph. Lists of one scheme share a count, unless one restarts it."""
        counts = self._counts[scheme]
        for above in range(min(depth, _LEVELS)):
            if above in levels:
                counts.setdefault(above, int(property_value(levels[above], "start", "0")))
        restart = numbered.find(f"lvlOverride[@ilvl='{depth}']/startOverride")
        if restart is not None and restart not in self._restarted:
            self._restarted.add(restart)
            counts[depth] = int(restart.get("val", "1"))
        elif depth in counts:
            counts[depth] += 1
        else:
            counts[depth] = int(property_value(levels[depth], "start", "0"))
        for below in range(depth + 1, _LEVELS):
            if below in counts and depth < int(
                property_value(levels.get(below, scheme), "lvlRestart", "9")
            ):
                del counts[below]
        return counts


def _inherited(sources: list[Element], path: str) -> str:
    return next(filter(None, (property_value(source, path) for source in sources)), "")


def _depth(sources: list[Element], levels: dict[int, Element]) -> int:
    """The paragraph's level: as it or its style states, or else the level that names its style."""
    if stated := _inherited(sources, "pPr/numPr/ilvl"):
        return int(stated)
    by_style = {property_value(level, "pStyle"): depth for depth, level in levels.items()}
    return next((by_style[name] for e in sources if (name := e.get("styleId")) in by_style), 0)


def _format_count(count: int, style: str) -> str:
    if style == "none":
        return ""
    if style.endswith("Roman") and 0 < count < 40:
        text = "x" * (count // 10) + _ROMAN_UNITS[count % 10]
    elif style.endswith("Letter") and 0 < count < 100:
        text = chr(ord("a") + (count - 1) % 26) * ((count + 25) // 26)
    else:
        text = f"{count:02}" if style == "decimalZero" else str(count)
    return text.upper() if style.startswith("upper") else text
