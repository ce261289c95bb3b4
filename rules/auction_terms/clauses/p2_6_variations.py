"""2.6: how the Auction Specifications vary the Terms for one auction."""

from collections.abc import Sequence
from datetime import datetime

from auction_terms.citation import clause
from auction_terms.model.case import Specification
from auction_terms.model.exact import ZERO, Share
from auction_terms.model.specifications import MINIMUM_BIDS, Numbers, Variation

_PRIORITY_WORDS = (
    "priority",
    "threshold",
    "tranche",
    "tier",
    "senior",
    "subordinate",
    "split",
    "junior",
    "weighting",
    "step",
)


@clause(initial="2.6", secondary="2.6", part="Auction Specifications")
@clause(initial="1.2", secondary="1.2")
def specifications_for_lot(rows: Sequence[Specification], lot: str | None) -> list[Specification]:
    """ICC may vary the Terms for every Lot or for one. What it says of the one Lot prevails."""
    general_specifications = [row for row in rows if row.lot is None]
    if lot is None:
        return general_specifications
    particular_specifications = [row for row in rows if row.lot == lot]
    return general_specifications + particular_specifications


@clause(initial="2.6", secondary="2.6", part="Auction Specifications")
def touches_priority(named: str) -> bool:
    """The priority, with the weightings, prices and tiers that make it, is beyond their reach."""
    return (
        any(word in named for word in _PRIORITY_WORDS)
        or ("non" in named and ("bidder" in named or "bidding" in named))
        or named in ("ap", "bp", "pri")
        or named.startswith(("3.2", "3.3", "3.4"))
    )


@clause(initial="2.6", secondary="2.6", part="Auction Specifications")
def specified_numbers(rows: Sequence[Specification]) -> Numbers:
    """A number in the Specifications prevails over the one in the Terms."""
    return {row.changes: row.number or row.share or ZERO for row in rows if row.changes}


@clause(initial="2.6", secondary="2.6", part="Auction Specifications")
def disapplied_rules(rows: Sequence[Specification]) -> set[str]:
    """A rule that the Specifications switch off has no effect on the Lot."""
    return {row.disapplies for row in rows if row.disapplies}


@clause(initial="2.6", secondary="2.6", part="Auction Specifications")
def barred_bidders(rows: Sequence[Specification]) -> set[str]:
    """ICC may shut out a bidder that does not meet the criteria for taking part."""
    return {row.bars for row in rows if row.bars}


@clause(initial="2.6", secondary="2.6", part="Auction Specifications")
def minimum_under_specifications(own: Share, bidder: str, variation: Variation) -> Share:
    """A bidder has no minimum where minimums are switched off, or where it may not bid."""
    return ZERO if MINIMUM_BIDS in variation.disapplied or bidder in variation.barred else own


@clause(initial="2.6", secondary="2.6", part="Auction Specifications")
def updated_in_time(issued_at: datetime, opens_at: datetime) -> bool:
    """ICC may amend the Specifications only until bidding starts."""
    return issued_at < opens_at
