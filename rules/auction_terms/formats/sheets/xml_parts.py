"""A spreadsheet's XML, read a piece at a time and within the limits."""

from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element, iterparse

from auction_terms.formats import limits
from auction_terms.formats.sheets.grid import past_limit

TRUE = ("1", "true")


def weigh(stream: IO[bytes], file: str, tags: int = 0) -> int:
    """The tags so far in the file. Counting finds too many far sooner than parsing does."""
    rows, tail = 0, b""
    while chunk := stream.read(2**20):
        tags += chunk.count(b"<")
        rows += sum(map(chunk.count, (b"</row>", b":row>", b"</Row>")))
        if rows > limits.ROWS:
            raise past_limit(file, f"{limits.ROWS:,} rows")
        if tags > limits.XML_TAGS:
            raise past_limit(file, f"{limits.XML_TAGS:,} XML tags")
        if b"<!DOCTYPE" in (tail + chunk).replace(b"\0", b""):
            raise ValueError("no workbook declares entities")
        tail = chunk[-20:]
    return tags


def elements(stream: IO[bytes], file: str, *tags: str) -> Iterator[Element]:
    """Each element with one of these tags, once whole, without namespaces. Weigh it first."""
    depth = 0
    for event, element in iterparse(stream, ("start", "end")):
        depth += 1 if event == "start" else -1
        if depth > limits.NESTING:
            raise past_limit(file, f"{limits.NESTING} levels of nesting")
        if event == "end":
            element.tag = element.tag.rpartition("}")[2]
            if element.tag in tags:
                yield element
                element.clear()


def whole(element: Element, attribute: str, default: int = 0) -> int:
    """A numeric attribute. Some programs write an empty one for the default."""
    return int(element.get(attribute) or default)
