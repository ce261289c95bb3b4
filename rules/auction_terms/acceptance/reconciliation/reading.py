"""Read their result from JSON, a workbook or CSV, and read the tolerance for comparing it."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from auction_terms.acceptance.reconciliation.from_json import read_json
from auction_terms.acceptance.reconciliation.from_sheets import read_grids
from auction_terms.acceptance.reconciliation.headings import result_heading
from auction_terms.acceptance.reconciliation.theirs import Theirs
from auction_terms.cases import values
from auction_terms.cases.intake import Intake
from auction_terms.cases.sheets.headings import HEADER_WITHIN
from auction_terms.formats.file_kinds import is_workbook
from auction_terms.formats.files import read_text
from auction_terms.formats.sheets.delimited import read_delimited
from auction_terms.formats.sheets.xlsx import read_workbook
from auction_terms.model.case import Case
from auction_terms.model.exact import Money
from auction_terms.model.problems import BadValue, InputError, Problem


def read_result(path: Path, case: Case, intake: Intake | None = None) -> Theirs:
    """Read a result's file. `intake` has what the user says about a sheet's headings."""
    if is_workbook(path):
        return read_grids(read_workbook(path), case, intake)
    if path.suffix.lower() not in (".csv", ".tsv"):
        text = read_text(path)
        # A pipe cannot be read again, so it has to be JSON.
        if path.suffix.lower() == ".json" or text.lstrip()[:1] in "{[" or not path.is_file():
            return read_json(text, str(path))
    return read_grids([read_delimited(path, _delimiter_score)], case, intake)


def read_last(path: Path, case: Case, intake: Intake) -> Theirs:
    """As `read_result`, and then refuse any option that applied to none of the files."""
    theirs = read_result(path, case, intake)
    if unused := intake.unused():
        raise InputError(*unused)
    return theirs


def read_tolerance(written: str, place: str) -> Money:
    """How far apart two sums may be and still agree."""
    try:
        tolerance = values.number(written, "USD")
    except BadValue as bad:
        raise InputError(Problem(place, bad.cause, bad.suggestion)) from None
    if tolerance < 0:
        raise InputError(Problem(place, f"'{written}' is negative", "Give zero or more."))
    return tolerance


def _delimiter_score(rows: Iterator[list[str]]) -> int:
    """Score a delimiter by the known headings that it gives, and then by its cells of words."""
    scores = (
        sum(100 if result_heading(cell) else any(map(str.isalpha, cell)) for cell in row)
        for row in islice(rows, HEADER_WITHIN)
        if row[1:]
    )
    return max(scores, default=0)
