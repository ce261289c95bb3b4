"""The text of a PDF, and the refusal of one that has none to give."""

import logging
import re
import zlib
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import islice
from typing import Any

from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTChar, LTFigure, LTItem
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage

from auction_terms.formats import limits
from auction_terms.formats.documents.pdf_layout import text_of
from auction_terms.formats.documents.pdf_rows import Fragment, fragments_of
from auction_terms.model.problems import InputError, Problem

# pdfminer logs each oddity that it survives, and with no handler Python prints them all.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())

_FEWEST_LETTERS_A_PAGE = 20
_CHUNK = 2**14


def pdf_text(content: bytes, place: str) -> str:
    """The PDF's text, a line for each printed line or table row, without headers and footers."""
    _refuse_overpacked(content, place)
    try:
        pages = list(_pages(content, place))
    except InputError:
        raise
    except PDFEncryptionError:
        advice = "Open it with its password and save a copy that has none."
        raise InputError(Problem(place, "is encrypted", advice)) from None
    except Exception:  # pdfminer reports damage with almost every built-in exception
        pages = []
    if not pages:
        raise InputError(Problem(place, "is damaged or is not a PDF", "Download or save it again."))
    text = text_of(pages)
    if sum(map(str.isalpha, text)) < _FEWEST_LETTERS_A_PAGE * len(pages):
        cause = "has no text that can be read: it looks like a scan"
        advice = "Give the original PDF or Word file, or run text recognition (OCR) on this one."
        raise InputError(Problem(place, cause, advice))
    return text


def _pages(content: bytes, place: str) -> Iterator[list[Fragment]]:
    pages = list(islice(PDFPage.get_pages(BytesIO(content)), limits.PAGES + 1))
    limits.at_most(limits.PAGES, len(pages), "pages", place)
    resources = PDFResourceManager()
    device = _Reader(resources, place)
    for page in pages:
        PDFPageInterpreter(resources, device).process_page(page)
        yield fragments_of(list(_level_characters(device.get_result())))


class _Reader(PDFPageAggregator):
    """Collects characters in the order drawn, and stops at the limit even within one page."""

    def __init__(self, resources: PDFResourceManager, place: str) -> None:
        super().__init__(resources)
        self.place = place
        self.characters = 0

    def render_char(self, *arguments: Any, **options: Any) -> float:
        self.characters += 1
        limits.at_most(limits.CHARACTERS, self.characters, "characters", self.place)
        return super().render_char(*arguments, **options)

    def handle_undefined_char(self, font: object, cid: int) -> str:
        return "\ufffd"


def _level_characters(items: Iterable[LTItem]) -> Iterator[LTChar]:
    """The characters that run across the page, which leaves out watermarks and margin stamps."""
    for item in items:
        if isinstance(item, LTFigure):
            yield from _level_characters(item)
        elif isinstance(item, LTChar) and abs(item.matrix[1]) * 10 < abs(item.matrix[0]):
            yield item


def _refuse_overpacked(content: bytes, place: str) -> None:
    """Measure the compressed streams first, since pdfminer unpacks each one whole."""
    total = 0
    for stream in re.finditer(rb"(?<!end)stream\r?\n", content):
        inflater = zlib.decompressobj()
        for at in range(stream.end(), len(content), _CHUNK):
            try:
                total += len(inflater.decompress(content[at : at + _CHUNK]))
            except zlib.error:
                break
            limits.at_most(limits.UNPACKED_BYTES // 2**20, total // 2**20, "MB unpacked", place)
            if inflater.eof:
                break
