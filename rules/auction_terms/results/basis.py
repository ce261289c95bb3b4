"""What a report of a result rests on: the lines under its title, and its closing section."""

from collections.abc import Callable

from auction_terms.editions import EDITIONS
from auction_terms.formats.report.blocks import Alert, Block, Detail, Facts, Note
from auction_terms.model.result import Result
from auction_terms.model.words import basis
from auction_terms.results.files import remark_alerts
from auction_terms.results.provenance import Provenance, basis_facts

BASIS = "Basis"
_MAKING_AGAIN = (
    "Run in the folder that holds these files, the command under Basis makes this report again. "
    "¶ marks a paragraph of the Terms."
)


def terms_lead(result: Result) -> list[Block]:
    """The edition and the readings, with any warning about the Terms or the case's files."""
    return [
        *edition_lead(result.terms, result.reconstructed, basis(result)),
        *remark_alerts(result),
    ]


def edition_lead(terms: str, reconstructed: str | None, line: str) -> list[Block]:
    """As `terms_lead`, for a report that has no result. `line` names the Terms."""
    lead: list[Block] = [line]
    if terms in EDITIONS:
        lead.insert(0, Detail(lambda: [f"{EDITIONS[terms].title}."]))
    else:
        lead.append(Alert("These Terms are a draft, and are not in force.", ""))
    if reconstructed:
        whence = f"It is reconstructed from {reconstructed}."
        lead.append(Detail(lambda: [Alert("The text of this edition is not held.", whence)]))
    return lead


def basis_blocks(result: Result | None, source: Callable[[], Provenance] | None) -> list[Block]:
    """The closing section of a file. Plain text has none, and so hashes no input."""
    if source is None:
        return []
    return [Detail(lambda: [Facts(basis_facts(result, source()), BASIS), Note(_MAKING_AGAIN)])]
