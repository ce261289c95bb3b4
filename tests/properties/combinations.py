"""Seeded cases in which the newer provisions meet: Specifications, rulings, transfers, excusals,
Lots with their own times, readings and later rounds.

A `lawful` case is one in which everyone keeps the Terms, as varied, and acts in time.
"""

from datetime import datetime, timedelta
from itertools import product
from random import Random

from attrs import evolve

from auction_terms import EDITIONS, Exact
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
    Specification,
)
from auction_terms.model.readings import CHOICES
from auction_terms.model.specifications import RULES

MILLION = Exact(10**6)
MINUTE = timedelta(minutes=1)
OPENS = datetime(2024, 3, 4, 10)
TERMS = ["initial-1.2"] * 3 + ["secondary-2019", *EDITIONS]
BOOKS = ["100", "50 50", "60 30", "25", "", "100*", "50 100*", "60 60", "100* 100*", "40*", "33.33"]
NUMBERS = [
    {"changes": "minimum_bid_total", "share": Exact(5, 4)},
    {"changes": "minimum_bid_total", "share": Exact(1)},
    {"changes": "direct_customer_minimum_bid", "share": Exact(1, 10)},
    {"changes": "postponement_hours", "number": Exact(2)},
]


def minutes(after_opening):
    return OPENS + after_opening * MINUTE


