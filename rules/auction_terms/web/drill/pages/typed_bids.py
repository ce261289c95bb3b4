"""The rows in which bids and corrections are typed. They become a CSV for the usual reader."""

import csv
import io
import re
from collections.abc import Sequence
from typing import NamedTuple

from auction_terms.dms.drill.errors import DrillFinding
from auction_terms.model.case import Bid
from auction_terms.model.exact import exact_share, exactly, money, to_cents
from auction_terms.web.drill.visit import Visit

FILE = "typed.csv"
_HEADINGS = ("Lot", "Size", "Pay or Receive", "Price", "All or Nothing", "Customer")
# By a column's heading on the sheet: its name on the page, and what to enter there.
_ON_THE_PAGE = {
    "Lot": ("Lot", "Choose one."),
    "Size": ("Size", "Give a percentage of the Lot, such as 25."),
    "Pay or Receive": ("Who pays", "Choose whether ICC or the bidder pays."),
    "Price": ("Price", "Give it with no sign, as 1,250,000.00 or 1.25m, and choose who pays."),
}


class TypedBid(NamedTuple):
    """One row, as it was typed."""

    lot: str = ""
    size: str = ""
    direction: str = ""
    price: str = ""
    all_or_nothing: str = ""
    customer: str = ""


def typed(visit: Visit) -> list[TypedBid]:
    """The rows that hold more than a choice from a list."""
    values, lines = visit.values, []
    for row in (name.removeprefix("size-") for name in values if name.startswith("size-")):
        line = TypedBid(*(values.get(f"{name}-{row}", "").strip() for name in TypedBid._fields))
        if line.size or line.price or line.all_or_nothing or line.customer:
            lines.append(line)
    return lines


def as_typed(bid: Bid) -> TypedBid:
    """A bid as it would be typed, with nothing rounded."""
    price = abs(bid.price)
    return TypedBid(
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


def as_sheet(lines: Sequence[TypedBid]) -> bytes:
    sheet = io.StringIO()
    csv.writer(sheet).writerows([_HEADINGS, *map(_unambiguous, lines)])
    return sheet.getvalue().encode("utf-8-sig", "replace")


def _unambiguous(line: TypedBid) -> TypedBid:
    """Remove what a sheet would find ambiguous: a size with no %, and commas in a price."""
    bare = re.fullmatch(r"[\d.]+", line.size)
    grouped = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", line.price)
    return line._replace(
        size=f"{line.size}%" if bare else line.size,
        price=line.price.replace(",", "") if grouped else line.price,
    )


def reworded(finding: DrillFinding, lines: Sequence[TypedBid]) -> DrillFinding:
    """Word a finding on the sheet for a bidder who saw only the page's rows."""
    if not (problem := finding.problem):
        return finding
    row = finding.row and finding.row - 1  # the sheet has a row of headings
    column, advice = _ON_THE_PAGE.get(problem.heading, (problem.heading, problem.suggestion))
    cause = problem.cause
    if row and problem.heading == "Price" and lines[row - 1].price.startswith(("-", "(")):
        cause = "is negative"  # the reader's cause names a column that the page does not have
    return DrillFinding("", f"{column or 'This row'}: {cause}. {advice}".rstrip(), row)
