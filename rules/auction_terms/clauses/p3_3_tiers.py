"""3.3: the kinds of bidder."""

from collections.abc import Collection, Iterable

from auction_terms.citation import clause
from auction_terms.clauses import Rules
from auction_terms.model.exact import Money, Share
from auction_terms.model.readings import Readings
from auction_terms.model.workings import NoSingleTier, Position, Stakes, Thresholds, Tier


@clause(initial="3.3", secondary="3.3", part="Non-Bidding Participant")
def complies_on_lot(standard_bids_suffice: bool, bp: Money | None) -> bool:
    """A bidder whose Standard Bids fall short has missed its minimum, unless it has a BP anyway.

    Only a valid All or Nothing Bid gives it one.
    """
    return standard_bids_suffice or bp is not None


@clause(initial="3.3", secondary="3.3", part="Non-Bidding Participant")
def is_non_bidding(complied_by_lot: Iterable[bool]) -> bool:
    """Missing the minimum on any one Lot, even a Failed Lot, makes a non-bidder on all of them."""
    return not all(complied_by_lot)


@clause(initial="3.3", secondary="3.3", part="Non-Bidding Participant")
def non_bidders_set_apart(holdings: Stakes, non_bidders: Collection[str]) -> tuple[Stakes, Stakes]:
    """All of a non-bidder's money goes to steps (i) and (v), whatever else 3.3 says of any Lot.

    Only the others' money is sliced by Lot into senior and subordinate parts.
    """
    amount_set_apart_by_holding = {
        holding: amount for holding, amount in holdings.items() if holding.payer in non_bidders
    }
    amount_to_slice_by_holding = {
        holding: amount for holding, amount in holdings.items() if holding.payer not in non_bidders
    }
    return amount_set_apart_by_holding, amount_to_slice_by_holding


@clause(initial="3.3", secondary="3.3", part="Excused Bidder")
def is_excused_bidder(minimum: Share, has_bid: bool, readings: Readings) -> bool:
    """A bidder with no minimum on the Lot that stays out. One that bids is ranked on price."""
    return not minimum and (not has_bid or readings.excused_volunteer == "excused")


@clause(initial="3.3", secondary="3.3", part="Senior Bidder")
def is_senior_bidder(bp: Money, thresholds: Thresholds) -> bool:
    """A bidder priced above the senior threshold."""
    return bp > thresholds.senior


@clause(initial="3.3", secondary="3.3", part="Split Bidder")
def is_split_bidder(bp: Money, thresholds: Thresholds) -> bool:
    """A bidder priced on either threshold, or anywhere between them."""
    return thresholds.subordinate <= bp <= thresholds.senior


@clause(initial="3.3", secondary="3.3", part="Subordinate Bidder")
def is_subordinate_bidder(bp: Money, thresholds: Thresholds) -> bool:
    """A bidder priced below the subordinate threshold."""
    return bp < thresholds.subordinate


@clause(initial="3.3", secondary="3.3")
def tier_by_price(rules: Rules, bp: Money, thresholds: Thresholds) -> Tier:
    """A bidder is Senior, Split or Subordinate by the one definition that its BP meets."""
    tiers_met: list[Tier] = []
    if rules.senior_bidder(bp, thresholds):
        tiers_met.append(Tier.SENIOR)
    if rules.split_bidder(bp, thresholds):
        tiers_met.append(Tier.SPLIT)
    if rules.subordinate_bidder(bp, thresholds):
        tiers_met.append(Tier.SUBORDINATE)
    if len(tiers_met) != 1:
        raise NoSingleTier(len(tiers_met))
    return tiers_met[0]


@clause(initial="3.3", secondary="3.3")
def prevailing_tier(
    rules: Rules, non_bidding: bool, position: Position, thresholds: Thresholds | None
) -> Tier | None:
    """Being a non-bidder prevails over any other tier, and being excused prevails over price.

    A Failed Lot has no thresholds, so only a non-bidder has a tier there.
    """
    if non_bidding:
        return Tier.NON_BIDDING
    if thresholds is None:
        return None
    if position.excused or position.bp is None:
        return Tier.EXCUSED
    return rules.tier_by_price(rules, position.bp, thresholds)
