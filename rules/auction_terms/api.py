"""Running a case."""

from collections.abc import Mapping

from auction_terms.cases.terms import find_terms
from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.result import Result
from auction_terms.model.standard_fractions import as_exact, has_standard_fractions
from auction_terms.results.full_run import run_in_full


def run(
    case: Case, *, terms: str | Edition | None = None, readings: Mapping[str, str] | None = None
) -> Result:
    """Run an auction. `terms` and `readings` override the case's own.

    The findings say which readings of the text the result rests on, what turns on an act that was
    out of time, and where a draft is at odds with itself.
    """
    result = run_in_full(case, find_terms(terms or case.terms), readings)
    return as_exact(result) if has_standard_fractions(case) else result
