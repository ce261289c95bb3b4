"""Find the readings with no switch that a result relies on.

A switchable reading is noted when a clause consults it. Each other one that is not firm has a test
here, which is true when the facts raise its question.
"""

from collections import Counter
from collections.abc import Callable, Iterator

from auction_terms.model.case import Ground, Ruling
from auction_terms.model.exact import WHOLE, ZERO, total
from auction_terms.model.result import LotResult, Result, Standing, Status
from auction_terms.model.workings import Tier


def _standings(result: Result) -> Iterator[Standing]:
    return (each for lot in result.lots for each in lot.bidders)


def _lots(result: Result, *statuses: Status) -> list[LotResult]:
    return [lot for lot in result.lots if lot.status in statuses]


def _is_secondary(result: Result) -> bool:
    return "successful" in result.citations


def _ruled(result: Result, ruling: Ruling) -> bool:
    return any(ruling in it.bid.rulings for it in result.bids if it.bid.ruling and it.valid)


def _voided_by(result: Result, *provisions: str) -> bool:
    return any(each.void.provision in provisions for each in result.bids if each.void)


def _charged_at(result: Result, step: int) -> bool:
    return any(each.step == step for each in result.charges)


def _customers(result: Result) -> Iterator[tuple[LotResult, Standing]]:
    ids = {each.id for each in result.case.direct_customers}
    return ((lot, each) for lot in result.lots for each in lot.bidders if each.id in ids)


def _pooled(result: Result) -> list[Standing]:
    return [each for each in _standings(result) if each.minimum.carried_by != each.id]


def _over_whole(result: Result) -> bool:
    return any(
        total(it.minimum.own for it in lot.bidders if it.minimum.carried_by == each.id) > WHOLE
        for lot in result.lots
        for each in lot.bidders
        if each.minimum_bid == WHOLE
    )


def _notified_and_changed(result: Result) -> bool:
    return any(
        it.excused_under in (Ground.LAW, Ground.SOVEREIGN) or it.size != it.own
        for it in (each.minimum for each in _standings(result))
        if it.notified is not None and not it.worked_out
    )


def _short_notice(result: Result) -> bool:
    auction = result.case.auction
    return bool(auction.announced_at) and any(each.notified_at for each in result.case.excusals)


def _trimmed_tie(result: Result) -> bool:
    if "over-bid" not in result.consulted or result.readings["over-bid"] == "void-all":
        return False
    cut = Counter(
        (it.bid.lot, it.bid.bidder, it.bid.price)
        for it in result.bids
        if it.valid or (it.void and it.void.provision == "over_bid")
    )
    return any(
        cut[it.bid.lot, it.bid.bidder, it.bid.price] > 1 and it.size != it.bid.size
        for it in result.bids
    )


def _several_all_or_nothing(result: Result) -> bool:
    made = {(it.bid.bidder, it.bid.lot) for it in result.bids if it.bid.all_or_nothing and it.valid}
    return len(made) > len({bidder for bidder, _ in made})


def _cancelled_without_replacement(result: Result) -> bool:
    """A bidder's resubmission left it no valid bid on a Lot, or came too late to cancel."""
    if not any(bid.submission for bid in result.case.bids):
        return False
    standing = {(each.bid.lot, each.bid.bidder) for each in result.bids if each.valid}
    return any(
        (each.bid.lot, each.bid.bidder) not in standing
        if each.void.provision == "superseded"
        else each.void.provision == "late_bid" and bool(each.bid.submission)
        for each in result.bids
        if each.void
    )


def _miss_on_unsold(result: Result) -> bool:
    sold = _lots(result, Status.CLEARED, Status.PARTIAL)
    missed = (not each.complied for lot in _lots(result, Status.FAILED) for each in lot.bidders)
    return bool(sold) and any(missed)


def _loss_is_netted(result: Result) -> bool:
    costs = [lot.cost for lot in result.lots]
    return result.case.auction.loss is None and min(costs) < ZERO < max(costs)


def _uneven_resources(result: Result) -> bool:
    return bool(result.charges) and any(
        each.wwr_contribution
        or each.available_contribution not in (None, each.required_contribution)
        for each in result.case.participants
    )


