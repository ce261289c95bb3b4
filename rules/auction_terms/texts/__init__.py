"""Read a document of the Terms as paragraphs, and compare it with another text.

    document = read_document(Path("terms.pdf"))
    document.wording("3.3", "Split Bidder")
    identify(document).differences
    redline(document, read_document(Path("draft.docx")))

The project holds none of ICC's wording, only `fingerprints` of it. A "held" text is an edition
whose fingerprints are shipped.
"""

from auction_terms.texts.asides import AsideChange
from auction_terms.texts.comparison import ParagraphDifference, TextComparison, compare, identify
from auction_terms.texts.document import Document, Paragraph, Provision, Run, Unplaced
from auction_terms.texts.reading import read_document
from auction_terms.texts.redlines import Change, aside_redline, redline
from auction_terms.texts.shipped_fingerprints import fingerprints

__all__ = [
    "AsideChange",
    "Change",
    "Document",
    "Paragraph",
    "ParagraphDifference",
    "Provision",
    "Run",
    "TextComparison",
    "Unplaced",
    "aside_redline",
    "compare",
    "fingerprints",
    "identify",
    "read_document",
    "redline",
]
