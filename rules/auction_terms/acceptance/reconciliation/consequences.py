"""Find which differences only follow from earlier ones.

Their earlier figures are put in place of ours, and the auction is run on from there. A later
difference follows only if that makes it disappear.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from attrs import evolve

from auction_terms.acceptance.reconciliation.differences import Difference
from auction_terms.acceptance.reconciliation.reruns import LEEWAY, rerun
from auction_terms.acceptance.reconciliation.treatments import ruled
from auction_terms.editions import Edition
from auction_terms.model.exact import WHOLE, ZERO, Exact, Money, Share
from auction_terms.model.result import Result, Status
from auction_terms.model.sale import Sale
from auction_terms.model.workings import Tier
from auction_terms.procedure.observation import Question, StandIns
from auction_terms.results.figures.comparison import agree
from auction_terms.results.figures.figure import Value
from auction_terms.results.figures.lookup import Figures, Key

_Taken = Mapping[Key, Any]
# The provision whose answer each of these figures is.
_ANSWERS = {
    "minimum_bid": "capped_minimum",
    "lot_resources": "lot_resources",
    "prior_resources": "prior_resources_for_lot",
    "ap": "ap",
    "senior_threshold": "senior_threshold",
    "subordinate_threshold": "subordinate_threshold",
    "offered": "offered",
    "bp": "bp",
    "tier": "tier",
    "senior_share": "senior_share",
    "loss": "loss",
}


def consequences(
    result: Result, edition: Edition, found: Sequence[Difference], tolerance: Money
) -> dict[Key, str]:
    """For each difference that follows, the kind of figure whose difference completes its cause."""
    follows: dict[Key, str] = {}
    taken: dict[Key, Value] = {}
    pending = list(found)
    while pending:
        figure = pending[0].key.figure
        taken |= {each.key: each.theirs for each in pending if each.key.figure == figure}
        pending = [each for each in pending if each.key not in taken]
        if pending and (ours := _run_on(result, edition, taken)):
            sums = _sums_with_their_charges(ours, taken)
            for each in pending:
                key, now = each.key, sums.get(each.key, ours[each.key])
                goes_with_validity = key.figure == "void_under" and figure == "valid"
                if (goes_with_validity and key._replace(figure="valid") in taken) or (
                    now != each.ours and agree(key, now, each.theirs, tolerance + LEEWAY)
                ):
                    follows[key] = figure
            pending = [each for each in pending if each.key not in follows]
    return follows


def _run_on(result: Result, edition: Edition, taken: _Taken) -> Figures | None:
    validity = ((bid, taken.get(Key("valid", bid=bid.id))) for bid in result.case.bids)
    bids = tuple(bid if valid is None else ruled(bid, valid) for bid, valid in validity)
    # "There is none" cannot be worked on from, except as a price, a BP or a tier.
    usable = {
        key: value
        for key, value in taken.items()
        if value is not None or key.figure in ("clearing_price", "bp", "tier")
    }
    other = rerun(evolve(result.case, bids=bids), edition, result.readings, _stand_ins(usable))
    return Figures(other) if other else None


def _stand_ins(taken: _Taken) -> StandIns:
    def theirs(figure: str) -> Callable[[Question], Any]:
        def answer(asked: Question) -> Any:
            key = Key(figure, asked.lot or "", asked.bidder or "")
            if key not in taken:
                return asked.usual()
            return Tier(taken[key]) if figure == "tier" and taken[key] else taken[key]

        return answer

    def weightings(asked: Question) -> dict[str, Share]:
        return {lot: taken.get(Key("weighting", lot), it) for lot, it in asked.usual().items()}

    def allocation(asked: Question) -> dict[str, Share]:
        rules, sale, bids, _ = asked.arguments
        price = rules.clearing_price(bids, sale.filled)  # theirs may be no bid's price
        won = {} if price is None else asked.rule(rules, sale, bids, price)
        keys = (Key("allocated", bid=bid.id) for bid in sale.ranked)
        return won | {key.bid: taken[key] for key in keys if key in taken}

    return {provision: theirs(figure) for figure, provision in _ANSWERS.items()} | {
        "lot_weightings": weightings,
        "sale": lambda asked: _their_sale(asked, taken),
        "allocation": allocation,
    }


def _their_sale(asked: Question, taken: _Taken) -> Sale:
    rules, lot, ranked, fill = asked.arguments
    status = taken.get(Key("status", lot.id))
    fill = taken.get(Key("filled", lot.id), WHOLE if status == Status.CLEARED else fill)
    sale: Sale = asked.rule(rules, lot, ranked, fill)
    price = taken.get(Key("clearing_price", lot.id), sale.price)
    if status == Status.FAILED or price is None or not fill:
        return Sale(lot, ranked, ZERO, None, ZERO)
    cost = taken.get(Key("cost", lot.id), rules.cost(price, fill, lot.fx_rate))
    return Sale(lot, ranked, fill, price, cost)


def _sums_with_their_charges(ours: Figures, taken: _Taken) -> dict[Key, Value]:
    """The sums that rest on the charges, moved by as much as their charges differ."""
    moved: dict[Key, Value] = {}
    for key, theirs in taken.items():
        if key.figure in ("charge", "total_charge") and theirs is not None:
            more = theirs - moved.get(key, ours[key])
            sums = {Key("charged"): more, Key("uncovered"): -more}
            if (returned := Key("deposit_returned", bidder=key.bidder)) in ours:
                sums[returned] = -more
            if key.step:
                sums[Key("total_charge", bidder=key.bidder)] = more
                sums[Key("used", step=key.step)] = more
            for each, change in sums.items():
                if isinstance(before := moved.get(each, ours[each]), Exact):
                    moved[each] = before + change
    return moved
