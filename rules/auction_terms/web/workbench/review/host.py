"""The workbench's part in a paragraph's account: its links, and the values of the open case."""

from attrs import frozen

from auction_terms.acceptance.scenarios import Scenario
from auction_terms.citation import Procedure
from auction_terms.review.account_html import Host, RuleOnCase
from auction_terms.web.responses import url
from auction_terms.web.workbench.review.open_case import CaseValues


@frozen
class WorkbenchHost(Host):
    """One paragraph's page. It shows `values` for a bidder and a Lot, once both are picked."""

    terms: str | None
    paragraph: str
    values: CaseValues | None = None
    bidder: str = ""
    lot: str = ""

    def paragraph_address(self, procedure: Procedure, number: str) -> str:
        return self._page(number)

    def example_address(self, example: Scenario, anchor: str) -> str:
        back = f"{self._page(self.paragraph)}#{anchor}"
        return url("/scenarios/try", id=example.id, terms=self.terms, back=back)

    def on_case(self, provision: str) -> RuleOnCase | None:
        if self.values and self.bidder:
            return self.values.on_case(provision, self.bidder, self.lot)
        return None

    def _page(self, paragraph: str) -> str:
        picked = {"bidder": self.bidder, "lot": self.lot}
        return url("/review/paragraph", terms=self.terms, paragraph=paragraph, **picked)
