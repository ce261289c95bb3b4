"""Small valid cases that use every key of the case file.

Values come from short lists, so that ties, exact thresholds and exact minimums are common. The
plainest value stands first, because Hypothesis shrinks toward it. Prices and losses are scaled to
the money in the case, so that a run may stop at any step of the priority.
"""

from datetime import UTC, date, datetime, time, timedelta
from itertools import product

from attrs import evolve
from hypothesis import strategies as st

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
from auction_terms.model.exact import to_cents, total
from auction_terms.model.readings import CHOICES
from auction_terms.procedure import run_auction

MILLION = 10**6
HOUR = timedelta(hours=1)
OPENS = datetime(2024, 3, 4, 10, tzinfo=UTC)
CLOSES = OPENS + 2 * HOUR


def _among(numbers, unit=1):
    return st.sampled_from([Exact(number) * unit for number in numbers.split()])


def _sometimes(strategy, one_in, otherwise=None):
    return st.integers(1, one_in).flatmap(lambda n: strategy if n == one_in else st.just(otherwise))


def _one_in(times):
    return st.sampled_from([False] * (times - 1) + [True])


_ANY_CENTS = st.integers(1, 4 * 10**9).map(lambda cents: Exact(cents, 100))
_AMOUNT = _among("10 20 30 5", MILLION) | _ANY_CENTS
_AMOUNT_OR_NONE = _among("0 10 20 0.00000001", MILLION) | _AMOUNT
_PART_LEFT = _sometimes(_among("1/2 1/3 0"), 5)
_COUNTRY = st.sampled_from([None] * 5 + ["IT", "US"])
_SHARE = _among("1/2 1/4 4/5 1/3 1/10 1")
_FILL = st.sampled_from([None, None, "max"]) | st.none() | _SHARE
_FROM_FAILED_LOTS = st.sampled_from([None, "max", "max", Exact(5 * MILLION), Exact(0)])
_PRI = _among("10 20 4 1.00000001", MILLION)
_COST_IN_RESOURCES = _among("0 1/4 3/4 1 11/10 3/2 3 -1/10")
_PRIS_BELOW_BEST = _among("0 0 1/2 1 3/2 2 4")
_PRIS_LOWER_STILL = _among("0 0 0 1/3 1")
_PART_OF_STEP = _among("1/3 1/2 1/7 1")

# One bidder's bids on one Lot, in percent. A star marks an All or Nothing Bid.
_BOOKS = st.sampled_from(
    ["100", "50 50", "75 25", "25 25 50", "60 30", "100/3 200/3", "50", "100", "50 100*"] * 3
    + ["", "", "100*", "100*", "1", "25 25", "49.9", "60 60", "70 30 30", "100* 100*", "50 40*"]
)
_THIN_BOOKS = st.sampled_from(["25", "", "40"])
_QUIRKS = st.sampled_from(
    [{}] * 60
    + [{"ruling": ruling} for ruling in Ruling]
    + [{"customer": "Client"}] * 4
    + [{"conditional": True}, {"contract": "CDX"}, {"spoiled": True}]
    + [{"received_at": moment} for moment in (OPENS - HOUR, OPENS, CLOSES, CLOSES, CLOSES + HOUR)]
)
_TIMETABLES = st.sampled_from(
    [
        {"opens_at": OPENS, "closes_at": CLOSES},
        {},
        {
            "announced_at": OPENS - 24 * HOUR,
            "specifications_at": OPENS - HOUR,
            "opens_at": OPENS,
            "closes_at": CLOSES,
            "winners_notified_at": CLOSES + HOUR,
        },
        {
            "announced_at": OPENS - HOUR / 2,
            "specifications_at": OPENS - HOUR / 2,
            "opens_at": OPENS,
            "closes_at": CLOSES - 3 * HOUR / 2,
            "postponed_to": CLOSES,
            "business_day_starts": time(8),
            "business_day_ends": time(18),
            "holidays": (date(2024, 3, 1),),
        },
    ]
)
_READINGS = st.dictionaries(st.sampled_from(list(CHOICES)), st.integers(1, 2)).map(
    lambda picks: {name: CHOICES[name][min(n, len(CHOICES[name]) - 1)] for name, n in picks.items()}
)


