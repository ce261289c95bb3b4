"""Read a user's file as a Document, whatever its format."""

from os import PathLike
from pathlib import Path

from auction_terms.formats import files
from auction_terms.formats.documents.content import DocumentContent, TrackedChanges
from auction_terms.model.problems import InputError, Problem
from auction_terms.texts.document import Document
from auction_terms.texts.splitting import split

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*")


def read_document(path: str | PathLike[str], changes: TrackedChanges = "accepted") -> Document:
    """Read the Terms from a PDF, Word (.docx), HTML, Markdown or text file, or from a filing.

    A Word file's tracked `changes` are all "accepted" or all "rejected"; `Document.tracked` says
    whether it has any. Words that are merely struck out or hidden are on neither side.

    Raises InputError for a scan with no text, for a damaged, encrypted or oversized file, and for
    a file that is not a text of the Terms.
    """
    return split(_content(Path(path), changes), str(path))


def _content(path: Path, changes: TrackedChanges) -> DocumentContent:
    """Choose a reader by the first bytes, since a download often has the wrong suffix."""
    content, place, suffix = files.read_bytes(path), str(path), path.suffix.lower()
    if content.startswith(_OLD_OFFICE):
        cause = "has a password or is in Word's older format"
        raise InputError(Problem(place, cause, "Save it from Word as a .docx with no password."))
    if content.startswith(b"{\\rtf"):
        raise InputError(Problem(place, "is in Rich Text Format", "Save it from Word as a .docx."))
    if content.startswith(_PICTURES):
        raise InputError(Problem(place, "is a picture, with no text", "Give the original file."))
    if content.startswith(b"PK\x03\x04") or (suffix == ".docx" and not content.startswith(b"%PDF")):
        from auction_terms.formats.documents.word import read_word

        return read_word(path, changes)
    if content.startswith(b"%PDF-") or suffix == ".pdf":
        from auction_terms.formats.documents.pdf import read_pdf

        return read_pdf(content, place)
    from auction_terms.formats.documents.html_and_markdown import read_html_or_markdown

    return read_html_or_markdown(files.read_text(path), place)
