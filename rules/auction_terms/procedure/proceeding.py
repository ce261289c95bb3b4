"""One auction under way: its facts, the rules in force, and the findings so far."""

from collections.abc import Mapping
from functools import lru_cache

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.readings import Readings
from auction_terms.model.result import Citation, Concern, Finding
from auction_terms.procedure.formulas import Formulas
from auction_terms.procedure.observation import Focus, rules_of
from auction_terms.procedure.specifications import faults, variation, varied_rules


@lru_cache(maxsize=32)
def _main_citations(edition: Edition) -> dict[str, Citation]:
    return {name: edition.citations(name)[0] for name in edition.clauses}


class Proceeding:
    """What every stage of the procedure is handed."""

    def __init__(self, case: Case, edition: Edition, readings: Mapping[str, str]) -> None:
        self.case = case
        self.edition = edition
        self.readings = Readings({**readings, **edition.readings})
        self.citations = dict(_main_citations(edition))
        self.findings: list[Finding] = []
        self._about = Focus()
        self.rules = rules_of(edition, self._about)
        if problems := [
            Problem(f"specifications row {number}, {key}", cause, advice)
            for number, row in enumerate(case.specifications, 1)
            for key, cause, advice in faults(self.rules, row)
        ]:
            raise InputError(*problems)
        self.parameters = variation(self.rules, case, edition.parameters, None).parameters
        if edition.drafted:
            self.parameters = evolve(self.parameters, priority_order=edition.step_order)
        # These three are by Lot.
        self.varied = {
            lot.id: variation(self.rules, case, edition.parameters, lot.id) for lot in case.lots
        }
        self.rules_on = {lot: varied_rules(self.rules, each) for lot, each in self.varied.items()}
        numbers = {None: self.parameters} | {lot: it.parameters for lot, it in self.varied.items()}
        self.formulas = Formulas(case, edition, self.rules, numbers, self._about)
        self.timetables = {}
        for lot in case.lots:
            self.turn_to(lot.id)
            self.timetables[lot.id] = self.rules.timetable_of_lot(case.auction, lot)
        self.turn_to()
        self.customers_of: dict[str, list[str]] = {}  # direct customers, by Participant
        for customer in case.direct_customers:
            self.customers_of.setdefault(customer.participant, []).append(customer.id)

    def turn_to(self, lot: str | None = None, bidder: str | None = None) -> None:
        """Say which Lot and bidder the next calls and findings are about."""
        self._about.lot, self._about.bidder = lot, bidder

    def paragraph(self, provision: str) -> str:
        """A provision's paragraph number in the procedure that is running."""
        return self.citations[provision].paragraph

    def find(self, concern: Concern, paragraph: str, message: str) -> None:
        """Record a finding about the Lot and bidder in hand."""
        self.findings.append(
            Finding(concern, paragraph, message, self._about.lot, self._about.bidder)
        )