@st.composite
def _participants(draw):
    members = []
    for name in "ABCD"[: draw(st.sampled_from([2, 3, 4, 3, 1]))]:
        required = draw(_AMOUNT_OR_NONE if members else _AMOUNT)
        assessment, wwr = draw(_AMOUNT_OR_NONE), draw(_sometimes(_AMOUNT, 6, Exact(0)))
        left = draw(_PART_LEFT)
        transfers = members and draw(_one_in(5))
        members.append(
            Participant(
                id=name,
                required_contribution=required,
                assessment_contribution=assessment,
                wwr_contribution=wwr,
                available_contribution=left and to_cents((required + wwr) * left),
                available_assessment=left and to_cents(assessment * left),
                domicile=draw(_COUNTRY),
                parent_domicile=draw(_COUNTRY),
                transfers_to=draw(st.sampled_from(members)).id if transfers else None,
            )
        )
    return tuple(members)


@st.composite
def _direct_customers(draw, participants):
    return tuple(
        DirectCustomer(
            id=name,
            participant=draw(st.sampled_from(participants)).id,
            domicile=draw(_COUNTRY),
            parent_domicile=draw(_COUNTRY),
        )
        for name in "XY"[: draw(st.sampled_from([0, 1, 1, 2]))]
    )


@st.composite
def elections(draw, lot):
    """The Lot, with what ICC decides about it once the bids are in."""
    return evolve(
        lot,
        fill=draw(_FILL),
        failed=not lot.withdrawn and draw(_one_in(7)),
        rescue=draw(st.booleans()),
        from_failed_lots=draw(_FROM_FAILED_LOTS),
    )


@st.composite
def _lot(draw, name):
    foreign = {"currency": "EUR", "fx_rate": Exact("1.1")} if draw(_one_in(5)) else {}
    lot = Lot(
        id=name,
        pri=draw(_PRI),
        minimum_bid_size=draw(st.sampled_from([None] * 3 + [Exact(1, 4), Exact(1, 2)])),
        sovereigns=("IT", "ES") if draw(_one_in(4)) else (),
        juniorization=not draw(_one_in(5)),
        withdrawn=draw(_one_in(12)),
        **foreign,
    )
    return draw(elections(lot))


def _resources(case):
    held = total(p.required_contribution + p.assessment_contribution for p in case.participants)
    return held + case.auction.icc_deposit


@st.composite
def bids(draw, case):
    """Bids for the Lots of a case."""
    made = []
    all_pri = total(lot.pri for lot in case.lots)
    resubmitting = {bidder.id for bidder in case.bidders if draw(_one_in(12))}
    for lot in case.lots:
        best = to_cents(-draw(_COST_IN_RESOURCES) * _resources(case) * lot.pri / all_pri)
        thin = draw(_one_in(8))  # few bids, so that they may not reach the Lot
        for bidder in case.bidders:
            top = best - draw(_PRIS_BELOW_BEST) * lot.pri
            for size in draw(_THIN_BOOKS if thin else _BOOKS).split():
                bid = Bid(
                    id=f"b{len(made) + 1}",
                    bidder=bidder.id,
                    lot=lot.id,
                    size=Exact(size.rstrip("*")) / 100,
                    price=(top - draw(_PRIS_LOWER_STILL) * lot.pri) / lot.fx_rate,
                    all_or_nothing=size.endswith("*"),
                    submission=draw(st.sampled_from("221")) if bidder.id in resubmitting else None,
                    **draw(_QUIRKS),
                )
                made.append(bid)
    return tuple(made)


@st.composite
def _with_stated_loss(draw, case):
    """The case, with a loss aimed at one step of the priority under its own edition."""
    step = draw(st.sampled_from([1, 2, 2, 3, 4, 5, 6, 6, 7, 8]))
    steps = run_auction(case, EDITIONS[case.terms]).draws
    above = total(each.size for each in steps if each.tranche.step < step)
    within = total(each.size for each in steps if each.tranche.step == step) or MILLION
    loss = to_cents(above + within * draw(_PART_OF_STEP))
    return evolve(case, auction=evolve(case.auction, loss=loss))


