"""A diff from Python, which is how a draft with new logic is compared."""

from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path

from auction_terms.amendments.amendment import Amendment, assess
from auction_terms.amendments.case_files import CaseSource
from auction_terms.amendments.reports.diff_json import diff_data
from auction_terms.amendments.reports.diff_outline import diff_outline
from auction_terms.amendments.search import SEED, TRIES
from auction_terms.amendments.sides import Terms, find_sides
from auction_terms.cases.intake import Intake
from auction_terms.formats.json_text import to_json
from auction_terms.formats.report.as_html import as_html
from auction_terms.formats.report.as_text import as_text
from auction_terms.model.case import Case


class Diff:
    """What an amendment changes, in the forms that `auction-terms diff` writes."""

    def __init__(self, amendment: Amendment) -> None:
        self._amendment = amendment

    def text(self) -> str:
        """For a terminal."""
        return as_text(diff_outline(self._amendment))

    def json(self) -> str:
        """For programs."""
        return to_json(diff_data(self._amendment))

    def html(self) -> str:
        """One self-contained page."""
        return as_html(diff_outline(self._amendment))

    def docx(self) -> bytes:
        """The memo, as a Word file with tracked changes."""
        from auction_terms.amendments.reports.memo import as_docx

        return as_docx(self._amendment)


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
    return Diff(amendment_of(old, new, several, draft=Path(draft) if draft else None))


def amendment_of(
    old: Terms,
    new: Terms,
    cases: Iterable[CaseSource] = (),
    *,
    draft: Path | None = None,
    features: Sequence[str | PathLike[str]] = (),
    sign_offs: Path | None = None,
    seed: int = SEED,
    tries: int = TRIES,
    intake: Intake | None = None,
    cores: int = 1,
) -> Amendment:
    """All that the command works out, from the command's own arguments."""
    return assess(
        *find_sides(old, new, draft),
        cases,
        features=features,
        sign_offs=sign_offs,
        seed=seed,
        tries=tries,
        intake=intake,
        cores=cores,
    )
