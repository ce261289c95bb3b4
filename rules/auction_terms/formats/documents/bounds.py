"""Limits on a document, beside those on every file. Each is far above the Terms' own size."""

from auction_terms.formats import limits
from auction_terms.model.problems import InputError, Problem

PAGES = 500
CHARACTERS = 1_000_000
PARAGRAPHS = 500
PARAGRAPH_CHARACTERS = 100_000
XML_BYTES = 20 * 2**20
# Word spends several XML elements on each table or text box that it nests.
XML_DEPTH = 4 * limits.NESTING


def at_most(limit: int, count: int, things: str, place: str) -> None:
    """Refuse a document that has more of `things` than the limit."""
    if count > limit:
        cause = f"has more than the limit of {limit:,} {things}"
        raise InputError(Problem(place, cause, "Give a file that holds only the Terms."))
