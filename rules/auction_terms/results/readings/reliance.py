"""Find the readings with no switch that a result relies on.

A switchable reading is noted when a clause consults it. Each other one that is not firm has a test
here, which is true when another choice could change a figure, and seldom otherwise.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from datetime import timedelta

from auction_terms.model.case import Case, Ground, Ruling
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, total
from auction_terms.model.result import BidResult, Concern, LotResult, Result, Standing, Status
from auction_terms.model.specifications import MINIMUM_BIDS, SOVEREIGN_EXCUSAL
from auction_terms.model.workings import Tier

_WHOLE_LOT_GROUNDS = (Ground.LAW, Ground.SOVEREIGN)
_SHORT_NOTICE = timedelta(hours=15)  # 2.4, in every edition
# Void bids that were in time, and that their bidder did not take back.
_OFFERED_BUT_VOID = (
    "invalidated_bid",
    "non_compliant_bid",
    "conditional_bid",
    "undersized_bid",
    "partial_bid",
)


def _standings(result: Result) -> Iterator[Standing]:
    return (each for lot in result.lots for each in lot.bidders)


def _lots(result: Result, *statuses: Status) -> list[LotResult]:
    return [lot for lot in result.lots if lot.status in statuses]


def _is_secondary(result: Result) -> bool:
    return "successful" in result.citations


def _has_all_or_nothing(result: Result) -> bool:
    return "all_or_nothing_bid" in result.citations


def _voided_by(result: Result, *provisions: str) -> list[BidResult]:
    return [each for each in result.bids if each.void and each.void.provision in provisions]


def _customer_ids(result: Result) -> set[str]:
    return {each.id for each in result.case.direct_customers}


def _pooled(lot: LotResult) -> list[Standing]:
    return [each for each in lot.bidders if each.minimum.carried_by != each.id]


def _has_second_minimums(lot: LotResult) -> bool:
    return any(each.second_minimum is not None for each in lot.bidders)


def _winners(lot: LotResult) -> set[str]:
    """Who won anything, with Affiliates known by the one that carries their minimums."""
    won = {award.bidder for award in lot.awards}
    return {each.minimum.carried_by for each in lot.bidders if each.id in won}


def _bp_is_an_average(standing: Standing) -> bool:
    return len({each.bid.price for each in standing.counted}) > 1


def _late_acts(result: Result) -> Iterator[Case]:
    """For each act that was out of time and is followed, the case without it."""
    breaches = (each for each in result.findings if each.concern is Concern.BREACH)
    return (each.otherwise for each in breaches if each.otherwise)


# Minimum bids


def _customers_make_room(result: Result) -> bool:
    """A smaller minimum would excuse a miss, raise a BP that is not Senior, or carry over."""
    ids = _customer_ids(result)
    for lot in result.lots if ids and not _is_secondary(result) else ():
        room = total(each.minimum_bid for each in lot.bidders if each.id in ids)
        for each in lot.bidders if room else ():
            narrow = not each.complied and each.offered >= each.minimum_bid * (WHOLE - room)
            ranked = each.tier in (Tier.SPLIT, Tier.SUBORDINATE) and _bp_is_an_average(each)
            if each.id not in ids and (narrow or ranked or each.second_minimum):
                return True
    return False


def _over_whole(result: Result) -> bool:
    for lot in result.lots:
        for each in lot.bidders:
            pool = (it.minimum.own for it in lot.bidders if it.minimum.carried_by == each.id)
            if each.minimum_bid == WHOLE and total(pool) > WHOLE:
                return True
            if each.second_minimum == WHOLE and _second_total_may_exceed_lot(result, lot):
                return True
    return False


def _second_total_may_exceed_lot(result: Result, lot: LotResult) -> bool:
    usual = result.readings["second-minimum-base"], result.readings["second-minimum-shift"]
    members = (each for each in lot.bidders if each.id not in _customer_ids(result))
    asked = total(max(each.minimum.computed, each.minimum.own) for each in members)
    varied = bool(result.case.specifications) or usual != ("remainder", "reduction")
    return varied or asked > WHOLE


def _excused_from_whole_lot(result: Result) -> bool:
    """A part of the minimum could be missed, or would cut the bids in a BP, or carry over."""
    return any(
        each.offered < each.minimum.computed
        or each.minimum.carried_by != each.id
        or each.second_minimum is not None
        or _bp_is_an_average(each)
        for each in _standings(result)
        if each.minimum.excused_under in _WHOLE_LOT_GROUNDS
    )


def _short_notice(result: Result) -> bool:
    case = result.case
    announced = case.auction.announced_at
    opens = min(
        filter(None, (it.opens_at or case.auction.opens_at for it in case.lots)), default=None
    )
    if not (announced and opens and any(each.notified_at for each in case.excusals)):
        return False
    varied = any(row.changes == "short_notice_hours" for row in case.specifications)
    return varied or opens - announced < _SHORT_NOTICE


def _notified_and_changed(result: Result) -> bool:
    return any(
        it.size != it.notified and (it.excused_under in _WHOLE_LOT_GROUNDS or it.size != it.own)
        for it in (each.minimum for each in _standings(result))
        if it.notified is not None and not it.worked_out
    )


def _pool_won(result: Result) -> bool:
    return any(
        each.minimum.carried_by in _winners(lot)
        for lot in result.lots
        for each in _pooled(lot)
        if each.second_minimum is not None
    )


def _nobody_takes_the_increase(result: Result) -> bool:
    for lot in _lots(result, Status.PARTIAL):
        freed = _winners(lot) | _customer_ids(result)
        takers = (it for it in lot.bidders if it.minimum.carried_by not in freed)
        if _has_second_minimums(lot) and all(each.stays_excused for each in takers):
            return True
    return False


def _specified_minimums_end(result: Result) -> bool:
    rows = [
        row
        for row in result.case.specifications
        if row.bars or row.share is not None or row.disapplies in (MINIMUM_BIDS, SOVEREIGN_EXCUSAL)
    ]
    return any(
        row.lot in (None, lot.id) and _has_second_minimums(lot)
        for row in rows
        for lot in result.lots
    )


def _discretion_lasts(result: Result) -> bool:
    """An excusal under (c) shapes the Second Auction that is due, or may be an earlier one's."""
    lowered = any(each.lowered_to for each in result.case.excusals)
    return any(
        lowered or lot.status is Status.PARTIAL or any(it.minimum.worked_out for it in lot.bidders)
        for lot in result.lots
        for each in lot.bidders
        if each.minimum.excused_under is Ground.DISCRETION
    )


