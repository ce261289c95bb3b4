"""From a Lot's AP to its thresholds, and from a bidder's BP to its tier and senior shares."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from auction_terms.model.case import Lot
from auction_terms.model.drafted import Drafted
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, money, percent
from auction_terms.model.formula_names import PRICE_TIERS, RESOURCE_WORDS
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.workings import NoSingleTier, Position, Resource, Thresholds, Tier
from auction_terms.procedure.formulas import Figures, Subject, refusal
from auction_terms.procedure.proceeding import Proceeding


class Contender(NamedTuple):
    """A bidder on a Lot, as its tier is about to be decided."""

    id: str
    position: Position
    figures: Figures  # for a draft's formulas; these prevail over any key or fact
    ranks_as: str | None = None  # the Affiliate whose position it has
    non_bidding: bool = False


class Placing(NamedTuple):
    """Where a bidder ends. `senior_shares` is empty unless a draft's formula changes one."""

    bp: Money | None
    tier: Tier | None
    senior_share: Share | None
    senior_shares: Mapping[Resource, Share]


def thresholds_at(
    auction: Proceeding, aps: Sequence[tuple[Lot, Money]], figures: Figures
) -> list[Thresholds]:
    """The two threshold prices of each Lot that is sold, given its AP."""
    rules, formulas = auction.rules, auction.formulas
    seniors, subordinates = [], []
    for lot, ap in aps:
        auction.turn_to(lot.id)
        senior = rules.senior_threshold(ap, lot.pri, auction.parameters)
        subordinate = rules.subordinate_threshold(ap, lot.pri, auction.parameters)
        seniors.append(Subject(senior, lot.id, figures={**figures, "ap": ap}))
        subordinates.append(seniors[-1]._replace(current=subordinate))
    found = []
    for subject, (senior, one), (subordinate, other) in zip(
        seniors,
        formulas.amend("senior_threshold", seniors),
        formulas.amend("subordinate_threshold", subordinates),
        strict=True,
    ):
        if (rule := other or one) and senior < subordinate:
            cause = (
                f"the senior threshold of {money(senior)} is below the subordinate threshold of "
                f"{money(subordinate)}"
            )
            raise refusal(rule, subject, cause, "Keep the senior threshold the higher of the two.")
        found.append(Thresholds(senior, subordinate))
    return found


def place(
    auction: Proceeding,
    lot: Lot,
    thresholds: Thresholds | None,
    bidders: Sequence[Contender],
    disapplied: bool = False,
) -> list[Placing]:
    """Each bidder's BP, tier and senior share on a Lot. `disapplied` is if juniorization is."""
    placings, on_price = {}, []
    for bidder in _with_drafted_bp(auction, lot, bidders):
        auction.turn_to(lot.id, bidder.id)
        bp, tier = bidder.position.bp, _tier(auction, bidder, thresholds, disapplied)
        placings[bidder.id] = Placing(bp, tier, None, {})
        if not disapplied and tier in PRICE_TIERS and bp is not None:
            on_price.append((bidder, bp, Tier(tier)))
    if thresholds:
        placings |= _on_price(auction, lot, thresholds, on_price)
    return list(placings.values())


def _with_drafted_bp(
    auction: Proceeding, lot: Lot, bidders: Sequence[Contender]
) -> Sequence[Contender]:
    if not auction.formulas.on("bp"):
        return bidders
    peers = {
        it.id: Subject(it.position.bp, lot.id, it.id, it.figures, as_bidder=it.ranks_as)
        for it in bidders
        if it.position.bp is not None
    }
    bps = dict(zip(peers, auction.formulas.amend("bp", [*peers.values()]), strict=True))
    return [
        it._replace(position=it.position._replace(bp=bps[it.id].value)) if it.id in bps else it
        for it in bidders
    ]


