"""Turn Word's paragraphs, tables and notes into text, less what is struck out or hidden."""

from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from auction_terms.formats import limits
from auction_terms.formats.documents.content import Footnote
from auction_terms.formats.documents.marked_digits import DIVIDER, shifted, would_join
from auction_terms.formats.documents.word_changes import RUNS_ON
from auction_terms.formats.documents.word_numbering import WordNumbering
from auction_terms.formats.documents.word_styles import WordStyles, property_value

# Fallback repeats a text box for older programs; pPr holds tab stops, which are not tabs.
_NOT_TEXT = {"Fallback", "pPr", "txbxContent"}
_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-", "softHyphen": "\xad"}
_SYMBOLS = {"F02D": "−", "F02B": "+", "F0B4": "×", "F0B7": "•", "F06F": "☐", "F0A8": "☐"}


class WordTextReader:
    """Reads a file whose tracked changes are resolved. `left_out` if it skipped any words."""

    def __init__(self, styles: WordStyles, numbering: WordNumbering, place: str) -> None:
        self._styles, self._numbering, self._place = styles, numbering, place
        self._references: list[tuple[Element, str]] = []
        self._length = 0
        self.left_out = False

    def blocks(self, parent: Element, table: list[Element] | None = None) -> Iterator[str]:
        """Each paragraph and each table row. `table` has the styles of the table around them."""
        blocks = list(_outermost(parent, "p", "tbl"))
        joined: list[Element] = []
        for block, following in zip(blocks, [*blocks[1:], None], strict=False):
            if block.tag == "tbl":
                yield from self._rows(block)
                continue
            joined.append(block)
            if not block.get(RUNS_ON) or following is None or following.tag == "tbl":
                yield from self._paragraph(joined, table or [])
                joined = []

    def footnotes(self, notes: Iterable[Element]) -> tuple[Footnote, ...]:
        """The notes that the text read so far refers to, in the order of their references."""
        by_id = {(f"{note.tag}Reference", note.get("id")): note for note in notes}
        return tuple(
            Footnote(anchor, "\n".join(self.blocks(by_id[reference.tag, reference.get("id")])))
            for reference, anchor in tuple(self._references)
        )

    def _rows(self, table: Element) -> Iterator[str]:
        styles = self._styles.of_table(table)
        for row in _outermost(table, "tr"):
            cells = [list(self.blocks(cell, styles)) for cell in _outermost(row, "tc")]
            # One or two cells are a way to lay out prose, such as a number beside its paragraph.
            within = "\n\n" if len(cells) <= 2 else " "
            yield "\t".join(within.join(cell) for cell in cells)

    def _paragraph(self, joined: list[Element], table: list[Element]) -> Iterator[str]:
        """Paragraphs that run together under the last one's mark, then their text boxes."""
        for each in joined:
            _drop_field_codes(each)
            self._drop_unseen(each, table)
        self._set_digits_apart(joined)
        text, last = "".join(map(_inline, joined)), joined[-1]
        label = self._label(last, table, bool(text.strip()))
        self._length += len(label) + len(text)
        limits.at_most(limits.CHARACTERS, self._length, "characters", self._place)
        yield f"{label} {text}".strip()
        for each in joined:
            references = _outermost(each, "footnoteReference", "endnoteReference")
            self._references += [(reference, text) for reference in references]
            for box in _outermost(each, "txbxContent"):
                yield from self.blocks(box)

    def _label(self, paragraph: Element, table: list[Element], has_words: bool) -> str:
        """A removed paragraph takes no number. A struck or hidden one uses its number up."""
        if paragraph.get(RUNS_ON) and not has_words:
            return ""
        label, mark = self._numbering.label(paragraph), paragraph.find("pPr")
        if has_words or mark is None:
            return label
        unseen = self._styles.is_unseen(mark, self._styles.of_paragraph(paragraph), table)
        return "" if unseen else label

    def _drop_unseen(self, paragraph: Element, table: list[Element]) -> None:
        styles = self._styles.of_paragraph(paragraph)
        for run in _outermost(paragraph, "r"):
            if self._styles.is_unseen(run, styles, table):
                self.left_out |= any(map(str.strip, run.itertext()))
                run.clear()

    def _set_digits_apart(self, joined: list[Element]) -> None:
        """Rewrite the digits that are raised, lowered or marked unlike those before them."""
        before, last_marks = "", dict[str, str]()
        for paragraph in joined:
            styles = self._styles.of_paragraph(paragraph)
            for run in _outermost(paragraph, "r"):
                if not len(run):  # struck out, so the marks around it show what replaces it
                    before = ""
                for words in _outermost(run, "t", "delText"):
                    text = words.text or ""
                    if any(map(str.isnumeric, text)):
                        marks = self._styles.marks(run, styles)
                        if height := marks.get("vertAlign") or marks.get("position"):
                            text = shifted(text, raised=not height.startswith(("sub", "-")))
                        if marks != last_marks and would_join(before, text):
                            text = DIVIDER + text
                        words.text, last_marks = text, marks
                    before = before[-2:] + text


def _drop_field_codes(paragraph: Element) -> None:
    """Remove the hyphens, tabs and symbols in a field's instruction, which Word does not show."""
    in_code = False
    for run in _outermost(paragraph, "r"):
        for each in list(run):
            if each.tag == "fldChar":
                in_code = each.get("fldCharType") == "begin"
            elif in_code and (each.tag in _CHARACTERS or each.tag == "sym"):
                each.tag = "instrText"


def _outermost(parent: Element, *tags: str) -> Iterator[Element]:
    """The elements with these tags, through any wrappers such as content controls."""
    for child in parent:
        if child.tag in tags:
            yield child
        elif child.tag not in _NOT_TEXT:
            yield from _outermost(child, *tags)


def _inline(element: Element) -> str:
    if element.tag in _NOT_TEXT:
        return ""
    if element.tag in ("t", "delText"):
        return element.text or ""
    if element.tag == "sym":
        return _SYMBOLS.get(element.get("char", "").upper(), "\ufffd")
    if element.tag == "f":
        return " " + "/".join(_inline(term) for term in _outermost(element, "num", "den"))
    if element.tag in ("sup", "sub"):
        return shifted("".join(map(_inline, element)), raised=element.tag == "sup")
    if element.tag == "d":
        opening, closing = (
            property_value(element, "dPr/begChr", "("),
            property_value(element, "dPr/endChr", ")"),
        )
        return opening + "".join(map(_inline, element)) + closing
    return _CHARACTERS.get(element.tag) or "".join(map(_inline, element))