# Bids


def _trimmed_tie(result: Result) -> bool:
    """Of one bidder's bids at one price, something is cut and something is left."""
    if "over-bid" not in result.consulted:
        return False
    ties: dict[tuple[str, str, Money], list[BidResult]] = defaultdict(list)
    for each in result.bids:
        if not each.bid.all_or_nothing and (not each.void or each.void.provision == "over_bid"):
            ties[each.bid.lot, each.bid.bidder, each.bid.price].append(each)
    return any(
        tied[1:] and ZERO < total(it.size for it in tied) < total(it.bid.size for it in tied)
        for tied in ties.values()
    )


def _void_bids_would_break_a_limit(result: Result) -> bool:
    void = _voided_by(result, *_OFFERED_BUT_VOID, "all_or_nothing_bid")
    if not void:
        return False
    standing = _offered(each for each in result.bids if each.valid)
    return any(
        key in standing and (key[2] or standing[key] <= WHOLE < standing[key] + size)
        for key, size in _offered(void).items()
    )


def _offered(bids: Iterable[BidResult]) -> dict[tuple[str, str, bool], Share]:
    """What was bid, by Lot, bidder and whether it is marked All or Nothing."""
    sizes: dict[tuple[str, str, bool], Share] = defaultdict(lambda: ZERO)
    for bid in (each.bid for each in bids):
        sizes[bid.lot, bid.bidder, bid.all_or_nothing] += bid.size
    return sizes


def _all_or_nothing_among_lots(result: Result) -> bool:
    """In an auction of several Lots, an All or Nothing Bid wins one or gives a BP."""
    if len(result.lots) == 1 or not _has_all_or_nothing(result):
        return False
    return any(each.allocated and each.bid.all_or_nothing for each in result.bids) or any(
        each.all_or_nothing_price is not None and each.bp != each.standard_average
        for each in _standings(result)
    )


