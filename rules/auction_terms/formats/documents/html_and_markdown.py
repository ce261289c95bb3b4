"""Read an HTML, Markdown or text document, without its tags or its struck and hidden words."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from auction_terms.formats import limits
from auction_terms.formats.documents.content import (
    LEFT_OUT,
    PICTURES,
    DocumentContent,
    Footnote,
    uncertain_wording,
)
from auction_terms.formats.documents.marked_digits import DIVIDER, shifted, would_join
from auction_terms.formats.markup.page import HtmlPage, StyledElement
from auction_terms.formats.markup.tree import BLOCKS, UnclearMarkup

_PICTURE_TAGS = {"img", "object", "iframe", "embed"}
_MARKING_TAGS = {"b", "strong", "i", "em", "u", "mark", "small", "big", "code"}
_MARKING_ATTRIBUTES = ("style", "class", "color", "size")
_UNSEEN = re.compile(r"(?:mso-[\w-]+|letter-spacing|font-kerning)\s*:[^;]*;?\s*")  # Word's own
_CELL_START, _CELL_END, _ROW_END = "\ue000", "\ue001", "\ue002"
_EDGES = (
    {"br": ("\n", ""), "tr": ("\n", _ROW_END)}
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
_NOTE_TARGET = re.compile(r"#_?(?:sd)?(?:fn|ftn|edn|footnote|endnote|note)[-_:]?\d")
_NOTE_REFERENCE = re.compile(r"\[\^([^]\s]+)\]")


def read_html_or_markdown(source: str, place: str) -> DocumentContent:
    """Read the words that a browser would show unstruck. Markdown's other marks stay in."""
    limits.at_most(limits.CHARACTERS, len(source), "characters", place)
    try:
        page = _StandingText(HtmlPage(source, place))
    except UnclearMarkup as unclear_markup:
        raise uncertain_wording(place, str(unclear_markup)) from None
    text, struck = _STRUCK.subn("", page.text)
    text = _INSERTION_MARKS.sub("", text)
    if unclear := _UNCLEAR.search(text):
        near = " ".join(text[unclear.start() :][:40].split())
        raise uncertain_wording(place, f'has a mark that may strike words out, at "{near}"')
    remarks = {LEFT_OUT: page.left_out or bool(struck), PICTURES: page.pictures or "![" in text}
    return DocumentContent(*_without_footnotes(text), tuple(filter(remarks.get, remarks)))


def _without_footnotes(text: str) -> tuple[str, tuple[Footnote, ...]]:
    """Split off Markdown's footnotes. An uncited note or a dangling reference stays in place."""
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


class _StandingText:
    """A page's text under its styles, with a line break for a block and a tab between cells."""

    def __init__(self, page: HtmlPage) -> None:
        if page.styles.is_partial:
            raise UnclearMarkup("takes its styles from another file")
        self._page = page
        self._note_marks = dict(_note_marks(page.root.element))
        self.left_out = False
        self._before, self._last_marks = "", frozenset[str]()
        self.pictures = any(each.tag in _PICTURE_TAGS for each in page.root.element.iter())
        text = re.sub(rf"{_CELL_END}\s*{_CELL_START}", "\t", "".join(self._pieces(page.root)))
        self.text = text.replace(_CELL_START, "").replace(_CELL_END, "").replace(_ROW_END, "\n")

    def _pieces(self, styled: StyledElement, marks: frozenset[str] = frozenset()) -> Iterator[str]:
        """`marks` has the tags and attributes that set the look of the text around the element."""
        element, style = styled.element, styled.style
        marks |= {element.tag} & _MARKING_TAGS
        marks |= {_UNSEEN.sub("", element.get(name, "")) for name in _MARKING_ATTRIBUTES} - {""}
        for name, value in style.doubts:
            if name == "content" or _has_words(element):
                raise UnclearMarkup(f'has a style "{name}: {value}" that only a browser can apply')
        if style.removed or style.invisible:
            self.left_out |= _has_words(element)
            if element in self._page.unclosed:
                why = f"has a <{element.tag}> that strikes out or hides words and is not closed"
                raise UnclearMarkup(why)
        before, after = _EDGES.get(element.tag, ("", ""))
        if before or style.removed:  # the marks around struck digits show what replaces them
            self._before = ""
        yield before
        if not (style.removed or style.invisible) and element in self._note_marks:
            yield self._note_marks[element]
            if element.tag == "a":  # its words are only the note's number
                return
        for each in () if style.removed else self._page.content(styled):
            if not isinstance(each, str):
                yield from self._pieces(each, marks)
            elif not style.invisible:
                yield self._set_apart(each, styled, marks)
        yield after

    def _set_apart(self, text: str, within: StyledElement, marks: frozenset[str]) -> str:
        """Rewrite the digits that are raised, lowered or marked unlike those before them."""
        if within.style.may_be_raised:
            text = shifted(text, raised=within.element.tag != "sub")
        if marks != self._last_marks and would_join(self._before, text):
            text = DIVIDER + text
        self._before, self._last_marks = self._before[-2:] + text, marks
        return text


def _note_marks(root: Element) -> Iterator[tuple[Element, str]]:
    """Markdown's marks for each numbered link to a note further down, and for that note."""
    references: dict[str, Element] = {}  # by the name of the note
    for number, each in enumerate(root.iter()):
        name = each.get("name") or each.get("id", "")
        if (reference := references.pop(name, None)) is not None:
            yield from ((reference, f"[^{number}-note]"), (each, f"\n[^{number}-note]: "))
        elif each.tag == "a" and _NOTE_TARGET.match(target := each.get("href", "")):
            references[target[1:]] = each


def _has_words(element: Element) -> bool:
    return any(map(str.strip, element.itertext()))
