"""Run a case for a reader: with findings on its open readings, its draft and its files."""

from collections.abc import Iterable, Iterator, Mapping

from attrs import evolve

from auction_terms.editions import EDITIONS, Edition
from auction_terms.model.case import Case
from auction_terms.model.result import Concern, Finding, Result
from auction_terms.model.standard_fractions import as_exact
from auction_terms.procedure import run_auction
from auction_terms.procedure.auction import most_pressing_first
from auction_terms.results.readings.reliance import relied_on


def run_in_full(case: Case, edition: Edition, readings: Mapping[str, str] | None = None) -> Result:
    """The result that every report of a run shows. The case's figures are all `Exact`."""
    result = run_auction(case, edition, readings)
    findings = [*_with_doubts(result, edition), *_inconsistencies(edition), *_remarks(case)]
    result = evolve(result, findings=most_pressing_first(findings))
    return result if edition is EDITIONS.get(edition.id) else as_exact(result)


def _with_doubts(result: Result, edition: Edition) -> Iterable[Finding]:
    unswitchable = relied_on(result)
    to_price = any(each.otherwise for each in result.findings)
    worked_out = any(each.worked_out for each in result.case.minimum_bids)
    if not (result.consulted or unswitchable or to_price or worked_out):
        return result.findings
    from auction_terms.results.readings.doubts import doubts, with_prices

    return [*with_prices(result, edition), *doubts(result, edition, unswitchable)]


def _remarks(case: Case) -> Iterator[Finding]:
    if any(each.remarks for each in case.files_read):
        from auction_terms.cases.unread_text import unread_text

        yield from (Finding(Concern.TO_CHECK, "5.3", each) for each in unread_text(case))


def _inconsistencies(edition: Edition) -> Iterator[Finding]:
    if edition.id not in EDITIONS:
        from auction_terms.cases.drafts.consistency import inconsistencies

        for each in inconsistencies(edition):
            message = f"{each.fault} {each.example} {each.remedy}"
            yield Finding(Concern.BREACH, each.paragraph, message)
