"""Limits on the size of input. Each is far above real use, so a damaged file fails quickly."""

from auction_terms.model.problems import InputError, Problem

FILE_BYTES = 100 * 2**20
UNPACKED_BYTES = 500 * 2**20
ROWS = 1_000_000
COLUMNS = 1_000
NESTING = 32
DIGITS = 100
COMMON_DIGITS = 1_000  # in the denominator that a case's figures have in common
DIVISOR_DIGITS = 100_000  # in all the different figures that a case divides by
AMOUNT = 10**18
NAME_LENGTH = 200
CELLS = 10_000_000  # or values, in one file
XML_TAGS = 5_000_000  # in one workbook, where a cell takes four
CELL_LENGTH = 32_767  # as in Excel

# A formula
FORMULA_LENGTH = 8_192  # as in Excel
FORMULA_DEPTH = 64
FORMULA_DIGITS = 4_000  # above or below the line, in any value on the way

# A document of the Terms
PAGES = 500
CHARACTERS = 1_000_000
PARAGRAPHS = 500
PARAGRAPH_CHARACTERS = 100_000
XML_BYTES = 20 * 2**20
# Word spends several XML elements on each table or text box that it nests.
XML_DEPTH = 4 * NESTING


def past_limit(place: str, limit: str) -> InputError:
    """The error for a file that is past a limit, such as "1,000 columns"."""
    return InputError(
        Problem(place, f"is past the limit of {limit}", "Check that this is the right file.")
    )


def at_most(limit: int, count: int, things: str, place: str) -> None:
    """Refuse a document that has more of `things` than the limit."""
    if count > limit:
        cause = f"has more than the limit of {limit:,} {things}"
        raise InputError(Problem(place, cause, "Give a file that holds only the Terms."))
