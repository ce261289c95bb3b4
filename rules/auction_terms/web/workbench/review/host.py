"""The workbench's part in a paragraph's account: its links, and the values of the open case."""

from attrs import frozen

from auction_terms.acceptance.scenarios import Scenario
from auction_terms.citation import Procedure
from auction_terms.review.account_html import Host, RuleOnCase, slug
from auction_terms.review.rows import SentenceRow, Signable
from auction_terms.web.responses import url
from auction_terms.web.workbench.review.open_case import CaseValues


@frozen
class WorkbenchHost(Host):
    """One paragraph's page. It has `values` if a case is open."""

    terms: str | None
    paragraph: str
    values: CaseValues | None = None

    def paragraph_address(self, procedure: Procedure, number: str) -> str:
        return page_of(self.terms, number)

    def example_address(self, example: Scenario, anchor: str) -> str:
        back = page_of(self.terms, self.paragraph, anchor)
        return url("/scenarios/try", id=example.id, terms=self.terms, back=back)

    def on_case(self, provision: str) -> RuleOnCase | None:
        return self.values.on_case(provision) if self.values else None


def page_of(terms: str | None, paragraph: str, anchor: str = "") -> str:
    """The URL of the page of a paragraph, or of the engine."""
    return url("/review/paragraph", anchor, terms=terms, paragraph=paragraph)


def address_of(terms: str | None, item: Signable) -> str:
    """The URL of a sentence, a paragraph or the engine."""
    anchor = f"sentence-{slug(item.number)}" if isinstance(item, SentenceRow) else ""
    return page_of(terms, item.place.paragraph, anchor)
