"""Claims about an edition's own clauses.

Each is a plain function of an edition and some numbers, so the same code is proved on unknowns
and checked on a counterexample. None restates a formula of the Terms.
"""

from auction_terms.model.case import Bid
from auction_terms.model.exact import WHOLE, ZERO
from auction_terms.model.workings import Holding, Resource, Thresholds, Tier, Tranche
from tests.proofs.proving import assume

THEOREMS = {}
_TESTS = {
    Tier.SENIOR: "senior_bidder",
    Tier.SPLIT: "split_bidder",
    Tier.SUBORDINATE: "subordinate_bidder",
}


def theorem(needs=None):
    """Register a claim for every edition, or for those that have the provision that it needs."""

    def register(claim):
        THEOREMS[claim] = needs
        return claim

    return register


def _thresholds(edition, ap, pri):
    assume(pri > 0)
    rules, parameters = edition.clauses, edition.parameters
    return Thresholds(
        rules["senior_threshold"](ap, pri, parameters),
        rules["subordinate_threshold"](ap, pri, parameters),
    )


def _tiers(edition, bp, thresholds):
    return [tier for tier, test in _TESTS.items() if edition.clauses[test](bp, thresholds)]


def _parts(edition, amount, ap, bp, pri, senior_rule="senior_contribution"):
    """A slice's senior and subordinate parts, by the calls that the procedure makes."""
    rules, thresholds = edition.clauses, _thresholds(edition, ap, pri)
    (tier,) = _tiers(edition, bp, thresholds)
    share = rules["senior_share"](bp, thresholds, pri) if tier is Tier.SPLIT else ZERO
    senior = rules[senior_rule](amount, tier, share)
    return senior, rules["subordinate_contribution"](amount, tier, senior)


def _senior_share(edition, ap, bp, pri):
    """The senior part of one dollar, in whichever tier."""
    return _parts(edition, WHOLE, ap, bp, pri)[0]


@theorem()
def tiers_are_exhaustive_and_exclusive(edition, ap, bp, pri):
    return len(_tiers(edition, bp, _thresholds(edition, ap, pri))) == 1


@theorem()
def senior_share_lies_between_0_and_1(edition, ap, bp, pri):
    return 0 <= _senior_share(edition, ap, bp, pri) <= 1


@theorem()
def senior_share_never_falls_as_bp_rises(edition, ap, low, high, pri):
    assume(low <= high)
    return _senior_share(edition, ap, low, pri) <= _senior_share(edition, ap, high, pri)


@theorem()
def senior_share_has_no_jump(edition, ap, low, high, pri):
    assume(low <= high)
    rise = _senior_share(edition, ap, high, pri) - _senior_share(edition, ap, low, pri)
    return rise * pri <= high - low


@theorem()
def senior_plus_subordinate_is_the_lot_contribution(edition, weighting, held, ap, bp, pri):
    assume(0 <= weighting <= 1, held >= 0)
    amount = edition.clauses["lot_contribution"](weighting, held)
    senior, subordinate = _parts(edition, amount, ap, bp, pri)
    return senior + subordinate == amount and senior >= 0 and subordinate >= 0


@theorem(needs="senior_deposit")
def a_deposit_is_wholly_at_stake_or_not_at_all(edition, deposit, ap, bp, pri):
    assume(deposit >= 0)
    senior, subordinate = _parts(edition, deposit, ap, bp, pri, "senior_deposit")
    safe = Tier.SENIOR in _tiers(edition, bp, _thresholds(edition, ap, pri))
    return senior + subordinate == (0 if safe else deposit) and senior >= 0 and subordinate >= 0


@theorem()
def a_step_is_shared_in_full_and_overdraws_nobody(edition, loss, above, first, second):
    assume(loss >= 0, above >= 0, first >= 0, second >= 0)
    a, b = Holding("A", Resource.FUND), Holding("B", Resource.FUND)
    tranches = [Tranche(3, {a: first, b: second}), Tranche(2, {b: above})]
    earlier, later = edition.clauses["priority"](loss, tranches, edition.parameters)
    if earlier.used + later.used != min(loss, above + first + second):
        return False
    if not later.used:
        return True
    charges = edition.clauses["pro_rata_charges"](later)
    within_stakes = 0 <= charges[a] <= first and 0 <= charges[b] <= second
    return earlier.used == above and within_stakes and charges[a] + charges[b] == later.used


def _ranked(edition, *offers):
    assume(*(0 < size <= 1 for size, _ in offers))
    return edition.clauses["ranked_bids"](
        Bid(id=str(n), bidder=str(n), lot="1", size=size, price=price)
        for n, (size, price) in enumerate(offers)
    )


@theorem()
def three_bids_share_exactly_the_fill(edition, fill, size1, size2, size3, price1, price2, price3):
    assume(0 < fill <= 1, price1 <= price2 <= price3)  # any three bids can be numbered so
    ranked = _ranked(edition, (size1, price1), (size2, price2), (size3, price3))
    price = edition.clauses["clearing_price"](ranked, fill)
    if price is None:
        return size1 + size2 + size3 < fill
    won = edition.clauses["standard_allocation"](ranked, price, fill)
    return sum(won.values()) == fill and all(0 <= won.get(b.id, 0) <= b.size for b in ranked)


@theorem(needs="affordable_fill")
def a_final_fill_is_affordable_and_no_larger_one_is(
    edition, resources, larger, size1, size2, price1, price2
):
    assume(resources >= 0)
    ranked = _ranked(edition, (size1, price1), (size2, price2))

    def affordable(fill):
        price = edition.clauses["clearing_price"](ranked, fill)
        return price is not None and -price * fill <= resources

    fill = edition.clauses["affordable_fill"](ranked, WHOLE, resources)
    assume(larger > fill)
    return affordable(fill) and not affordable(larger)
