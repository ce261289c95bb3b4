"""Apply a draft's rules on money: deposits, limits on charges, new steps, and turns in a step."""

from collections.abc import Mapping, Sequence
from math import floor

from auction_terms.model.case import ICC
from auction_terms.model.drafted import STEP
from auction_terms.model.exact import ZERO, Exact, Money, money
from auction_terms.model.formula_names import RESOURCE_WORDS
from auction_terms.model.result import Concern
from auction_terms.model.words import RESOURCES
from auction_terms.model.workings import Holding, Resource, Stakes, Tranche
from auction_terms.procedure.formulas import Amended, Subject
from auction_terms.procedure.proceeding import Proceeding

Payers = Mapping[str, Subject]  # each Auction Participant, once every Lot is ranked


def with_deposits(auction: Proceeding, holdings: Stakes) -> Stakes:
    """The holdings, with each direct customer's deposit as the draft sets it."""
    if not auction.formulas.on("deposit"):
        return holdings
    deposits = [each for each in holdings if each.resource is Resource.CUSTOMER_DEPOSIT]
    peers = [Subject(holdings[each], bidder=each.payer) for each in deposits]
    amended = zip(deposits, auction.formulas.amend("deposit", peers), strict=True)
    return {**holdings, **{holding: _whole_cents(each.value) for holding, each in amended}}


def chargeable(auction: Proceeding, holdings: Stakes) -> Stakes:
    """The most that can be charged of each holding. ICC's own deposit is for the case to state."""
    if not auction.formulas.on("available"):
        return holdings
    peers = {
        holding: Subject(held, None, holding.payer, {"resource": word}, about=word)
        for holding, held in holdings.items()
        if (word := RESOURCE_WORDS.get(holding.resource))
    }
    amended = zip(peers, auction.formulas.amend("available", [*peers.values()]), strict=True)
    return {**holdings, **{it: _limit(auction, it, holdings[it], most) for it, most in amended}}


def _limit(auction: Proceeding, holding: Holding, held: Money, amended: Amended) -> Money:
    (payer, resource), (most, rule) = holding, amended
    auction.turn_to(bidder=payer)
    # An assessment is called for, so a draft can raise it. The rest is money that ICC holds.
    if rule and most > held and resource is not Resource.ASSESSMENT:
        message = (
            f"The draft allows {money(most)} of {payer}'s {RESOURCES[resource]} to be charged, "
            f"but ICC holds only {money(held)}, and no more is taken."
        )
        auction.find(Concern.NO_EFFECT, rule.citation.paragraph, message)
        return held
    return _whole_cents(most)


def new_tranches(auction: Proceeding, payers: Payers) -> list[Tranche]:
    """What stands at each step that a draft adds."""
    tranches = []
    auction.turn_to()
    for step in auction.formulas.on(STEP):
        peers = {ICC: Subject(None, bidder=ICC)}
        if step.payer != ICC:
            peers = {each.id: payers[each.id] for each in auction.case.participants}
        amounts = map(_whole_cents, auction.formulas.amounts(step, [*peers.values()]))
        stakes = zip(peers, amounts, strict=True)
        tranches.append(
            Tranche(
                step.number, {Holding(payer, Resource.NEW_STEP): it for payer, it in stakes if it}
            )
        )
        if auction.rules.lot_resources:
            message = (
                f"The draft's step {step.number} is assumed not to be part of the Lot Resources, "
                "so it does not help a Lot to pass the success test."
            )
            auction.find(Concern.ASSUMED, step.citation.paragraph, message)
    return tranches


def in_turns(auction: Proceeding, tranches: Sequence[Tranche], payers: Payers) -> Sequence[Tranche]:
    """Each tranche as one for each turn within it, the lowest first. ICC's own turn is 0."""
    if not auction.formulas.on("turn"):
        return tranches
    peers = {
        (step, payer): payers[payer]._replace(
            current=ZERO,
            figures={**payers[payer].figures, "step": Exact(step)},
            about=f"step {step}",
        )
        for step, stakes in tranches
        for (payer, _), stake in stakes.items()
        if stake and payer in payers and step in auction.parameters.priority_order
    }
    amended = zip(peers, auction.formulas.amend("turn", [*peers.values()]), strict=True)
    turns = {key: each.value for key, each in amended}
    divided = []
    for step, stakes in tranches:
        by_turn: dict[Exact, dict[Holding, Money]] = {}
        for holding, stake in stakes.items():
            by_turn.setdefault(turns.get((step, holding.payer), ZERO), {})[holding] = stake
        divided += [Tranche(step, by_turn[turn]) for turn in sorted(by_turn)] or [Tranche(step, {})]
    return divided


def all_at_stake(holdings: Stakes, limits: Stakes, new: Sequence[Tranche]) -> Stakes:
    """The holdings, with whatever more the draft calls for."""
    at_stake = {holding: max(held, limits[holding]) for holding, held in holdings.items()}
    for _, stakes in new:
        for holding, amount in stakes.items():
            at_stake[holding] = at_stake.get(holding, 0) + amount
    return at_stake


def _whole_cents(amount: Money) -> Money:
    """Downward, so that rounding a charge never takes it over what the formula allows."""
    return Exact(floor(amount * 100), 100)
