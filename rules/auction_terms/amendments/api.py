"""The public `diff` function. It alone can compare a draft that is written in Python."""

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import cast

from auction_terms.amendments.amendment import Amendment, assess
from auction_terms.amendments.case_files import CaseSource
from auction_terms.amendments.reports.diff import diff_report
from auction_terms.amendments.reports.diff_json import diff_data
from auction_terms.amendments.reports.memo import memo_report
from auction_terms.amendments.sides import Terms
from auction_terms.formats.json_text import to_json
from auction_terms.formats.report import render
from auction_terms.formats.report.as_html import as_html
from auction_terms.formats.report.as_text import as_text
from auction_terms.model.case import Case


class Diff:
    """What an amendment changes, in the forms that `auction-terms diff` writes."""

    def __init__(self, amendment: Amendment) -> None:
        self._amendment = amendment

    def text(self) -> str:
        """For a terminal."""
        return as_text(diff_report(self._amendment))

    def json(self) -> str:
        """For programs."""
        return to_json(diff_data(self._amendment))

    def html(self) -> str:
        """One self-contained page."""
        return as_html(diff_report(self._amendment))

    def docx(self) -> bytes:
        """The memo, as a Word file with tracked changes."""
        return cast(bytes, render(memo_report(self._amendment), "docx"))


def diff(
    old: Terms,
    new: Terms,
    cases: CaseSource | Iterable[CaseSource] = (),
    *,
    draft: str | PathLike[str] | None = None,
) -> Diff:
    """Compare two Terms: each an `Edition`, an edition's id, a draft's file or a document.

    `cases` are `Case`s, files or folders. With none, small auctions that differ are searched for.
    `draft` is a file of rules for the edits in `new`, which must then be a document.
    """
    several = [cases] if isinstance(cases, str | PathLike | Case) else cases
    return Diff(assess(old, new, several, draft=Path(draft) if draft else None))
