"""Run an auction's stages in order."""

from collections.abc import Iterable, Mapping
from functools import partial

from auction_terms.editions import Edition
from auction_terms.model.case import Case
from auction_terms.model.exact import ZERO, Share, total
from auction_terms.model.names import natural
from auction_terms.model.result import Award, BidResult, Concern, Finding, LotResult, Result, Status
from auction_terms.model.sale import Sale
from auction_terms.model.workings import Draw, Slice
from auction_terms.procedure import outcome_findings, priority, sale
from auction_terms.procedure.bidding import close_bidding
from auction_terms.procedure.drafted_money import all_at_stake, in_turns, new_tranches
from auction_terms.procedure.drafted_sale import after_reserve, at_prices_paid, costed, within_caps
from auction_terms.procedure.fact_findings import review_facts
from auction_terms.procedure.formula_findings import review_formulas
from auction_terms.procedure.funding import fund
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.ranking import Ranking, payers_for_formulas, rank
from auction_terms.procedure.second_auction import with_second_minimums
from auction_terms.procedure.validity import Bids


def run_auction(case: Case, edition: Edition, readings: Mapping[str, str] | None = None) -> Result:
    """Run a case under an edition. `readings` override the case's own."""
    asked = {**case.readings, **(readings or {})}
    auction, lots, weightings, contributions, holdings, limits, required, bids = close_bidding(
        case, edition, asked
    )
    rules, facts = auction.rules, case.auction
    books = (within_caps(auction, lot, bids.books[lot.id], required[lot.id]) for lot in lots)
    offers = after_reserve(auction, list(map(partial(sale.offer, auction), lots, books)))
    sales = fund(auction, costed(auction, offers), weightings, limits)
    allocated = {bid: won for each in sales for bid, won in sale.allocate(auction, each).items()}
    paid = {}
    for at, each in enumerate(sales):
        sales[at], paid[each.lot.id] = at_prices_paid(auction, each, allocated)
    rankings = rank(auction, sales, bids.books, required, allocated)

    results = []
    for offer, each in zip(offers, sales, strict=True):
        if offer.price is None and each.price is None and not each.lot.failed:
            sale.note_lack_of_bids(auction, each)
        awards = sale.awards(auction, each, allocated, paid[each.lot.id])
        result = _lot_result(auction, each, weightings[each.lot.id], rankings[each.lot.id], awards)
        results.append(with_second_minimums(auction, result, contributions))
        outcome_findings.review_lot(auction, result)

    withdrawn = [
        LotResult(lot=lot, status=Status.WITHDRAWN) for lot in case.lots if lot not in lots
    ]
    for result in withdrawn:
        outcome_findings.review_lot(auction, result)

    auction.turn_to()
    loss = rules.loss(facts, [lot.cost for lot in results])
    slices: list[Slice] = []
    draws: list[Draw] = []
    if rules.priority_established([lot.filled for lot in results]):
        slices, tranches = priority.establish(auction, results, limits)
        payers = payers_for_formulas(auction, rankings, weightings)
        new = new_tranches(auction, payers)
        in_order = in_turns(auction, [*tranches, *new], payers)
        draws = rules.priority(loss, in_order, auction.parameters)
        holdings = all_at_stake(holdings, limits, new)
    charges, uncovered = priority.charge(auction, draws, loss)
    returned = priority.deposits_returned(auction, holdings, charges)
    auction.turn_to()
    left = rules.available_afterwards(holdings, charges)
    cost = total(lot.cost for lot in results)
    prior_left = rules.prior_resources_afterwards(facts.prior_resources, cost, loss)
    sold = {lot.id for lot in results if not lot.remainder}
    unsold = [lot for lot in case.lots if lot.id not in sold]
    may_follow = rules.auctions_to_follow(unsold, facts.final_day) if unsold else ()
    outcome_findings.review_loss(auction, results, uncovered)
    outcome_findings.review_terms(auction, asked)
    review_facts(auction, required, bids, allocated)
    review_formulas(auction, results)

    by_id = {lot.id: lot for lot in (*withdrawn, *results)}
    return Result(
        case=case,
        terms=edition.id,
        reconstructed=edition.reconstructed,
        citations=auction.citations,
        readings=auction.readings.chosen,
        consulted=tuple(sorted(auction.readings.consulted - set(edition.readings))),
        lots=tuple(by_id[lot.id] for lot in case.lots),
        bids=_bid_results(case, bids, allocated),
        holdings=holdings,
        slices=tuple(slices),
        draws=tuple(draws),
        loss=loss,
        uncovered=uncovered,
        charges=tuple(charges),
        deposits_returned=returned,
        may_follow=frozenset(may_follow),
        holdings_left=left,
        prior_resources_left=prior_left,
        findings=most_pressing_first(auction.findings),
        drafted=edition.drafted,
        workings=tuple(auction.formulas.workings),
    )


def most_pressing_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """Sort findings by concern and paragraph, whatever the order of the input."""
    concerns = list(Concern)
    return tuple(
        sorted(findings, key=lambda f: (concerns.index(f.concern), natural(f.paragraph), f.message))
    )


def _lot_result(
    auction: Proceeding,
    sold: Sale,
    weighting: Share,
    ranking: Ranking,
    awards: tuple[Award, ...],
) -> LotResult:
    rules = auction.rules
    auction.turn_to(sold.lot.id)
    status = Status.PARTIAL if sold.partial else Status.CLEARED if sold.filled else Status.FAILED
    final_day = auction.case.auction.final_day
    whole = status is Status.CLEARED
    return LotResult(
        lot=sold.lot,
        status=status,
        clearing_price=sold.price,
        quote=None if sold.price is None else rules.quoted_price(sold.price),
        filled=sold.filled,
        cost=sold.cost,
        weighting=weighting,
        ap=ranking.ap,
        thresholds=ranking.thresholds,
        juniorization=ranking.juniorization,
        failed_by=sold.failed_by,
        funding=sold.funding,
        remainder_goes_to=None if whole else rules.remainder(sold.filled, final_day),
        bidders=ranking.bidders,
        awards=awards,
    )


def _bid_results(case: Case, bids: Bids, allocated: Mapping[str, Share]) -> tuple[BidResult, ...]:
    sizes = {
        bid.id: bid.size for book in bids.books.values() for own in book.values() for bid in own
    }
    return tuple(
        BidResult(bid, bids.void.get(bid.id), sizes.get(bid.id, ZERO), allocated.get(bid.id, ZERO))
        for bid in case.bids
    )
