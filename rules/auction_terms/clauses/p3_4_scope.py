"""3.4: what the priority applies to, and which amounts it draws on."""

from collections.abc import Iterable

from attrs import evolve

from auction_terms.citation import clause
from auction_terms.model.case import Auction, Participant
from auction_terms.model.exact import ZERO, Money, Share, to_cents, total
from auction_terms.model.result import Charge
from auction_terms.model.workings import Holding, Stakes


@clause(initial="3.4", secondary="3.4")
def loss_to_priority(auction: Auction, costs: Iterable[Money]) -> Money:
    """One loss goes down the priority for all the Lots together.

    The ICC Rules fix it. If the case does not state it, it is the net cost of the Lots less the
    resources that rank ahead, to the cent.
    """
    if auction.loss is not None:
        return auction.loss
    return to_cents(max(total(costs) - auction.prior_resources, ZERO))


@clause(initial="3.4", secondary="3.4")
def required_contribution(participant: Participant) -> Money:
    """A wrong-way-risk add-on counts as part of the Required Contribution, for every purpose."""
    return participant.required_contribution + participant.wwr_contribution


@clause(initial="3.4", secondary="3.4")
def wwr_counts(auction: Auction) -> bool:
    """The add-ons count only if the defaulter is not itself a Specific WWR participant."""
    return not auction.defaulter_wwr


@clause(initial="3.4", secondary="3.4")
def without_add_on(participant: Participant) -> Participant:
    """An add-on that does not count cannot be charged either, even if it is still there."""
    if participant.available_contribution is None:
        return evolve(participant, wwr_contribution=ZERO)
    return evolve(
        participant,
        wwr_contribution=ZERO,
        available_contribution=min(
            participant.available_contribution, participant.required_contribution
        ),
    )


@clause(initial="3.4", secondary="3.4")
def available_amount(nominal: Money, available: Money | None) -> Money:
    """Only what has been collected, and is not yet used, can be charged."""
    return nominal if available is None else available


@clause(initial="3.4", secondary="3.4")
def available_afterwards(holdings: Stakes, charges: Iterable[Charge]) -> Stakes:
    """What this auction takes of a contribution or a deposit is not available to a later one."""
    balances = dict(holdings)
    for charge in charges:
        holding = Holding(charge.payer, charge.resource)
        balances[holding] -= charge.amount
    return balances


@clause(initial="3.4", secondary="3.4")
def prior_resources_afterwards(prior_resources: Money, cost: Money, loss: Money) -> Money:
    """Resources that rank ahead carry over, less the net cost of the Lots. Proceeds add nothing.

    A loss reaches the priority only once they are spent.
    """
    amount_spent = max(to_cents(cost), ZERO)
    return ZERO if loss else max(prior_resources - amount_spent, ZERO)


@clause(initial="3.4", secondary="3.4")
def priority_is_established(filled_by_lot: Iterable[Share]) -> bool:
    """An auction that sells nothing has no priority, and its loss is left to the Rules."""
    return any(filled_by_lot)
