"""Generate small random auctions in round numbers, which use every key that a rule reads."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime, timedelta
from itertools import count
from random import Random
from typing import TypeVar

from attrs import evolve

from auction_terms.cases.made_up.variety import vary_for_formulas
from auction_terms.editions import Edition
from auction_terms.editions.differences import EditionPart, differences
from auction_terms.editions.uses import readings_of
from auction_terms.model.case import (
    Auction,
    Bid,
    Case,
    DirectCustomer,
    Excusal,
    Ground,
    Lot,
    NotifiedMinimum,
    Participant,
    Ruling,
)
from auction_terms.model.clock import hours, minutes
from auction_terms.model.exact import WHOLE, ZERO, Exact, Money, Share
from auction_terms.model.readings import CHOICES

_T = TypeVar("_T")
MILLION = Exact(1_000_000)
_OPENS = datetime(2024, 3, 6, 14)
_CLOSES = _OPENS + timedelta(hours=1)
_MINUTE = timedelta(minutes=1)


def made_up(old: Edition, new: Edition, seed: int) -> Iterator[Case]:
    """Yield cases endlessly, favouring the two editions' limits and the readings at issue."""
    readings = []
    for subject, name, *sides, _, _ in differences(old, new):
        readings += [name] if subject is EditionPart.READING else []
        readings += [each for rule in filter(callable, sides) for each in readings_of(rule)]
    for number in count():
        random = Random(f"{seed}/{number}")
        case = _CaseMaker(random, (old, new), readings).case()
        case = _with_provisos(case, Random(f"{seed}/{number}/provisos"))
        yield vary_for_formulas(case, (*old.drafted, *new.drafted), random)


def _with_provisos(case: Case, random: Random) -> Case:
    """Sometimes add a second ruling, a Lot's own time of pricing, or whose figure a minimum is."""
    timed = case.auction.closes_at is not None
    moments = [_CLOSES + timedelta(hours=each) if timed else None for each in (3, 5)]

    def some(rows: Sequence[_T], change: Callable[[_T], _T]) -> tuple[_T, ...]:
        return tuple(change(row) if random.randrange(3) == 0 else row for row in rows)

    def ruled_again(bid: Bid) -> Bid:
        rulings = [*bid.rulings, random.choice([Ruling.CORRECTED, Ruling.EXCLUDED])]
        timed_rulings = {ruling: random.choice(moments) for ruling in rulings}
        return bid.with_rulings(timed_rulings) if bid.rulings else bid

    def lowered(excusal: Excusal) -> Excusal:
        is_partial = excusal.ground is Ground.DISCRETION
        return evolve(excusal, lowered_to=Exact(1, 10) if is_partial else None)

    priced_at = _CLOSES + timedelta(hours=4) if timed else None
    return evolve(
        case,
        lots=some(case.lots, lambda lot: evolve(lot, price_determined_at=priced_at)),
        excusals=some(case.excusals, lowered),
        minimum_bids=some(case.minimum_bids, lambda each: evolve(each, worked_out=True)),
        bids=some(case.bids, ruled_again),
    )


