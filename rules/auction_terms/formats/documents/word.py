"""Read a Word (.docx) file as text with footnotes."""

from collections import Counter
from pathlib import Path
from xml.etree.ElementTree import Element

from auction_terms.formats import limits
from auction_terms.formats.documents.content import (
    LEFT_OUT,
    PICTURES,
    DocumentContent,
    TrackedChanges,
)
from auction_terms.formats.documents.word_changes import is_tracked, resolve_changes
from auction_terms.formats.documents.word_numbering import WordNumbering
from auction_terms.formats.documents.word_styles import WordStyles
from auction_terms.formats.documents.word_text import WordTextReader
from auction_terms.formats.office import (
    DAMAGE_ERRORS,
    OfficePackage,
    parse_xml,
    strip_attribute_namespaces,
)
from auction_terms.model.problems import InputError, Problem

_PICTURES = {"blip", "imagedata", "object", "chart", "relIds"}
_ADVICE = "Save it again from Word as a .docx."


def read_word(path: Path, changes: TrackedChanges = "accepted") -> DocumentContent:
    """Read the body and notes, with automatic numbers written out and tabs between cells."""
    try:
        return _content(OfficePackage(path), changes, str(path))
    except InputError:
        raise
    except DAMAGE_ERRORS:
        cause = "is damaged or is not a Word document"
        raise InputError(Problem(str(path), cause, _ADVICE)) from None


def _content(package: OfficePackage, changes: TrackedChanges, place: str) -> DocumentContent:
    main = package.main()

    def related(kind: str) -> Element:
        names = package.related(main, kind)
        return _part(package, names[0], place) if names else Element("none")

    document = _part(package, main, place)
    if (body := document.find("body")) is None:
        raise ValueError("no body")
    notes = [related("footnotes"), related("endnotes")]
    margins = [
        _part(package, name, place)
        for kind in ("header", "footer")
        for name in package.related(main, kind)
    ]
    styles_part, numbering_part = related("styles"), related("numbering")
    parts = [body, *notes, *margins, styles_part, numbering_part]
    changed = list(filter(is_tracked, parts))
    for part in changed:
        resolve_changes(part, changes)
    tracked = bool(changed)
    tags = Counter(each.tag for part in (body, *notes) for each in part.iter())
    if tags.keys() & {"altChunk", "subDoc"}:
        raise InputError(Problem(place, "takes some of its words from another file", _ADVICE))
    styles = WordStyles(styles_part, place)
    reader = WordTextReader(styles, WordNumbering(numbering_part, styles), place)
    text = "\n\n".join(reader.blocks(body))
    footnotes = reader.footnotes(note for part in notes for note in part)
    in_margins = "\n".join(sorted({line for part in margins for line in reader.blocks(part)}))
    pictures = sum(tags[each] for each in _PICTURES)
    remarks = {
        f"It has tracked changes, and is read with all of them {changes}.": tracked,
        LEFT_OUT: reader.left_out,
        PICTURES: bool(pictures),
    }
    said = tuple(filter(remarks.get, remarks))
    return DocumentContent(text, footnotes, said, tracked, in_margins, pictures)


def _part(package: OfficePackage, name: str, place: str) -> Element:
    """One XML part without its namespaces, which differ between Word's strict and usual forms."""
    size = package.size(name)
    limits.at_most(limits.XML_BYTES // 2**20, size // 2**20, "MB of XML", place)
    with package.open(name) as part:
        *_, root = parse_xml(part, place, limits.XML_DEPTH)
    strip_attribute_namespaces(root)
    return root