def _short_lots(result: Result) -> list[LotResult]:
    return [lot for lot in result.lots if lot.funding and lot.funding.shortfall]


def _competing_elections(result: Result) -> bool:
    lots = (each.lot for each in _short_lots(result))
    return sum(lot.rescue or lot.from_failed_lots is not None for lot in lots) > 1


def _unelected_shortfall(result: Result) -> bool:
    failed = (each.lot for each in _short_lots(result) if each.status is Status.FAILED)
    return len(result.lots) > 1 and any(not lot.rescue and not lot.failed for lot in failed)


def _final_fill(result: Result) -> bool:
    return _is_secondary(result) and bool(_lots(result, Status.PARTIAL))


RAISED: dict[str, Callable[[Result], bool]] = {
    "customer-minimum-on-top": lambda result: (
        any(each.minimum_bid for _, each in _customers(result))
        and any(not each.complied for each in _standings(result))
    ),
    "minimum-over-whole": _over_whole,
    "extent-of-excusal": lambda result: any(
        each.minimum.excused_under in (Ground.LAW, Ground.SOVEREIGN) and each.excused
        for each in _standings(result)
    ),
    "late-excusal-notice": lambda result: any(
        each.otherwise and each.otherwise.excusals != result.case.excusals
        for each in result.findings
    ),
    "business-hours": _short_notice,
    "affiliates-win-as-one": lambda result: any(
        each.second_minimum is not None for each in _pooled(result)
    ),
    "barred-bidder": lambda result: any(each.minimum.barred for each in _standings(result)),
    "affiliate-bp": lambda result: any(each.counted[1:] for each in _pooled(result)),
    "notified-minimum": _notified_and_changed,
    "trimmed-ties": _trimmed_tie,
    "marked-bid": lambda result: (
        "all_or_nothing_bid" not in result.citations
        and any(each.valid and each.bid.all_or_nothing for each in result.bids)
    ),
    "short-all-or-nothing": lambda result: _voided_by(result, "all_or_nothing_bid"),
    "all-or-nothing-scope": _several_all_or_nothing,
    "resubmission": _cancelled_without_replacement,
    "invalidated-bid-price": lambda result: _voided_by(result, "invalidated_bid"),
    "excluded-bid": lambda result: _ruled(result, Ruling.EXCLUDED),
    "too-few-bids": lambda result: any(
        not lot.lot.failed and not (lot.funding and lot.funding.shortfall)
        for lot in _lots(result, Status.FAILED)
    ),
    "partial-fill-weighting": lambda result: (
        not _is_secondary(result) and bool(result.charges and _lots(result, Status.PARTIAL))
    ),
    "miss-on-unsold-lot": _miss_on_unsold,
    "no-juniorization-deposit": lambda result: any(
        not lot.juniorization and each.tier is Tier.SENIOR for lot, each in _customers(result)
    ),
    "fx-rate": lambda result: any(lot.lot.fx_rate != 1 and lot.filled for lot in result.lots),
    "loss": _loss_is_netted,
    "withdrawn-lot-weighting": lambda result: bool(
        result.charges and _lots(result, Status.WITHDRAWN)
    ),
    "available-amounts": _uneven_resources,
    "second-auction-priority": lambda result: (
        bool(result.charges) and any(each.minimum.worked_out for each in _standings(result))
    ),
    "lasting-excusal": lambda result: any(each.lowered_to for each in result.case.excusals),
    "secondary-fifth-step": lambda result: (
        _is_secondary(result) and _charged_at(result, 5) and bool(_lots(result, Status.FAILED))
    ),
    "shortfall-election": _unelected_shortfall,
    "order-of-elections": _competing_elections,
    "final-fill-price": _final_fill,
    "final-fill-resources": _final_fill,
    "secondary-2019-text": lambda result: (
        _is_secondary(result)
        and "all_or_nothing_bid" in result.citations
        and any(bid.all_or_nothing for bid in result.case.bids)
    ),
}


def relied_on(result: Result) -> list[str]:
    """The names of the readings with no switch whose question these facts raise."""
    return [name for name, is_raised in RAISED.items() if is_raised(result)]
