"""3.3: each Lot's slice of a bidder's money, and its senior and subordinate parts."""

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.exact import ZERO, Money, Share
from auction_terms.model.readings import Readings
from auction_terms.model.result import Standing
from auction_terms.model.workings import Parts, Resource, Thresholds, Tier


@clause(initial="3.3", secondary="3.3", part="Lot Guaranty Fund Contribution")
@clause(initial="3.3", secondary="3.3", part="Lot Assessment Contribution")
@clause(initial="3.3", part="Lot Customer Deposit")
def lot_contribution(weighting: Share, holding: Money) -> Money:
    """A Lot's slice of a contribution, an assessment or a deposit goes by the Lot's weighting."""
    return weighting * holding


@clause(initial="3.3", secondary="3.3", part="Senior Guaranty Fund Contribution")
@clause(initial="3.3", secondary="3.3", part="Senior Assessment Contribution")
def senior_share(bp: Money, thresholds: Thresholds, pri: Money) -> Share:
    """A Split Bidder's senior share is its BP's height over the subordinate threshold, in PRIs."""
    return (bp - thresholds.subordinate) / pri


@clause(initial="3.3", secondary="3.3", part="Senior Guaranty Fund Contribution")
@clause(initial="3.3", secondary="3.3", part="Senior Assessment Contribution")
def senior_contribution(lot_contribution: Money, tier: Tier, senior_share: Share) -> Money:
    """Limbs (i) to (iii): all of a Participant's slice is senior, or its share of it, or none."""
    if tier in (Tier.SENIOR, Tier.EXCUSED):
        return lot_contribution
    if tier is Tier.SPLIT:
        return lot_contribution * senior_share
    return ZERO


@clause(initial="3.3", part="Senior Guaranty Fund Contribution")
def senior_deposit(lot_deposit: Money, tier: Tier, senior_share: Share) -> Money:
    """Limbs (v) to (vii): only a Split direct customer has a senior part.

    A Senior or Excused one has nothing at stake on the Lot.
    """
    return lot_deposit * senior_share if tier is Tier.SPLIT else ZERO


@clause(initial="3.3", secondary="3.3", part="Subordinate Guaranty Fund Contribution")
@clause(initial="3.3", secondary="3.3", part="Subordinate Assessment Contribution")
def subordinate_contribution(lot_contribution: Money, tier: Tier, senior: Money) -> Money:
    """All of a Subordinate Bidder's slice, and what is not senior of a Split Bidder's.

    The rule is the same for a direct customer's deposit.
    """
    if tier is Tier.SUBORDINATE:
        return lot_contribution
    if tier is Tier.SPLIT:
        return lot_contribution - senior
    return ZERO


@clause(initial="3.3", secondary="3.3", part="Senior Guaranty Fund Contribution")
@clause(initial="3.3", secondary="3.3", part="Subordinate Guaranty Fund Contribution")
@clause(initial="3.3", secondary="3.3", part="Senior Assessment Contribution")
@clause(initial="3.3", secondary="3.3", part="Subordinate Assessment Contribution")
def parts_on_sold_lot(rules: Rules, amount: Money, resource: Resource, bidder: Standing) -> Parts:
    """On what is sold, limbs (i) to (iii) divide a Participant's slice; (v) to (vii) a deposit.

    Its tier and its senior share are the same for a contribution as for an assessment.
    """
    tier_used = bidder.tier or Tier.SENIOR
    senior_share = bidder.senior_share or ZERO
    if resource is not Resource.CUSTOMER_DEPOSIT:
        senior = rules.senior_contribution(amount, tier_used, senior_share)
    elif rules.senior_deposit:
        senior = rules.senior_deposit(amount, tier_used, senior_share)
    else:
        senior = ZERO
    return Parts(senior, subordinate=rules.subordinate_contribution(amount, tier_used, senior))


@clause(initial="3.3", part="Senior Guaranty Fund Contribution")
@clause(initial="3.3", part="Senior Assessment Contribution")
def failed_lot_contribution(lot_contribution: Money) -> Money:
    """Limb (iv): on a Failed Lot a Participant's whole slice is senior, however it bid."""
    return lot_contribution


@clause(initial="3.3", part="Senior Guaranty Fund Contribution")
def failed_lot_deposit(lot_deposit: Money, senior_or_excused: bool, readings: Readings) -> Money:
    """Limb (viii): on a Failed Lot a direct customer's whole slice is senior, and so at stake."""
    if senior_or_excused and readings.unsold_deposit == "protected":
        return ZERO
    return lot_deposit


@clause(initial="3.3", part="Subordinate Guaranty Fund Contribution")
@clause(initial="3.3", part="Subordinate Assessment Contribution")
@clause(initial="3.3", part="Senior Guaranty Fund Contribution")
@clause(initial="3.3", part="Senior Assessment Contribution")
@clause(secondary="3.3")
def parts_on_failed_lot(
    rules: Rules, amount: Money, resource: Resource, bidder: Standing, readings: Readings
) -> Parts:
    """On what is unsold, the rule for a Failed Lot displaces the tiers. Nothing is subordinate."""
    if resource is not Resource.CUSTOMER_DEPOSIT:
        senior = rules.failed_lot_contribution(amount)
    elif rules.failed_lot_deposit:
        senior_or_excused = bidder.tier is Tier.SENIOR or bidder.excused
        senior = rules.failed_lot_deposit(amount, senior_or_excused, readings)
    else:
        senior = ZERO
    return Parts(senior, subordinate=ZERO)
