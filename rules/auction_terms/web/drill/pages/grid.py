"""The rows in which bids are typed. They are handed on as a sheet, and read as any other is."""

import csv
import io
import re
from collections.abc import Sequence
from typing import NamedTuple

from auction_terms.dms.drill.errors import Remark
from auction_terms.model.case import Bid
from auction_terms.model.exact import exact_share, exactly, money, to_cents
from auction_terms.web.drill.visit import Visit

FILE = "typed.csv"
_HEADINGS = ("Lot", "Size", "Pay or Receive", "Price", "All or Nothing", "Customer")
_IN_THE_PAGES_WORDS = (
    (rf"^{FILE}[^:(]*\(([^)]*)\)", r"\1"),
    (rf"^{FILE}[^:(]*: ", ""),
    (r"(is missing\.|is not a number\.) .*", r"\1"),
    ("Pay or Receive", "Who pays"),
    ("with Receive if", 'with "ICC pays me" if'),
)


class Line(NamedTuple):
    """One row, as it was typed."""

    lot: str = ""
    size: str = ""
    direction: str = ""
    price: str = ""
    all_or_nothing: str = ""
    customer: str = ""


def typed(visit: Visit) -> list[Line]:
    """The rows that hold more than a choice from a list."""
    values, lines = visit.values, []
    for row in (name.removeprefix("size-") for name in values if name.startswith("size-")):
        line = Line(*(values.get(f"{name}-{row}", "").strip() for name in Line._fields))
        if line.size or line.price or line.all_or_nothing or line.customer:
            lines.append(line)
    return lines


def line_of(bid: Bid) -> Line:
    """A bid as it would be typed, with nothing rounded."""
    price = abs(bid.price)
    return Line(
        bid.lot,
        exact_share(bid.size),
        "Receive" if bid.price < 0 else "Pay",
        money(price) if to_cents(price) == price else exactly(price),
        "yes" if bid.all_or_nothing else "",
        bid.customer or "",
    )


def fits(bid: Bid) -> bool:
    """Whether a row can hold all that the bid says."""
    return not (bid.conditional or bid.contract or bid.spoiled or bid.facts)


def as_sheet(lines: Sequence[Line]) -> bytes:
    sheet = io.StringIO()
    csv.writer(sheet).writerows([_HEADINGS, *map(_spelt_out, lines)])
    return sheet.getvalue().encode("utf-8-sig", "replace")


def _spelt_out(line: Line) -> Line:
    """The page says that a size is a percentage and that commas mark thousands. A sheet cannot."""
    bare = re.fullmatch(r"[\d.]+", line.size)
    grouped = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", line.price)
    return line._replace(
        size=f"{line.size}%" if bare else line.size,
        price=line.price.replace(",", "") if grouped else line.price,
    )


def on_line(finding: Remark) -> Remark:
    """A fault in that sheet, for someone who saw only the rows."""
    message = finding.message
    for pattern, words in _IN_THE_PAGES_WORDS:
        message = re.sub(pattern, words, message)
    return finding._replace(message=message, row=finding.row and finding.row - 1)