def _cancelled_without_replacement(result: Result) -> bool:
    """A bidder's resubmission left it no valid bid on a Lot, or came too late to cancel."""
    if not any(bid.submission for bid in result.case.bids):
        return False
    standing = {(each.bid.lot, each.bid.bidder) for each in result.bids if each.valid}
    bidders = {bidder for _, bidder in standing}
    late = (each.bid for each in _voided_by(result, "late_bid", "bid_at_close"))
    return any(bid.submission and bid.bidder in bidders for bid in late) or any(
        (each.bid.lot, each.bid.bidder) not in standing for each in _voided_by(result, "superseded")
    )


def _invalidated_in_the_price(result: Result) -> bool:
    lots = {lot.id: lot for lot in result.lots if not (lot.lot.failed or lot.lot.withdrawn)}
    return any(
        (price := lots[bid.lot].clearing_price) is None or bid.price > price
        for bid in (each.bid for each in _voided_by(result, "invalidated_bid"))
        if bid.lot in lots
    )


def _counts_for_bidder(result: Result, ruling: Ruling) -> Iterator[BidResult]:
    """The valid bids with this ruling that go to meet a minimum or to make a BP."""
    ruled = [it for it in result.bids if it.bid.ruling and it.valid and ruling in it.bid.rulings]
    counted = {it.bid.id for each in _standings(result) for it in each.counted} if ruled else ()
    return (each for each in ruled if each.id in counted or each.bid.all_or_nothing)


def _admitted_bid_counts(result: Result) -> bool:
    least = {lot.id: lot.minimum_bid_size or ZERO for lot in result.case.lots}
    admitted = _counts_for_bidder(result, Ruling.ADMITTED)
    return any(each.bid.size < least[each.bid.lot] for each in admitted)


# Tiers and money


def _weighting_of_unsold_part(result: Result) -> bool:
    """The split weighting matters once a charge depends on rank. A smaller PRI moves any tier."""
    for lot in () if _is_secondary(result) else _lots(result, Status.PARTIAL):
        if result.charges and (len(result.lots) > 1 or result.case.direct_customers):
            return True
        if lot.ap is None or lot.thresholds is None or not lot.juniorization:
            continue
        senior = lot.ap - (lot.ap - lot.thresholds.senior) * lot.filled
        ranked = (each for each in lot.bidders if each.tier is not Tier.NON_BIDDING)
        if any(each.bp is not None and each.bp <= senior for each in ranked):
            return True
    return False


def _miss_on_failed_lot_alone(result: Result) -> bool:
    def missed(*statuses: Status) -> set[str]:
        bidders = (each for lot in _lots(result, *statuses) for each in lot.bidders)
        return {each.id for each in bidders if not each.complied and not each.forgiven}

    sold = Status.CLEARED, Status.PARTIAL
    return bool(_lots(result, *sold) and missed(Status.FAILED) - missed(*sold))


def _customer_without_juniorization(result: Result) -> bool:
    ids = _customer_ids(result)
    return any(
        result.charges or (each.bp is not None and each.bp <= lot.thresholds.senior)
        for lot in result.lots
        if not lot.juniorization and lot.thresholds
        for each in lot.bidders
        if each.id in ids and each.tier is Tier.SENIOR
    )


def _loss_is_netted(result: Result) -> bool:
    costs = [lot.cost for lot in result.lots]
    return result.case.auction.loss is None and min(costs) < ZERO < max(costs)


def _uneven_resources(result: Result) -> bool:
    case = result.case
    return any(
        (each.wwr_contribution and not case.auction.defaulter_wwr)
        or each.available_contribution not in (None, each.required_contribution)
        or (
            result.charges and each.available_assessment not in (None, each.assessment_contribution)
        )
        for each in case.participants
    )


# Secondary Auctions


def _fifth_step_is_spent(result: Result) -> bool:
    spent = any(it.tranche.step == 5 and ZERO < it.used == it.size for it in result.draws)
    return _is_secondary(result) and spent and bool(_lots(result, Status.FAILED))


def _short_lots(result: Result) -> list[LotResult]:
    return [lot for lot in result.lots if lot.funding and lot.funding.shortfall]


def _unlike_elections_compete(result: Result) -> bool:
    elected = [
        it for it in _short_lots(result) if it.lot.rescue or it.lot.from_failed_lots is not None
    ]
    needs_more = any(it.lot.from_failed_lots is not None or it.lot.fill for it in elected)
    left_out = any(each.status is not Status.CLEARED for each in elected)
    return len(elected) > 1 and needs_more and left_out