def _with_provisos(case):
    """The case with Specifications, a Lot that has its own times, and all that ICC may record."""
    lot, *other_lots = case.lots
    later = CLOSES + HOUR
    transferors = [each.id for each in case.participants if each.transfers_to]
    excused = [Excusal(bidder=name, lot=lot.id, ground=Ground.LAW) for name in transferors]
    return evolve(
        case,
        auction=evolve(
            case.auction,
            defaulter_wwr=True,
            adjourned=True,
            committee_consulted=False,
            price_determined_at=later,
            outcome_due_at=later,
            outcome_notified_at=later + HOUR,
        ),
        participants=tuple(evolve(each, transfer_notified_at=OPENS) for each in case.participants),
        lots=(
            evolve(
                lot,
                opens_at=OPENS,
                closes_at=CLOSES - HOUR,
                postponed_to=CLOSES,
                winners_notified_at=later,
                committee_consulted=True,
            ),
            *other_lots,
        ),
        excusals=tuple(evolve(each, carried=True) for each in excused) or case.excusals,
        minimum_bids=tuple(
            evolve(each, notified_at=OPENS, worked_out=True) for each in case.minimum_bids
        ),
        specifications=(
            Specification(lot=lot.id, changes="minimum_bid_total", share=Exact(5, 4)),
            Specification(changes="postponement_hours", number=Exact(2), issued_at=OPENS),
            Specification(lot=lot.id, disapplies="conditional_bids"),
            Specification(lot=lot.id, bars=case.bidders[-1].id),
        ),
        bids=tuple(evolve(bid, ruled_at=later) if bid.ruling else bid for bid in case.bids),
    )


@st.composite
def _varied_cases(draw):
    participants = draw(_participants())
    case = Case(
        terms=draw(st.sampled_from(list(EDITIONS))),
        name=draw(st.sampled_from(["", 'Drill "7" <é>'])),
        readings=draw(_READINGS),
        auction=Auction(
            minimum_bid_total=draw(_among("1 1 6/5 3/2")),
            prior_resources=draw(_sometimes(_AMOUNT, 3, Exact(0))),
            icc_deposit=draw(_AMOUNT_OR_NONE),
            final_day=draw(st.booleans()),
            **draw(_TIMETABLES),
        ),
        participants=participants,
        direct_customers=draw(_direct_customers(participants)),
        lots=tuple(draw(_lot(name)) for name in "123"[: draw(st.sampled_from([1, 2, 2, 3]))]),
    )
    pairs = [{"bidder": b.id, "lot": lot.id} for b, lot in product(case.bidders, case.lots)]
    some_pairs = st.lists(st.sampled_from(pairs), max_size=2, unique_by=str)
    notice = st.sampled_from([None, OPENS - 12 * HOUR, OPENS - HOUR])
    case = evolve(
        case,
        excusals=tuple(
            Excusal(**pair, ground=draw(st.sampled_from(Ground)), notified_at=draw(notice))
            for pair in draw(some_pairs)
        ),
        minimum_bids=tuple(
            NotifiedMinimum(**pair, size=draw(_among("1/4 1/2 0"))) for pair in draw(some_pairs)
        ),
        bids=draw(bids(case)),
    )
    if draw(_one_in(6)):
        case = _with_provisos(case)
    return draw(_with_stated_loss(case)) if draw(st.sampled_from([False, True, True])) else case


@st.composite
def _strained_cases(draw):
    """Plain bidders, and several Lots that ICC tries hard to save under the Secondary procedure."""
    lots = tuple(
        Lot(
            id=name,
            pri=draw(_PRI),
            fill=draw(st.sampled_from(["max", "max", None, None, Exact(1, 4)])),
            rescue=draw(st.booleans()),
            from_failed_lots=draw(st.sampled_from(["max", "max", None, Exact(MILLION)])),
        )
        for name in "123"[: draw(st.integers(2, 3))]
    )
    case = Case(
        terms="secondary-2019",
        auction=Auction(icc_deposit=draw(_AMOUNT), final_day=not draw(_one_in(4))),
        participants=tuple(
            Participant(
                id=name, required_contribution=draw(_AMOUNT), assessment_contribution=draw(_AMOUNT)
            )
            for name in "AB"
        ),
        lots=lots,
    )
    return evolve(case, bids=draw(bids(case)))


def cases():
    """A case that loads under every edition."""
    return _one_in(4).flatmap(lambda strained: _strained_cases() if strained else _varied_cases())
