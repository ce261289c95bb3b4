"""A diff from Python, which is how a draft with new logic is compared."""

from collections.abc import Iterable
from os import PathLike

from auction_terms.amendments.amendment import Amendment, assess
from auction_terms.amendments.case_files import CaseSource
from auction_terms.amendments.reports import outline
from auction_terms.amendments.reports.diff_json import diff_data
from auction_terms.amendments.reports.diff_outline import diff_outline
from auction_terms.amendments.sides import Terms, find_sides
from auction_terms.model.case import Case
from auction_terms.results.result_json import to_json


class Diff:
    """What an amendment changes, in the three forms that `auction-terms diff` prints."""

    def __init__(self, amendment: Amendment) -> None:
        self._amendment = amendment

    def text(self) -> str:
        """For a terminal."""
        return outline.as_text(diff_outline(self._amendment))

    def json(self) -> str:
        """For programs."""
        return to_json(diff_data(self._amendment))

    def html(self) -> str:
        """One self-contained page."""
        return outline.as_html(diff_outline(self._amendment))


def diff(old: Terms, new: Terms, cases: CaseSource | Iterable[CaseSource] = ()) -> Diff:
    """Compare two Terms: each an `Edition`, an edition's id, a draft's file or a document.

    `cases` are `Case`s, files or folders. With none, small auctions that differ are searched for.
    """
    several = [cases] if isinstance(cases, str | PathLike | Case) else cases
    return Diff(assess(*find_sides(old, new), several))