class _CaseMaker:
    def __init__(
        self, random: Random, editions: Sequence[Edition], readings: Sequence[str]
    ) -> None:
        self.random = random
        self.editions = editions
        self.readings = readings
        self.timed = self.chance(25)
        # A final partial fill needs so many things at once that chance alone seldom brings it.
        self.needs_partial_fill = self.chance(15)

    def chance(self, percent: int) -> bool:
        return self.random.randrange(100) < percent

    def maybe(self, percent: int, choices: Sequence[_T]) -> _T | None:
        return self.random.choice(choices) if self.chance(percent) else None

    def millions(self, *choices: int) -> Money:
        return MILLION * self.random.choice(choices)

    def share(self, *percents: int) -> Share:
        return Exact(self.random.choice(percents), 100)

    def limit(self, parameter: str) -> Exact:
        return Exact(getattr(self.random.choice(self.editions).parameters, parameter))

    def case(self) -> Case:
        names = "ABCD"[: self.random.randint(2, 4)]
        customers = (DirectCustomer(id="X", participant="A"),) if self.chance(35) else ()
        lots = tuple(self.lot(name) for name in "12"[: self.random.randint(1, 2)])
        places = [(name, lot) for name in [*names, *(c.id for c in customers)] for lot in lots]
        auction = self.auction()
        bids = [bid for bidder, lot in places for bid in self.bids(bidder, lot, auction)]
        readings = {name: self.random.choice(CHOICES[name]) for name in self.readings}
        return Case(
            terms=self.editions[0].id,
            readings=readings if self.chance(50) else {},
            auction=auction,
            participants=tuple(map(self.participant, names)),
            direct_customers=customers,
            lots=lots,
            excusals=tuple(
                self.excusal(bidder, lot, auction) for bidder, lot in places if self.chance(12)
            ),
            minimum_bids=tuple(
                NotifiedMinimum(bidder=bidder, lot=lot.id, size=self.share(10, 50))
                for bidder, lot in places
                if self.chance(4)
            ),
            bids=tuple(evolve(bid, id=f"b{number}") for number, bid in enumerate(bids, start=1)),
        )

    def auction(self) -> Auction:
        floor, ceiling = (f"minimum_bid_total_{end}" for end in ("floor", "ceiling"))
        allowed = max(each.parameters.minimum_bid_total_floor for each in self.editions)
        totals = [self.limit(floor), self.limit(ceiling)]
        auction = Auction(
            minimum_bid_total=self.maybe(20, totals) or max(allowed, WHOLE),
            prior_resources=self.millions(0, 0, 0, 10),
            icc_deposit=self.millions(0, 10),
            loss=self.millions(5, 10, 20, 50, 100) if self.chance(25) else None,
            final_day=self.needs_partial_fill or self.chance(20),
            defaulter_wwr=self.chance(10),
        )
        return self.timetable(auction) if self.timed else auction

    def timetable(self, auction: Auction) -> Auction:
        notice = self.limit(self.random.choice(["notice_hours", "short_notice_hours"]))
        delay = hours(self.limit("postponement_hours")) if self.chance(50) else timedelta()
        return evolve(
            auction,
            announced_at=_OPENS - hours(self.maybe(60, [notice, notice / 2]) or notice + 24),
            specifications_at=_OPENS - hours(self.limit("specifications_notice_hours")),
            opens_at=_OPENS,
            closes_at=_CLOSES,
            postponed_to=_CLOSES + delay if delay else None,
            winners_notified_at=_CLOSES + delay + minutes(self.limit("winner_notice_minutes")),
        )

    def participant(self, name: str) -> Participant:
        contribution = self.millions(10, 10, 10, 20, 30)
        return Participant(
            id=name,
            required_contribution=contribution,
            assessment_contribution=contribution if self.chance(50) else ZERO,
            wwr_contribution=self.millions(10) if self.chance(4) else ZERO,
            available_contribution=self.maybe(4, [contribution / 2]),
            domicile=self.maybe(10, ["IT"]),
            transfers_to=self.maybe(20, ["A"]) if name == "B" else None,
        )

    def lot(self, name: str) -> Lot:
        foreign, failed = self.chance(5), name == "2" and self.chance(25)
        return Lot(
            id=name,
            pri=self.millions(10, 10, 20),
            currency="EUR" if foreign else "USD",
            fx_rate=Exact("1.25") if foreign else WHOLE,
            minimum_bid_size=self.maybe(20, [self.share(50)]),
            sovereigns=("IT",) if self.chance(15) else (),
            juniorization=not self.chance(20),
            fill="max" if self.needs_partial_fill else self.maybe(30, [self.share(50, 80)]),
            failed=failed,
            withdrawn=name == "2" and not failed and self.chance(5),
            rescue=self.chance(50),
            from_failed_lots="max" if self.chance(40) else None,
        )

    def excusal(self, bidder: str, lot: Lot, auction: Auction) -> Excusal:
        edition = self.random.choice(self.editions)
        due = edition.clauses["excusal_deadline"](_OPENS, auction, edition.parameters)
        ground = self.random.choice(list(Ground))
        return Excusal(
            bidder=bidder, lot=lot.id, ground=ground, notified_at=due if self.timed else None
        )

    def bids(self, bidder: str, lot: Lot, auction: Auction) -> list[Bid]:
        count = self.random.choice([0] + [1] * 12 + [2] * 3)
        sizes = [self.share(20, 50, 50, 60, 80, 100, 100) for _ in range(count)]
        if count > 1 and self.chance(80):
            sizes = [self.share(20, 50), self.share(50)]
        if bidder == "X" and sizes and self.chance(40):
            sizes = [self.limit("direct_customer_minimum_bid") or WHOLE]
        whole = self.random.choice([0] * 10 + [1, 1, 2])
        return [
            *(self.bid(bidder, lot, auction, size) for size in sizes),
            *(
                evolve(self.bid(bidder, lot, auction, WHOLE), all_or_nothing=True)
                for _ in range(whole)
            ),
        ]

    def bid(self, bidder: str, lot: Lot, auction: Auction, size: Share) -> Bid:
        close = auction.postponed_to or _CLOSES
        price = self.millions(0, 5, 10, 10, 12, 15, 20, 20, 24, 30, 40, 60)
        moments = [_OPENS - _MINUTE, close, close, close + _MINUTE]
        return Bid(
            id="",
            bidder=bidder,
            lot=lot.id,
            size=size,
            price=-price * 5 if self.needs_partial_fill else -price,
            customer=self.maybe(3, ["Customer"]) if bidder != "X" else None,
            conditional=self.chance(1),
            contract=self.maybe(1, ["One Contract"]),
            spoiled=self.chance(3),
            submission=self.maybe(3, ["1", "2"]) if not self.timed else None,
            received_at=self.maybe(20, moments) if self.timed else None,
            ruling=self.maybe(4, list(Ruling)),
        )
