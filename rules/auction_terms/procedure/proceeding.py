"""One auction under way: its facts, the rules in force, and the findings so far."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from functools import lru_cache

from attrs import evolve

from auction_terms.editions import Edition
from auction_terms.model.case import Auction, Case, Lot, Specification
from auction_terms.model.exact import Share
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.readings import Readings
from auction_terms.model.result import Citation, Concern, Finding
from auction_terms.model.specifications import MINIMUM_SIZE, Variation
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
        self.parameters = self.variation(case.specifications, None).parameters
        if edition.drafted:
            self.parameters = evolve(self.parameters, priority_order=edition.step_order)
        self.withdrawn = {lot.id for lot in case.lots if lot.withdrawn}
        # These three are by Lot.
        self.varied = {lot.id: self.variation(case.specifications, lot.id) for lot in case.lots}
        self.rules_on = {lot: varied_rules(self.rules, each) for lot, each in self.varied.items()}
        numbers = {None: self.parameters} | {lot: it.parameters for lot, it in self.varied.items()}
        self.formulas = Formulas(case, edition, self.rules, numbers, self._about)
        self.announced: dict[str, Auction] = {}  # each Lot's times, as ICC gave them
        self.timetables: dict[str, Auction] = {}  # and as they bind
        for lot in case.lots:
            self.turn_to(lot.id)
            times = self.announced[lot.id] = self.rules.timetable_of_lot(case.auction, lot)
            if times.postponed_to:
                close = self.rules.postponement_in_force(
                    self.rules, times, self.varied[lot.id].parameters, self.readings
                )
                times = evolve(times, postponed_to=close)
            self.timetables[lot.id] = times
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

    def find(
        self, concern: Concern, paragraph: str, message: str, otherwise: Case | None = None
    ) -> None:
        """Record a finding about the Lot and bidder in hand."""
        self.findings.append(
            Finding(concern, paragraph, message, self._about.lot, self._about.bidder, otherwise)
        )

    def variation(self, rows: Sequence[Specification], lot: str | None) -> Variation:
        """The Terms as these rows vary them for one Lot, or with None for the whole auction."""
        total = self.case.auction.minimum_bid_total
        return variation(self.rules, rows, self.edition.parameters, total, lot)

    @property
    def opens_at(self) -> datetime | None:
        """When the first Lot opens."""
        return min(filter(None, (each.opens_at for each in self.timetables.values())), default=None)

    def minimum_bid_size(self, lot: Lot) -> Share | None:
        """The Lot's minimum bid size, unless the Auction Specifications switch it off."""
        return None if MINIMUM_SIZE in self.varied[lot.id].disapplied else lot.minimum_bid_size

    @contextmanager
    def unreported(self) -> Iterator[None]:
        """Drop the findings and the formulas' workings of what is done inside the block."""
        findings, workings = len(self.findings), len(self.formulas.workings)
        yield
        del self.findings[findings:], self.formulas.workings[workings:]
