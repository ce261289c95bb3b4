"""Read a PDF's text. A scan, or a damaged or encrypted file, is refused."""

import logging
import re
import zlib
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import islice
from typing import Any

from pdfminer.converter import PDFPageAggregator
from pdfminer.layout import LTChar, LTCurve, LTFigure, LTImage, LTItem
from pdfminer.pdfdocument import PDFEncryptionError
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.utils import Matrix

from auction_terms.formats import limits
from auction_terms.formats.documents.content import LEFT_OUT, PICTURES, DocumentContent
from auction_terms.formats.documents.pdf_layout import pages_to_text
from auction_terms.formats.documents.pdf_marks import (
    annotated_strokes,
    refuse_unclear_changes,
    strokes_of,
    struck_characters,
)
from auction_terms.formats.documents.pdf_rows import Fragment, fragments_of, without_struck
from auction_terms.model.problems import InputError, Problem

# pdfminer logs each oddity that it survives, and with no handler Python prints them all.
logging.getLogger("pdfminer").addHandler(logging.NullHandler())

_FEWEST_LETTERS_A_PAGE = 20
_CHUNK = 2**14


def read_pdf(content: bytes, place: str) -> DocumentContent:
    """Read the text, a line for each printed line or table row, without headers and footers."""
    _check_unpacked_size(content, place)
    remarks: set[str] = set()
    try:
        pages = list(_pages(content, place, remarks))
    except InputError:
        raise
    except PDFEncryptionError:
        advice = "Open it with its password and save a copy that has none."
        raise InputError(Problem(place, "is encrypted", advice)) from None
    except Exception:  # pdfminer reports damage with almost every built-in exception
        pages = []
    if not pages:
        raise InputError(Problem(place, "is damaged or is not a PDF", "Download or save it again."))
    text = without_struck(pages_to_text(pages))
    if sum(map(str.isalpha, text)) < _FEWEST_LETTERS_A_PAGE * len(pages):
        cause = "has no text that can be read: it looks like a scan"
        advice = "Give the original PDF or Word file, or run text recognition (OCR) on this one."
        raise InputError(Problem(place, cause, advice))
    return DocumentContent(text, remarks=tuple(sorted(remarks)))


def _pages(content: bytes, place: str, remarks: set[str]) -> Iterator[list[Fragment]]:
    """Each page's fragments. What is not read is added to `remarks`."""
    pages = list(islice(PDFPage.get_pages(BytesIO(content)), limits.PAGES + 1))
    limits.at_most(limits.PAGES, len(pages), "pages", place)
    resources = PDFResourceManager()
    device = _CharacterCollector(resources, place)
    for number, page in enumerate(pages, 1):
        PDFPageInterpreter(resources, device).process_page(page)
        where = f"{place}, page {number}"
        drawn = list(_flatten(device.get_result()))
        characters = [each for each in drawn if isinstance(each, LTChar) and _is_horizontal(each)]
        curves = [each for each in drawn if isinstance(each, LTCurve)]
        strokes = [*strokes_of(curves), *annotated_strokes(page, device.page_matrix, where)]
        struck = struck_characters(characters, strokes, where)
        fragments = fragments_of(characters, struck)
        refuse_unclear_changes(characters, fragments, curves, where)
        if struck:
            remarks.add(LEFT_OUT)
        if any(isinstance(each, LTImage) for each in drawn):
            remarks.add(PICTURES)
        yield fragments


class _CharacterCollector(PDFPageAggregator):
    """Collects characters in the order drawn, and stops at the limit even within one page."""

    def __init__(self, resources: PDFResourceManager, place: str) -> None:
        super().__init__(resources)
        self.place = place
        self.characters = 0

    def begin_page(self, page: PDFPage, ctm: Matrix) -> None:
        super().begin_page(page, ctm)
        self.page_matrix = ctm

    def render_char(self, *arguments: Any, **options: Any) -> float:
        self.characters += 1
        limits.at_most(limits.CHARACTERS, self.characters, "characters", self.place)
        return super().render_char(*arguments, **options)

    def handle_undefined_char(self, font: object, cid: int) -> str:
        return "\ufffd"


def _flatten(items: Iterable[LTItem]) -> Iterator[LTItem]:
    for item in items:
        if isinstance(item, LTFigure):
            yield from _flatten(item)
        else:
            yield item


def _is_horizontal(character: LTChar) -> bool:
    """True if a character runs across the page, as watermarks and margin stamps do not."""
    return abs(character.matrix[1]) * 10 < abs(character.matrix[0])


def _check_unpacked_size(content: bytes, place: str) -> None:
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
