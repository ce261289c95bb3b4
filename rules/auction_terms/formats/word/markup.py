"""The WordprocessingML that python-docx has no call for: tracked changes, fields and blanks."""

import re
from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.text.paragraph import Paragraph

from auction_terms.formats.text import printable

_NOT_XML = re.compile("[\ufffe\uffff]")
_NEGATIVE = re.compile(r"(?<= )-(?=[\d,]+\.\d\d\b)")


def plain(text: str) -> str:
    """Text that XML can hold, with each control character spelled out as a terminal shows it."""
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], printable(text))


def prose(text: str) -> str:
    """Our own words, with true minus signs: Word may end a line at a hyphen before an amount."""
    return _NEGATIVE.sub("\N{MINUS SIGN}", plain(text))


def element(name: str, *children: Any, **attributes: object) -> Any:
    """A `w:` element, with `w:` attributes."""
    made = OxmlElement(f"w:{name}", {qn(f"w:{key}"): str(v) for key, v in attributes.items()})
    made.extend(children)
    return made


def add_tracked(paragraph: Paragraph, text: str, revision: Any) -> None:
    """Words inside `revision`, which is an empty `w:ins` or `w:del`."""
    run = paragraph.add_run(plain(text))._r
    if revision.tag == qn("w:del"):
        for words in run.findall(qn("w:t")):
            struck = element("delText")
            struck.text = words.text
            struck.set(qn("xml:space"), "preserve")
            run.replace(words, struck)
    revision.append(run)
    paragraph._p.append(revision)


def track_end(paragraph: Paragraph, revision: Any) -> None:
    """Mark the break that ends a paragraph as itself inserted or deleted."""
    paragraph._p.get_or_add_pPr().append(element("rPr", revision))


def open_comment(paragraph: Paragraph, number: int) -> None:
    """The comment is on the words that follow."""
    paragraph._p.append(element("commentRangeStart", id=number))


def close_comment(paragraph: Paragraph, number: int) -> None:
    """Its mark stands outside any tracked change, so that accepting or rejecting keeps it."""
    paragraph._p.append(element("commentRangeEnd", id=number))
    paragraph._p.append(element("r", element("commentReference", id=number)))


def add_field(paragraph: Paragraph, instruction: str) -> None:
    """A number that Word keeps up to date, such as PAGE."""
    paragraph._p.append(element("fldSimple", paragraph.add_run("1")._r, instr=instruction))


def add_blank(paragraph: Paragraph, prompt: str, style: str, number: int) -> None:
    """A content control that shows a prompt, which typing replaces."""
    run = paragraph.add_run(plain(prompt), style)._r
    settings = [element("id", val=number), element("temporary"), element("showingPlcHdr")]
    paragraph._p.append(element("sdt", element("sdtPr", *settings), element("sdtContent", run)))
