"""A spreadsheet's XML, read a piece at a time and within the limits."""

from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element

from auction_terms.formats import limits
from auction_terms.formats.limits import past_limit
from auction_terms.formats.office import parse_xml

TRUE = ("1", "true")


def weigh(stream: IO[bytes], file: str, tags: int = 0) -> int:
    """The tags so far in the file. Counting finds too many far sooner than parsing does."""
    rows = 0
    while chunk := stream.read(2**20):
        tags += chunk.count(b"<")
        rows += sum(map(chunk.count, (b"</row>", b":row>", b"</Row>")))
        if rows > limits.ROWS:
            raise past_limit(file, f"{limits.ROWS:,} rows")
        if tags > limits.XML_TAGS:
            raise past_limit(file, f"{limits.XML_TAGS:,} XML tags")
    return tags


def elements(stream: IO[bytes], file: str, *tags: str) -> Iterator[Element]:
    """Each element with one of these tags, once whole, without namespaces. Weigh it first."""
    for element in parse_xml(stream, file, limits.NESTING):
        if element.tag in tags:
            yield element
            element.clear()


def whole(element: Element, attribute: str, default: int = 0) -> int:
    """A numeric attribute. Some programs write an empty one for the default."""
    return int(element.get(attribute) or default)
