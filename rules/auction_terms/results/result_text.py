"""A result as text. It ends on the outcome, which is what a terminal leaves on the screen."""

from collections.abc import Iterable

from auction_terms.formats.text import page, table_text, wrap
from auction_terms.model.result import Finding, Result
from auction_terms.model.words import CONCERNS, basis
from auction_terms.results.files import files_tables
from auction_terms.results.outcome import as_read, outcome
from auction_terms.results.result_tables import overall_tables, result_tables

_LEFT_OUT = "Each Lot's winners, bidders and bids are left out here. Add --full to see them."


def findings_text(findings: Iterable[Finding]) -> str:
    """Findings under a heading, each beside its paragraph."""
    lines = [
        wrap(each.message, f"{CONCERNS[each.concern]:<12} {f'[{each.paragraph}]':<7}")
        for each in findings
    ]
    return "\n".join(["Findings", *(lines or ["None."])])


def result_text(result: Result, full: bool = True) -> str:
    """The whole report, or one without the long tables and with the findings near its end."""
    heading = f"{result.case.name or 'Default auction'}\n{wrap(basis(result))}"
    findings = findings_text(as_read(result))
    read = map(table_text, files_tables(result))
    if full:
        body = [findings, *map(table_text, result_tables(result)), *read]
    else:
        body = [*read, *map(table_text, overall_tables(result)), _LEFT_OUT, findings]
    return page([heading, *body, "\n".join(["Outcome", *map(wrap, outcome(result))])])
