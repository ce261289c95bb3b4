"""Open a workbook or a Word file: find the parts of its zip archive, and parse their XML."""

import posixpath
import zlib
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from typing import IO, NamedTuple, cast
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, XMLPullParser
from zipfile import BadZipFile, ZipFile

from auction_terms.formats import limits
from auction_terms.formats.files import read_bytes
from auction_terms.model.problems import InputError, Problem

# What reading a broken package can raise. An InputError is a ValueError: let it through first.
DAMAGE_ERRORS = (
    BadZipFile,
    EOFError,
    LookupError,
    OSError,
    ParseError,
    RuntimeError,
    ValueError,
    zlib.error,
)


class Relationship(NamedTuple):
    """A link to a part. `kind` is the last word of its type, the same in strict files."""

    kind: str
    part: str


class OfficePackage:
    """An Office file's zip archive. Part names match in any letter case, with either slash."""

    def __init__(self, path: Path) -> None:
        self._place = str(path)
        self._archive = _open_archive(path)
        members = [each for each in self._archive.infolist() if each.file_size]
        self._members = {_key(each.filename): each for each in members}
        if len(self._members) < len(members):
            raise ValueError("two parts have one name")

    def size(self, part: str) -> int:
        """The part's bytes when unpacked: 0 if it is missing or empty."""
        member = self._members.get(_key(part))
        return member.file_size if member else 0

    def open(self, part: str) -> IO[bytes]:
        """The part's content. One that is missing or empty is a KeyError."""
        return self._archive.open(self._members[_key(part)])

    def main(self) -> str:
        """The name of the main part: the workbook or the document itself."""
        (part,) = self.related("", "officeDocument")
        return part

    def related(self, part: str, kind: str) -> list[str]:
        """The names of the parts of one kind that `part` links to, less missing or empty ones."""
        links = dict.fromkeys(self.links(part).values())
        return [link.part for link in links if link.kind == kind and self.size(link.part)]

    def links(self, part: str) -> dict[str, Relationship]:
        """The relationships of `part` within the package, by id."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, f"_rels/{name}.rels")
        if not self.size(listing):
            return {}
        if self.size(listing) > limits.XML_BYTES:
            raise ValueError("too many relationships")
        with self.open(listing) as stream:
            *_, relationships = parse_xml(stream, self._place, limits.NESTING)
        return {
            each.attrib["Id"]: Relationship(
                posixpath.basename(each.attrib["Type"]),
                _key(posixpath.join(folder, each.attrib["Target"].replace("\\", "/"))),
            )
            for each in relationships
            if each.get("TargetMode") != "External"
        }


def parse_xml(stream: IO[bytes], place: str, deepest: int) -> Iterator[Element]:
    """Each element as it ends, so the root comes last, with no namespace on its tag."""
    parser: XMLPullParser[Element] = XMLPullParser(("start", "end"))
    depth, tail = 0, b""
    while True:
        chunk = stream.read(2**14)
        # Only a DTD can declare entities, and it comes before the root. Office writes none.
        if depth == 0 and b"<!DOCTYPE" in (tail + chunk).replace(b"\0", b""):
            raise ValueError("a DTD")
        tail = chunk[-20:]
        if chunk:
            parser.feed(chunk)
        else:
            parser.close()
        for event, element in cast(Iterator[tuple[str, Element]], parser.read_events()):
            depth += 1 if event == "start" else -1
            if depth > deepest:
                raise limits.past_limit(place, f"{deepest} levels of nesting")
            if event == "end":
                element.tag = element.tag.rpartition("}")[2]
                yield element
        if not chunk:
            return


def strip_attribute_namespaces(root: Element) -> None:
    """Remove the namespace from each attribute's name, throughout a tree."""
    for each in root.iter():
        if attributes := each.items():
            each.attrib = {key.rpartition("}")[2]: value for key, value in attributes}


def _open_archive(path: Path) -> ZipFile:
    """Open the zip archive in memory, unless it unpacks to more than the limit."""
    content = read_bytes(path)
    try:
        archive = ZipFile(BytesIO(content))
    except (BadZipFile, NotImplementedError, ValueError):
        cause = f"is not a readable {path.suffix} file"
        advice = "If it has a password or an older format, open it and save a plain copy."
        raise InputError(Problem(str(path), cause, advice)) from None
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
        cause = f"unpacks to more than the limit of {limits.UNPACKED_BYTES // 2**20} MB"
        raise InputError(Problem(str(path), cause, "Check that this is the right file."))
    return archive


def _key(name: str) -> str:
    return posixpath.normpath(unquote(name).replace("\\", "/")).lstrip("/").lower()
