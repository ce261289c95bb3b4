"""From a Lot's AP to its thresholds, and from a bidder's BP to its tier and senior shares."""

from collections.abc import Mapping
from typing import NamedTuple

from auction_terms.model.case import Lot
from auction_terms.model.exact import WHOLE, ZERO, Money, Share, money, percent
from auction_terms.model.formula_names import PRICE_TIERS, RESOURCE_WORDS
from auction_terms.model.problems import InputError, Problem
from auction_terms.model.workings import NoSingleTier, Position, Resource, Thresholds, Tier
from auction_terms.procedure.formulas import Figures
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


def thresholds_at(auction: Proceeding, lot: Lot, ap: Money, figures: Figures) -> Thresholds:
    """A Lot's two threshold prices."""
    rules, formulas, figures = auction.rules, auction.formulas, {**figures, "ap": ap}
    auction.turn_to(lot.id)
    senior = rules.senior_threshold(ap, lot.pri, auction.parameters)
    subordinate = rules.subordinate_threshold(ap, lot.pri, auction.parameters)
    senior, one = formulas.amend("senior_threshold", senior, figures)
    subordinate, other = formulas.amend("subordinate_threshold", subordinate, figures)
    if (rule := other or one) and senior < subordinate:
        cause = (
            f"the senior threshold of {money(senior)} is below the subordinate threshold of "
            f"{money(subordinate)}"
        )
        raise formulas.refusal(rule, cause, "Keep the senior threshold the higher of the two.")
    return Thresholds(senior, subordinate)


def place(
    auction: Proceeding,
    lot: Lot,
    thresholds: Thresholds | None,
    bidder: Contender,
    disapplied: bool = False,
) -> Placing:
    """A bidder's BP, tier and senior share. `disapplied` is whether juniorization is."""
    rules, formulas, position = auction.rules, auction.formulas, bidder.position
    auction.turn_to(lot.id, bidder.id)
    if position.bp is not None and formulas.on("bp"):
        bp, _ = formulas.amend("bp", position.bp, bidder.figures, as_bidder=bidder.ranks_as)
        position = position._replace(bp=bp)
    try:
        tier = rules.tier(rules, bidder.non_bidding, position, thresholds)
    except NoSingleTier as count:
        cause = f"gives one bidder {count} of the price tiers of 3.3, not one"
        advice = "Senior, Split and Subordinate must not overlap or leave a gap."
        raise InputError(Problem(auction.edition.id, cause, advice)) from None
    if rules.juniorization_disapplied:
        tier = rules.tier_without_juniorization(tier, disapplied)
    if disapplied or tier not in PRICE_TIERS or thresholds is None or position.bp is None:
        return Placing(position.bp, tier, None, {})
    return _on_price(auction, lot, thresholds, bidder, position.bp, Tier(tier))


def _on_price(
    auction: Proceeding, lot: Lot, thresholds: Thresholds, bidder: Contender, bp: Money, tier: Tier
) -> Placing:
    formulas = auction.formulas
    if not formulas.in_force:
        return Placing(bp, tier, _split_share(auction, lot, thresholds, bp, tier), {})
    figures = {
        **bidder.figures,
        "bp": bp,
        "senior_threshold": thresholds.senior,
        "subordinate_threshold": thresholds.subordinate,
    }
    word, moved_by = formulas.amend("tier", tier.value, figures, as_bidder=bidder.ranks_as)
    tier = Tier(word)
    split = _split_share(auction, lot, thresholds, bp, tier)
    usual = split if split is not None else WHOLE if tier is Tier.SENIOR else ZERO
    shares = {}
    for resource in _resources(auction, bidder.id) if formulas.on("senior_share") else ():
        known = {**figures, "tier": word, "resource": RESOURCE_WORDS[resource]}
        shares[resource], _ = formulas.amend("senior_share", usual, known)
    if moved_by and not all(ZERO <= share <= WHOLE for share in shares.values() or [usual]):
        cause = f"it makes it a Split Bidder, whose senior share at its BP is {percent(usual, 4)}"
        advice = 'Add a rule that sets "senior_share", such as MAX(0, MIN(current, 100%)).'
        raise formulas.refusal(moved_by, cause, advice)
    if all(share == usual for share in shares.values()):
        return Placing(bp, tier, split, {})
    return Placing(bp, tier, next(iter(shares.values())), shares)


def _split_share(
    auction: Proceeding, lot: Lot, thresholds: Thresholds, bp: Money, tier: Tier
) -> Share | None:
    return auction.rules.senior_share(bp, thresholds, lot.pri) if tier is Tier.SPLIT else None


def _resources(auction: Proceeding, bidder: str) -> tuple[Resource, ...]:
    if all(each.id != bidder for each in auction.case.direct_customers):
        return Resource.FUND, Resource.ASSESSMENT
    return (Resource.CUSTOMER_DEPOSIT,) if auction.rules.direct_customer_deposit else ()
