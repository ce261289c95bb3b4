"""Where each payer's money stands in the priority, and what the loss takes of it."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence

from attrs import evolve

from auction_terms.model.case import ICC
from auction_terms.model.cents import in_cents
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, total
from auction_terms.model.names import natural
from auction_terms.model.result import Charge, Funding, LotResult, Standing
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
    pool = Pool(auction, holdings, lots[0].bidders)
    cut = [pool.sliced(lot.id, lot.weighting or ZERO, lot.filled, lot.bidders) for lot in lots]
    steps = pool.steps(cut, [lot.funding for lot in lots])
    tranches = [tranche for step in range(1, 9) for tranche in steps(step)]
    return [each for slices, _ in cut for each in slices], tranches


class Pool:
    """The holdings, with those of the non-bidders set apart."""

    def __init__(self, auction: Proceeding, holdings: Stakes, bidders: Sequence[Standing]) -> None:
        self._auction, self._holdings = auction, holdings
        self._non_bidders = {each.id for each in bidders if each.tier is Tier.NON_BIDDING}
        auction.turn_to()
        self._first, others = auction.rules.non_bidders_set_apart(holdings, self._non_bidders)
        self._held = defaultdict(list)
        for holding, amount in others.items():
            if amount:
                self._held[holding.payer].append((holding, amount))

    def sliced(
        self, lot: str, weighting: Share, filled: Share, bidders: Sequence[Standing]
    ) -> tuple[list[Slice], Share]:
        """One Lot's slices, and how much of its weighting is unsold."""
        auction, rules = self._auction, self._auction.rules
        auction.turn_to(lot)
        tiered, unsold = rules.weighting_divided(rules, weighting, filled)
        slices = []
        for bidder in bidders:
            auction.turn_to(lot, bidder.id)
            for holding, amount in self._held.get(bidder.id, ()):
                kind = holding.resource
                if tiered:
                    part = rules.lot_contribution(tiered, amount)
                    parts = rules.parts_on_sold_lot(rules, part, kind, _as_to(bidder, kind))
                    slices.append(Slice(lot, holding, False, part, *parts))
                if unsold:
                    part = rules.lot_contribution(unsold, amount)
                    parts = rules.parts_on_failed_lot(rules, part, kind, bidder, auction.readings)
                    slices.append(Slice(lot, holding, True, part, *parts))
        return slices, unsold

    def steps(
        self, cut: Sequence[tuple[list[Slice], Share]], funding: Sequence[Funding | None]
    ) -> Callable[[int], list[Tranche]]:
        """A function from a step to its tranches, which pools the slices only when called."""
        auction, rules, holdings = self._auction, self._auction.rules, self._holdings
        slices = [each for own, _ in cut for each in own]
        unsold = total(share for _, share in cut)
        sold = WHOLE - unsold
        layers: dict[int, Callable[[], Sequence[Stakes]]] = {
            1: lambda: [rules.first_step(self._first, sold)],
            2: lambda: [rules.second_step(slices)],
            3: lambda: [rules.third_step(slices)],
            4: lambda: [{_ICC_DEPOSIT: rules.fourth_step(holdings[_ICC_DEPOSIT], sold)}],
            5: lambda: [rules.fifth_step(self._first, sold)],
            6: lambda: [rules.sixth_step(slices)],
            7: lambda: [rules.seventh_step(slices)],
            8: lambda: _eighth_step(auction, funding, holdings, unsold, self._non_bidders),
        }
        auction.turn_to()
        return lambda step: [Tranche(step, stakes) for stakes in layers[step]()]


def _as_to(bidder: Standing, resource: Resource) -> Standing:
    """The bidder as a Split Bidder, if a formula sets the senior share of this resource."""
    if not bidder.senior_shares:
        return bidder
    return evolve(bidder, tier=Tier.SPLIT, senior_share=bidder.senior_shares[resource])


def _eighth_step(
    auction: Proceeding,
    funding: Sequence[Funding | None],
    holdings: Stakes,
    failed_weighting: Share,
    non_bidders: Collection[str],
) -> Sequence[Stakes]:
    rules = auction.rules
    if rules.eighth_step is None:
        return []
    if not (allocated := total(each.from_failed_lots for each in funding if each)):
        return [{}]
    failed_slices = {
        holding: rules.lot_contribution(failed_weighting, amount)
        for holding, amount in holdings.items()
    }
    return rules.eighth_step(allocated, failed_slices, non_bidders, auction.readings)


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
