"""One auction of a drill before any bid: its Lots, times and minimums, as the clauses give them."""

from collections.abc import Sequence
from datetime import datetime
from functools import cached_property
from typing import Any

from attrs import evolve, frozen

from auction_terms.clauses.provisions import Provisions
from auction_terms.dms.drill.errors import Refused
from auction_terms.dms.drill.views import LotStatus, Phase
from auction_terms.dms.notices import Briefing, briefings
from auction_terms.editions import Edition
from auction_terms.model.case import Bid, Case, Lot
from auction_terms.model.problems import nearest
from auction_terms.model.result import Result
from auction_terms.procedure import run_auction
from auction_terms.procedure.proceeding import Proceeding

_TIMES = ("opens_at", "closes_at", "postponed_to")


@frozen(slots=False)
class AuctionSetup:
    """An auction without its bids, so whatever it computes may be shown before publication."""

    announced: Case  # each Lot has its own times, and the auction none
    edition: Edition

    @cached_property
    def case(self) -> Case:
        """The case, with its times stated once for the auction if the Lots on offer share them."""
        case = self.announced
        shared = {tuple(getattr(lot, key) for key in _TIMES) for lot in self.on_offer}
        if len(shared) != 1:
            return case
        times: dict[str, Any] = dict(zip(_TIMES, shared.pop(), strict=True))
        untimed: dict[str, Any] = dict.fromkeys(_TIMES)
        lots = tuple(evolve(lot, **untimed) for lot in case.lots)
        return evolve(case, auction=evolve(case.auction, **times), lots=lots)

    @cached_property
    def auction(self) -> Proceeding:
        return Proceeding(self.announced, self.edition, self.announced.readings)

    @cached_property
    def on_offer(self) -> Sequence[Lot]:
        return self.auction.rules.lots_in_auction(self.announced.lots)

    @cached_property
    def without_bids(self) -> Result:
        return run_auction(self.case, self.edition)

    @cached_property
    def briefings(self) -> dict[str, Briefing]:
        """What each bidder is told. It is cached, so that no submission recomputes the minimums."""
        return {each.bidder: each for each in briefings(self.without_bids, self.edition)}

    @cached_property
    def closes(self) -> dict[str, datetime]:
        """The Bidding Close Time of each Lot on offer that has been opened."""
        rules, times = self.auction.rules, self.auction.timetables
        closes = {lot.id: rules.bidding_close_time(times[lot.id]) for lot in self.on_offer}
        return {lot: close for lot, close in closes.items() if close}

    @property
    def last_close(self) -> datetime | None:
        return max(self.closes.values(), default=None)

    def time_fault(self, lot: str, at: datetime) -> str | None:
        """The provision that would void a bid on a Lot on offer, for coming at that time."""
        if lot not in self.closes and "early_bids" in self.auction.varied[lot].disapplied:
            return None
        return self._time_fault(self.auction.rules_on[lot], lot, at)

    def _time_fault(self, rules: Provisions, lot: str, at: datetime) -> str | None:
        auction = self.auction
        if lot not in self.closes:
            return "early_bid"
        opens_at = auction.timetables[lot].opens_at
        return rules.void_for_its_time(rules, at, opens_at, self.closes[lot], auction.readings)

    def lots_at(self, at: datetime) -> list[LotStatus]:
        phases = {None: Phase.OPEN, "early_bid": Phase.ANNOUNCED}
        # The window opens and closes even where the Specifications allow bids outside it.
        offered = {
            lot.id: phases.get(self._time_fault(self.auction.rules, lot.id, at), Phase.CLOSED)
            for lot in self.on_offer
        }
        return [
            LotStatus(
                evolve(lot, minimum_bid_size=self.auction.minimum_bid_size(lot)),
                offered.get(lot.id, Phase.CLOSED),
                lot.opens_at,
                self.closes.get(lot.id),
                lot.id not in offered,
                lot.id in offered and not self.time_fault(lot.id, at),
            )
            for lot in self.announced.lots
        ]

    def lots_in(self, phase: Phase, at: datetime) -> list[str]:
        return [each.lot.id for each in self.lots_at(at) if each.phase is phase]

    def lot_named(self, name: object) -> str:
        """A Lot's id, from its name in any letter case."""
        ids = {lot.id.casefold(): lot.id for lot in self.announced.lots}
        if (found := ids.get(str(name).strip().casefold())) is None:
            raise Refused(f"There is no such Lot. {nearest(str(name), ids.values())}")
        return found

    def changed(self, lots: Sequence[str], **values: Any) -> "AuctionSetup":
        """A copy with new values on some Lots."""
        rows = (evolve(lot, **values) if lot.id in lots else lot for lot in self.announced.lots)
        return AuctionSetup(evolve(self.announced, lots=tuple(rows)), self.edition)

    def alone(self, bidder: str, bids: Sequence[Bid]) -> Proceeding:
        """The auction as far as it bears on whether one bidder's bids are valid."""
        case = self.announced
        customers = tuple(each for each in case.direct_customers if each.id == bidder)
        member = customers[0].participant if customers else bidder
        members = tuple(each for each in case.participants if each.id == member)
        own = evolve(case, participants=members, direct_customers=customers, bids=tuple(bids))
        return Proceeding(own, self.edition, case.readings)
