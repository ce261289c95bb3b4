"""Find where an edition's numbers break its own formulas, by running it on an example."""

from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple

from auction_terms.editions import Edition
from auction_terms.model.case import Auction, Case, Lot, Participant
from auction_terms.model.clock import hours
from auction_terms.model.exact import WHOLE, ZERO, Exact, Money, Share, exactly, money, percent
from auction_terms.model.formula_names import ranks_across_peers
from auction_terms.model.problems import InputError
from auction_terms.model.workings import Position, Thresholds, Tier
from auction_terms.procedure.proceeding import Proceeding
from auction_terms.procedure.tiers import Contender, place, thresholds_at

_AP = Exact(-20_000_000)
_PRI = _CONTRIBUTION = Exact(10_000_000)
_CENT = Exact(1, 100)
_LOT = Lot(id="1", pri=_PRI)
_BIDDER = Participant(id="A", required_contribution=_CONTRIBUTION)
_EXAMPLE = Case(terms="", participants=(_BIDDER,), lots=(_LOT,))
_TESTS = {
    Tier.SENIOR: "senior_bidder",
    Tier.SPLIT: "split_bidder",
    Tier.SUBORDINATE: "subordinate_bidder",
}


class Inconsistency(NamedTuple):
    """A fault in an edition, with figures that show it."""

    paragraph: str
    fault: str
    example: str
    remedy: str


class _TieredPrice(NamedTuple):
    bp: Money
    tiers: list[Tier]
    senior: Money = ZERO
    subordinate: Money = ZERO

    @property
    def share(self) -> Share:
        return self.senior / _CONTRIBUTION

    def __str__(self) -> str:
        tiers = " and ".join(f"a {tier.title()} Bidder" for tier in self.tiers) or "in no tier"
        split = f", with {money(self.senior)} senior and {money(self.subordinate)} subordinate"
        return f"a BP of {money(self.bp)} is {tiers}{split if len(self.tiers) == 1 else ''}"


def inconsistencies(edition: Edition) -> list[Inconsistency]:
    """The edition's faults in its tiers and its excusal deadline. ICC's own have none."""
    return [*tier_faults(edition), *_excusal_deadline(edition)]


def tier_faults(edition: Edition) -> Iterator[Inconsistency]:
    """The first fault in the price tiers or the Split Bidder formula, if there is one."""
    if ranks_across_peers(edition.drafted):  # one bidder on one Lot would show nothing true
        return
    auction = Proceeding(_EXAMPLE, edition, {})
    try:
        [thresholds] = thresholds_at(auction, [(_LOT, _AP)], {})
        found = _fault(auction, thresholds)
    except InputError:  # a formula that needs more than the example has; a run would say so
        return
    if not found:
        return
    (fault, positions), (senior, subordinate) = found, thresholds
    example = (
        f"With an AP of {money(_AP)} and a PRI of {money(_PRI)}, the thresholds are "
        f"{money(senior)} and {money(subordinate)}. For a contribution of {money(_CONTRIBUTION)}, "
        f"{'; '.join(map(str, positions))}."
    )
    apart = (senior - subordinate) / _PRI
    remedy = (
        "Review the tiers and the Split Bidder formula together."
        if apart == 1
        else f"The formula divides by one PRI, and the thresholds are {exactly(apart)} PRI apart. "
        "Move them together, or amend the formula as well."
    )
    paragraph = edition.citations("senior_share")[0].paragraph
    yield Inconsistency(paragraph, fault, example, remedy)


def _fault(auction: Proceeding, thresholds: Thresholds) -> tuple[str, list[_TieredPrice]] | None:
    """The first fault met at either threshold, or a cent to each side of it."""
    runs = [
        [_tiered_price(auction, price + step * _CENT, thresholds) for step in (-1, 0, 1)]
        for price in thresholds
    ]
    positions = [each for run in runs for each in run]
    if odd := [each for each in positions if len(each.tiers) != 1]:
        return "The price tiers overlap or leave a gap.", odd[:1]
    worst = max(positions, key=lambda each: max(-each.share, each.share - WHOLE))
    if not ZERO <= worst.share <= WHOLE:
        side = "over 100%" if worst.share > WHOLE else "below zero"
        return f"A Split Bidder's senior share reaches {percent(worst.share, 4)}, {side}.", [worst]
    for below, at, above in runs:
        for low, high in ((below, at), (at, above)):
            # A cent moves a sound formula by about a billionth.
            if abs(high.share - low.share) > Exact(1, 100_000):
                shares = f"from {percent(low.share, 4)} to {percent(high.share, 4)}"
                return f"The senior share jumps {shares} for one cent of BP.", [low, high]
    return None


def _tiered_price(auction: Proceeding, bp: Money, thresholds: Thresholds) -> _TieredPrice:
    rules = auction.edition.clauses
    tiers = [tier for tier, test in _TESTS.items() if rules[test](bp, thresholds)]
    if len(tiers) != 1:
        return _TieredPrice(bp, tiers)
    figures = {"ap": _AP, "minimum_bid": WHOLE, "offered": WHOLE, "allocated": ZERO}
    bidder = Contender(_BIDDER.id, Position(complied=True, excused=False, bp=bp), figures)
    [(_, tier, share, by_formula)] = place(auction, _LOT, thresholds, [bidder])
    divided_as = Tier.SPLIT if by_formula else tier
    senior = rules["senior_contribution"](_CONTRIBUTION, divided_as, share or ZERO)
    rest = rules["subordinate_contribution"](_CONTRIBUTION, divided_as, senior)
    return _TieredPrice(bp, [tier or tiers[0]], senior, rest)


def _excusal_deadline(edition: Edition) -> Iterator[Inconsistency]:
    notice = max(edition.parameters.short_notice_hours, edition.parameters.notice_hours)
    opens_at = datetime(2024, 3, 6, 10)
    announced_at = opens_at - hours(notice)
    deadline = edition.clauses["excusal_deadline"](
        opens_at, Auction(announced_at=announced_at), edition.parameters
    )
    if deadline < announced_at:
        yield Inconsistency(
            edition.citations("excusal_deadline")[0].paragraph,
            "A claim to be excused can fall due before the auction is announced.",
            f"An auction that opens at {opens_at:%Y-%m-%d %H:%M} is announced at "
            f"{announced_at:%Y-%m-%d %H:%M}, which is not short notice. Claims were due at "
            f"{deadline:%Y-%m-%d %H:%M}.",
            "Treat as short any notice that is less than the time needed to claim an excusal.",
        )
