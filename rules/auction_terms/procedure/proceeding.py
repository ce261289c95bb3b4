"""One auction under way: its facts, the rules in force, and the findings so far."""

from collections.abc import Mapping
from typing import Any

from auction_terms.citation import Clause
from auction_terms.editions import Edition
from auction_terms.editions.provisions import Provisions
from auction_terms.model.case import Case
from auction_terms.model.readings import Readings
from auction_terms.model.result import Concern, Finding
from auction_terms.procedure.observation import OBSERVERS, Call, Observer


class Proceeding:
    """What every stage of the procedure is handed."""

    def __init__(self, case: Case, edition: Edition, readings: Mapping[str, str]) -> None:
        self.case = case
        self.edition = edition
        self.parameters = edition.parameters
        self.readings = Readings({**readings, **edition.readings})
        self.citations = {name: edition.citations(name)[0] for name in edition.clauses}
        self.findings: list[Finding] = []
        self._lot: str | None = None
        self._bidder: str | None = None
        self.rules = Provisions()
        vars(self.rules).update(edition.provisions)
        if observers := OBSERVERS.get():
            for name, rule in edition.clauses.items():
                setattr(self.rules, name, self._watched(name, rule, observers))

    def turn_to(self, lot: str | None = None, bidder: str | None = None) -> None:
        """Say which Lot and bidder the next calls and findings are about."""
        self._lot, self._bidder = lot, bidder

    def paragraph(self, provision: str) -> str:
        """A provision's paragraph number in the procedure that is running."""
        return self.citations[provision].paragraph

    def find(self, concern: Concern, paragraph: str, message: str) -> None:
        """Record a finding about the Lot and bidder in hand."""
        self.findings.append(Finding(concern, paragraph, message, self._lot, self._bidder))

    def _watched(self, provision: str, rule: Clause, observers: tuple[Observer, ...]) -> Clause:
        def watched(*arguments: Any) -> Any:
            answer = rule(*arguments)
            call = Call(self.edition, provision, rule, arguments, answer, self._lot, self._bidder)
            for observer in observers:
                observer(call)
            return answer

        return watched