def _unelected_shortfall(result: Result) -> bool:
    """A short Lot was not sold whole, though what the auction leaves unspent could pay for it."""
    funds = [lot.funding for lot in result.lots if lot.funding]
    held = total(each.prior_resources + each.lot_resources for each in funds)
    return any(
        lot.funding.cost - lot.cost <= held - total(max(it.cost, ZERO) for it in result.lots)
        for lot in _short_lots(result)
        if lot.status is not Status.CLEARED and lot.funding and lot.funding.cost is not None
        if not (lot.lot.rescue and lot.lot.from_failed_lots == "max")
    )


def _final_fill(result: Result) -> bool:
    return _is_secondary(result) and bool(_lots(result, Status.PARTIAL))


RAISED: dict[str, Callable[[Result], bool]] = {
    "customer-minimum-on-top": _customers_make_room,
    "minimum-over-whole": _over_whole,
    "extent-of-excusal": _excused_from_whole_lot,
    "late-excusal-notice": lambda result: any(
        case.excusals != result.case.excusals for case in _late_acts(result)
    ),
    "business-hours": _short_notice,
    "late-act-of-icc": lambda result: any(
        case.minimum_bids != result.case.minimum_bids
        or case.specifications != result.case.specifications
        or all(lot.withdrawn for lot in case.lots)
        for case in _late_acts(result)
    ),
    "affiliates-win-as-one": _pool_won,
    "lasting-excusal": _discretion_lasts,
    "further-second-auction": lambda result: any(
        each.minimum.worked_out and each.second_minimum is not None for each in _standings(result)
    ),
    "late-bids-allowed": lambda result: (
        any(row.disapplies == "late_bids" for row in result.case.specifications)
        and any(each.void.provision == "superseded" for each in result.bids if each.void)
    ),
    "specified-minimum-ends": _specified_minimums_end,
    "barred-bidder": lambda result: any(
        each.minimum.barred and each.minimum.lifted for each in _standings(result)
    ),
    "affiliate-bp": lambda result: any(
        _bp_is_an_average(each) for lot in result.lots for each in _pooled(lot)
    ),
    "notified-minimum": _notified_and_changed,
    "everyone-won": _nobody_takes_the_increase,
    "trimmed-ties": _trimmed_tie,
    "void-bid-in-total": _void_bids_would_break_a_limit,
    "marked-bid": lambda result: (
        not _has_all_or_nothing(result)
        and any(each.valid and each.bid.all_or_nothing for each in result.bids)
    ),
    "short-all-or-nothing": lambda result: bool(_voided_by(result, "all_or_nothing_bid")),
    "all-or-nothing-scope": _all_or_nothing_among_lots,
    "resubmission": _cancelled_without_replacement,
    "admitted-bid": _admitted_bid_counts,
    "invalidated-bid-price": _invalidated_in_the_price,
    "excluded-bid": lambda result: any(_counts_for_bidder(result, Ruling.EXCLUDED)),
    "too-few-bids": lambda result: any(
        not lot.lot.failed
        and not (lot.funding and lot.funding.shortfall)
        and any(each.valid and each.bid.lot == lot.id for each in result.bids)
        for lot in _lots(result, Status.FAILED)
    ),
    "partial-fill-weighting": _weighting_of_unsold_part,
    "miss-on-unsold-lot": _miss_on_failed_lot_alone,
    "no-juniorization-deposit": _customer_without_juniorization,
    "fx-rate": lambda result: any(lot.lot.fx_rate != 1 and lot.filled for lot in result.lots),
    "loss": _loss_is_netted,
    "withdrawn-lot-weighting": lambda result: bool(
        result.charges and _lots(result, Status.WITHDRAWN)
    ),
    "available-amounts": _uneven_resources,
    "second-auction-priority": lambda result: (
        bool(result.charges) and any(each.minimum.worked_out for each in _standings(result))
    ),
    "secondary-fifth-step": _fifth_step_is_spent,
    "shortfall-election": _unelected_shortfall,
    "kinds-of-election": _unlike_elections_compete,
    "final-fill-price": _final_fill,
    "final-fill-resources": _final_fill,
    "secondary-2019-text": lambda result: (
        _is_secondary(result)
        and _has_all_or_nothing(result)
        and any(bid.all_or_nothing for bid in result.case.bids)
    ),
}


def relied_on(result: Result) -> list[str]:
    """The names of the readings with no switch whose question these facts raise."""
    return [name for name, is_raised in RAISED.items() if is_raised(result)]
