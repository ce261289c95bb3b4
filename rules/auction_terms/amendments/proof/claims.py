"""The claims to prove: what should hold of any rules that rank a bidder on its price."""

from collections.abc import Callable
from typing import NamedTuple

from auction_terms.model.exact import Money, Share
from auction_terms.model.workings import Tier

_WORST_FIRST = [Tier.SUBORDINATE, Tier.SPLIT, Tier.SENIOR]


class Rank(NamedTuple):
    """How the rules treat one bid. A field is None if the rules give no answer for it."""

    bp: Money | None = None
    tier: Tier | None = None
    share: Share | None = None  # of its money, that is not subordinate
    refused_at: str = ""  # the place of the rule that stops the run


class Claim(NamedTuple):
    """`test` takes a rank for each bid, the worse first, and gives None if it does not apply."""

    name: str
    words: str
    denial: str
    bids: int
    test: Callable[..., bool | None]


def _one_tier(rank: Rank) -> bool:
    return rank.tier is not None


def _share_in_range(rank: Rank) -> bool | None:
    if rank.tier is None:
        return None
    return rank.share is not None and 0 <= rank.share <= 1


def _tier_never_falls(worse: Rank, better: Rank) -> bool | None:
    if worse.tier is None or better.tier is None:
        return None
    return _WORST_FIRST.index(worse.tier) <= _WORST_FIRST.index(better.tier)


def _share_never_falls(worse: Rank, better: Rank) -> bool | None:
    if worse.share is None or better.share is None:
        return None
    return worse.share <= better.share


CLAIMS = (
    Claim(
        "one_tier",
        "Every bidder ranked on price is in exactly one tier.",
        "A bidder can be left without exactly one tier.",
        1,
        _one_tier,
    ),
    Claim(
        "share_in_range",
        "Every such bidder has a senior share from 0% to 100%.",
        "A bidder can be left without a senior share from 0% to 100%.",
        1,
        _share_in_range,
    ),
    Claim(
        "tier_never_falls",
        "A better bid is never in a worse tier.",
        "A better bid can be in a worse tier.",
        2,
        _tier_never_falls,
    ),
    Claim(
        "share_never_falls",
        "A better bid never has a smaller senior share.",
        "A better bid can have a smaller senior share.",
        2,
        _share_never_falls,
    ),
)
