"""Parse HTML, or Markdown with some HTML in it, to a tree. Text and entities stay as typed."""

import re
from collections.abc import Collection
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, SubElement

from auction_terms.formats import limits

BLOCKS = {
    *("p", "div", "ul", "ol", "li", "dl", "dt", "dd", "table", "caption", "blockquote", "hr"),
    *("h1", "h2", "h3", "h4", "h5", "h6", "html", "body", "pre", "center", "details", "summary"),
    *("section", "article", "aside", "header", "footer", "main", "nav", "figure", "figcaption"),
}
_VOID = {"br", "hr", "img", "input", "link", "meta", "col", "wbr", "base", "embed"}
_CELLS = {"td", "th", "caption", "colgroup"}
_ROW_GROUPS = {"thead", "tbody", "tfoot"}
_TABLE_PARTS = {"table", "tr", *_CELLS, *_ROW_GROUPS}
_KNOWN = {
    *("a", "b", "i", "u", "em", "strong", "span", "font", "sup", "sub", "ins", "mark", "code"),
    *("del", "s", "strike", "small", "big", "cite", "abbr", "head", "title", "template"),
    *_TABLE_PARTS,
    *BLOCKS,
    *_VOID,
}
# An element whose end tag may be left out, and the tags that end it if it is the innermost.
_ENDED_BY = {
    "p": BLOCKS | {"td", "th", "tr"},
    "li": {"li"},
    **{tag: {"dt", "dd"} for tag in ("dt", "dd")},
}
# A part of a table, and the open parts of the same table that it ends, with all that is in them.
_ENDS_IN_TABLE = {
    **dict.fromkeys(("td", "th"), _CELLS),
    "tr": {"tr", *_CELLS},
    **{tag: {"tr", *_CELLS, *_ROW_GROUPS} for tag in _ROW_GROUPS},
}
_END_TAG_OPTIONAL = {*_ENDED_BY, *_TABLE_PARTS} - {"table"}

# A quoted value may hold "<" only if it ends cleanly, so that a stray quote swallows no words.
_VALUE = r"""=\s*(?:"[^"<]*"|'[^'<]*'|(?:"[^"]*"|'[^']*')(?=[\s/>]))"""
_MARKUP = re.compile(
    r"<!--(?P<comment>.*?)(?:-->|(?P<endless>\Z))|<(?P<raw>style|script)\b.*?(?:</(?P=raw)\s*>|\Z)"
    r"|<[!?][^<>]*>"
    rf"|</?(?P<name>[a-z][\w:-]*)(?:\s(?:[^<>=]++|{_VALUE}|=){{0,500}}+)?/?>",
    re.IGNORECASE | re.DOTALL,
)
_STYLES = re.compile(r"<style\b.*?(?:</style\s*>|\Z)|<link\b[^<>]*>", re.IGNORECASE | re.DOTALL)


class UnclearMarkup(Exception):
    """What a page shows cannot be worked out. The message goes on from the file's name."""


class HtmlTree(HTMLParser):
    """The elements under `root`. `unclosed` has those that lack an end tag that they need.

    In `markdown`, an unknown tag is text, such as a blank to fill in. With `for_office`, the
    styles in conditional comments count, as they do in Excel.
    """

    def __init__(self, text: str, place: str, *, markdown: bool, for_office: bool) -> None:
        super().__init__()
        self.root = Element("html")
        self.unclosed: set[Element] = set()
        self._open, self._place = [SubElement(self.root, "body")], place
        at = 0
        for found in _MARKUP.finditer(text):
            if found["endless"] is not None:
                raise UnclearMarkup("has a comment that is not closed")
            if markdown and self._is_text(found):
                continue
            self.handle_data(text[at : found.start()])
            at = found.end()
            if found["name"] or found["raw"]:
                self.feed(found[0])
            elif for_office and (found["comment"] or "").startswith("[if"):
                self.feed("".join(_STYLES.findall(found["comment"])))
        self.handle_data(text[at:])

    def _is_text(self, found: re.Match[str]) -> bool:
        name = (found["name"] or "").lower()
        if not name or name in _KNOWN or re.search("=[\"']", found[0]):
            return False
        return not (found[0].startswith("</") and any(each.tag == name for each in self._open))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        # Of two attributes with one name, a browser takes the first.
        attributes = {key: value or "" for key, value in attrs[::-1]}
        if tag in ("html", "body"):  # every tree has these already
            outer = self.root if tag == "html" else self._open[0]
            outer.attrib = attributes | outer.attrib
        elif tag != "head":  # it hides nothing that is not hidden anyway, and is often left open
            self._start(tag, attributes)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        while tag in _ENDED_BY.get(self._open[-1].tag, ()):
            self._open.pop()
        while tag in _ENDS_IN_TABLE and self._close(_ENDS_IN_TABLE[tag], stop_at={"table"}):
            pass
        if tag == "tr" and self._open[-1].tag == "table":
            self._start("tbody", {})  # as a browser does, and selectors expect
        element = SubElement(self._open[-1], tag, attributes)
        if tag not in _VOID:
            self._open.append(element)
            if len(self._open) > limits.XML_DEPTH:
                raise limits.past_limit(self._place, f"{limits.XML_DEPTH} levels of nesting")
            if tag not in _END_TAG_OPTIONAL:
                self.unclosed.add(element)

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)
        if tag not in _VOID:
            self.handle_endtag(tag)

    def handle_endtag(self, tag: str) -> None:
        closed = self._close({tag}, stop_at={"table"} if tag in _TABLE_PARTS else _TABLE_PARTS)
        if not closed and tag in ("br", "p"):  # a browser still breaks the line
            SubElement(self._open[-1], tag)

    def _close(self, tags: Collection[str], stop_at: Collection[str]) -> bool:
        """Close the innermost of these elements, and all within it. False if none is in reach."""
        for depth in reversed(range(1, len(self._open))):
            if self._open[depth].tag in tags:
                self.unclosed.discard(self._open[depth])
                del self._open[depth:]
                return True
            if self._open[depth].tag in stop_at:
                break
        return False

    def handle_data(self, data: str) -> None:
        parent = self._open[-1]
        if len(parent):
            parent[-1].tail = (parent[-1].tail or "") + data
        else:
            parent.text = (parent.text or "") + data
