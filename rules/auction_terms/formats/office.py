"""The parts of a workbook or a Word file, found as Office finds them."""

import posixpath
import zlib
from pathlib import Path
from typing import IO, NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import ParseError
from zipfile import BadZipFile

from defusedxml.ElementTree import fromstring

from auction_terms.formats import limits
from auction_terms.formats.files import open_archive

# What reading a broken package can raise. An InputError is a ValueError: let it through first.
DAMAGE = (
    BadZipFile,
    EOFError,
    LookupError,
    OSError,
    ParseError,
    RuntimeError,
    ValueError,
    zlib.error,
)


class Link(NamedTuple):
    """A relationship. `kind` is its type's last word, which strict and usual files share."""

    kind: str
    part: str


class Package:
    """An Office file. A part's name may be in any letter case, with either slash."""

    def __init__(self, path: Path) -> None:
        self._archive = open_archive(path)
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
        """The name of the workbook or the document itself."""
        (part,) = self.related("", "officeDocument")
        return part

    def related(self, part: str, kind: str) -> list[str]:
        """The parts of one kind that this one refers to, less any that is missing or empty."""
        links = dict.fromkeys(self.links(part).values())
        return [link.part for link in links if link.kind == kind and self.size(link.part)]

    def links(self, part: str) -> dict[str, Link]:
        """What this part refers to within the package, by id."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, f"_rels/{name}.rels")
        if not self.size(listing):
            return {}
        if self.size(listing) > limits.XML_BYTES:
            raise ValueError("too many relationships")
        with self.open(listing) as stream:
            relationships = fromstring(stream.read(), forbid_dtd=True)
        return {
            each.attrib["Id"]: Link(
                posixpath.basename(each.attrib["Type"]),
                _key(posixpath.join(folder, each.attrib["Target"].replace("\\", "/"))),
            )
            for each in relationships
            if each.get("TargetMode") != "External"
        }


def _key(name: str) -> str:
    return posixpath.normpath(unquote(name).replace("\\", "/")).lstrip("/").lower()
