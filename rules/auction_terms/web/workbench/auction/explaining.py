"""The pages that explain a report's figure or paragraph number."""

from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from starlette.exceptions import HTTPException
from starlette.responses import Response

from auction_terms.editions import EDITIONS
from auction_terms.editions.catalogue import CatalogueEntry, published
from auction_terms.model.citation import Citation
from auction_terms.model.problems import InputError
from auction_terms.procedure import run_auction
from auction_terms.results.explanation_figures import Explained, cited_entries, explain_figure
from auction_terms.texts.comparison import compare
from auction_terms.texts.reading import read_document
from auction_terms.web.workbench.auction.opened import LoadedCase, run_on_case, with_case
from auction_terms.web.workbench.visit import Visit


class CitedParagraph(NamedTuple):
    """A paragraph in our words, and in ICC's if the open text has it as this edition does."""

    entry: CatalogueEntry
    wording: str | None


@with_case
def figure(visit: Visit, loaded: LoadedCase) -> Response:
    table, row, column = map(visit.field, ("table", "row", "column"))
    number = int(row) if row.isdecimal() and len(row) < 10 else -1
    explained = run_on_case(
        visit, loaded, "Explaining the figure", _explained, table, number, column
    )
    if explained is None:
        raise HTTPException(404, "The report of the open case has no such figure.")
    cited = _cited(visit, loaded, explained.paragraphs)
    return visit.page("auction/figure.html", figure=explained, cited=cited, **_terms(loaded))


def _explained(loaded: LoadedCase, table: str, row: int, column: str) -> Explained | None:
    return explain_figure(run_auction(loaded.case, loaded.edition), table, row, column)


@with_case
def paragraph(visit: Visit, loaded: LoadedCase) -> Response:
    number = visit.field("number")
    cited = _cited(visit, loaded, [number])
    return visit.page("auction/paragraph.html", number=number, cited=cited, **_terms(loaded))


def _terms(loaded: LoadedCase) -> dict[str, Any]:
    return {"edition": published(loaded.edition), "is_draft": loaded.edition.id not in EDITIONS}


def _cited(visit: Visit, loaded: LoadedCase, citations: Iterable[str]) -> list[CitedParagraph]:
    text, wordings = visit.desk.text, {}
    if text:
        with suppress(InputError):  # the page then says that the wording is not shown
            wordings = _wordings(text, visit.folder.version(text), published(loaded.edition).id)
    entries = cited_entries(loaded.edition, citations)
    return [CitedParagraph(entry, wordings.get(entry.citation)) for entry in entries]


@lru_cache(maxsize=2)
def _wordings(text: str, _version: str, edition: str) -> dict[Citation, str]:
    """Only what matches the edition: another edition's words would explain the wrong rule."""
    document = read_document(text)
    return {
        Citation(number, part): wording
        for number in compare(document, edition).same
        for whole in [document.paragraphs[number]]
        for part, wording in [(None, whole.wording), *whole.parts.items()]
    }
