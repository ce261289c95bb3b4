"""The tags of a page, or of Markdown with some HTML in it, as a tree. Its text stays as typed."""

import re
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, SubElement

from auction_terms.formats import limits
from auction_terms.formats.documents.content import unresolved

BLOCKS = {
    *("p", "div", "ul", "ol", "li", "dl", "dt", "dd", "table", "caption", "blockquote", "hr"),
    *("h1", "h2", "h3", "h4", "h5", "h6", "html", "body", "pre", "center", "details", "summary"),
    *("section", "article", "aside", "header", "footer", "main", "nav", "figure", "figcaption"),
}
_EMPTY = {"br", "hr", "img", "input", "link", "meta", "col", "wbr", "base", "embed"}
_KNOWN = {
    *("a", "b", "i", "u", "em", "strong", "span", "font", "sup", "sub", "ins", "mark", "code"),
    *("del", "s", "strike", "small", "big", "cite", "abbr", "tr", "td", "th", "thead", "tbody"),
    *("tfoot", "colgroup", "head", "title", "template", *BLOCKS, *_EMPTY),
}
# An end tag that may be left out, and the tags whose start implies it.
_ENDED_BY = {
    "p": BLOCKS | {"td", "th", "tr"},
    "li": {"li"},
    "head": {"body"},
    **{name: {"dt", "dd"} for name in ("dt", "dd")},
    **{name: {"td", "th", "tr", "tbody", "tfoot"} for name in ("td", "th")},
    "tr": {"tr", "tbody", "tfoot"},
    **{name: {"tbody", "tfoot"} for name in ("thead", "tbody")},
}
_MARKUP = re.compile(
    r"<!--.*?(?:-->|(?P<endless>\Z))|<(?P<raw>style|script)\b.*?(?:</(?P=raw)\s*>|\Z)"
    r"|<[!?][^<>]*>"
    r"""|</?(?P<name>[a-z][\w:-]*)(?:\s(?:=\s*"[^"<]*"|=\s*'[^'<]*'|[^<>])*+)?/?>""",
    re.IGNORECASE | re.DOTALL,
)
_PAGE = re.compile(r"<(?:!doctype html|html|body)\b", re.IGNORECASE)


class Tree(HTMLParser):
    """`unclosed` has the elements that lack an end tag where they need one."""

    def __init__(self, text: str, place: str) -> None:
        super().__init__()
        self.root = Element("body")
        self.is_page = bool(_PAGE.search(text))
        self.unclosed: set[Element] = set()
        self._open, self._place = [self.root], place
        at = 0
        for found in _MARKUP.finditer(text):
            if found["endless"] is not None:
                raise unresolved(place, "has a comment that is not closed")
            if self._is_markup(found):
                self.handle_data(text[at : found.start()])
                at = found.end()
                if found["name"] or found["raw"]:
                    self.feed(found[0])
        self.handle_data(text[at:])

    def _is_markup(self, found: re.Match[str]) -> bool:
        """Outside a page, angle brackets may hold words, such as a blank to fill in."""
        if not (name := found["name"]):
            return True
        if found[0].startswith("</") and any(each.tag == name.lower() for each in self._open):
            return True
        return self.is_page or name.lower() in _KNOWN or bool(re.search("=[\"']", found[0]))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        while tag in _ENDED_BY.get(self._open[-1].tag, ()):
            self._open.pop()
        # Of two attributes with one name, a browser takes the first.
        element = SubElement(self._open[-1], tag, {key: value or "" for key, value in attrs[::-1]})
        if tag not in _EMPTY:
            self._open.append(element)
            limits.at_most(limits.XML_DEPTH, len(self._open), "levels of nesting", self._place)
            if tag not in _ENDED_BY:
                self.unclosed.add(element)

    def handle_endtag(self, tag: str) -> None:
        for depth in reversed(range(1, len(self._open))):
            if self._open[depth].tag == tag:
                self.unclosed.discard(self._open[depth])
                del self._open[depth:]
                return

    def handle_data(self, data: str) -> None:
        parent = self._open[-1]
        if len(parent):
            parent[-1].tail = (parent[-1].tail or "") + data
        else:
            parent.text = (parent.text or "") + data
