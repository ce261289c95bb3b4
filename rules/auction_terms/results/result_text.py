"""A result as text: findings on top, then the tables."""

from collections.abc import Sequence

from auction_terms.formats.text import page, table_text, wrap
from auction_terms.model.result import Finding, Result
from auction_terms.model.words import CONCERNS, basis
from auction_terms.results.result_tables import result_tables


def findings_text(findings: Sequence[Finding]) -> str:
    """Findings under a heading, each beside its paragraph."""
    lines = [
        wrap(each.message, f"{CONCERNS[each.concern]:<12} {f'[{each.paragraph}]':<7}")
        for each in findings
    ]
    return "\n".join(["Findings", *(lines or ["None."])])


def result_text(result: Result) -> str:
    """The whole report."""
    heading = f"{result.case.name or 'Default auction'}\n{wrap(basis(result))}"
    tables = map(table_text, result_tables(result))
    return page([heading, findings_text(result.findings), *tables])
