"""A text, Markdown or HTML file, less its tags and whatever is struck out or hidden."""

import re
from collections.abc import Iterator
from typing import Any

from cssselect2 import ElementWrapper  # type: ignore[import-untyped]

from auction_terms.formats import limits
from auction_terms.formats.documents.content import (
    LEFT_OUT,
    PICTURES,
    Content,
    Footnote,
    unresolved,
)
from auction_terms.formats.documents.css import StyleSheet
from auction_terms.formats.documents.html_tree import BLOCKS, Tree

_NOT_WORDING = {"head", "title", "style", "script", "template"}
_CELL_START, _CELL_END = "\ue000", "\ue001"
_EDGES = (
    {"br": ("\n", ""), "tr": ("\n", "\n")}
    | dict.fromkeys(("td", "th"), (_CELL_START, _CELL_END))
    | dict.fromkeys(BLOCKS, ("\n\n", "\n\n"))
)

_IN_PARAGRAPH = r"(?:(?!\n\s*\n|\{--|\{~~).){1,5000}?"
_STRUCK = re.compile(
    rf"\{{--{_IN_PARAGRAPH}--\}}|\{{~~{_IN_PARAGRAPH}~>"  # CriticMarkup
    rf"|(?<![~\\])~~(?![~}}]){_IN_PARAGRAPH}~~"
    r"|\\(?:sout|st|cancel|deleted)\{[^{}]*\}",
    re.DOTALL,
)
_INSERTION_MARKS = re.compile(r"\{\+\+|\+\+\}|~~\}")
# One tilde strikes out on some sites and lowers on others. A class needs a style sheet.
_UNCLEAR = re.compile(
    r"(?<![~\\])~~(?!~)|(?<![~\\\w])~[^\s~](?:[^~\n]{0,200}[^\s~\\])?~(?![~\w])"
    r"|\]\{(?:\.(?!underline|smallcaps|mark)|:|style=)|\\(?:sout|st|cancel|deleted)\{"
)
_NOTE = re.compile(
    r"^ {0,3}\[\^([^]\s]+)\]:(.*(?:\n+(?:    |\t).*|\n(?!\[\^|\d+\.\d|[-#])\S.*)*)", re.M
)
_NOTE_REFERENCE = re.compile(r"\[\^([^]\s]+)\]")


def marked_up_content(source: str, place: str) -> Content:
    """The words that a browser would show standing. Markdown's other marks stay in them."""
    limits.at_most(limits.CHARACTERS, len(source), "characters", place)
    page = _Page(Tree(source, place), place)
    text, struck = _STRUCK.subn("", page.text)
    text = _INSERTION_MARKS.sub("", text)
    if unclear := _UNCLEAR.search(text):
        near = " ".join(text[unclear.start() :][:40].split())
        raise unresolved(place, f'has a mark that may strike words out, at "{near}"')
    remarks = {LEFT_OUT: page.left_out or bool(struck), PICTURES: page.pictures or "![" in text}
    return Content(*_without_footnotes(text), tuple(filter(remarks.get, remarks)))


def _without_footnotes(text: str) -> tuple[str, tuple[Footnote, ...]]:
    """A note that nothing refers to stays where it is, and so does a reference to no note."""
    cited = set(_NOTE_REFERENCE.findall(_NOTE.sub("", text)))
    notes = {name: note for name, note in _NOTE.findall(text) if name in cited}
    text = _NOTE.sub(lambda note: "" if note[1] in notes else note[0], text)

    def bare(words: str) -> str:
        return _NOTE_REFERENCE.sub(lambda mark: "" if mark[1] in notes else mark[0], words)

    footnotes = [
        Footnote(bare(line), notes[name])
        for line in text.split("\n")
        for name in _NOTE_REFERENCE.findall(line)
        if name in notes
    ]
    return bare(text), tuple(footnotes)


class _Page:
    """A tree's text under its styles, with a line break for a block and a tab between cells."""

    def __init__(self, tree: Tree, place: str) -> None:
        if any("stylesheet" in each.get("rel", "").lower() for each in tree.root.iter("link")):
            raise unresolved(place, "takes its styles from another file")
        sheets = [
            f"@media {each.get('media') or 'all'} {{{re.sub('<!--|-->', '', each.text or '')}}}"
            for each in tree.root.iter("style")
        ]
        self._styles = StyleSheet(sheets, place, markdown=not tree.is_page)
        self._unclosed, self._place = tree.unclosed, place
        self.left_out = False
        self.pictures = any(e.tag in ("img", "object", "iframe", "embed") for e in tree.root.iter())
        text = "".join(self._pieces(ElementWrapper.from_html_root(tree.root), invisible=False))
        text = re.sub(rf"{_CELL_END}\s*{_CELL_START}", "\t", text)
        self.text = text.replace(_CELL_START, "").replace(_CELL_END, "")

    def _pieces(self, wrapper: Any, invisible: bool) -> Iterator[str]:
        element = wrapper.etree_element
        if element.tag in _NOT_WORDING:
            return
        effects = self._styles.effects(wrapper)
        # An element can undo its parent's invisibility, but not its line or its removal.
        invisible = effects.pop("visibility", invisible)
        removed = element.tag == "del" or any(effects.values())
        if removed or invisible:
            self.left_out |= any(map(str.strip, element.itertext()))
            if element in self._unclosed:
                why = f"has a <{element.tag}> that strikes out or hides words and is not closed"
                raise unresolved(self._place, why)
        before, after = _EDGES.get(element.tag, ("", ""))
        yield before
        if not removed:
            yield "" if invisible else element.text or ""
            for child in wrapper.iter_children():
                yield from self._pieces(child, invisible)
                yield "" if invisible else child.etree_element.tail or ""
        yield after
