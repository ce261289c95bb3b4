"""Stream a spreadsheet's XML, within the limits on its size."""

from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element

from auction_terms.formats import limits
from auction_terms.formats.limits import past_limit
from auction_terms.formats.office import parse_xml

TRUE = ("1", "true")


def count_tags(stream: IO[bytes], file: str, tags: int = 0) -> int:
    """Add the stream's tags to the count `tags`. This finds an oversized file before parsing."""
    rows = 0
    while chunk := stream.read(2**20):
        tags += chunk.count(b"<")
        rows += sum(map(chunk.count, (b"</row>", b":row>", b"</Row>")))
        if rows > limits.ROWS:
            raise past_limit(file, f"{limits.ROWS:,} rows")
        if tags > limits.XML_TAGS:
            raise past_limit(file, f"{limits.XML_TAGS:,} XML tags")
    return tags


def stream_elements(stream: IO[bytes], file: str, *tags: str) -> Iterator[Element]:
    """Yield each complete element with one of these tags, then free it. Count the tags first."""
    for element in parse_xml(stream, file, limits.NESTING):
        if element.tag in tags:
            yield element
            element.clear()


def int_attribute(element: Element, attribute: str, default: int = 0) -> int:
    """An integer attribute. Some programs write an empty one for the default."""
    return int(element.get(attribute) or default)
