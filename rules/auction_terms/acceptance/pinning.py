"""A case as a feature that expects today's result."""

from pathlib import Path

from auction_terms.acceptance import writing
from auction_terms.cases.terms import is_draft
from auction_terms.editions import Edition
from auction_terms.formats.files import path_from
from auction_terms.model.case import Case
from auction_terms.procedure import run_auction
from auction_terms.version import __version__

_COMMENT = (
    f"Pinned by auction-terms {__version__}. The expected figures are those that it computed:\n"
    "they show when a result changes, not that it was right."
)


def pinned(case: Case, edition: Edition, source: str, folder: Path) -> str:
    """The feature for the case read from `source`, to be kept in `folder`."""
    terms = case.terms
    if is_draft(terms):  # a feature looks for its draft from its own folder
        terms = path_from(folder, Path(terms))
    scenario = writing.scenario("The result is as pinned", {terms: run_auction(case, edition)})
    return writing.feature(case.name or Path(source).stem, scenario, comment=_COMMENT)
