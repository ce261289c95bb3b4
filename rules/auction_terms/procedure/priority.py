"""Where each payer's money stands in the priority, and what the loss takes of it."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from auction_terms.model.case import ICC
from auction_terms.model.cents import in_cents
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, total
from auction_terms.model.names import natural
from auction_terms.model.result import Charge, LotResult
from auction_terms.model.workings import Draw, Holding, Resource, Slice, Stakes, Tier, Tranche
from auction_terms.procedure.proceeding import Proceeding

_ICC_DEPOSIT = Holding(ICC, Resource.ICC_DEPOSIT)


def holdings_of(auction: Proceeding, contributions: Mapping[str, Money]) -> Stakes:
    """All the money that the priority could reach."""
    case, rules = auction.case, auction.rules
    holdings = {}
    for each in case.participants:
        auction.turn_to(bidder=each.id)
        if each.wwr_contribution and not rules.wwr_counts(case.auction):
            each = rules.without_add_on(each)
        holdings[Holding(each.id, Resource.FUND)] = rules.available_amount(
            contributions[each.id], each.available_contribution
        )
        holdings[Holding(each.id, Resource.ASSESSMENT)] = rules.available_amount(
            each.assessment_contribution, each.available_assessment
        )
    if rules.direct_customer_deposit:
        for customer in case.direct_customers:
            auction.turn_to(bidder=customer.id)
            deposit = rules.direct_customer_deposit(auction.parameters)
            holdings[Holding(customer.id, Resource.CUSTOMER_DEPOSIT)] = deposit
    holdings[_ICC_DEPOSIT] = case.auction.icc_deposit
    return holdings


def establish(
    auction: Proceeding, lots: Sequence[LotResult], holdings: Stakes
) -> tuple[list[Slice], list[Tranche]]:
    """Each Lot's slices of the holdings, and the tranches that they are pooled into."""
    rules = auction.rules
    non_bidders = {each.id for each in lots[0].bidders if each.tier is Tier.NON_BIDDING}
    auction.turn_to()
    first_in_line, sliced = rules.non_bidders_set_apart(holdings, non_bidders)
    held = defaultdict(list)
    for holding, amount in sliced.items():
        if amount:
            held[holding.payer].append((holding, amount))

    slices: list[Slice] = []
    sold = WHOLE
    for lot in lots:
        auction.turn_to(lot.id)
        tiered, unsold = rules.weighting_divided(rules, lot.weighting or ZERO, lot.filled)
        sold -= unsold
        for bidder in lot.bidders:
            auction.turn_to(lot.id, bidder.id)
            for holding, amount in held.get(bidder.id, ()):
                kind = holding.resource
                if tiered:
                    part = rules.lot_contribution(tiered, amount)
                    parts = rules.parts_on_sold_lot(rules, part, kind, bidder)
                    slices.append(Slice(lot.id, holding, False, part, *parts))
                if unsold:
                    part = rules.lot_contribution(unsold, amount)
                    parts = rules.parts_on_failed_lot(rules, part, kind, bidder, auction.readings)
                    slices.append(Slice(lot.id, holding, True, part, *parts))

    auction.turn_to()
    tranches = [
        Tranche(1, rules.first_step(first_in_line, sold)),
        Tranche(2, rules.second_step(slices)),
        Tranche(3, rules.third_step(slices)),
        Tranche(4, {_ICC_DEPOSIT: rules.fourth_step(holdings[_ICC_DEPOSIT], sold)}),
        Tranche(5, rules.fifth_step(first_in_line, sold)),
        Tranche(6, rules.sixth_step(slices)),
        Tranche(7, rules.seventh_step(slices)),
        *_eighth_step(auction, lots, holdings, WHOLE - sold, non_bidders),
    ]
    return slices, tranches


def _eighth_step(
    auction: Proceeding,
    lots: Sequence[LotResult],
    holdings: Stakes,
    failed_weighting: Share,
    non_bidders: Collection[str],
) -> Iterator[Tranche]:
    rules = auction.rules
    if rules.eighth_step is None:
        return
    layers: Sequence[Stakes] = [{}]
    if allocated := total(lot.funding.from_failed_lots for lot in lots if lot.funding):
        failed_slices = {
            holding: rules.lot_contribution(failed_weighting, amount)
            for holding, amount in holdings.items()
        }
        layers = rules.eighth_step(allocated, failed_slices, non_bidders, auction.readings)
    for layer in layers:
        yield Tranche(8, layer)


def charge(auction: Proceeding, draws: Sequence[Draw], loss: Money) -> tuple[list[Charge], Money]:
    """The charges in cents, and what is uncovered. Together they are exactly the loss."""
    auction.turn_to()
    owed = []
    for draw in draws:
        if draw.used:
            shares = auction.rules.pro_rata_charges(draw)
            for holding in sorted(shares, key=_members_first):
                owed.append(Charge(draw.tranche.step, *holding, shares[holding], ZERO))
    # A holding is whole cents, so keeping its subtotal within a cent also keeps it from being
    # overdrawn where it sits in two tranches.
    cents = in_cents(
        [each.exact for each in owed],
        rows=[(each.payer, each.resource) for each in owed],
        columns=[(each.step, each.payer) for each in owed],
    )
    charges = [each._replace(amount=paid) for each, paid in zip(owed, cents, strict=True) if paid]
    return charges, loss - total(cents)


def _members_first(holding: Holding) -> tuple[bool, object]:
    return holding.resource is Resource.CUSTOMER_DEPOSIT, natural(holding.payer)


def deposits_returned(
    auction: Proceeding, holdings: Stakes, charges: Sequence[Charge]
) -> dict[str, Money]:
    """What each direct customer gets back."""
    returned = {}
    for (payer, resource), deposit in holdings.items():
        if resource is Resource.CUSTOMER_DEPOSIT and auction.rules.deposit_returned:
            auction.turn_to(bidder=payer)
            charged = total(each.amount for each in charges if each.payer == payer)
            returned[payer] = auction.rules.deposit_returned(deposit, charged)
    return returned
