"""Rank one bid, either by calling only the ranking rules or by running a whole auction."""

from typing import Any

from attrs import evolve, fields_dict

from auction_terms.amendments.proof.claims import Rank
from auction_terms.amendments.proof.inputs import Values, formulas_on, stated_on_lot
from auction_terms.amendments.runs import attempt_mixed
from auction_terms.cases.made_up.series import MILLION
from auction_terms.cases.made_up.variety import stated
from auction_terms.citation import Clause
from auction_terms.editions import Edition
from auction_terms.model.case import (
    Auction,
    Bid,
    Case,
    DirectCustomer,
    Lot,
    NotifiedMinimum,
    Participant,
)
from auction_terms.model.exact import WHOLE, ZERO
from auction_terms.model.formula_names import BIDDER, LOT, RESOURCE_WORDS
from auction_terms.model.problems import InputError
from auction_terms.model.result import Standing
from auction_terms.model.workings import Position, Tier
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.tiers import Contender, Placing, place, thresholds_at

_RESOURCES = {word: resource for resource, word in RESOURCE_WORDS.items()}
_CONTRIBUTION = 10 * MILLION
_PRICE_SETTER = "B"
# An unknown lacks these attributes, which a refusal's message uses to print a figure.
_PRINTING_ATTRIBUTES = ("numerator", "denominator", "as_integer_ratio")
_BARE_CASE = Case(
    terms="",
    participants=(Participant(id="member", required_contribution=_CONTRIBUTION),),
    direct_customers=(DirectCustomer(id="customer", participant="member"),),
    lots=(Lot(id="1", pri=_CONTRIBUTION),),
)


def rank_by_rules(edition: Edition, values: Values) -> Rank:
    """Rank a bid whose figures may be unknowns. NotImplementedError if a rule cannot take one."""
    auction = Proceeding(_BARE_CASE, edition, {})
    answers: dict[str, Any] = {}

    def watched(name: str, rule: Clause) -> Clause:
        def call(*arguments: Any) -> Any:
            try:
                answers[name] = rule(*arguments)
            except (TypeError, AttributeError) as error:
                raise NotImplementedError(name) from error
            return answers[name]

        return call

    vars(auction.rules).update({name: watched(name, it) for name, it in edition.clauses.items()})
    refused_at = ""
    try:
        return _rank(edition, _placing(auction, values), values)
    except InputError as refusal:
        refused_at = refusal.problems[0].place
    except ZeroDivisionError:
        pass
    except AttributeError as error:
        if error.name not in _PRINTING_ATTRIBUTES:
            raise
    # The run is refused, though perhaps only after the tier was settled.
    *_, last = "tier", *(rule.name for rule in formulas_on(edition, ("tier",)))
    return Rank(tier=Tier(answers[last]) if last in answers else None, refused_at=refused_at)


def _placing(auction: Proceeding, values: Values) -> Placing:
    lot, customer = Lot(id="1", pri=values["pri"]), values["resource"] == "deposit"
    unstated = {
        name: fact.default
        for name, fact in auction.edition.facts.items()
        if not values.get(stated_on_lot(name))
    }
    of_lot = {**values, **unstated, "id": values.get(LOT)}
    [thresholds] = thresholds_at(auction, [(lot, values["ap"])], of_lot)
    figures = {**values, "id": values.get(BIDDER), "direct_customer": customer}
    position = Position(complied=True, excused=False, bp=values["price"])
    contender = Contender("customer" if customer else "member", position, figures)
    return place(auction, lot, thresholds, [contender])[0]


def _rank(edition: Edition, placed: Placing | Standing, values: Values) -> Rank:
    share = placed.senior_shares.get(_RESOURCES[values["resource"]])
    if share is None:
        divide = edition.clauses["senior_contribution"]
        share = divide(WHOLE, placed.tier, placed.senior_share if placed.tier is Tier.SPLIT else 0)
    return Rank(placed.bp, placed.tier, share)


def rank_by_auction(edition: Edition, case: Case, values: Values) -> Rank | InputError | None:
    """The bidder's rank in a whole run, or the refusal. None if it is not ranked at that AP."""
    result = attempt_mixed(case, edition)
    if result is None or isinstance(result, InputError):
        return result
    (lot,) = result.lots
    if lot.ap != values["ap"]:
        return None
    standing = next(each for each in lot.bidders if each.id == case.bids[0].bidder)
    ranked = standing.tier in (Tier.SENIOR, Tier.SPLIT, Tier.SUBORDINATE)
    return _rank(edition, standing, values) if ranked else None


def auction_for(edition: Edition, values: Values) -> Case:
    """A case with two bids on one Lot: the bidder's, and another for the whole Lot at AP."""

    def keys(row: type) -> dict[str, Any]:
        names = fields_dict(row).keys() - {"participant"}
        return {name: values[name] for name in names if values.get(name, "") != ""}

    facts = {name: stated(values[name]) for name in edition.facts if name in values}
    of_lot = {name: fact for name, fact in facts.items() if values.get(stated_on_lot(name))}
    own: dict[str, Any] = {"id": values.get(BIDDER, "A")}
    own["facts"] = {name: fact for name, fact in facts.items() if name not in of_lot}
    lot = Lot(id=values.get(LOT, "1"), facts=of_lot, **keys(Lot))
    setter = Participant(
        id=_PRICE_SETTER, required_contribution=_CONTRIBUTION, assessment_contribution=_CONTRIBUTION
    )
    members, customers = [setter], []
    if values["resource"] == "deposit":
        customers.append(DirectCustomer(**keys(DirectCustomer) | own, participant=_PRICE_SETTER))
    else:
        members.insert(0, evolve(setter, **keys(Participant) | own))
    size = values.get("offered", max(values.get("minimum_bid", ZERO), WHOLE / 2))
    minimum = values.get("minimum_bid", min(size, WHOLE / 2))
    # A Secondary Auction sells only what can be paid for.
    ahead = max(-values["ap"], ZERO) if "lot_resources" in edition.clauses else ZERO
    offers = [(own["id"], size, values["price"]), (_PRICE_SETTER, WHOLE, values["ap"])]
    return Case(
        terms=edition.id,
        auction=evolve(Auction(prior_resources=ahead), **keys(Auction)),
        participants=tuple(members),
        direct_customers=tuple(customers),
        lots=(lot,),
        minimum_bids=(NotifiedMinimum(bidder=own["id"], lot=lot.id, size=minimum),),
        bids=tuple(
            Bid(id=f"b{number}", bidder=bidder, lot=lot.id, size=size, price=price / lot.fx_rate)
            for number, (bidder, size, price) in enumerate(offers, start=1)
        ),
    )