class Maker(Random):
    """Makes cases from one seed."""

    def __init__(self, seed, lawful=False):
        super().__init__(seed)
        self.lawful = lawful

    def one_in(self, times):
        return self.randrange(times) == 0

    def some(self, things, most):
        things = list(things)
        return self.sample(things, min(self.randint(0, most), len(things)))

    def either(self, lawful, unlawful):
        return self.choice(lawful if self.lawful else [*lawful, *unlawful])

    def first_round(self):
        members = []
        for name in "ABCD"[: self.randint(2, 4)]:
            affiliate = self.choice(members).id if members and self.one_in(4) else None
            members.append(
                Participant(
                    id=name,
                    required_contribution=self.choice([10, 10, 20]) * MILLION,
                    assessment_contribution=10 * MILLION,
                    domicile="IT" if self.one_in(6) else None,
                    transfers_to=affiliate,
                    transfer_notified_at=self.either([minutes(-5)], [OPENS]) if affiliate else None,
                )
            )
        lots = tuple(
            Lot(
                id=name,
                pri=10 * MILLION,
                minimum_bid_size=self.choice([None, None, Exact(1, 4), Exact(2, 5)]),
                sovereigns=("IT",) if self.one_in(3) else (),
            )
            for name in "123"[: self.choice([1, 2, 2, 3])]
        )
        case = Case(
            terms=self.choice(TERMS),
            readings={name: self.choice(CHOICES[name]) for name in self.some(CHOICES, 31)},
            participants=tuple(members),
            direct_customers=(DirectCustomer(id="X", participant="A"),) if self.one_in(3) else (),
            lots=lots,
            auction=Auction(minimum_bid_total=self.choice([Exact(1), Exact(6, 5)])),
        )
        return self.played(self._with_excusals(case))

    def _with_excusals(self, case):
        pairs = [{"bidder": it.id, "lot": lot.id} for it, lot in product(case.bidders, case.lots)]
        pairs = self.sample(pairs, 2)
        grounds = [Ground.LAW, Ground.DISCRETION] if self.lawful else list(Ground)
        excusals = (
            Excusal(
                **pair,
                ground=ground,
                notified_at=self.either([None, minutes(-720)], [minutes(-60)]),
                lowered_to=Exact(1, 20) if ground is Ground.DISCRETION and self.one_in(2) else None,
            )
            for pair, ground in self.some(product(pairs, grounds), 2)
        )
        minimums = (
            NotifiedMinimum(
                **pair,
                size=self.either([Exact(1, 10), Exact(0)], [Exact(1, 2)]),
                notified_at=self.either([None, minutes(-5)], [OPENS]),
            )
            for pair in self.some(pairs, 1)
        )
        return evolve(case, excusals=tuple(excusals), minimum_bids=tuple(minimums))

    def played(self, case):
        """A case with times, Specifications, elections and bids: all that ends with an auction."""
        auction = evolve(
            case.auction,
            announced_at=self.either([None, minutes(-1440)], [minutes(-30)]),
            opens_at=OPENS,
            closes_at=minutes(60),
            postponed_to=self.either([None, None, minutes(90)], [minutes(150)]),
            adjourned=self.one_in(4),
            final_day=self.one_in(3),
        )
        close = auction.postponed_to or auction.closes_at
        auction = evolve(
            auction,
            price_determined_at=close + 10 * MINUTE,
            winners_notified_at=close + 15 * MINUTE,
        )
        lots = tuple(map(self._decided, case.lots))
        case = evolve(case, auction=auction, lots=lots, specifications=self._specifications(case))
        bids = [bid for it, lot in product(case.bidders, lots) for bid in self._bids(case, it, lot)]
        return evolve(case, bids=tuple(evolve(it, id=f"b{n}") for n, it in enumerate(bids, 1)))

    def _decided(self, lot):
        withdrawn = lot.withdrawn or self.one_in(8)
        lot = evolve(
            lot,
            withdrawn=withdrawn,
            failed=not withdrawn and self.one_in(6),
            fill=self.choice([None, None, Exact(1, 5), Exact(1, 2), "max"]),
            juniorization=not self.one_in(6),
            rescue=self.one_in(4),
            from_failed_lots="max" if self.one_in(5) else None,
        )
        if not self.one_in(3):
            return lot
        return evolve(
            lot,
            opens_at=self.choice([None, minutes(180)]),
            closes_at=minutes(240),
            price_determined_at=self.choice([None, minutes(250)]),
            winners_notified_at=self.choice([None, minutes(255)]),
        )

    def _specifications(self, case):
        things = [*NUMBERS, *({"disapplies": rule} for rule in RULES)]
        carriers = {each.transfers_to for each in case.participants} if self.lawful else ()
        things += [{"bars": each.id} for each in case.bidders if each.id not in carriers]
        rows = {}
        for thing in self.choices(things, k=self.choice([0, 1, 2, 4])):
            issued_at = self.either([None, None, minutes(-5), minutes(30)], [minutes(300)])
            lot = self.choice([None, self.choice(case.lots).id])
            key = (lot, thing["changes"]) if "changes" in thing else len(rows)
            rows[key] = Specification(**thing, lot=lot, issued_at=issued_at)
        return tuple(rows.values())

    def _bids(self, case, bidder, lot):
        close = lot.closes_at or case.auction.postponed_to or case.auction.closes_at
        opens = lot.opens_at or OPENS
        rows = [row for row in case.specifications if row.lot in (None, lot.id)]

        def bid(size, received_at, **more):
            return Bid(
                id="",
                bidder=bidder.id,
                lot=lot.id,
                size=Exact(size.rstrip("*")) / 100,
                price=self.choice([0, -2, -2, -8, -14, -30, -60]) * MILLION,
                all_or_nothing=size.endswith("*"),
                received_at=received_at,
                **more,
            )

        if not self.lawful:
            return list(self._any_bids(bid, opens, close, labelled=bidder.id in "AC"))
        if any(row.bars == bidder.id for row in rows):
            return []
        return self._lawful_bids(bid, opens, close, {row.disapplies for row in rows})

    def _any_bids(self, bid, opens, close, labelled):
        for size in self.choice(BOOKS).split():
            label = self.choice([1, 2, 2, 3]) if labelled else 1
            usual = opens + label * MINUTE
            odd = [opens - MINUTE, close, close + 5 * MINUTE]
            received_at = self.choice(odd) if self.one_in(6) else usual
            submission = f"{received_at:%H%M}" if labelled else None
            made = bid(size, received_at, submission=submission, conditional=self.one_in(12))
            times = [None, close - MINUTE, close + 6 * MINUTE, close + 30 * MINUTE]
            rulings = self.some(Ruling, 3) if self.one_in(3) else []
            if Ruling.ESTABLISHED in rulings:
                rulings = [each for each in rulings if each is not Ruling.NOT_ESTABLISHED]
            yield made.with_rulings({ruling: self.choice(times) for ruling in rulings})

    def _lawful_bids(self, bid, opens, close, allowed):
        """Bids for all of the Lot, which meet any minimum, and some that ICC rules on in time."""
        sent, ruled = opens + MINUTE, close + 5 * MINUTE
        if "late_bids" in allowed:
            sent = close + MINUTE
        elif "early_bids" in allowed:
            sent = opens - MINUTE
        conditional = "conditional_bids" in allowed
        whole = bid("100", sent, conditional=conditional)
        extra = [bid("50", sent)] if "over_bidding" in allowed else []
        small = {} if "minimum_bid_size" in allowed else {Ruling.ADMITTED: ruled}
        excluded = {Ruling.EXCLUDED: ruled} if self.one_in(2) else {}
        return extra + self.choice(
            [
                [whole.with_rulings(excluded)],
                [bid("90", sent), bid("10", sent).with_rulings(small | excluded)],
                [whole, bid("50", sent).with_rulings({Ruling.INVALIDATED: ruled})],
                [
                    whole.with_rulings({Ruling.WITHDRAWN: ruled}),
                    bid("100", ruled).with_rulings({Ruling.CORRECTED: ruled} | excluded),
                ],
            ]
        )
