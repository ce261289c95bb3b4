"""Apply a draft's limits on what can be charged, and fill the steps that it adds."""

from collections.abc import Sequence
from math import floor

from auction_terms.model.case import ICC
from auction_terms.model.drafted import STEP
from auction_terms.model.exact import Exact, Money, money
from auction_terms.model.formula_names import RESOURCE_WORDS
from auction_terms.model.result import Concern
from auction_terms.model.words import RESOURCES
from auction_terms.model.workings import Holding, Resource, Stakes, Tranche
from auction_terms.procedure.proceeding import Proceeding


def chargeable(auction: Proceeding, holdings: Stakes) -> Stakes:
    """The most that can be charged of each holding. ICC's own deposit is for the case to state."""
    if not auction.formulas.on("available"):
        return holdings
    return {
        holding: _limit(auction, holding, held) if holding.resource in RESOURCE_WORDS else held
        for holding, held in holdings.items()
    }


def _limit(auction: Proceeding, holding: Holding, held: Money) -> Money:
    payer, resource = holding
    auction.turn_to(bidder=payer)
    most, rule = auction.formulas.amend("available", held, {"resource": RESOURCE_WORDS[resource]})
    # An assessment is called for, so a draft can raise it. The rest is money that ICC holds.
    if rule and most > held and resource is not Resource.ASSESSMENT:
        message = (
            f"The draft allows {money(most)} of {payer}'s {RESOURCES[resource]} to be charged, "
            f"but ICC holds only {money(held)}, and no more is taken."
        )
        auction.find(Concern.NO_EFFECT, rule.citation.paragraph, message)
        return held
    return _whole_cents(most)


def new_tranches(auction: Proceeding) -> list[Tranche]:
    """What stands at each step that a draft adds."""
    tranches = []
    for step in auction.formulas.on(STEP):
        stakes = {}
        for payer in [ICC] if step.payer == ICC else [it.id for it in auction.case.participants]:
            auction.turn_to(bidder=payer)
            if amount := _whole_cents(auction.formulas.amount(step)):
                stakes[Holding(payer, Resource.NEW_STEP)] = amount
        tranches.append(Tranche(step.number, stakes))
        if auction.rules.lot_resources:
            auction.turn_to()
            message = (
                f"The draft's step {step.number} is assumed not to be part of the Lot Resources, "
                "so it does not help a Lot to pass the success test."
            )
            auction.find(Concern.ASSUMED, step.citation.paragraph, message)
    auction.turn_to()
    return tranches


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
