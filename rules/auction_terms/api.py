"""Running a case."""

from collections.abc import Mapping

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.intake.terms import find_terms
from auction_terms.model.case import Case
from auction_terms.model.result import Result
from auction_terms.procedure import run_auction
from auction_terms.procedure.auction import most_pressing_first


def run(
    case: Case, *, terms: str | Edition | None = None, readings: Mapping[str, str] | None = None
) -> Result:
    """Run an auction. `terms` and `readings` override the case's own.

    One finding says so if another reading of the text would change the result.
    """
    edition = find_terms(terms or case.terms)
    result = run_auction(case, edition, readings)
    if not result.consulted:
        return result
    from auction_terms.impact.readings import doubt_finding, reading_costs

    doubt = doubt_finding(reading_costs(result, edition))
    if doubt is None:
        return result
    return evolve(result, findings=most_pressing_first([*result.findings, doubt]))
