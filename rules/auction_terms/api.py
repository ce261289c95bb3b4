"""Running a case."""

from collections.abc import Iterator, Mapping

from attrs import evolve

from auction_terms.cases.terms import find_terms
from auction_terms.editions import EDITIONS, Edition
from auction_terms.model.case import Case
from auction_terms.model.result import Concern, Finding, Result
from auction_terms.model.standard_fractions import as_exact, has_standard_fractions
from auction_terms.procedure import run_auction
from auction_terms.procedure.auction import most_pressing_first


def run(
    case: Case, *, terms: str | Edition | None = None, readings: Mapping[str, str] | None = None
) -> Result:
    """Run an auction. `terms` and `readings` override the case's own.

    One finding says so if another reading of the text would change the result, and others flag
    a draft that is at odds with itself.
    """
    edition = find_terms(terms or case.terms)
    result = run_auction(case, edition, readings)
    findings = [*result.findings, *_doubts(result, edition), *_inconsistencies(edition)]
    result = evolve(result, findings=most_pressing_first(findings))
    if edition is not EDITIONS.get(edition.id) or has_standard_fractions(case):
        result = as_exact(result)
    return result


def _doubts(result: Result, edition: Edition) -> Iterator[Finding]:
    if result.consulted:
        from auction_terms.results.readings.costs import doubt_finding, reading_costs

        if costs := reading_costs(result, edition):
            yield doubt_finding(costs)


def _inconsistencies(edition: Edition) -> Iterator[Finding]:
    if edition.id not in EDITIONS:
        from auction_terms.cases.drafts.consistency import inconsistencies

        for each in inconsistencies(edition):
            message = f"{each.fault} {each.example} {each.remedy}"
            yield Finding(Concern.BREACH, each.paragraph, message)