def _tier(
    auction: Proceeding, bidder: Contender, thresholds: Thresholds | None, disapplied: bool
) -> Tier | None:
    rules = auction.rules
    try:
        tier = rules.tier(rules, bidder.non_bidding, bidder.position, thresholds)
    except NoSingleTier as count:
        cause = f"gives one bidder {count} of the price tiers of 3.3, not one"
        advice = "Senior, Split and Subordinate must not overlap or leave a gap."
        raise InputError(Problem(auction.edition.id, cause, advice)) from None
    if rules.juniorization_disapplied:
        return rules.tier_without_juniorization(tier, disapplied)
    return tier


def _on_price(
    auction: Proceeding,
    lot: Lot,
    thresholds: Thresholds,
    ranked: Sequence[tuple[Contender, Money, Tier]],
) -> dict[str, Placing]:
    """The bidders that are ranked on price, after any formulas on tiers and senior shares."""
    formulas = auction.formulas
    prices = dict(zip(("senior_threshold", "subordinate_threshold"), thresholds, strict=True))
    peers = [
        Subject(
            tier.value, lot.id, it.id, {**it.figures, **prices, "bp": bp}, as_bidder=it.ranks_as
        )
        for it, bp, tier in ranked
    ]
    tiers = formulas.amend("tier", peers)
    placings, resources = {}, {}
    for (bidder, bp, _), peer, (word, _) in zip(ranked, peers, tiers, strict=True):
        auction.turn_to(lot.id, bidder.id)
        split = _split_share(auction, lot, thresholds, bp, Tier(word))
        placings[bidder.id] = placing = Placing(bp, Tier(word), split, {})
        for resource in _resources(auction, bidder.id) if formulas.on("senior_share") else ():
            about = RESOURCE_WORDS[resource]
            figures = {**peer.figures, "tier": word, "resource": about}
            resources[bidder.id, resource] = Subject(
                _usual_share(placing), lot.id, bidder.id, figures, about
            )
    if not formulas.in_force:
        return placings

    shares: dict[str, dict[Resource, Share]] = {name: {} for name in placings}
    amended = formulas.amend("senior_share", [*resources.values()])
    for (name, resource), (share, _) in zip(resources, amended, strict=True):
        shares[name][resource] = share
    return {
        name: _with_shares(placing, shares[name], peer, moved_by)
        for (name, placing), peer, (_, moved_by) in zip(placings.items(), peers, tiers, strict=True)
    }


def _usual_share(placing: Placing) -> Share:
    if placing.senior_share is not None:
        return placing.senior_share
    return WHOLE if placing.tier is Tier.SENIOR else ZERO


def _with_shares(
    placing: Placing, shares: Mapping[Resource, Share], bidder: Subject, moved_by: Drafted | None
) -> Placing:
    """The placing with the shares that formulas set. `moved_by` is a rule that changed its tier."""
    usual = _usual_share(placing)
    if moved_by and not all(ZERO <= share <= WHOLE for share in shares.values() or [usual]):
        cause = f"it makes it a Split Bidder, whose senior share at its BP is {percent(usual, 4)}"
        advice = 'Add a rule that sets "senior_share", such as MAX(0, MIN(current, 100%)).'
        raise refusal(moved_by, bidder, cause, advice)
    if all(share == usual for share in shares.values()):
        return placing
    return placing._replace(senior_share=next(iter(shares.values())), senior_shares=shares)


def _split_share(
    auction: Proceeding, lot: Lot, thresholds: Thresholds, bp: Money, tier: Tier
) -> Share | None:
    return auction.rules.senior_share(bp, thresholds, lot.pri) if tier is Tier.SPLIT else None


def _resources(auction: Proceeding, bidder: str) -> tuple[Resource, ...]:
    if all(each.id != bidder for each in auction.case.direct_customers):
        return Resource.FUND, Resource.ASSESSMENT
    return (Resource.CUSTOMER_DEPOSIT,) if auction.rules.direct_customer_deposit else ()
